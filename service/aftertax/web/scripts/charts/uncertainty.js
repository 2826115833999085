// The choice of uncertain inputs, their distributions and their correlations, for a Monte Carlo run.

import { Problem, post } from "../api.js";
import { admits } from "../catalog.js";
import { button, fill, h, labelled, offer } from "../dom.js";
import { stated } from "../values.js";
import { inWords, sentence } from "../words.js";
import { chartsOfDraws } from "./draws.js";
import { leadingInputs, offeredInputs, reach, stepOf } from "./inputs.js";

const MOST_INPUTS = 8;
const DRAWS = [1000, 10_000, 100_000];
const CORRELATION = { kind: "number", unit: "number" };
const BY_MOMENTS = { mean: "Mean", standard_deviation: "Standard deviation" };
/** The parameters of each distribution, with their labels. */
const DISTRIBUTIONS = new Map([
  ["triangular", { low: "Low", mode: "Most likely", high: "High" }],
  ["uniform", { low: "Low", high: "High" }],
  ["normal", BY_MOMENTS],
  ["lognormal", BY_MOMENTS],
]);

const pairsIn = (items) => items.flatMap((first, at) => items.slice(at + 1).map((second) => [first, second]));
const pairKey = (pair) => `correlation ${pair.map(({ path }) => path).sort()}`;
const pairLabel = (pair) => pair.map(({ label }) => label).join(" with ");

/** What stands in grey until the user says otherwise: a range around the form's value. */
function usualOf(input) {
  const end = (steps) => (admits(input.field, reach(input, steps)) ? reach(input, steps) : input.value);
  return { low: end(-2), mode: input.value, high: end(2), mean: input.value, standard_deviation: stepOf(input) };
}

export class Uncertainty {
  #answer;
  #inputs = [];
  #boxes = [];
  #layout;

  constructor(model, changed, settings) {
    Object.assign(this, { model, changed, settings });
    [this.rows, this.pairs] = [h("div.uncertain"), h("div.pairs")];
    this.correlations = h("details", h("summary", "Correlations, from −1 to 1"), this.pairs);
    this.adder = button("Add an uncertain input", () => {
      const paths = this.#inputs.map(({ path }) => path);
      this.#choose([...paths, this.offered.find(({ path }) => !paths.includes(path)).path]);
    });
    this.draws = h("select", { onchange: ({ target }) => this.#set("draws", target.value) });
    const hint = h("p.hint", "The grey ranges are only examples around your inputs. Type your own.");
    const rest = h("div.whole", this.rows, h("div.actions", this.adder, hint), this.correlations);
    this.element = h("div.choices", labelled("Draws", this.draws), rest);
  }

  #set(key, text) {
    this.settings.set(key, text);
    this.changed();
  }

  #choose(paths) {
    this.#set("uncertain inputs", paths.join(" "));
  }

