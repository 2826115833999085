// A request as text for other tools. Where the service needs a key, a snippet says where it goes but never holds it.

const KEY_VARIABLE = "AFTERTAX_CLIENT_KEY";

/** JSON with a list of plain values on one line. `literal` writes each value, and `indent` starts each later line. */
function written(value, literal = JSON.stringify, indent = "") {
  if (typeof value !== "object") return literal(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const entries = value.map((entry) => written(entry, literal, inner));
    if (value.every((entry) => typeof entry !== "object")) return `[${entries.join(", ")}]`;
    return `[\n${inner}${entries.join(`,\n${inner}`)}\n${indent}]`;
  }
  const pairs = Object.entries(value).map(([name, held]) => `${inner}"${name}": ${written(held, literal, inner)}`);
  return `{\n${pairs.join(",\n")}\n${indent}}`;
}

export const json = (request) => `${written(request)}\n`;

function curl(request, url, keyed) {
  const key = keyed ? `  --header "X-API-Key: $${KEY_VARIABLE}" \\\n` : "";
  return `curl '${url}' \\
  --header 'Content-Type: application/json' \\
${key}  --data-binary @- <<'REQUEST'
${written(request)}
REQUEST
`;
}

function python(request, url, keyed) {
  const literal = (value) => (typeof value === "boolean" ? (value ? "True" : "False") : JSON.stringify(value));
  const headers = keyed ? `, headers={"X-API-Key": os.environ["${KEY_VARIABLE}"]}` : "";
  return `${keyed ? "import os\n\n" : ""}import httpx

request = ${written(request, literal)}
response = httpx.post("${url}", json=request${headers}, timeout=60)
answer = response.json()
if response.is_error:
    raise SystemExit(answer["detail"])
print(answer["results"])
print(answer["diagnostics"]["warnings"])
`;
}

function powerQuery(request, url, keyed) {
  const text = written(request, JSON.stringify, "    ").replaceAll('"', '""').replaceAll("#(", "#(#)(");
  const key = keyed ? ', #"X-API-Key" = AftertaxKey' : "";
  return `${keyed ? "// AftertaxKey is a parameter that holds your API key.\n" : ""}let
    Request = "${text}",
    Response = Web.Contents("${url}", [
        Headers = [#"Content-Type" = "application/json"${key}],
        Content = Text.ToBinary(Request),
        ManualStatusHandling = {400, 413, 415, 422, 500}
    ]),
    Answer = Json.Document(Response),
    Results = if Record.HasFields(Answer, "results") then Answer[results] else error Answer[detail],
    Warnings = Text.Combine(List.Transform(Answer[diagnostics][warnings], each [message]), " ")
in
    Record.ToTable(Results & [warnings = Warnings])
`;
}

/** Each takes the request, the route's address, and whether the service needs a key. */
export const SNIPPETS = { JSON: json, curl, Python: python, "Power Query": powerQuery };
