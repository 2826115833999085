// The service's public routes, which are all that the page uses.

/** Where the service is, path prefix included. */
export const ROOT = new URL("../../../", import.meta.url).href.replace(/\/$/, "");

const KEY = `aftertax key for ${ROOT}`;
const RETRIES = 2;
let key = remembered();

function remembered() {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export const usesKey = () => Boolean(key);

/** The key lasts as long as the tab, and only as long as the page where the browser allows no storage. */
export function setKey(text) {
  key = text;
  try {
    if (text) sessionStorage.setItem(KEY, text);
    else sessionStorage.removeItem(KEY);
  } catch {
    return;
  }
}

/** A refusal, in the form of the service's problem documents. */
export class Problem extends Error {
  constructor({ code, detail, errors = [], request_id: requestId }) {
    super(detail);
    this.code = code;
    this.errors = errors.length ? errors : [{ field: null, message: detail }];
    this.requestId = requestId;
  }
}

const unreachable = (detail = "The service cannot be reached. Check your connection.") =>
  new Problem({ code: "unreachable", detail });

/** One exchange, by XMLHttpRequest since fetch cannot say how far an upload has come. */
function exchange(path, { body, type, signal, onProgress }) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const http = new XMLHttpRequest();
    http.open(body === undefined ? "GET" : "POST", ROOT + path);
    http.responseType = "blob";
    if (type) http.setRequestHeader("Content-Type", type);
    if (key) http.setRequestHeader("X-API-Key", key);
    if (onProgress) http.upload.onprogress = (event) => onProgress(event.loaded / (event.total || 1));
    http.onload = () => resolve(http);
    http.onerror = () => reject(unreachable());
    http.onabort = () => reject(signal?.reason ?? unreachable());
    signal?.addEventListener("abort", () => http.abort());
    http.send(body);
  });
}

/** The answer's body as a blob. Throws `Problem`. A full queue is given time to clear. */
export async function send(path, options = {}) {
  for (let attempt = 0; ; attempt++) {
    const http = await exchange(path, options);
    if (http.status === 200) return http.response;
    const wait = Number(http.getResponseHeader("Retry-After"));
    if (http.status === 503 && wait && attempt < RETRIES) {
      await new Promise((resume) => setTimeout(resume, 1000 * wait));
      continue;
    }
    if (!http.getResponseHeader("Content-Type")?.startsWith("application/problem+json")) {
      throw unreachable(`The service did not answer: the server in front of it gave status ${http.status}.`);
    }
    if (http.status === 401) dispatchEvent(new Event("keyrefused"));
    throw new Problem(JSON.parse(await http.response.text()));
  }
}

export async function read(path, options) {
  const text = await (await send(path, options)).text();
  try {
    return JSON.parse(text);
  } catch {
    throw unreachable("The answer did not come from the service. You may need to sign in again: reload the page.");
  }
}

export const post = (path, request, signal) =>
  read(path, { body: JSON.stringify(request), type: "application/json", signal });

/** Work of which only the newest counts. What was overtaken reports nothing, whatever order the answers come in. */
export class Latest {
  #controller;

  cancel() {
    this.#controller?.abort();
  }

  /** `work` is given a signal. `delay` lets a burst of keystrokes pass. */
  run(work, { done, failed, delay = 0 }) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    setTimeout(async () => {
      try {
        if (signal.aborted) return;
        const outcome = await work(signal);
        if (!signal.aborted) done(outcome);
      } catch (error) {
        if (signal.aborted) return;
        if (error instanceof Problem) return failed(error);
        failed(new Problem({ code: "page_error", detail: "The page failed to show this. Reload it." }));
        reportError(error);
      }
    }, delay);
  }
}
