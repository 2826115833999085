"""The mathematics: on NumPy arrays, without state or I/O.

`models` has a module or a package for each route. None imports another: what they share is in `finance`, which in turn
rests on `numerics`.

References, as the docstrings cite them:

[1] Cooper and Nyborg (2005). Tax-adjusted discount rates with investor taxes and risky debt.
[2] Kreutzmann, Sievers and Müller. Investment distortions and the value of the government's tax claim.
[3] Lund (2000). Imperfect loss offset and the after-tax expected rate of return to equity.
[4] Lund (2003). Valuation, leverage and the cost of capital in the case of depreciable assets: Revisited.
[5] Lund (2005). An analytical model of required returns to equity under taxation with imperfect loss offset.
"""
