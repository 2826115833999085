"""dcf."""

from schemas.models.dcf.request import DcfRequest
from schemas.models.dcf.results import DcfResults, DcfYear

__all__ = ["DcfRequest", "DcfResults", "DcfYear"]
