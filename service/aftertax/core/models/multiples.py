"""A company valued at its peers' trading multiples. Peers run down the first axis."""

from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.numerics.arrays import Array, Mask, choose, pick, stack
from aftertax.core.numerics.outcome import Outcome, Records

Aggregate = Literal["median", "mean", "harmonic_mean"]
MOST_NAMED = 20
"""Of the peers that are left out of one multiple, this many are named, and the rest are counted."""


class _Sample(NamedTuple):
    """The peers' multiples of one basis. `ratios` means nothing where a peer is not `usable`."""

    ratios: Array
    usable: Mask

    @property
    def size(self) -> Array:
        count: Array = self.usable.sum(axis=0, dtype=np.float64)
        return count

    def total(self, terms: Array) -> Array:
        total: Array = np.where(self.usable, terms, 0.0).sum(axis=0)
        return total

    def quartiles(self) -> list[Array]:
        """As by a spreadsheet's QUARTILE.INC."""
        ascending = np.sort(np.where(self.usable, self.ratios, np.inf), axis=0)
        quartiles: list[Array] = []
        for share in (0.25, 0.5, 0.75):
            place = share * np.maximum(self.size - 1, 0)
            below, above = (pick(ascending, rounded(place).astype(np.intp)) for rounded in (np.floor, np.ceil))
            quartiles.append(below + (above - below) * (place % 1))
        return quartiles

    def summary(self, aggregate: Aggregate) -> Array:
        """Three rows: the lower quartile, the average and the upper quartile."""
        lower, average, upper = self.quartiles()
        if aggregate == "mean":
            average = self.total(self.ratios) / self.size
        elif aggregate == "harmonic_mean":
            average = self.size / self.total(1 / self.ratios)
        return stack(lower, average, upper)

    def misfit(self, summary: Array, aggregate: Aggregate) -> Array:
        """A second route, for the check. A quartile weights each peer by the nearness of its rank to the quartile's,
        and the relative deviations from a mean cancel."""
        ranks = np.where(self.usable, self.ratios, np.inf).argsort(axis=0).argsort(axis=0)
        gaps = [
            self.total(self.ratios * np.maximum(1 - abs(ranks - (self.size - 1) * quarters / 4), 0)) / figure - 1
            for quarters, figure in enumerate(summary, 1)
        ]
        if aggregate != "median":
            gaps[1] = self.total((self.ratios / summary[1]) ** (1 if aggregate == "mean" else -1) - 1) / self.size
        return choose(self.size > 0, np.abs(gaps).max(axis=0), 0.0)


def _warn_of_left_out(
    outcome: Outcome, basis: str, names: tuple[str | None, ...], amounts: Array, usable: Mask
) -> None:
    named = ~usable & ((~usable).cumsum(axis=0) <= MOST_NAMED)
    for index in np.flatnonzero(named.reshape(len(named), -1).any(axis=1)):
        for where, field, reason in (
            (amounts[index] <= 0, basis, "its {basis:field} is missing or not positive"),
            (amounts[index] > 0, "cash", "its cash leaves it no positive enterprise value"),
        ):
            outcome.warn(
                "peer_left_out",
                named[index] & where,
                f"peers.{index}.{field}",
                "{peer_name} was left out of {result:field}, because " + reason + ".",
                peer_name=names[index] or f"Peer {index + 1}",
                result=f"{basis}_multiple",
                basis=basis,
            )
    more = (~usable & ~named).sum(axis=0)
    message = "Further peers, {more:number} in all, were left out of {result:field}. `peers` shows which."
    outcome.warn("peer_left_out", more > 0, "peers", message, more=more, result=f"{basis}_multiple")


