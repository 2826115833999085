// A case in the fragment of the page's address, which a browser never sends to a server.

import { Problem } from "../api.js";
import { isNumeric } from "../catalog.js";
import { Draft, requestOf } from "../form/draft.js";
import { same } from "../values.js";
import { BASE, MOST_LETTERS, MOST_SCENARIOS } from "./scenarios.js";

const MARK = "?case=";
const MOST_BYTES = 2 ** 24;

export const addressOf = (model, token) => `#/${model.name}${token ? MARK + token : ""}`;

/** The name in an address, and its token if it has one. */
export const partsOf = (hash) => hash.slice(2).split(MARK);

const through = (content, stream) => new Blob([content]).stream().pipeThrough(stream);

/** The zlib format ends in a checksum, so a link that was cut or altered on its way does not open. */
export async function pack(saved) {
  const packed = await new Response(through(JSON.stringify(saved), new CompressionStream("deflate"))).arrayBuffer();
  const text = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function inflated(token) {
  const bytes = Uint8Array.from(atob(token.replaceAll("-", "+").replaceAll("_", "/")), (text) => text.charCodeAt(0));
  const [reader, chunks] = [through(bytes, new DecompressionStream("deflate")).getReader(), []];
  for (let size = 0; size <= MOST_BYTES; size += chunks.at(-1).length) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    chunks.push(value);
  }
  throw new RangeError("The case is too large.");
}

/** The case, whole or not at all. Throws `Problem`. */
export async function unpack(model, token) {
  const refused = (detail) => new Problem({ code: "invalid_input", detail });
  const saved = await inflated(token)
    .then(JSON.parse)
    .catch(() => Promise.reject(refused("It was cut short or altered on its way. Ask for the link again.")));
  if (isCase(model.request, saved)) return saved;
  throw refused("It holds inputs that this version of the model does not take.");
}

const isRecord = (value) => value?.constructor === Object;
const isText = (value) => typeof value === "string";

function isCase(shape, saved) {
  if (!isRecord(saved)) return false;
  const { base, scenarios = [], shown = 0, settings = {} } = saved;
  const isScenario = (one) => isText(one?.name) && one.name.length <= MOST_LETTERS && fits(shape, one.changes);
  if (!fits(shape, base) || !Array.isArray(scenarios) || !scenarios.every(isScenario)) return false;
  const names = new Set([BASE, ...scenarios.map(({ name }) => name)]);
  return (
    same(requestOf(new Draft(shape, base)).request, base) &&
    scenarios.length <= MOST_SCENARIOS &&
    names.size === scenarios.length + 1 &&
    Number.isInteger(shown) &&
    shown >= 0 &&
    shown < names.size &&
    isRecord(settings) &&
    Object.values(settings).every(isText)
  );
}

/** Whether the form has a place for every value of a record. */
function fits(shape, record) {
  const isEntry = (field, value) => {
    if (field.record) return fits(field.record, value);
    if (field.choices) return field.choices.includes(value);
    return typeof value === (isNumeric(field) ? "number" : field.kind === "boolean" ? "boolean" : "string");
  };
  const isValue = ([name, value]) => {
    const field = shape.fields.get(name);
    if (!field || value === null) return Boolean(field);
    return field.isList ? Array.isArray(value) && value.every((entry) => isEntry(field, entry)) : isEntry(field, value);
  };
  return isRecord(record) && Object.entries(record).every(isValue);
}
