// The form of any model. Each part is built once, and its `refresh` shows what the variant uses and what is wrong.

import { fieldsOf, holdsLists, isNumeric, isTable } from "../catalog.js";
import { button, card, fill, h, newId, offer, toggle } from "../dom.js";
import { control, mark, showNotes } from "./controls.js";
import { Draft, isBlank } from "./draft.js";
import { FINANCING, financingPart } from "./financing.js";
import { folding } from "./folding.js";
import { Grid } from "./grid.js";
import { Paste, isFragment, refusal } from "./paste.js";
import { alternatives, planOf } from "./rules.js";
import { listSheet, recordSheet } from "./sheets.js";

/** A form with more inputs than this is folded, and has its choices of yearly lists beside their table. */
const LONG_FORM = 40;
/** A table with more columns needs the page's whole width. */
const NARROW_TABLE = 4;
const BY_YEAR = "Forecast by year";

const isColumn = (field) => field.isList && !field.record;

export class Form {
  #notes = [];
  differing = [];

  /** `say` puts a description into the form's words. `tables` need the page's whole width. */
  constructor(model, draft, { say, changed }) {
    Object.assign(this, { model, draft, say, changed });
    [this.element, this.tables] = [h("div"), h("div.stack")];
    this.build();
  }

  /** Makes every control anew from the draft. */
  build() {
    this.grids = new Map();
    fill(this.tables);
    this.record = recordPart(this, this.draft, "");
    fill(this.element, this.record.element);
  }

  /**
   * Each note has a `field`, a `kind`, a `message` for its place at that field and a `sentence` for elsewhere.
   * `differing` names the inputs in which a scenario differs from its base, and which are shown even if blank.
   */
  refresh(notes, differing = []) {
    this.differing = differing;
    this.#notes = notes.filter((note) => note.field);
    this.record.refresh();
  }

  notesAt(path) {
    return this.#notes.filter(({ field }) => field === path);
  }

  notesUnder(path) {
    return this.#notes.filter(({ field }) => `${field}.`.startsWith(`${path}.`));
  }
}

/** Records that repeat, such as taxes, make any form long, and so are `folded` too. */
function recordPart(form, draft, prefix, folded = false) {
  const fields = fieldsOf(draft.shape);
  const cards = fields.filter((field) => field.record && field.isList && !isTable(field));
  const isLong = fields.length + cards.flatMap(({ record }) => fieldsOf(record)).length > LONG_FORM;
  const groups = new Map();
  const placed = new Set();
  const ruleOf = (field) => alternatives(draft.shape).find((rule) => rule.names.includes(field.name));
  // Lists whose lengths come under one limit have an entry for the same things, and share a grid.
  const beside = (field) =>
    fields.filter((other) => other === field || (isColumn(other) && field.limit && other.limit === field.limit));

  const partsOf = (group) => groups.get(group) ?? groups.set(group, []).get(group);
  const grids = [];

  for (const field of fields) {
    const rule = ruleOf(field);
    // A small record inside the form has its own legend, and needs no headings.
    const hasHeadings = !prefix || (holdsLists(draft.shape) && new Set(fields.map(({ group }) => group)).size > 1);
    const group = hasHeadings ? field.group : undefined;
    const isByYear = isLong && (rule?.names ?? [field.name]).every((name) => isColumn(draft.shape.fields.get(name)));
    const parts = partsOf(isByYear ? BY_YEAR : group);
    if (rule && !placed.has(rule)) parts.push(rowPart(form, draft, prefix, rule, isByYear));
    else if (!rule && !field.isList && !field.record) parts.push(rowPart(form, draft, prefix, { names: [field.name] }));
    placed.add(rule);
    if (field.record)
      parts.push(
        (isTable(field) ? tablePart : field.isList ? cardsPart : nestedPart)(form, draft, prefix, field, rule),
      );
    if (isColumn(field) && beside(field)[0] === field) {
      (isByYear ? grids : parts).push(columnsPart(form, draft, prefix, beside(field)));
    }
  }
  if (grids.length) {
    const hint = { element: h("p.hint", "These menus choose the table's columns: drivers, or amounts."), refresh() {} };
    groups.set(BY_YEAR, [hint, ...partsOf(BY_YEAR), ...grids]);
  }
  groups.get(FINANCING)?.unshift(...financingPart(form, draft));
  const sections = [...groups].map(([title, parts]) => {
    if (isLong || folded) parts.push(folding([...parts]));
    const [id, elements] = [newId(), parts.map((part) => part.element).filter(Boolean)];
    const heading = title && h(prefix ? "h4" : "h3", { id }, title);
    const section = h("div.group", title ? { role: "group", "aria-labelledby": id } : {}, heading, elements);
    return { section, elements, parts };
  });
  return {
    element: h("div.record", ...sections.map(({ section }) => section)),
    refresh() {
      const plan = planOf(draft.shape, draft);
      for (const { section, elements, parts } of sections) {
        for (const part of parts) part.refresh(plan);
        section.hidden = elements.every((element) => element.hidden);
      }
    },
  };
}

