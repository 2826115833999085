"""multiples: a company valued at the prices that its listed peers trade at."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    BY_ITEM,
    LIST,
    NUMBER,
    Amount,
    Money,
    MoneyResult,
    NumberResult,
    PositiveAmount,
    about,
    optional,
)
from aftertax_schemas.labels import Labels
from aftertax_schemas.models.company import labels
from aftertax_schemas.models.company.request import EquityBridge
from aftertax_schemas.models.comparables import NamedPeer, Peer
from aftertax_schemas.notices import FIELD, Notice, listed, say
from aftertax_schemas.vocabulary import words

BASES = {"revenue": "revenue", "ebitda": "EBITDA", "ebit": "EBIT", "net_income": "net income"}
"""The amounts that a multiple can be of, each with its name in a sentence."""
_ANY_BASIS = listed(BASES, "or", FIELD)


def _of_last_year(*names: str) -> Labels:
    forms = ("{}", "LTM {}", "{} LTM", "TTM {}", "{} TTM")
    return Labels(usual=[form.format(name) for name in names for form in forms], excludes=r"/|%|margin|growth|\bx\b")


_REVENUE = _of_last_year("revenue", *labels.REVENUE_FORECAST.usual)
_EBITDA = _of_last_year("EBITDA", *labels.EBITDA.usual)
_EBIT = _of_last_year("EBIT", *vocabulary.EBIT.everyday)
_NET_INCOME = _of_last_year(
    *words("net income|net profit|net earnings|profit after tax|Jahresüberschuss|résultat net|beneficio neto"),
    "lucro líquido",
)


class TradingPeer(NamedPeer):
    """A listed firm in the company's business. The comparables model's fields are accepted, and not used."""

    equity_value: PositiveAmount = about(
        "Equity value",
        "The peer's market capitalisation. All of one peer's amounts must be in one currency and scale.",
        labels=vocabulary.MARKET_CAP,
        group="Price",
    )
    debt: Amount = about("Debt", "The peer's gross debt, even if it is 0.", labels=vocabulary.PEER_DEBT, group="Price")
    cash: Amount = about(
        "Cash",
        "The peer's cash. It is deducted to reach its enterprise value.",
        default=0.0,
        labels=replace(vocabulary.CASH, net=(), net_of=None, quantity=None),
        group="Price",
    )
    other_claims: Amount = about(
        "Other claims",
        "The peer's preferred stock, minority interests and the like. They are added to reach its enterprise value.",
        default=0.0,
        labels=replace(vocabulary.OTHER_CLAIMS, quantity=None),
        group="Price",
    )
    revenue: Money | None = optional("Revenue", "The peer's revenue in a year.", labels=_REVENUE, group="Earnings")
    ebitda: Money | None = optional("EBITDA", "The peer's EBITDA in a year.", labels=_EBITDA, group="Earnings")
    ebit: Money | None = optional("EBIT", "The peer's EBIT in a year.", labels=_EBIT, group="Earnings")
    net_income: Money | None = optional(
        "Net income", "The peer's profit for its shareholders in a year.", labels=_NET_INCOME, group="Earnings"
    )

    passed_over: ClassVar[Mapping[str, str]] = {
        name: "It serves the comparables model."
        for name in Peer.model_fields
        if name not in ("name", "equity_value", "debt")
    }

    def faults(self) -> Iterator[Notice]:
        if all(getattr(self, name) is None for name in BASES):
            template = "This peer has no figure that a multiple could be of. Give its {names}, or leave it out."
            yield Notice.fault(None, say(template, names=_ANY_BASIS))


def _own(title: str, basis: str, known_as: Labels) -> Any:
    text = f"The company's {BASES[basis]}, for the same year as the peers'. Give it to value the company by it."
    return optional(title, text, labels=known_as, group="Company")


class _Company(Input):
    peers: Annotated[list[TradingPeer], LIST, BY_ITEM] = about(
        "Peers", "The listed comparable companies, each with its price and at least one yearly amount.", group="Peers"
    )
    aggregate: Literal["median", "mean", "harmonic_mean"] = about(
        "Averaging method",
        "How the peers' multiples are averaged. One very high multiple moves the `mean` most, and the `median` and "
        "the `harmonic_mean` little.",
        default="median",
        group="Peers",
    )
    revenue: PositiveAmount | None = _own("Revenue", "revenue", _REVENUE)
    ebitda: PositiveAmount | None = _own("EBITDA", "ebitda", _EBITDA)
    ebit: PositiveAmount | None = _own("EBIT", "ebit", _EBIT)
    net_income: PositiveAmount | None = _own("Net income", "net_income", _NET_INCOME)
    existing_debt: Amount = about(
        "Existing debt",
        "The debt owed today, even if it is 0. It is deducted to reach equity value.",
        labels=vocabulary.EXISTING_DEBT,
        group="Equity bridge",
    )


class MultiplesRequest(EquityBridge, _Company):
    """Listed peers, and the company's own amounts and its bridge to a share."""

    def faults(self) -> Iterator[Notice]:
        if all(getattr(self, name) is None for name in BASES):
            template = "The company has no amount to apply a multiple to. Give its {names}."
            yield Notice.fault("ebitda", say(template, names=_ANY_BASIS))


