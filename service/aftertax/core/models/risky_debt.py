"""From a yield to an expected return, and the value of the tax saving on risky debt. Cooper and Nyborg (2005)."""

from aftertax.core.finance import leverage
from aftertax.core.numerics.arrays import Array, choose
from aftertax.core.numerics.outcome import Outcome


def risky_debt(
    *, debt_yield: Array, default_probability: Array, recovery_rate: Array, risk_free_rate: Array, tax_rate: Array
) -> Outcome:
    outcome = Outcome()
    recovered = recovery_rate * (1 + debt_yield)
    outcome.refuse(
        "invalid_input",
        debt_yield < risk_free_rate,
        "debt_yield",
        "The promised yield of {promised:rate} is below the risk-free rate of {riskless:rate}, so nobody would hold "
        "this debt. Give both for the same currency and maturity.",
        promised=debt_yield,
        riskless=risk_free_rate,
    )
    outcome.refuse(
        "invalid_input",
        recovered > 1 + risk_free_rate,
        "recovery_rate",
        "Even in default, this debt would return more than the risk-free rate. At this yield, `recovery_rate` can be "
        "at most {most:share}.",
        most=(1 + risk_free_rate) / (1 + debt_yield),
    )

    cost_of_debt = debt_yield - default_probability * (1 + debt_yield - recovered)
    # The risk-neutral chance of solvency is the one that prices the debt at par. Without recovery, this is eq. 10.
    solvency = (1 + risk_free_rate - recovered) / (1 + debt_yield - recovered)
    saving = solvency * tax_rate * debt_yield / (1 + risk_free_rate)
    saving_sick = leverage.next_shield_value(interest_rate=risk_free_rate, tax_rate=tax_rate)  # Eq. 11

    # The checks work from the lender's payoffs. Sick's firm also pays tax on the principal written off (eq. 13).
    promised = 1 + debt_yield
    expected = (1 - default_probability) * promised + default_probability * recovery_rate * promised
    outcome.check("cost_of_debt_matches_payoffs", 1 + cost_of_debt, expected)
    price_of_default = (debt_yield - risk_free_rate) / (promised * (1 - recovery_rate) * (1 + risk_free_rate))
    write_off_tax = choose(
        debt_yield == risk_free_rate, 0.0, price_of_default * tax_rate * (1 - recovery_rate * promised)
    )
    outcome.check("write_off_tax_explains_difference", saving - write_off_tax, saving_sick)
    leverage.warn_of_cheap_debt(
        outcome, cost_of_debt=cost_of_debt, risk_free_rate=risk_free_rate, field="default_probability"
    )
    return outcome.report(cost_of_debt=cost_of_debt, tax_saving_value=saving, tax_saving_value_sick=saving_sick)
