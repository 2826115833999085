// The reading of an opened file, as a whole command that reads any copy of the file in the same way.

import { ROOT, usesKey } from "../api.js";
import { copier, fill, h, switches } from "../dom.js";

/** Single quotes serve bash, zsh and PowerShell alike. */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const resultsName = (file) => `${file.replace(/\.\w+$/, "")}-results.xlsx`;

const COMMANDS = {
  "Command line": (model, file, query) => `aftertax run ${model.name} ${quoted(file)} --query ${quoted(query)}`,
  "The service": (model, file, query) =>
    [
      "curl --globoff",
      usesKey() && '--header "X-API-Key: $AFTERTAX_CLIENT_KEY"',
      `--data-binary ${quoted(`@${file}`)} --output ${quoted(resultsName(file))}`,
      quoted(`${ROOT}${model.path}/table?format=xlsx&${query}`),
    ]
      .filter(Boolean)
      .join(" "),
};

export class Commands {
  #tool = Object.keys(COMMANDS)[0];
  #reading;

  constructor(model) {
    this.model = model;
    this.code = h("pre", { role: "group", "aria-label": "The command" });
    this.copier = copier("Copy the command", this.code);
    this.tools = switches("Tool", (tool) => {
      this.#tool = tool;
      this.show(...this.#reading);
    });
    this.details = h("details", h("summary", "Use it from another tool"), h("div.pane", this.tools.element, this.code));
    // Where the page has no clipboard, the text must be on show to be copied.
    this.copier.button.addEventListener("click", () => (this.details.open = true), { capture: true });
    this.element = h(
      "div.pane",
      h("h3", "Read it the same way again"),
      h("p.hint", "The command reads these cells from any copy of the file, without your changes in the form."),
      h("div.actions", this.copier.button, this.copier.status),
      this.details,
    );
  }

  show(name, query) {
    this.#reading = [name, query];
    const file = name.startsWith("-") ? `./${name}` : name;
    this.tools.show(Object.keys(COMMANDS), this.#tool);
    const command = query && COMMANDS[this.#tool](this.model, file, query.replaceAll("'", "%27"));
    fill(this.code, command || "No cells have been chosen yet.");
    this.copier.button.disabled = !query;
    fill(this.copier.status);
  }
}
