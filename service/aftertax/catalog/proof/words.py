"""What the lines of a valuation tend to be called. These only narrow the search: the figures decide."""

import re


def _label(words: str, unless: str = "") -> re.Pattern[str]:
    return re.compile((rf"^(?!.*(?:{unless}))" if unless else "") + rf".*?(?:{words})", re.IGNORECASE | re.DOTALL)


_PRESENT = (
    r"present val|\bpvs?\b|\bn?pv[_ ]|discounted|discount (fcf|free|cash)|\bdisc\.|\bdcfs?\b"
    r"|barwert|diskontiert|actualis[ée]|valor presente|descontad"
)
_TO_EQUITY = r"\bfcfe\b|\blfcf\b|\blevered (free|fcf|cash)|(flows?|fcf) (to|for) (the )?(equity|shareholder)|dividend"
_PER_SHARE = r"(per|/) ?sh(are|r?\b)"
_RATIO = r"%|\b(ev|value) ?/|multiple|margin|yield"

FLOWS = _label(
    r"cash.?flow|fcf|\bn?cfs?\b|\bocf|\bfcl\b|zahlung|flux|flujo|fluxo",
    rf"{_TO_EQUITY}|growth|margin|%|cumul|per share",
)
CASH_FLOWS = _label(
    r"cash.?flow|fcf|\bn?cfs?\b|flows?\b|amount|betrag|zahlung|flux|flujo|fluxo", rf"{_PRESENT}|%|cumul"
)
FREE_FLOWS = _label(r"free|fcf|frei|libre|livre|disponible|net cash")
FLOWS_TO_EQUITY = _label(_TO_EQUITY)
PRESENT_VALUES = _label(_PRESENT, rf"factor|{_TO_EQUITY}")
DERIVED = _label(rf"{_PRESENT}|\bnpv\b|cumul|kumul|running|discount factor")
FACTORS = _label(r"discount|factor|faktor|facteur|fator|\bpvif|\bdf\b")
RATE = _label(
    r"wacc|waac|discount(ing)? ?rate|costs? of capital|hurdle|required (rate|return)|rate of return"
    r"|^\W*(rate|r|k|i)\W*$|^discount\W*$|kapitalkosten|diskont|kalkulationszins"
    r"|cmpc|actualisation|descuento|desconto|\btma\b|\bmarr\b",
    r"unlevered|cost of (equity|debt)|internal",
)
INTEREST = _label(r"interest|\bzins|juros|inter[eé]s|int[ée]r[eê]t", "internal|interne|expense|income|tax\\b")
OTHER_RATE = _label(r"cost of (equity|debt)|unlevered|\bk[ed]\b|eigenkapitalkosten")
GROWTH = _label(
    r"growth|\bg\b|\btgr\b|\b[lp]tg|perpet|wachstum|croissance|crecimiento|crescimento", r"implied|yoy|cagr"
)
LINE_ITEM = _label(
    r"\brev|sales|turnover|price|cost|expense|volume|unit|ebit|income|wage|salar|dividend|\beps\b"
    r"|umsatz|chiffre d.affaires|vent[ae]s|ingresos|receita|vendas"
)
PART_YEAR = _label(r"frac|stub|portion|part.year|period")
IMPLIED = _label(r"implied")
MULTIPLE = _label(r"multiple|\bev ?/", r"implied")
NEXT_FLOW = _label(
    r"(terminal|perpet|normali[sz]ed|stable|next year|[tn] ?\+ ?1).*(cash.?flow|fcf)|fcf.*([tn] ?\+ ?1|terminal)"
)
TERMINAL = _label(
    r"termin[ae]l|\btv\b|continuing|residual|horizon val|exit val|perpetuity|restwert|endwert|fortführung",
    r"%|(year|final)\W+(ebit|fcf|free|cash|rev)|terminal (ebit|fcf|free|cash)",
)
SUM = _label(rf"{_PRESENT}|\bnpv\b|\bsum|total|cumulative")
ENTERPRISE_VALUE = _label(
    r"en\w{2,4}prise val|\bt?ev\b|(firm|company|business) val|value of (the )?(firm|operat|company|business)"
    r"|operating val|total (present )?value|dcf val|unternehmenswert|valeur d.entreprise|valor d[ae] (la )?empresa",
    rf"{_RATIO}|market|current|per share|\bltm\b",
)
EQUITY_VALUE = _label(
    r"equity|shareholder|market cap|intrinsic val|eigenkapital|fonds propres|patrim[oô]nio",
    rf"{_RATIO}|{_PER_SHARE}|cost|weight|premium|\bbook|beta|debt|return|liabilit|invest",
)
PRICE = _label(
    rf"{_PER_SHARE}|price|intrinsic val|fair val|je aktie|par action|por acci[oó]n|por a[cç][aã]o",
    r"current|market|today|\beps\b|earnings|dividend|upside|\bbook|%",
)
SHARES = _label(r"shares|share count|\bfdso\b|aktien|actions|acciones|a[cç][oõ]es", rf"price|{_PER_SHARE}|repurchas|%")

NET_DEBT = _label(
    r"net (financial |interest.bearing )?(debt|cash|borrow)|nettov|dette nette|deuda neta|d[ií]vida l[ií]q", "flow"
)
DEBT = _label(
    r"debt|borrowing|\bloans?\b|notes|lease|schulden|dette|deuda|d[ií]vida", r"cost|weight|%|/|ratio|beta|repay|issu"
)
CASH = _label(r"cash|marketable|liquide|tr[ée]sorerie|efectivo|caixa", r"flow|tax|%|ratio|change|cycle")
OTHER_CLAIMS = _label(
    r"minorit|non.?controlling|\bnci\b|prefer|pension|options|provisions|liabilities", "total|current|%"
)
OTHER_ASSETS = _label(r"investments|non.?operating|associates|financial assets", "%|purchase|sale")

COSTS = _label(
    r"\bcosts?\b|expens|expendit|outlay|outflow|capex|opex|investment|maintenance|\btax(es)?\b|kosten|auszahlung"
    r"|steuer|co[uû]ts?\b|d[ée]pense|gasto|\bcost[eo]s?\b|custo|impuesto|imposto",
    r"sav|shield|credit|refund|after|before|pre.?tax|net of|income|return|avoid|recover|benefit",
)
INFLOWS = _label(r"inflow|benefit|future|later")
YEARLY = _label(r"annual|year|\bp\.? ?a\b|wacc|jahr|annuel|anual")
OUTLAY = _label(
    r"inves|invers|outlay|initial|cost|capex|capital exp|purchase|price|outflow|anschaffung|auszahlung|desembolso"
)
WORKING_CAPITAL = _label(r"working cap|\bn?wc\b|inventor|\bstock|install|set.?up|umlauf|roulement|de (trabajo|giro)")
NPV = _label(
    r"\bx?npv\b|net present|kapitalwert|\bv[ap]n\b|\bvpl\b|valeur actuelle nette|valor (actual|presente) (neto|l)"
)
IRR = _label(r"\bx?irr\b|internal rate|interne[rn]? zins|\btri\b|\btir\b", "modified")