class ValueByMultiple(Output):
    """The company's value by one multiple. The figures are null if no peer has that multiple."""

    basis: str = about("Basis", "The amount that the multiple is of: revenue, ebitda, ebit or net_income.")
    peers_used: Annotated[int, NUMBER] = about("Peers used", "The number of peers that have this multiple.")
    lower_quartile: NumberResult | None = about("Lower quartile", "The 25th percentile of the peers' multiples.")
    multiple: NumberResult | None = about("Multiple", "The median, mean or harmonic mean of the peers' multiples.")
    upper_quartile: NumberResult | None = about("Upper quartile", "The 75th percentile of the peers' multiples.")
    levered_value: MoneyResult | None = about(
        "Enterprise value", "The multiple times the company's amount. For net income, it follows from equity value."
    )
    equity_value: MoneyResult | None = about(
        "Equity value",
        "Enterprise value plus cash and non-operating assets, less debt and other claims. For net income, it is the "
        "multiple times that income.",
    )
    low_value_per_share: MoneyResult | None = about("Low value per share", "A share's value at the lower quartile.")
    value_per_share: MoneyResult | None = about("Value per share", "Equity value divided by the number of shares.")
    high_value_per_share: MoneyResult | None = about("High value per share", "A share's value at the upper quartile.")


class PeerMultiples(Output):
    """One peer's multiples. One is null if the peer was left out of it, or if the company gave no such amount."""

    name: str | None = about("Name", "The peer's name, as it was given.")
    levered_value: MoneyResult = about("Enterprise value", "Equity value plus debt and other claims, less cash.")
    revenue_multiple: NumberResult | None = about("EV / revenue", "The peer's enterprise value over its revenue.")
    ebitda_multiple: NumberResult | None = about("EV / EBITDA", "The peer's enterprise value over its EBITDA.")
    ebit_multiple: NumberResult | None = about("EV / EBIT", "The peer's enterprise value over its EBIT.")
    net_income_multiple: NumberResult | None = about("Price / earnings", "The peer's equity value over its net income.")


def _multiple(title: str, basis: str, price: str = "enterprise value") -> Any:
    text = f"The peers' average ratio of {price} to {BASES[basis]}. It is null unless the company gives that amount."
    return about(title, text, headline=True)


def _value(title: str, basis: str) -> Any:
    return about(
        f"{title} by {BASES[basis]}", f"The company's {title.lower()} at the peers' multiple of {BASES[basis]}."
    )


class MultiplesResults(Output):
    """The peers' multiples, and the company's value by each."""

    revenue_multiple: NumberResult | None = _multiple("EV / revenue", "revenue")
    ebitda_multiple: NumberResult | None = _multiple("EV / EBITDA", "ebitda")
    ebit_multiple: NumberResult | None = _multiple("EV / EBIT", "ebit")
    net_income_multiple: NumberResult | None = _multiple("Price / earnings", "net_income", "equity value")
    equity_value_by_revenue: MoneyResult | None = _value("Equity value", "revenue")
    equity_value_by_ebitda: MoneyResult | None = _value("Equity value", "ebitda")
    equity_value_by_ebit: MoneyResult | None = _value("Equity value", "ebit")
    equity_value_by_net_income: MoneyResult | None = _value("Equity value", "net_income")
    value_per_share_by_revenue: MoneyResult | None = _value("Value per share", "revenue")
    value_per_share_by_ebitda: MoneyResult | None = _value("Value per share", "ebitda")
    value_per_share_by_ebit: MoneyResult | None = _value("Value per share", "ebit")
    value_per_share_by_net_income: MoneyResult | None = _value("Value per share", "net_income")
    values: list[ValueByMultiple] = about("Values", "A row for each amount that the company gave, with its range.")
    peers: list[PeerMultiples] = about("Peers", "Each peer's multiples, in the order in which the peers were given.")
