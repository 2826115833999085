// The bar over the form, in which scenarios are added, named, chosen and removed.

import { button, fill, h, labelled, notice, offer, switches } from "../dom.js";
import { filled, requestOf } from "../form/draft.js";
import { planInputsOf } from "../form/financing.js";
import { planOf } from "../form/rules.js";
import { isPercent } from "../numbers.js";
import { inWords } from "../words.js";
import { MOST_LETTERS, MOST_SCENARIOS } from "./scenarios.js";

export class ScenarioBar {
  #scenarios;

  /** `choose` puts the scenario at an index into the form. */
  constructor(model, { choose, renamed }) {
    this.tabs = switches("Scenario in the form", (name) => choose(this.#scenarios.names.indexOf(name)));
    this.adder = button("Add a scenario", () => {
      choose(this.#scenarios.add());
      this.name.select();
    });
    const addPreset = ({ target }) => {
      const preset = model.presets.find(({ name }) => name === target.value);
      target.value = "";
      if (preset) choose(this.#scenarios.add(preset.name, preset.changes));
    };
    const label = "Add a stylised tax regime";
    this.presets = h("select", { "aria-label": label, hidden: !model.presets.length, onchange: addPreset });
    offer(this.presets, [["", label], ...model.presets.map(({ name }) => [name, name])]);
    model.presets.forEach(({ description }, at) => (this.presets.options[at + 1].title = description));

    const rename = () => {
      const [name, { shown, others }] = [this.name.value.trim(), this.#scenarios];
      const isFree = this.#scenarios.isFree(name, shown);
      this.name.setAttribute("aria-invalid", !isFree);
      if (!isFree) return void fill(this.hint, "Give the scenario a name that no other has.");
      others[shown - 1].name = name;
      renamed();
    };
    const onblur = () => this.#showName();
    this.name = h("input", { type: "text", maxlength: MOST_LETTERS, autocomplete: "off", oninput: rename, onblur });
    const remove = () => {
      this.#scenarios.others.splice(this.#scenarios.shown - 1, 1);
      choose(0);
      this.adder.focus();
    };
    this.naming = h("div.naming", labelled("Scenario name", this.name), button("Remove this scenario", remove));
    this.hint = h("p.hint");
    this.tabs.element.classList.add("scenario-tabs");
    this.unused = h("div");
    this.about = h("div.scenario-about", this.naming, this.hint, this.unused);
    this.elements = [this.tabs.element, h("div.scenario-bar.actions", this.adder, this.presets), this.about];
  }

  /** A form that is `held` for a doubt about its workbook must not pass into the other scenarios' figures. */
  show({ scenarios, draft, held }) {
    this.#scenarios = scenarios;
    const { names, shown, others } = scenarios;
    this.tabs.show(names, names[shown]);
    this.tabs.element.hidden = this.about.hidden = !others.length;
    [...this.tabs.element.children].forEach((tab, at) => (tab.disabled = held && at !== shown));
    this.adder.disabled = this.presets.disabled = held || others.length >= MOST_SCENARIOS;
    this.naming.hidden = !shown;
    if (document.activeElement !== this.name) this.#showName();
    const usual = shown
      ? "Change any input below. The marked ones differ from the base, and the others follow it."
      : "A change to the base applies to every scenario that has not changed the same input.";
    fill(this.hint, held ? "Settle the workbook's inputs before you go to another scenario." : usual);
    fill(this.unused, this.#unused(draft));
  }

  /** The form hides an input that its variant does not use, so a preset's cap on interest would go unseen. */
  #unused(draft) {
    const { shape, shown } = this.#scenarios;
    const { hidden } = planOf(shape, draft);
    const names = this.#scenarios.unusedIn(shown, draft, requestOf(draft).request).filter((name) => hidden.has(name));
    const line = (name) => {
      const field = shape.fields.get(name);
      const written = (text) => (field.choices ? inWords(text) : text + (isPercent(field) ? "%" : ""));
      const value = field.record ? "" : `: ${filled([draft.values[name]].flat()).map(written).join(", ")}`;
      return h("li", field.title + value);
    };
    const needsPlan = planInputsOf(shape).some((name) => names.includes(name));
    const heading = `Set in this scenario, but not used ${needsPlan ? "without a financing plan" : "with its other inputs"}:`;
    const onward =
      needsPlan && button("Go to the financing", () => document.querySelector(".financing button:last-child").focus());
    return names.length && notice("warning", h("p", heading), h("ul", names.map(line)), onward);
  }

  #showName() {
    this.name.value = this.#scenarios.names[this.#scenarios.shown];
    this.name.setAttribute("aria-invalid", false);
  }
}
