"""The WACC and the value at each debt ratio, with the rating that interest cover implies: Damodaran's method.

The first row of every list of ratios is today's financing, and a row follows for each ratio that is compared.
"""

from aftertax.core.models.capital_structure.optimum import capital_structure

__all__ = ["capital_structure"]
