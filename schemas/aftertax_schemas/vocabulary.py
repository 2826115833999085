"""What analysts call each input, in English, German, French, Spanish and Portuguese.

Case, spacing, punctuation and accents do not matter, and "&" is "and". Bars separate the labels.
"""

from dataclasses import replace

from aftertax_schemas import workings
from aftertax_schemas.labels import Clue, Labels, Quantity, Role


def words(*lines: str) -> tuple[str, ...]:
    return tuple(word for line in lines for word in line.split("|"))


NAME = Labels(
    usual=words("peer|company|company name|firm|comparable|industry|industry name|ticker"),
    everyday=words(
        "comparable company|peer name|sector|Unternehmen|Gesellschaft|Firma|Branche|Vergleichsunternehmen",
        "nom|société|entreprise|secteur|nombre|empresa|compañía|nome|companhia|setor",
    ),
    role=Role.NAME,
)

BETA = Labels(usual=words("beta"))
EQUITY_BETA = Labels(
    usual=words("beta|levered beta|geared beta"),
    everyday=words(
        "observed beta|raw beta|beta (5Y monthly)|beta (5Y)|beta (2Y weekly)|beta (3Y monthly)",
        "5Y beta|5-year beta|2Y beta|beta 5 year|beta (5 yr)|levered beta (5Y)",
        "historical beta|stock beta|regression beta",
        "beta (levered)|levered equity beta|Betafaktor|verschuldetes Beta|Beta verschuldet",
        "bêta endetté|bêta des fonds propres|beta apalancada|beta apalancado|beta alavancado",
    ),
    excludes=r"un.?levered|un.?geared|\basset|\bdebt\b|unverschuldet|d[ée]sendett|desapalanc|desalavanc",
)
ASSET_BETA = Labels(
    usual=words("beta|unlevered beta|ungeared beta"),
    everyday=words(
        "beta (unlevered)|unverschuldetes Beta|Beta unverschuldet|bêta désendetté|bêta de l'actif",
        "beta desapalancada|beta desapalancado|beta desalavancado",
    ),
)

DEBT_TO_EQUITY = Labels(
    usual=words("D/E|D/E ratio|debt/equity ratio"),
    everyday=words("total debt/equity|Verschuldungsgrad|FK/EK|dette/fonds propres|deuda/patrimonio|dívida/patrimônio"),
)
DEBT_TO_VALUE = Labels(
    usual=words("D/V|D/(D+E)|debt/capital|debt/value ratio"),
    everyday=words(
        "debt/total capital|debt/total capitalization|debt/capitalization|weight of debt|debt weight",
        "Fremdkapitalquote|poids de la dette|peso de la deuda|peso da dívida",
    ),
)
CASH_TO_VALUE = Labels(
    usual=words("cash/firm value"),
    clues=[
        Clue(
            r"^(total )?cash( (and|&) [a-z -]+)?( \(.*\))?$",
            "To take cash out of a peer's beta, give `cash_to_value`: its cash divided by its debt plus equity.",
        )
    ],
)
MARKET_CAP = Labels(
    everyday=words(
        "market cap|mkt cap|market capitalization|market capitalisation|market value of equity|equity market value",
        "Marktkapitalisierung|Börsenwert|capitalisation boursière|capitalización bursátil|valor de mercado",
    ),
    weak_name=True,
)

