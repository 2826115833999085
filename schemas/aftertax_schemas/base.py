"""The bases of every request and every result."""

import enum
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, dataclass_transform

from pydantic import BaseModel, ConfigDict, model_validator

from aftertax_schemas.fields import about
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import Rule

MOST_KEYS = 200


class Unreadable(enum.Enum):
    """Stands in for a value that must fail validation at its own field, with this reason."""

    REPEATED = "is given more than once. Keep one."
    BOOLEAN = "cannot be true or false. Give a number or text, as its description says."


@dataclass_transform(kw_only_default=True, field_specifiers=(about,))  # So type checkers know the required fields.
class Input(BaseModel):
    """A request, or a record inside one."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, str_strip_whitespace=True)

    rules: ClassVar[Sequence[Rule]] = ()
    """Applied in order."""
    passed_over: ClassVar[Mapping[str, str]] = {}
    """For the records of a table that serves several models: the other models' fields, each with the reason why this
    one does not use it. They are accepted, and named in a warning."""

    @model_validator(mode="before")
    @classmethod
    def _read_as_sent(cls, data: Any) -> Any:
        """Blanks are absent, as low-code tools mean them; true is not 1, as Pydantic would have it."""
        if not isinstance(data, dict):
            return data
        if len(data) > MOST_KEYS:
            raise ValueError(f"has {len(data)} fields, which is far too many. To send many cases, use /batch.")
        if cls.passed_over:
            data = {name: value for name, value in data.items() if name not in cls.passed_over}
        if {float, int}.issuperset(map(type, data.values())):
            return data
        fields = cls.__pydantic_fields__
        tidy = {}
        for name, value in data.items():
            kind = type(value)
            if kind is float or name not in fields:
                tidy[name] = value
            elif kind is bool and fields[name].annotation not in (bool, bool | None):
                tidy[name] = Unreadable.BOOLEAN
            elif kind is list and bool in map(type, value):
                tidy[name] = [Unreadable.BOOLEAN if type(entry) is bool else entry for entry in value]
            elif value is not None and (kind is not str or value.strip()):
                tidy[name] = value
        return tidy

    def faults(self) -> Iterator[Notice]:
        """What is wrong with a combination of values, such as lists of unequal length. Called once the rules hold."""
        return iter(())


class Output(BaseModel):
    """Part of an answer. Answers are built as plain data for speed; these classes document them and test them."""


def unequal_lengths(record: Input, leader: str, followers: Sequence[str]) -> Iterator[Notice]:
    """The lists that were given and are not as long as the leading one."""
    wanted = len(getattr(record, leader))
    for name in followers:
        entries = getattr(record, name)
        if entries is not None and len(entries) != wanted:
            wording = say(
                "{name:field} has a length of {given:number}, but {leader:field} has a length of {wanted:number}. "
                "Make the two lists equally long.",
                name=name,
                given=len(entries),
                leader=leader,
                wanted=wanted,
            )
            yield Notice.fault(name, wording)
