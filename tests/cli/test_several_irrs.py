"""The terminal shows every internal rate of return."""


def test_all_rates_are_printed(run):
    ended = run("npv", "-", stdin=b'{"cash_flows": [-100, 230, -132]}', terminal=True)
    assert ["irr_roots", "10.00%", "20.00%"] in ended.lines
