// The bar over the form, in which scenarios are added, named, chosen and removed.

import { button, fill, h, labelled, offer, switches } from "../dom.js";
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
    this.about = h("div.scenario-about", this.naming, this.hint);
    this.elements = [this.tabs.element, h("div.scenario-bar.actions", this.adder, this.presets), this.about];
  }

  /** Leaving a scenario while the form cannot be read would lose what was typed. */
  show({ scenarios, request }) {
    this.#scenarios = scenarios;
    const { names, shown, others } = scenarios;
    this.tabs.show(names, names[shown]);
    this.tabs.element.hidden = this.about.hidden = !others.length;
    [...this.tabs.element.children].forEach((tab, at) => (tab.disabled = !request && at !== shown));
    this.adder.disabled = this.presets.disabled = !request || others.length >= MOST_SCENARIOS;
    this.naming.hidden = !shown;
    if (document.activeElement !== this.name) this.#showName();
    const usual = shown
      ? "Change any input below. The marked ones differ from the base, and the others follow it."
      : "A change to the base applies to every scenario that has not changed the same input.";
    fill(this.hint, request ? usual : "Correct the inputs before you go to another scenario.");
  }

  #showName() {
    this.name.value = this.#scenarios.names[this.#scenarios.shown];
    this.name.setAttribute("aria-invalid", false);
  }
}