/** For `folding`: the titles of these fields, unless one of them must be seen, as those of the example must. */
function idle(form, draft, prefix, plan, fields) {
  const isNoted = (path) => form.notesUnder(path).length || form.differing.includes(path) || path in form.model.example;
  const isWanted = ({ name }) => plan.needed.has(name) || draft.picks[0] === name;
  const mayWait = (field) => !draft.has(field) && !isWanted(field) && !field.choices && !isNoted(prefix + field.name);
  const used = fields.filter(({ name }) => !plan.hidden.has(name));
  return used.every(mayWait) && used.map(({ title }) => title).join(" · ");
}

/** One field, or one of some alternatives with a menu in place of its label. `isBare` leaves only that menu. */
function rowPart(form, draft, prefix, rule, isBare = false) {
  const fields = rule.names.map((name) => draft.shape.fields.get(name));
  const [label, hint, notes] = [h("label"), h("p.hint", { id: newId() }), h("div.notes", { id: newId() })];
  const menu = h("select.alternatives", { "aria-label": `Give ${fields.map(({ title }) => title).join(" or ")}` });
  menu.addEventListener("change", () => {
    draft.choose(rule, menu.value);
    form.changed();
  });
  const scalars = fields.filter((field) => !field.isList && !field.record);
  const controls = new Map(scalars.map((field) => [field, scalar(form, draft, prefix, field, [hint, notes])]));
  const slot = h(
    "div.slot",
    [...controls.values()].map(({ element }) => element),
  );
  const element = h(
    isBare ? "div.field.bare" : "div.field",
    h("div.name", label, fields.length > 1 && menu),
    slot,
    hint,
    notes,
  );

  function refresh(plan) {
    const { offered, picked } = plan.offers.get(rule) ?? { offered: rule.names, picked: rule.names[0] };
    element.hidden = !picked || plan.hidden.has(picked);
    if (element.hidden) return;
    const field = draft.shape.fields.get(picked);
    offer(
      menu,
      offered.map((name) => [name, draft.shape.fields.get(name).title]),
      picked,
    );
    menu.hidden = offered.length < 2;
    label.hidden = !menu.hidden;
    label.textContent = field.title;
    const place = field.firstYear === undefined ? "the table" : "the table by year";
    hint.textContent = form.say(field.hint) + (isColumn(field) ? ` Enter it in ${place}.` : "");
    for (const [other, { element }] of controls) element.hidden = other !== field;
    hint.hidden = isBare || Boolean(field.record);
    const chosen = controls.get(field);
    const about = chosen ? form.notesAt(prefix + picked) : [];
    showNotes(notes, about);
    if (!chosen) return;
    label.htmlFor = chosen.input.id;
    chosen.showDefault(plan.defaults[picked], plan.needed.has(picked));
    mark(chosen.input, about);
  }
  return { element, refresh, idle: (plan) => !isBare && idle(form, draft, prefix, plan, fields) };
}

function scalar(form, draft, prefix, field, descriptions) {
  const change = (value) => {
    draft.set(field.name, value);
    form.changed();
  };
  function onpaste(event) {
    if (!isNumeric(field) || isFragment(event)) return;
    const input = event.target;
    new Paste(form.model, event).run((paste) => paste.single(field), {
      done: (text) => change((input.value = text)),
      failed: (reasons) => fill(descriptions.at(-1), refusal(reasons)),
    });
  }
  return control(field, draft.values[field.name], change, {
    id: newId(),
    name: prefix + field.name,
    "aria-label": field.title,
    "aria-describedby": descriptions.map(({ id }) => id).join(" "),
    onpaste,
  });
}

