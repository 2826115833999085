// What each model takes and gives, read from the catalog and the OpenAPI document.

import { read } from "./api.js";
import { isPercent, shift } from "./numbers.js";

/** What the document appends to a description for programmers: the symbol, the unit and the rules. */
const APPENDED =
  / (Symbol: |Unit: |(Needed|Used) only when |Give (exactly|at most) one of |Give .* together or not).*/s;
const EQUATIONS = / \((eqs?\. )?A?\d+(, A?\d+)*(, less one)?\)/g;
/** A share written as a decimal, such as 1 or 0.5, which the form takes as 100% or 50%. */
const DECIMAL = /(?<=\b(?:at|above|below|about|is) )(?:1|0\.\d+)\b(?!%|\.\d)|\[1\]/gi;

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
      version,
      sources: [], // The handovers that lead to this model.
      request: shapeOf(resolve(json(operation.requestBody).schema), resolve),
      results: shapeOf(resolve(answer.properties.results), resolve),
      diagnostics: shapeOf(resolve(answer.properties.diagnostics), resolve),
      // The worked goal seek names an input and a result that matter, which makes a good first chart.
      focus: json(openapi.paths[`${model.path}/goal-seek`]?.post.requestBody)?.example ?? {},
    };
  }
  const withForms = models.filter((model) => model.name !== "chain");
  const described = new Map(withForms.map((model) => [model.name, describe(model)]));
  for (const from of described.values()) {
    for (const handover of from.handovers) {
      Object.assign(handover, { from, to: described.get(handover.model) });
      handover.to.sources.push(handover);
    }
  }
  return { version, models: described };
}

/** A record: its fields by name, and the rules that say which go together. */
function shapeOf(schema, resolve) {
  const rules = schema["x-rules"] ?? [];
  const fields = Object.entries(schema.properties).map(([name, property]) => {
    const entry = resolve(property.items ?? property);
    const field = {
      name,
      title: property.title ?? name,
      hint: hintOf(property.description ?? "", entry["x-unit"]),
      group: property["x-group"],
      isHeadline: property["x-headline"] ?? false,
      required: schema.required?.includes(name) ?? false,
      default: property.default,
      hasDefault: "default" in property || rules.some(({ defaults }) => name in defaults),
      isList: "items" in property,
      limit: property["x-limit"],
      firstYear: property["x-first-year"], // Undefined unless the list runs by year.
      // Where the years are counted apart from the lists, a list of rates may stop early.
      holdsOn: "years" in schema.properties && "x-first-year" in property && entry["x-unit"] !== "money",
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
  return { fields: new Map(fields), rules };
}

function hintOf(description, unit) {
  const text = description
    .replace(APPENDED, "")
    .replace(EQUATIONS, "")
    .replaceAll(" is null", " has no value")
    .replaceAll("and null", "and has no value");
  const percentage = (decimal) => `${shift(decimal.replace(/[[\]]/g, ""), 2)}%`;
  return isPercent({ unit }) ? text.replace(DECIMAL, percentage) : text;
}

export const fieldsOf = (shape) => [...shape.fields.values()];
export const isNumeric = (field) => field.kind === "number" || field.kind === "integer";
export const isTable = (field) => field.isList && field.record && !holdsLists(field.record);
export const holdsLists = (shape) => fieldsOf(shape).some((field) => field.isList);

export function admits(field, value) {
  const above = field.lowOpen ? value > field.low : value >= field.low;
  return above && (field.highOpen ? value < field.high : value <= field.high);
}

/** The field at a dotted path without list indices, such as `peers.equity_beta`. */
export const fieldAt = (shape, path) =>
  path.split(".").reduce((field, name) => field?.record?.fields.get(name), { record: shape });

/** Every field that holds values and not records, with that path. */
export function* leavesOf(shape, prefix = "") {
  for (const field of fieldsOf(shape)) {
    if (field.record) yield* leavesOf(field.record, `${prefix}${field.name}.`);
    else yield [prefix + field.name, field];
  }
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
