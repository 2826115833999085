"""Kreutzmann, Sievers and Müller, section 4: each party's best retention by a search over summed cash flows.

A scan of the numerical slope finds every peak, and the best of the peaks and the two ends wins. The first-order
conditions (37, 41, 42, 44) and the solution (51) are not used. The threshold (48) is found as the growth at which
the government's claim stops gaining from more of it.
"""

from collections.abc import Callable

from tests.derivations import growing_firm
from tests.derivations.numerics import Inputs, Real, as_results, mp, root, slope

CELLS = 50


def best_retention(given: Inputs, value: Callable[[Inputs, Real, Real], Real]) -> Real:
    def objective(retention: Real) -> Real:
        return value(given, retention, growing_firm.growth_at(given, retention))

    def gain(retention: Real) -> Real:
        return slope(objective, retention)

    grid = mp.linspace(0, 1, CELLS + 1)
    gains = [gain(point) for point in grid]
    peaks = [root(gain, grid[i], grid[i + 1]) for i in range(CELLS) if gains[i] > 0 > gains[i + 1]]
    return max([*grid, *peaks], key=objective)


def growth_threshold(given: Inputs) -> Real:
    if given.debt_policy != "fixed_debt" or not 0 < given.risk_free_rate * given.debt < given.ebit:
        return None
    # The tax rate scales both parts of the claim alike, so any positive one gives the same threshold.
    taxed = Inputs(vars(given) | {"tax_rate": 0.5})

    def claim(growth: Real) -> Real:
        return growing_firm.unlevered_tax_value(taxed, growth) - growing_firm.tax_shield_value(
            taxed, given.debt, growth
        )

    return root(lambda growth: slope(claim, growth), -1, given.risk_free_rate - mp.mpf("1e-6"))


def values_at(given: Inputs, retention: Real) -> dict:
    growth = growing_firm.growth_at(given, retention)
    return {
        "growth_rate": growth,
        "unlevered_value": growing_firm.unlevered_value(given, retention, growth),
        "unlevered_tax_value": growing_firm.unlevered_tax_value(given, growth),
        "tax_shield_value": growing_firm.tax_shield_value(given, growing_firm.debt(given, retention, growth), growth),
        "levered_value": growing_firm.levered_value(given, retention, growth),
        "before_tax_value": growing_firm.before_tax_value(given, retention, growth),
    }


def derive(request: dict) -> dict:
    given = Inputs(request)
    government = best_retention(given, growing_firm.before_tax_value)
    shareholder = best_retention(given, growing_firm.levered_value)
    at_government, at_shareholder = values_at(given, government), values_at(given, shareholder)
    distortion = "underinvestment" if shareholder < government else "overinvestment"
    debt = growing_firm.debt(given, shareholder, at_shareholder["growth_rate"])
    return as_results(
        government_retention=government,
        unlevered_retention=best_retention(given, growing_firm.unlevered_value),
        shareholder_retention=shareholder,
        distortion="none" if abs(shareholder - government) < 1e-20 else distortion,
        welfare_loss=at_government["before_tax_value"] - at_shareholder["before_tax_value"],
        debt=debt,
        debt_to_value=debt / at_shareholder["levered_value"] if debt else given.debt_to_value or 0,
        overinvestment_growth_threshold=growth_threshold(given),
        **{f"{name}_at_government": value for name, value in at_government.items()},
        **{f"{name}_at_shareholder": value for name, value in at_shareholder.items()},
    )
