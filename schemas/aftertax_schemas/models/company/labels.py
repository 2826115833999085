"""What analysts call the lines of an operating forecast."""

from dataclasses import replace

from aftertax_schemas import vocabulary, workings
from aftertax_schemas.labels import Clue, Labels, Role
from aftertax_schemas.vocabulary import words


def _sure(labels: Labels) -> Labels:
    """In an operating forecast these words have one meaning, so they count as usual labels."""
    return replace(labels, usual=(*labels.usual, *labels.everyday), everyday=())


_ABOVE_PROFIT = r"^(total |net )?(revenues?|sales|turnover|ebitda|gross profit)\W*$|growth|margin"

YEARS = Labels(usual=words("forecast length|years of forecast|projection years"), role=Role.FORECAST_LENGTH)

_SALES = words(
    "revenues|total revenue|total revenues|net revenue|net revenues|sales|net sales|total sales|turnover",
    "Umsatz|Umsatzerlöse|chiffre d'affaires|ventas|ingresos|receita|receita líquida",
)
REVENUE = Labels(
    usual=(*_SALES, *words("base year revenue|base revenue|current revenue|LTM revenue|revenue (LTM)")),
    precedes="revenue_forecast",
    workings=r"%|growth|cost|margin|year$",
)
REVENUE_FORECAST = Labels(usual=_SALES, explains=workings.beside_revenue)
GROWTH = Labels(
    usual=words(
        "revenue growth rate|sales growth|sales growth rate|revenue growth YoY|growth in revenue|Umsatzwachstum",
        "croissance du chiffre d'affaires|crecimiento de ventas|crecimiento de ingresos|crescimento da receita",
    )
)

EBIT = _sure(
    replace(
        vocabulary.EBIT,
        workings=_ABOVE_PROFIT,
        usual=words("operating income (EBIT)|EBIT (operating income)|operating profit (EBIT)"),
    )
)
EBITDA = Labels(usual=words("EBE|excédent brut d'exploitation|LAJIDA"), workings=_ABOVE_PROFIT)
EBIT_MARGINS = Labels(
    usual=words(
        "operating margin|EBIT (operating) margin|operating profit margin|EBIT % of revenue|EBIT % of sales",
        "EBIT-Marge|marge d'exploitation|marge opérationnelle|margen operativo|margen EBIT|margem EBIT",
    )
)
EBITDA_MARGINS = Labels(
    usual=words("EBITDA % of revenue|EBITDA % of sales|EBITDA-Marge|marge d'EBITDA|margen EBITDA|margem EBITDA")
)


def _of_revenue(*lines: str) -> Labels:
    endings = (
        "% of revenue",
        "% of sales",
        "% revenue",
        "% sales",
        "as % of revenue",
        "as % of sales",
        "/revenue",
        "/sales",
    )
    return Labels(usual=[f"{line} {form}" for line in lines for each in endings for form in (each, f"({each})")])


DEPRECIATION_SHARES = _of_revenue(
    "D&A", "depreciation", "depreciation and amortization", "depreciation and amortisation"
)
DEPRECIATION = Labels(
    usual=words(
        "D&A|depreciation and amortization|depreciation and amortisation|depreciation and amortization (D&A)",
        "Abschreibungen|AfA|amortissements|dotations aux amortissements|depreciación|depreciación y amortización",
        "depreciação|depreciação e amortização",
    ),
    explains=workings.beside_depreciation,
    role=Role.OUTLAY,
)
SALES_TO_CAPITAL = Labels(usual=words("sales to capital ratio|capital turnover"))
NET_INVESTMENT = _sure(replace(vocabulary.NET_INVESTMENT, role=Role.OUTLAY))
CAPEX_SHARES = _of_revenue("capex", "capital expenditure", "capital expenditures")
CAPEX = Labels(
    usual=words(
        "capital expenditure|capital expenditures|capital expenditure (capex)|capital expenditures (capex)",
        "capital spending|Investitionen|investissements|inversiones|investimentos",
    ),
    role=Role.OUTLAY,
)
WORKING_CAPITAL = Labels(
    usual=[
        *(
            f"{change} {capital}"
            for change in ("change in", "changes in", "increase in", "investment in", "Δ")
            for capital in ("working capital", "net working capital", "NWC", "WC")
        ),
        *words("Veränderung Working Capital|variation du BFR|variación del capital de trabajo"),
        *words("variação do capital de giro"),
    ],
    clues=[
        Clue(
            r"working cap|\bn?wc\b",
            "Give each year's increase in working capital, not its balance, as `working_capital_changes`. A decrease "
            "is negative.",
        )
    ],
    role=Role.OUTLAY,
)

TAX_RATES = replace(vocabulary.TAX_RATE, everyday=(*vocabulary.TAX_RATE.everyday, "effective tax rate"))
YEAR_REMAINING = Labels(clues=[Clue(r"valuation date|\bstub\b", "If part of year 1 is over, give `year_remaining`.")])
OPENING_LOSS = Labels(
    everyday=words("NOL|NOLs|net operating loss|net operating losses|NOL carried forward|Verlustvortrag")
)
EXIT_MULTIPLE = Labels(usual=words("exit EBITDA multiple|EBITDA exit multiple|terminal multiple|exit EV/EBITDA"))
TERMINAL_MARGIN = Labels(role=Role.AFTER_FORECAST, continues=["ebit_margins", "ebitda_margins"])
TERMINAL_TAX_RATE = Labels(role=Role.AFTER_FORECAST, continues=["tax_rates"])

OPTION_COUNT = Labels(usual=words("options|options outstanding|number of options|number of options outstanding"))
STRIKE = Labels(usual=words("strike|strike price|average strike price|exercise price|average exercise price"))
OPTION_YEARS = Labels(usual=words("years to expiry|average maturity|option life"))
