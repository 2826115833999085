"""dcf."""

from aftertax_schemas.models.dcf.request import DcfRequest
from aftertax_schemas.models.dcf.results import DcfResults, DcfYear

__all__ = ["DcfRequest", "DcfResults", "DcfYear"]
