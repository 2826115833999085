// The stylised tax regimes of the guides, as changes to any case. A test holds them to the files under examples/.

const SIXTHS = [0.166667, 0.166667, 0.166667, 0.166667, 0.166666, 0.166666];
const WITH_UPLIFT = [0.218667, 0.218667, 0.218667, 0.218667, 0.166666, 0.166666];
const MACRS = [0.1429, 0.2449, 0.1749, 0.1249, 0.0893, 0.0892, 0.0893, 0.0446];
const CARRIED = { loss_offset: "carry_forward" };
const CARRIED_THEN_REFUNDED = { ...CARRIED, carry_forward_interest: 0.01, refund_at_end: true };
const CORPORATE_2022 = "Corporate tax (stylised Norway 2022)";

/** A regime replaces the whole of the base's. */
const regime = (...taxes) => ({ royalty_rate: null, royalty_scale: null, sharing: null, taxes });
const rules = (changes) => ({
  ...{ ...CARRIED, carry_forward_years: null, terminal_tax_rate: null },
  ...{ interest_cap: 0.3, interest_cap_base: "ebitda", interest_allowance: null },
  ...changes,
});

/** For each model, the name of each preset and its changes. */
export const PRESETS = {
  project: {
    "Norway 2019": regime(
      { name: "Corporate tax (stylised Norway 2019)", rate: 0.22, deductions: SIXTHS, ...CARRIED_THEN_REFUNDED },
      { name: "Special tax (stylised Norway 2019)", rate: 0.56, deductions: WITH_UPLIFT, ...CARRIED_THEN_REFUNDED },
    ),
    "Norway 2022": regime(
      { name: CORPORATE_2022, rate: 0.22, deductions: SIXTHS, ...CARRIED },
      {
        name: "Special tax (stylised Norway 2022)",
        rate: 0.718,
        deductions: [1],
        loss_offset: "refund",
        deducts: [CORPORATE_2022],
      },
    ),
    "US style": regime({ name: "Income tax (stylised US)", rate: 0.21, deductions: MACRS, ...CARRIED, loss_cap: 0.8 }),
    "Production sharing": {
      ...regime({ name: "Tax on profit oil (stylised)", rate: 0.3, base: "profit_oil", loss_offset: "none" }),
      royalty_rate: 0.05,
      sharing: {
        government_scale: { by: "net_r_factor", thresholds: [1, 1.5, 2], rates: [0.2, 0.35, 0.5, 0.65] },
        cost_ceiling: 0.7,
        recovery: [0.25, 0.25, 0.25, 0.25],
        recovery_start: 3,
      },
    },
  },
  company: {
    "US style": rules({ tax_rates: [0.21], loss_cap: 0.8, loss_allowance: null }),
    "German style, in millions": rules({ tax_rates: [0.3], loss_cap: 0.6, loss_allowance: 1 }),
  },
};
