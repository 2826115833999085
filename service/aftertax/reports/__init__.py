"""A case as a workbook to hand over: its summary, inputs, working, scenarios and checks.

`cells` is a small layer for named cells and formulas. `models` has the formulas of each live model, and `pages` the
sheets that follow from any model's schemas.
"""
