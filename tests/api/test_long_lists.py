"""JSON that is parsed in pieces is what it would be whole, wherever the cuts fall."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aftertax.api import long_lists

TEXTS = st.text('a,]["}\\ ', max_size=6)
VALUES = st.recursive(
    st.one_of(st.none(), st.integers(), st.floats(allow_nan=False), TEXTS),
    lambda inner: st.lists(inner, max_size=8) | st.dictionaries(TEXTS, inner, max_size=3),
)


def outcome(parse):
    try:
        return parse()
    except json.JSONDecodeError as error:
        return error.msg, error.pos


@settings(max_examples=300)
@given(st.lists(VALUES, max_size=12), st.integers(1, 12), st.sampled_from([None, 1]), st.data())
def test_a_body_or_its_error_is_the_same_in_pieces(column, piece, indent, data):
    text, decoder = json.dumps({"columns": {"a": column, "b": [1, 22, 333]}}, indent=indent), json.JSONDecoder()
    at = data.draw(st.integers(0, len(text)))
    slip = data.draw(st.sampled_from(["", ",", "]", " "]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(long_lists, "PIECE", piece)
        for body in (text, text[:at], text[:at] + slip + text[at:], text[:at] + slip + text[at + 1 :]):
            in_pieces = outcome(lambda body=body: long_lists.decode_in_pieces(body, decoder, lambda: None))
            assert in_pieces == outcome(lambda body=body: decoder.decode(body))


@pytest.mark.parametrize("entry", [0.25, [-100.5, 60, 60], ["2024-01-01", "2025-01-01"], "A, Ltd"])
def test_a_long_column_gives_other_requests_their_turns(entry):
    body, turns = {"columns": {"a": [entry] * 200_000}}, []
    assert long_lists.decode_in_pieces(text := json.dumps(body), json.JSONDecoder(), lambda: turns.append(1)) == body
    assert len(turns) >= len(text) // long_lists.PIECE > 5
