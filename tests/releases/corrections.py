"""The figures that CHANGELOG.md lists as corrected, which need not be what an earlier release gave."""

from tests.support import assert_close

EVERY_RESULT = "*"
OF_THE_BRIDGE = {"equity_value", "option_value", "value_per_share"}


def corrected_in_0_3_0(model, request):
    if model == "beta":
        yield "periods_per_year"  # It is among an answer's inputs only if it was given.
        if "dates" in request and "periods_per_year" not in request:
            yield "volatility"
    if model == "npv" and "dates" in request:
        yield from ("payback", "discounted_payback")
    if model == "company":
        yield "implied_terminal_growth"
        if request.get("failure_probability") or request.get("option_method") == "black_scholes":
            yield from OF_THE_BRIDGE
        yield "slopes in failure_probability"
        if request.get("opening_loss"):
            yield "slopes in year_remaining"
        is_part_year = request.get("year_remaining", 1) < 1
        if "unlevered_rate" in request and (is_part_year or request.get("timing") == "mid_year"):
            yield EVERY_RESULT
        if is_part_year and (request.get("opening_loss") or request.get("opening_disallowed_interest")):
            yield EVERY_RESULT


CORRECTIONS = {(0, 3, 0): corrected_in_0_3_0}


def corrected_since(version, model, request):
    """The names of the results that a later release than `version` corrected for this request."""
    released = tuple(map(int, version.split(".")))
    return {name for later, names in CORRECTIONS.items() if later > released for name in names(model, request)}


def assert_as_released(answer, released, corrected, where="answer"):
    """All that the release gave is there. Derivatives are finite differences, so they keep fewer digits."""
    tolerance = 1e-6 if "sensitivities" in released else 1e-9
    assert_close(_keyed(answer), _without(_keyed(released), corrected), tolerance, where)


def _keyed(answer):
    """Sensitivities by their result and input, since later releases have more of both."""
    rows = answer.get("sensitivities", ())
    return answer | {"sensitivities": {(row["result"], row["input"]): row for row in rows}}


def _without(value, names):
    if isinstance(value, list):
        return [_without(entry, names) for entry in value]
    if not isinstance(value, dict):
        return value
    if f"slopes in {value.get('input')}" in names:
        return {}
    if "result" in value and (
        value["result"] in names or EVERY_RESULT in names
    ):  # A sensitivity, or the summary of a Monte Carlo run.
        return {}
    left_out = {"results"} if EVERY_RESULT in names else names
    return {name: _without(entry, names) for name, entry in value.items() if name not in left_out}