def multiples(
    *,
    names: tuple[str | None, ...],
    aggregate: Aggregate,
    peer_equity_value: Array,
    peer_debt: Array,
    peer_cash: Array,
    peer_other_claims: Array,
    existing_debt: Array,
    cash: Array,
    non_operating_assets: Array,
    other_claims: Array,
    shares: Array | None = None,
    **amounts: Array,
) -> Outcome:
    """`amounts` has each basis in use: the company's as `ebitda`, and the peers' as `peer_ebitda`, 0 if missing."""
    outcome, enterprise_values = Outcome(), peer_equity_value + peer_debt + peer_other_claims - peer_cash
    assets, claims = cash + non_operating_assets, existing_debt + other_claims
    bases = [name for name in amounts if not name.startswith("peer_")]
    peers, left_out, rows, gaps = {}, {}, [], []
    for basis in bases:
        own, theirs, is_of_equity = amounts[basis], amounts[f"peer_{basis}"], basis == "net_income"
        prices = peer_equity_value if is_of_equity else enterprise_values
        sample = _Sample(prices / theirs, (prices > 0) & (theirs > 0))
        peers[f"{basis}_multiple"], left_out[f"{basis}_multiple"] = sample.ratios, ~sample.usable
        _warn_of_left_out(outcome, basis, names, theirs, sample.usable)

        summary = sample.summary(aggregate)
        values = summary * own + (claims - assets if is_of_equity else 0)
        equities = summary * own if is_of_equity else values + assets - claims
        row = {"peers_used": sample.size, "levered_value": values[1], "equity_value": equities[1]}
        row |= dict(zip(("lower_quartile", "multiple", "upper_quartile"), summary, strict=True))
        results = {f"{basis}_multiple": summary[1], f"equity_value_by_{basis}": equities[1]}
        if shares is not None:
            columns = ("low_value_per_share", "value_per_share", "high_value_per_share")
            row |= dict(zip(columns, equities / shares, strict=True))
            results[f"value_per_share_by_{basis}"] = row["value_per_share"]
        rows.append(row)
        outcome.report(**results)
        message = "{result:field} is undefined, because no peer has both a positive price and a positive {basis:field}."
        outcome.undefined(list(results), sample.size == 0, message, result=f"{basis}_multiple", basis=basis)
        outcome.warn(
            "negative_equity",
            equities[1] < 0,
            "existing_debt",
            "By {basis:field}, equity value is {equity:money}. Shareholders cannot lose more than their shares, so "
            "read this as a shortfall and not as a price. Check that all amounts are in the same unit.",
            basis=basis,
            equity=equities[1],
        )

        # Each price is taken back across its bridge: a peer's to its equity value, and the company's to its multiple.
        bridged = 0 if is_of_equity else 1
        repriced = sample.ratios * theirs + bridged * (peer_cash - peer_debt - peer_other_claims)
        peers_gap = sample.total(abs(repriced - peer_equity_value) / (prices + peer_cash + peer_debt))
        equity = row["equity_value"] if shares is None else row["value_per_share"] * shares
        own_gap = abs(
            equity + bridged * (existing_debt + other_claims - cash - non_operating_assets) - summary[1] * own
        )
        own_gap += abs(row["levered_value"] - existing_debt - other_claims + cash + non_operating_assets - equity)
        own_gap = choose(sample.size > 0, own_gap / (summary[1] * own + assets + claims), 0.0)
        gaps.append((peers_gap, sample.misfit(summary, aggregate), own_gap))

    checks = ("multiples_reprice_the_peers", "averages_match_ranked_peers", "bridge_leads_back_to_multiple")
    for name, gap in zip(checks, np.max(gaps, axis=0), strict=True):
        outcome.check(name, gap, 0.0)
    table = {name: stack(*(row[name] for row in rows)) for name in rows[0]}
    empty = dict.fromkeys(table.keys() - {"peers_used"}, table["peers_used"] == 0)
    return outcome.report(
        values=Records({"basis": bases, **table}, empty),
        peers=Records({"name": names, "levered_value": enterprise_values, **peers}, left_out),
    )
