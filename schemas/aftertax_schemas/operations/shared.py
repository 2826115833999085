"""What the bodies of several operations share."""

from typing import Annotated, Any, Literal

from pydantic import Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import about, optional

Path = Annotated[str, Field(min_length=1, max_length=200)]
Number = Annotated[float, Field(ge=-1e300, le=1e300)]


Change = Literal["set", "add", "multiply"]


def about_change() -> Any:
    return optional(
        "Change",
        "How a value is applied. With `set`, the default, it replaces one number. With `add` or `multiply` it changes "
        "the base's value, and the path may name a whole list, such as `ebit_margins`, or a field of every record, "
        "such as `peers.*.equity_beta`.",
    )


class Based(Input):
    base: dict[str, Any] = about("Base", "The request to start from.")
