// A case in the fragment of the page's address, which a browser never sends to a server.

import { Problem } from "../api.js";
import { caseIn } from "./saved.js";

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
  const detail = "It was cut short or altered on its way. Ask for the link again.";
  const stored = await inflated(token)
    .then(JSON.parse)
    .catch(() => Promise.reject(new Problem({ code: "invalid_input", detail })));
  return caseIn(model, stored);
}