function columnsPart(form, draft, prefix, fields) {
  const grid = new Grid(form, fields.map(({ title }) => title).join(", "), fields.length === 1 && fields[0]);
  function refresh(plan) {
    const used = fields.filter(({ name }) => !plan.hidden.has(name));
    grid.element.hidden = !used.length;
    if (used.length) grid.show(listSheet(draft, used, prefix));
  }
  return { element: grid.element, refresh, idle: (plan) => idle(form, draft, prefix, plan, fields) };
}

function tablePart(form, draft, prefix, field) {
  const [records, grid] = [draft.values[field.name], new Grid(form, field.title)];
  const inner = fieldsOf(field.record).filter((other) => other.record);
  const opened = new Set(inner.filter((other) => records.some((row) => row.has(other))).map(({ name }) => name));
  const open = (name) => (wanted) => {
    opened[wanted ? "add" : "delete"](name);
    for (const row of records) row.opened[wanted && !isBlank(row.values[name]) ? "add" : "delete"](name);
    form.changed();
  };
  const toggles = inner.map(({ name, title }) => toggle(`${title} in each row`, opened.has(name), open(name)));
  const content = [h("p.hint", form.say(field.hint)), toggles, grid.element];
  const isWide = field.record.fields.size > NARROW_TABLE;
  const element = isWide ? card(field.title, content) : h("div.listing", content);
  if (isWide) form.tables.append(element);
  function refresh(plan) {
    element.hidden = plan.hidden.has(field.name);
    grid.show(recordSheet(records, field, prefix + field.name, opened));
  }
  return { element: isWide ? null : element, refresh, idle: (plan) => idle(form, draft, prefix, plan, [field]) };
}

/** A record that is one of a `rule`'s alternatives is switched on by their menu. */
function nestedPart(form, draft, prefix, field, rule) {
  const path = prefix + field.name;
  const [inner, notes] = [recordPart(form, draft.values[field.name], `${path}.`), h("div.notes")];
  const open = (wanted) => {
    draft.opened[wanted ? "add" : "delete"](field.name);
    form.changed();
  };
  const legend = h(
    "legend",
    field.required || rule?.required ? field.title : toggle(field.title, draft.has(field), open, path),
  );
  const element = h("fieldset", legend, h("p.hint", form.say(field.hint)), notes, inner.element);
  function refresh(plan) {
    element.hidden = plan.hidden.has(field.name);
    inner.element.hidden = !draft.has(field);
    showNotes(notes, form.notesAt(path));
    inner.refresh();
  }
  return { element, refresh };
}

/** Records that hold lists, each as a form of its own. */
function cardsPart(form, draft, prefix, field) {
  const [records, path] = [draft.values[field.name], prefix + field.name];
  const [list, notes] = [h("div"), h("div.notes")];
  const adder = button(`Add to ${field.title.toLowerCase()}`, () =>
    reshape(() => records.push(new Draft(field.record))),
  );
  let cards = [];

  function draw() {
    cards = records.map((record, index) => ({
      ...recordPart(form, record, `${path}.${index}.`, true),
      notes: h("div.notes"),
    }));
    const framed = (part, index) => {
      const name = `${field.title}: ${index + 1} of ${records.length}`;
      const remove = button(`Remove number ${index + 1}`, () => reshape(() => records.splice(index, 1)));
      return h("fieldset", h("legend", name), part.notes, part.element, h("div.actions.last", remove));
    };
    fill(list, cards.map(framed));
  }
  function reshape(edit) {
    const before = records.length;
    edit();
    draw();
    form.changed();
    (records.length > before ? cards.at(-1).element.querySelector("input") : adder).focus();
  }
  function refresh(plan) {
    element.hidden = plan.hidden.has(field.name);
    showNotes(notes, form.notesAt(path));
    cards.forEach((part, index) => {
      showNotes(part.notes, form.notesAt(`${path}.${index}`));
      part.refresh();
    });
  }
  const element = h("div.cards", h("h3", field.title), h("p.hint", form.say(field.hint)), notes, list, adder);
  draw();
  return { element, refresh };
}
