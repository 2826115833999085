"""JSON Schema in the plain forms that client generators handle: no unions, no null defaults, doubles marked."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from aftertax_schemas.base import Input
from aftertax_schemas.fields import UNITS
from aftertax_schemas.rules import OneOf, Only, Together

REFERENCE = "#/components/schemas/"
RULE_NAMES = {Only: "only", OneOf: "one_of", Together: "together"}


class _Generator(GenerateJsonSchema):
    def float_schema(self, schema: core_schema.FloatSchema) -> JsonSchemaValue:
        return {**super().float_schema(schema), "format": "double"}

    def literal_schema(self, schema: core_schema.LiteralSchema) -> JsonSchemaValue:
        return {"type": "string", "enum": list(schema["expected"])}

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        inner = self.generate_inner(schema["schema"])
        return {**inner, "type": [inner["type"], "null"]} if "type" in inner else {"anyOf": [inner, {"type": "null"}]}

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        generated, model = super().model_schema(schema), schema["cls"]
        rules = model.rules if issubclass(model, Input) else ()
        for name, field in generated["properties"].items():
            if "default" in field and field["default"] is None:  # Optional, which says all that null would.
                del field["default"]
                if "anyOf" in field:
                    field.update(field.pop("anyOf")[0])
                elif isinstance(field.get("type"), list):
                    field["type"] = field["type"][0]
            unit = field.get("items", field).get("x-unit")
            notes = [f"Unit: {UNITS[unit]}."] if unit else []
            notes += [rule.note(name) for rule in rules if name in rule.names]
            field["description"] = " ".join([model.model_fields[name].description or "", *notes])
        if rules:
            generated["x-rules"] = [{"rule": RULE_NAMES[type(rule)], **asdict(rule)} for rule in rules]
        return generated

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value


def definitions(models: Iterable[type[BaseModel]]) -> dict[str, Any]:
    """The schemas of these classes and of all that they hold, by class name."""
    wanted: list[tuple[type[BaseModel], Any]] = [(model, "validation") for model in models]
    _, schema = models_json_schema(wanted, ref_template=REFERENCE + "{model}", schema_generator=_Generator)
    return dict(schema["$defs"])
