"""The papers, as the catalog cites them."""

COOPER_NYBORG = "Cooper and Nyborg (2005), Tax-adjusted discount rates with investor taxes and risky debt"
KREUTZMANN = "Kreutzmann, Sievers and Müller, Investment distortions and the value of the government's tax claim"
LUND_2000 = "Lund (2000), Imperfect loss offset and the after-tax expected rate of return to equity"
LUND_2003 = "Lund (2003), Valuation, leverage and the cost of capital in the case of depreciable assets: Revisited"
LUND_2005 = "Lund (2005), An analytical model of required returns to equity under taxation with imperfect loss offset"
