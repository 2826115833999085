"""What the bodies of several operations share."""

from typing import Annotated, Any

from pydantic import Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import about

Path = Annotated[str, Field(min_length=1, max_length=200)]
Number = Annotated[float, Field(ge=-1e300, le=1e300)]


class Based(Input):
    base: dict[str, Any] = about("Base", "The request to start from.")