_DEBT = words(
    "debt|total debt|gross debt|financial debt|total financial debt|borrowings|total borrowings|debt outstanding",
    "interest-bearing debt|market value of debt|Schulden|Finanzschulden|Finanzverbindlichkeiten|Fremdkapital",
    "dette|dettes|dette totale|dette financière|dettes financières|deuda|deuda total|deuda financiera",
    "dívida|dívida total|dívida bruta",
)
PEER_DEBT = Labels(everyday=_DEBT, weak_name=True)
CLOSING_DEBT = Labels(everyday=(*_DEBT, *words("closing debt|debt balance|loan balance")), weak_name=True)
EXISTING_DEBT = Labels(
    everyday=_DEBT,
    net=words(
        "net debt|net financial debt|current net debt|Nettoverschuldung|Nettoschulden|Nettofinanzschulden",
        "Nettofinanzverbindlichkeiten|dette nette|dette financière nette|endettement net|deuda neta",
        "deuda financiera neta|dívida líquida",
    ),
    net_of="cash",
    quantity=Quantity.DEBT,
    excludes=r"cost|rate|ratio|weight|beta|%|/",
    clues=[
        Clue(
            r"^(?!.*(cost|rate|ratio|weight|beta|%|/|\bto\b|interest (on|exp)))"
            r".*(\bdebt\b|borrowing|\bloans?\b|schulden|\bdettes?\b|deuda|d[ií]vida)",
            "What is owed today belongs in `existing_debt`.",
        )
    ],
)
CASH = Labels(
    everyday=words(
        "cash and equivalents|cash and cash equivalents|cash and marketable securities|total cash|excess cash",
        "cash and short-term investments|cash balance|liquide Mittel|flüssige Mittel|Zahlungsmittel|Kasse",
        "Kassenbestand|trésorerie|trésorerie et équivalents|disponibilités|efectivo|efectivo y equivalentes|caja",
        "tesorería|caixa|caixa e equivalentes|caixa e equivalentes de caixa|disponibilidades",
    ),
    net=words("net cash|Nettoliquidität|trésorerie nette|caja neta|caixa líquido"),
    net_of="existing_debt",
    quantity=Quantity.CASH,
    clues=[
        Clue(
            r"^(?!.*(flow|tax|%|/)).*(\bcash\b|marketable sec|liquide|tr[ée]sorerie|efectivo)",
            "Cash that the operations do not need belongs in `cash`.",
        )
    ],
)
OTHER_CLAIMS = Labels(
    quantity=Quantity.CLAIMS,
    clues=[
        Clue(
            r"minorit|non.?controlling|prefer(red|ence)|pension|minderheit",
            "Give the sum of such claims as `other_claims`.",
        )
    ],
)
OTHER_ASSETS = Labels(
    quantity=Quantity.ASSETS,
    usual=words("other assets"),
    everyday=words("nicht betriebsnotwendiges Vermögen|actifs hors exploitation"),
)
SHARES = Labels(
    usual=words("shares outstanding|diluted shares"),
    everyday=words(
        "number of shares|no of shares|# of shares|share count|outstanding shares|shares in issue|total shares",
        "diluted shares outstanding|fully diluted shares|fully diluted shares outstanding|number of shares outstanding",
        "Aktien|Anzahl Aktien|Anzahl der Aktien|Aktienanzahl|nombre d'actions|número de acciones",
        "acciones en circulación|número de ações|quantidade de ações",
    ),
    role=Role.SHARE_COUNT,
    quantity=Quantity.SHARES,
)

TAX_RATE = Labels(
    usual=words("corporate tax rate|marginal tax rate"),
    everyday=words(
        "income tax rate|statutory tax rate|Steuersatz|taux d'imposition|taux d'impôt|taux d'IS|tasa impositiva",
        "tasa de impuestos|tipo impositivo|alíquota de imposto|alíquota de IR|taxa de imposto",
    ),
)
RISK_FREE_RATE = Labels(
    usual=words("risk free|rf|riskless rate"),
    everyday=words(
        "risk-free interest rate|risikoloser Zins|risikoloser Zinssatz|risikofreier Zins|Basiszins|Basiszinssatz",
        "taux sans risque|tasa libre de riesgo|taxa livre de risco",
    ),
)
MARKET_PREMIUM = Labels(
    usual=words("market risk premium|equity risk premium|ERP|MRP"),
    everyday=words(
        "equity premium|Marktrisikoprämie|prime de risque du marché|prime de risque de marché|prime de risque",
        "prima de riesgo de mercado|prima de riesgo del mercado|prêmio de risco de mercado",
    ),
)
EXTRA_PREMIUM = Labels(
    clues=[Clue(r"(country|size|cap|specific|liquidity).*premium|\bcrp\b", "Add it up as `extra_premium`.")]
)
COST_OF_DEBT = Labels(
    usual=words("pre-tax cost of debt|cost of debt (pre-tax)|Kd"),
    everyday=words(
        "Fremdkapitalkosten|Fremdkapitalzins|coût de la dette|coste de la deuda|costo de la deuda|custo da dívida"
    ),
    clues=[Clue(r"interest rate|borrowing|cost of debt", "Give the rate before tax as `cost_of_debt`.")],
    excludes=r"after.?tax|post.?tax|nach steuer",
)
INTEREST_RATE = Labels(
    everyday=("cost of debt", *COST_OF_DEBT.usual, *COST_OF_DEBT.everyday),
    excludes=COST_OF_DEBT.excludes,
    weak_name=True,
)
UNLEVERED_RATE = Labels(usual=words("unlevered cost of capital"))
DISCOUNT_RATE = Labels(
    usual=words("WACC"),
    everyday=words(
        "weighted average cost of capital|cost of capital|discount rate (WACC)|WACC (discount rate)|hurdle rate",
        "required return|required rate of return|Kapitalkosten|Kapitalkostensatz|Diskontsatz|Diskontierungssatz",
        "Kalkulationszins|Kalkulationszinssatz|Kapitalisierungszinssatz|taux d'actualisation|CMPC",
        "tasa de descuento|CPPC|taxa de desconto|TMA",
    ),
    quantity=Quantity.RATE,
)
TERMINAL_DISCOUNT_RATE = Labels(role=Role.AFTER_FORECAST, continues=["discount_rates"], quantity=Quantity.TERMINAL_RATE)

