"""Cooper and Nyborg (2005), section 3: the tax savings of eqs. 10 and 11 from state prices.

The bond at par and the riskless asset price the two states, solvent and in default. Each saving is then its payoffs
times those prices. Under Sick's assumption a firm in default is taxed on the principal that it does not repay.
"""

from tests.derivations.numerics import Inputs, as_results, mp


def derive(request: dict) -> dict:
    given = Inputs(request, recovery_rate=0)
    promised = 1 + given.debt_yield
    recovered = given.recovery_rate * promised
    riskless = 1 + given.risk_free_rate
    solvent, default = mp.lu_solve(mp.matrix([[promised, recovered], [riskless, riskless]]), mp.matrix([1, 1]))
    saving = given.tax_rate * given.debt_yield
    return as_results(
        cost_of_debt=(1 - given.default_probability) * promised + given.default_probability * recovered - 1,
        tax_saving_value=solvent * saving,
        tax_saving_value_sick=solvent * saving - default * given.tax_rate * (1 - recovered),
    )
