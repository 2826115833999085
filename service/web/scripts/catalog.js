// What each model takes and gives, read from the catalog and the OpenAPI document.

import { read } from "./api.js";
import { isPercent } from "./numbers.js";

/** What the document appends to a description for programmers: the symbol, the unit and the rules. */
const APPENDED =
  / (Symbol: |Unit: |(Needed|Used) only when |Give (exactly|at most) one of |Give .* together or not).*/s;
const EQUATIONS = / \((eqs?\. )?A?\d+(, A?\d+)*(, less one)?\)/g;
/** A share of one, which the form takes as 100%. */
const WHOLE = /(?<=\b(?:at|above|below) )1\b(?!%|\.\d)|\[1\]/gi;

export async function loadCatalog() {
  const [{ version, models }, openapi] = await Promise.all([read("/v1/models"), read("/openapi.json")]);
  const resolve = (node) => {
    const reference = (node.anyOf?.[0] ?? node).$ref;
    return reference ? openapi.components.schemas[reference.split("/").pop()] : node;
  };
  const json = (part) => part?.content["application/json"];

  function describe(model) {
    const operation = openapi.paths[model.path].post;
    const answer = resolve(json(operation.responses[200]).schema);
    return {
      ...model,
      request: shapeOf(resolve(json(operation.requestBody).schema), resolve),
      results: shapeOf(resolve(answer.properties.results), resolve),
      diagnostics: shapeOf(resolve(answer.properties.diagnostics), resolve),
      // The worked goal seek names an input and a result that matter, which makes a good first picture.
      focus: json(openapi.paths[`${model.path}/goal-seek`]?.post.requestBody)?.example ?? {},
    };
  }
  return { version, models: new Map(models.map((model) => [model.name, describe(model)])) };
}

/** A record: its fields by name, and the rules that say which go together. */
function shapeOf(schema, resolve) {
  const fields = Object.entries(schema.properties).map(([name, property]) => {
    const entry = resolve(property.items ?? property);
    const field = {
      name,
      title: property.title ?? name,
      hint: hintOf(property.description ?? "", entry["x-unit"]),
      required: schema.required?.includes(name) ?? false,
      default: property.default,
      isList: "items" in property,
      limit: property["x-limit"],
      firstYear: property["x-first-year"], // Undefined unless the list runs by year.
      // For a list, the rest describes its entries.
      kind: entry.format === "date" ? "date" : [entry.type].flat()[0],
      unit: entry["x-unit"],
      choices: entry.enum,
      low: entry.minimum ?? entry.exclusiveMinimum ?? -Infinity,
      high: entry.maximum ?? entry.exclusiveMaximum ?? Infinity,
      lowOpen: "exclusiveMinimum" in entry,
      highOpen: "exclusiveMaximum" in entry,
      record: entry.properties && shapeOf(entry, resolve),
    };
    return [name, field];
  });
  return { fields: new Map(fields), rules: schema["x-rules"] ?? [] };
}

function hintOf(description, unit) {
  const text = description.replace(APPENDED, "").replace(EQUATIONS, "");
  return isPercent({ unit }) ? text.replace(WHOLE, "100%") : text;
}

export const fieldsOf = (shape) => [...shape.fields.values()];
export const isNumeric = (field) => field.kind === "number" || field.kind === "integer";
export const holdsLists = (shape) => fieldsOf(shape).some((field) => field.isList);

export function admits(field, value) {
  const above = field.lowOpen ? value > field.low : value >= field.low;
  return above && (field.highOpen ? value < field.high : value <= field.high);
}

/** Every real number in a request, with its dotted path and its field. */
export function* realInputs(shape, request, prefix = "") {
  for (const field of fieldsOf(shape)) {
    const held = request[field.name];
    if (held == null) continue;
    const path = prefix + field.name;
    const places = field.isList ? held.map((value, index) => [`${path}.${index}`, value]) : [[path, held]];
    for (const [place, value] of places) {
      if (field.record) yield* realInputs(field.record, value, `${place}.`);
      else if (field.kind === "number") yield { path: place, field, value };
    }
  }
}