TERMINAL_GROWTH = Labels(
    usual=words("terminal growth rate|perpetual growth|perpetuity growth rate|long-term growth|long-run growth"),
    everyday=words(
        "TGR|LTG|perpetual growth rate|perpetuity growth|long-term growth rate|growth in perpetuity",
        "terminal growth rate (g)|terminal growth (g)|terminal value growth rate|stable growth rate",
        "ewiges Wachstum|ewige Wachstumsrate|Wachstumsabschlag|nachhaltige Wachstumsrate|croissance à l'infini",
        "taux de croissance à l'infini|croissance perpétuelle|taux de croissance perpétuel|crecimiento perpetuo",
        "crecimiento a perpetuidad|tasa de crecimiento perpetuo|crescimento perpétuo|crescimento na perpetuidade",
    ),
    role=Role.AFTER_FORECAST,
    continues=["growth_rates"],
    quantity=Quantity.GROWTH,
)
TERMINAL_VALUE = Labels(
    everyday=words(
        "continuing value|exit value|residual value|Restwert|Endwert|Fortführungswert|valeur terminale",
        "valeur résiduelle|valor terminal|valor residual",
    ),
    role=Role.FINAL_VALUE,
    quantity=Quantity.TERMINAL_VALUE,
)
TERMINAL_CASH_FLOW = Labels(role=Role.AFTER_FORECAST, continues=["free_cash_flows"], quantity=Quantity.NEXT_FLOW)
TERMINAL_TIME = Labels(quantity=Quantity.TERMINAL_TIME)
AFTER_FORECAST = Labels(role=Role.AFTER_FORECAST)

_ABOVE_PROFIT = r"revenue|sales|turnover|ebitda|gross (profit|margin)|umsatz|chiffre d|ventas|ingresos|receita"
_FREE_CASH_FLOW = words(
    "unlevered FCF|UFCF|unlevered free cash flows|free cash flow to the firm|free cash flow (FCF)",
    "free cash flow to firm (FCFF)|free cash flow to the firm (FCFF)|unlevered free cash flow (UFCF)",
    "cash flow to all investors",
    "freier Cashflow|freie Cashflows|flux de trésorerie disponible|flux de trésorerie disponibles",
    "flux de trésorerie libre|flujo de caja libre|flujo de efectivo libre|FCL|fluxo de caixa livre",
)
FREE_CASH_FLOWS = Labels(
    usual=words("FCF|FCFF|unlevered free cash flow|free cash flow to firm"),
    everyday=_FREE_CASH_FLOW,
    excludes=r"\blevered|discounted|present value|\bpv\b|cumulative",
    quantity=Quantity.FLOWS,
    explains=workings.beside_free_cash_flows,
    workings=_ABOVE_PROFIT,
)
EBIT = Labels(
    everyday=words(
        "operating income|operating profit|Betriebsergebnis|résultat d'exploitation|résultat opérationnel",
        "resultado de explotación|utilidad operativa|lucro operacional",
    ),
    excludes=r"\bebiat\b|^(?=.*(ebit|profit|income|ergebnis|résultat))"  # A title may speak of tax too.
    r".*((after|post|net of|less|adjusted).{0,2}tax|\b1 ?[-\u2212] ?t|nach steuer|apr[eè]s imp)",
    workings=_ABOVE_PROFIT,
)
NET_INVESTMENT = Labels(
    everyday=words(
        "reinvestment|Nettoinvestitionen|investissement net|investissements nets|inversión neta|investimento líquido"
    )
)
INITIAL_INVESTMENT = Labels(
    everyday=words("initial outlay|Anfangsinvestition|investissement initial|inversión inicial|investimento inicial"),
    role=Role.OUTLAY_TODAY,
    quantity=Quantity.OUTLAY,
)
TIMING = Labels(
    clues=[Clue(r"mid.?(year|period)|discount period", "For flows in mid-year, add `timing=mid_year`.")],
    quantity=Quantity.TIMING,
)
FIRST_PERIOD_LENGTH = Labels(
    usual=words("first period"),
    clues=[Clue(r"valuation date|\bstub\b", "If year 1 is a part year, give `first_period_length`.")],
    quantity=Quantity.FIRST_PERIOD_LENGTH,
)
FLOW_TIMES = Labels(quantity=Quantity.FLOW_TIMES)
FORECAST_DATES = Labels(quantity=Quantity.DATES)
VALUATION_DATE = Labels(quantity=Quantity.VALUATION_DATE)

