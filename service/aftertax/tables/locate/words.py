"""What the lines of a valuation tend to be called. These words name amounts and rank valuations, but find none."""

import re

from aftertax_schemas.labels import Quantity


def _label(words: str, unless: str = "") -> re.Pattern[str]:
    return re.compile((rf"^(?!.*(?:{unless}))" if unless else "") + rf".*?(?:{words})", re.IGNORECASE | re.DOTALL)


_PRESENT = (
    r"present val|\bpvs?\b|\bn?pv[_ ]|discounted|discount (fcf|free|cash)|\bdisc\.|\bdcfs?\b"
    r"|barwert|diskontiert|actualis[ée]|valor presente|descontad"
)
_TO_EQUITY = r"\bfcfe\b|\blfcf\b|\blevered (free|fcf|cash)|(flows?|fcf) (to|for) (the )?(equity|shareholder)|dividend"
_PER_SHARE = r"(per|/) ?sh(are|r?\b)"
_RATIO = r"%|\b(t?ev|value|p) ?/ ?(?!sh)|multiple|margin|yield|upside|downside|premium|index|ratio\b"

FLOWS = _label(
    r"cash.?flow|fcf|\bn?cfs?\b|\bfcl\b|zahlung|flux|flujo|fluxo", rf"{_PRESENT}|{_TO_EQUITY}|growth|%|cumul"
)
FREE = _label(r"free|fcf|frei|libre|livre|disponible|\bnet[ot]*\b|\bncf|total|fcl\b", "%|margin|yield|growth")
FLOWS_TO_EQUITY = _label(_TO_EQUITY)
DISCOUNTING = _label(
    rf"{_PRESENT}|discount.*(factor|period)|\bpvif|\bdf\b|(diskont|abzins).*faktor",
    rf"{_TO_EQUITY}|cumul|termin|\btv\b",
)
DERIVED = _label(rf"{_PRESENT}|\bnpv\b|cumul|kumul|running|discount|payback|balance")
GROWTH = _label(
    r"growth|\bg\b|\btgr\b|\b[lp]tg|perpet|wachstum|croissance|crecimiento|crescimento",
    r"implied|yoy|cagr|rev|sales|turnover|price|cost|volume|ebit|income|wage|dividend|umsatz|vent[ae]s|receita",
)
PER_SHARE = _label(_PER_SHARE)
RATIO = _label(_RATIO)
MARKET = _label(r"market cap|current price|market price|share price|stock price|book value of equity")
SHARES = _label(
    r"shares?\b|\bfdso\b|aktie[nr]|actions|acciones|a[cç][oõ]es|azioni|aandelen|aksjer|akcji|saham|hisse|акций",
    rf"price|{_PER_SHARE}|repurchas|%",
)
DEBT = _label(
    r"debt|borrowing|\bloans?\b|schulden|dette|deuda|d[ií]vida", r"\bnet|cash|l[ií]quid|invest|securit|receiv"
)
CASH = _label(
    r"cash|liquide mittel|tr[ée]sorerie|efectivo|caixa", r"\bnet|debt|flow|flux|fluxo|flujo|restrict|trap|min|initial"
)
NET_DEBT = _label(r"net (financial )?(debt|cash)|nettov|dette nette|deuda neta|d[ií]vida l[ií]q")
CLAIMS = _label(r"minorit|non.?controlling|\bnci\b|prefer|pension|options|provisions|minderheit")
ASSETS = _label(r"investments|non.?operati|associates|financial assets|beteiligung", "cash")
COSTS = _label(
    r"\bcosts?\b|expens|expendit|outlay|outflow|anschaffung|capex|opex|invest|maintenance|\btax(es)?\b|kosten|auszahlung"
    r"|steuer|co[uû]ts?\b|d[ée]pense|gasto|\bcost[eo]s?\b|custo|impuesto|imposto",
    r"sav|shield|credit|refund|after|before|pre.?tax|net of|income|return|avoid|recover|benefit",
)
OUTLAY = _label(
    r"inves|invers|outlay|initial|capex|capital exp|anschaffung|desembolso", r"%|return|\byears?\b|rate|income|invested"
)
WORKING_CAPITAL = _label(r"working cap|\bn?wc\b|umlauf|roulement|\bbfr\b|de (trabajo|giro)", "%")

CHANGE = _label(r"change|crease|invest|delta|Δ|änderung|varia")

RESULTS = {
    Quantity.TERMINAL_VALUE: _label(
        r"termin[ae]l|\btv\b|continuing|residual|salvage|horizon val|exit val|perpetuity|restwert|endwert|fortführung",
        r"%|growth|rate|multiple|(year|final)\W+(ebit|fcf|free|cash|rev)|terminal (ebit|fcf|free|cash)",
    ),
    Quantity.ENTERPRISE_VALUE: _label(
        r"en\w{2,4}prise val|\bt?ev\b|(firm|company|business) val|value of (the )?(firm|operat|company|business)"
        r"|operating val|dcf val|unternehmenswert|valeur d.entreprise|valor d[ae] (la )?empresa",
        rf"{_RATIO}|market|current|per share|\bltm\b",
    ),
    Quantity.EQUITY_VALUE: _label(
        r"equity|shareholder|eigenkapital|fonds propres|patrim[oô]nio",
        rf"{_RATIO}|{_PER_SHARE}|cost|weight|\bbook|beta|debt|return|liabilit|invest",
    ),
    Quantity.VALUE_PER_SHARE: _label(
        rf"{_PER_SHARE}|price|intrinsic val|fair val|je aktie|par action|por acci[oó]n|por a[cç][aã]o",
        rf"current|market|today|\beps\b|earnings|dividend|\bbook|{_RATIO}",
    ),
    Quantity.NPV: _label(
        r"\bx?npv\b|net present|kapitalwert|\bv[ap]n\b|\bvpl\b|valeur actuelle nette|valor (actual|presente) (neto|l)",
        r"inflow|%|/",
    ),
    Quantity.IRR: _label(r"\bx?irr\b|internal rate|interne[rn]? zins|\btri\b|\btir\b", "modifi"),
}
TERMINAL = RESULTS[Quantity.TERMINAL_VALUE]
LIKE_A_DATE = re.compile(r"\d{4} ?[^\W\d_eE]+ ?\d|\d\W{0,2}[^\W\d_]{3,}\W{1,3}\d{2}|^\d+([-/.]) ?\d\d?\1 ?\d+$")
"""A date, even in a notation that cannot be read."""
