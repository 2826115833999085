"""impairment."""

from aftertax.core.models.impairment.recoverable import impairment

__all__ = ["impairment"]