CASH_FLOWS = replace(
    FREE_CASH_FLOWS,
    usual=words("net cash flow|free cash flow|flow|amount|CF|FCF"),
    everyday=words(
        "net cash flows|total cash flow|project cash flow|after-tax cash flow|free cash flows|NCF|FCFF|values",
        "unlevered free cash flow|Zahlung|Zahlungsstrom|Betrag|flux|flux de trésorerie|montant|flujo|flujo de caja",
        "flujo de efectivo|flujo neto|importe|monto|fluxo|fluxo de caixa",
    )
    + _FREE_CASH_FLOW,
    clues=[
        Clue(
            r"(terminal|residual|salvage|exit) value|initial (investment|outlay|cost)",
            "If it counts, add it to its period's flow.",
            even_if_given=True,
        )
    ],
)
DATES = Labels(
    usual=words("payment date|value date|cash flow date|transaction date"),
    everyday=words("Datum|Zahlungsdatum|Valuta|échéance|fecha|data"),
    clues=[
        Clue(
            r"valuation date", "To value the flows then, give them dates, and `valuation_date` as year-month-day.", True
        ),
    ],
    quantity=Quantity.DATES,
)
FIRST_FLOW_AT = Labels(role=Role.FIRST_PERIOD)
PERIODS_PER_YEAR = Labels(role=Role.PERIODS_A_YEAR)

_MARKET = (
    r"(?<![a-z])(market|index|benchmark|s ?& ?p|sp ?500|spx|spy|gspc|ixic|nasdaq|dow|russell|[mst]?dax|gdaxi|ftse|cac|"
    r"fchi|(euro ?)?stoxx|ibex|nikkei|topix|hang seng|nifty|nsei|sensex|ibov(espa)?|msci|asx|tsx|markt|march[ée]|"
    r"mercado|[ií]ndice)(?![a-z])"
)
_RETURN = r"return|rendite|rendement|retorno|rentabili"
_NO_CLOSE = r"\b(open|high|low|vol|volume|cap|change)\b|excess|premium|%"
PRICES = Labels(
    usual=words("adj close|adjusted close|stock price"),
    everyday=words("close|closing price|close/last|last|share|stock|Kurs|Schlusskurs|cours|precio|preço"),
    beside="market_prices",
    excludes=rf"{_RETURN}|\b(open|high|low|vol|volume|change)\b|%",
    workings=rf"{_RETURN}|\b(open|high|low|close|vol|volume|change)\b",
)
MARKET_PRICES = Labels(
    excludes=r"^market price$", usual=words("index level"), pattern=rf"^(?!.*({_RETURN}|{_NO_CLOSE})).*{_MARKET}"
)
MARKET_DATES = Labels(
    usual=words("index date|index dates"), weak_name=True, pairs=["dates", "prices", "market_dates", "market_prices"]
)
RETURNS = Labels(usual=words("stock return|stock returns"), beside="market_returns")
MARKET_RETURNS = Labels(pattern=rf"^(?!.*(excess|log|cumul))(?=.*({_RETURN})).*{_MARKET}")

RATING = Labels(usual=words("rating is|credit rating|bond rating|synthetic rating"))
LOWEST_COVER = Labels(
    usual=words(
        ">|greater than|lower bound|min coverage|minimum coverage|minimum interest cover|minimum interest coverage",
        "interest cover|interest coverage|interest coverage ratio",
    ),
)
SPREAD = Labels(usual=words("spread is|default spread|credit spread"))
INTEREST = Labels(usual=words("interest expenses|Zinsaufwand|charges d'intérêts|gastos financieros"))

PROJECT_INVESTMENT = Labels(usual=words("capex|capital expenditure|capital expenditures"))
OPERATING_COST = Labels(usual=words("opex|operating costs|operating expenditure|operating expenses"))
EXPECTED_PRICES = Labels(usual=words("price|oil price|gas price|commodity price"))
ASSET_WEIGHT = Labels(usual=words("share of investment|investment share|share of assets"))

# Results, which a workbook may hold too.
FLOW_RESULT = Labels(quantity=Quantity.FLOWS)
RATE_RESULT = Labels(quantity=Quantity.RATE)
HORIZON_VALUE = Labels(quantity=Quantity.TERMINAL_VALUE)
ENTERPRISE_VALUE = Labels(quantity=Quantity.ENTERPRISE_VALUE)
EQUITY_VALUE = Labels(quantity=Quantity.EQUITY_VALUE)
VALUE_PER_SHARE = Labels(quantity=Quantity.VALUE_PER_SHARE)
NPV = Labels(quantity=Quantity.NPV)
IRR = Labels(quantity=Quantity.IRR)