  #distributionOf({ path }) {
    const chosen = this.settings.get(`distribution ${path}`);
    return DISTRIBUTIONS.has(chosen) ? chosen : "triangular";
  }

  update(answer) {
    this.#answer = answer;
    this.offered = offeredInputs(this.model, answer.inputs);
    const paths = new Set(this.settings.get("uncertain inputs")?.split(" "));
    const chosen = [...paths].flatMap((path) => this.offered.filter((input) => input.path === path));
    this.#inputs = chosen.length ? chosen.slice(0, MOST_INPUTS) : leadingInputs(this.model, this.offered);
    const counts = DRAWS.map((count) => [String(count), count.toLocaleString("en-US")]);
    offer(this.draws, counts, this.settings.get("draws") ?? "10000");
    this.adder.disabled = this.#inputs.length >= Math.min(MOST_INPUTS, this.offered.length);

    const rows = this.#inputs.map((input) => [input.path, this.#distributionOf(input)]);
    const layout = JSON.stringify([rows, this.offered.map(({ label }) => label)]);
    if (layout !== this.#layout) this.#rebuild();
    this.#layout = layout;
    for (const show of this.#boxes) show();
  }

  #rebuild() {
    const menus = () => [...this.rows.querySelectorAll("select")];
    const focused = menus().indexOf(document.activeElement);
    this.#boxes = [];
    fill(
      this.rows,
      this.#inputs.map((input, at) => this.#row(input, at)),
    );
    const correlation = (pair) => {
      const box = this.settings.box(pairKey(pair), CORRELATION, pairLabel(pair), "correlation", this.changed);
      this.#boxes.push(() => box.show(0));
      return box.element;
    };
    fill(this.pairs, pairsIn(this.#inputs).map(correlation));
    this.correlations.hidden = this.#inputs.length < 2;
    menus()[focused]?.focus();
  }

  #row({ path, field, label }, at) {
    const paths = this.#inputs.map((input) => input.path);
    const menu = h("select", { onchange: () => this.#choose(paths.with(at, menu.value)) });
    const free = this.offered.filter((other) => other.path === path || !paths.includes(other.path));
    offer(
      menu,
      free.map((other) => [other.path, other.label]),
      path,
    );
    const onchange = ({ target }) => this.#set(`distribution ${path}`, target.value);
    const shape = h("select", { "aria-label": `Distribution, ${label}`, onchange });
    offer(
      shape,
      [...DISTRIBUTIONS.keys()].map((name) => [name, inWords(name)]),
      this.#distributionOf({ path }),
    );
    const parameter = ([name, title]) => {
      const box = this.settings.box(`${name} ${path}`, field, title, label, this.changed);
      this.#boxes.push(() => box.show(usualOf(this.#inputs[at])[name]));
      return box.element;
    };
    const removal = { "aria-label": `Take ${label} as certain`, disabled: paths.length < 2 };
    return h(
      "div.axis",
      labelled(`Uncertain input ${at + 1}`, menu),
      labelled("Distribution", shape),
      h("div.range", Object.entries(DISTRIBUTIONS.get(shape.value)).map(parameter)),
      button("Remove", () => this.#choose(paths.toSpliced(at, 1)), removal),
    );
  }

  /** As the service takes it. Throws `Problem`. */
  #request(result) {
    const drawn = (input) => {
      const [distribution, { path, field, label }] = [this.#distributionOf(input), input];
      const parameters = Object.entries(DISTRIBUTIONS.get(distribution)).map(([name, title]) => [
        name,
        this.settings.number(`${name} ${path}`, field, usualOf(input)[name], `${title} of “${label}”`),
      ]);
      return { field: path, distribution, ...Object.fromEntries(parameters) };
    };
    const correlations = pairsIn(this.#inputs).flatMap((pair) => {
      const correlation = this.settings.number(pairKey(pair), CORRELATION, 0, pairLabel(pair));
      if (Math.abs(correlation) <= 1)
        return correlation ? { first: pair[0].path, second: pair[1].path, correlation } : [];
      throw new Problem({ code: "invalid_input", detail: `${pairLabel(pair)}: a correlation lies between −1 and 1.` });
    });
    const [base, draws] = [this.#answer.inputs, Number(this.draws.value)];
    return { base, inputs: this.#inputs.map(drawn), correlations, results: [result.name], draws };
  }

  async charts({ inputs: request }, result, signal) {
    const labelOf = (path) => this.#inputs.find((input) => input.path === path).label;
    const tell = (note) => sentence(this.model, note, { request });
    const sent = this.#request(result);
    const [assumed, astray] = [this.#inWords(sent), this.#astray(sent)];
    const answer = await post(`${this.model.path}/monte-carlo`, sent, signal).catch((problem) => {
      throw problem instanceof Problem ? this.#placed(problem) : problem;
    });
    if (answer.summaries.length) return chartsOfDraws(answer, result, { labelOf, tell, assumed, astray });
    const errors = [{ message: `No draw gives “${result.title}” a value.` }, ...answer.diagnostics.warnings];
    throw new Problem({ code: "invalid_input", errors });
  }

  /** A typed range stays as it is when the form or the scenario changes, and may then describe another case. */
  #astray({ inputs }) {
    return inputs.flatMap(({ mean, standard_deviation: spread, ...ends }, at) => {
      const { low = mean - 2 * spread, high = mean + 2 * spread } = ends;
      const { field, label, value } = this.#inputs[at];
      if (value >= low && value <= high) return [];
      const held = `“${label}” is ${stated(field, value)} in the form`;
      return `${held}, outside the range that you typed here. The draws use your range.`;
    });
  }

  /** A printed or saved chart has no controls beside it to say this. */
  #inWords({ inputs, correlations }) {
    const inputAt = (path) => this.#inputs.find((input) => input.path === path);
    const drawn = ({ field: path, distribution, ...parameters }) => {
      const { field, label } = inputAt(path);
      const titles = DISTRIBUTIONS.get(distribution);
      const figures = Object.entries(parameters).map(([name, value]) => `${titles[name]} ${stated(field, value)}`);
      return `“${label}” is ${distribution}: ${figures.join(", ").toLowerCase()}.`;
    };
    const paired = ({ first, second, correlation }) =>
      `“${inputAt(first).label}” and “${inputAt(second).label}” have a correlation of ${correlation}.`;
    return [...inputs.map(drawn), ...correlations.map(paired)].join(" ");
  }

  /** An error at `inputs.0.low` says which input it is about, and calls the parameters as their boxes do. */
  #placed(problem) {
    const titles = Object.assign({}, ...DISTRIBUTIONS.values());
    const worded = (part) => {
      const title = part.unit === "field" && titles[part.text.split(".").at(-1)];
      return title ? { text: `“${title}”` } : part;
    };
    problem.errors = problem.errors.map(({ field, message, parts = [{ text: message }] }) => {
      const [list, at] = field?.split(".") ?? [];
      const input = list === "inputs" && this.#inputs[at];
      return { message, parts: input ? [{ text: `${input.label}: ` }, ...parts.map(worded)] : parts };
    });
    return problem;
  }
}
