// Building the page. Text only ever becomes a text node, so nothing that a user or a file says can become markup.

const MOST_FOLDED = 100;
const MARGIN_PIXELS = 32;

let ids = 0;
export const newId = () => `id-${++ids}`;

/** An element, from "tag.class.class", its attributes and handlers, and its children. Blank ones are skipped. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

/** Gives a select these [value, label] pairs. It keeps its options if they are the same, since it may be open. */
export function offer(select, pairs, chosen) {
  const present = [...select.options].map((option) => [option.value, option.textContent]);
  if (JSON.stringify(present) !== JSON.stringify(pairs)) {
    fill(
      select,
      pairs.map(([value, label]) => h("option", { value }, label)),
    );
  }
  select.value = pairs.some(([value]) => value === chosen) ? chosen : (pairs[0]?.[0] ?? "");
}

export function labelled(text, control) {
  control.id ||= newId();
  return h("div.labelled", h("label", { for: control.id }, text), control);
}

export function toggle(label, checked, change, name) {
  const input = h("input", { type: "checkbox", checked, name, onchange: () => change(input.checked) });
  return h("label.toggle", input, label);
}

export function card(title, ...children) {
  const id = newId();
  return h("section.card", { "aria-labelledby": id }, h("h2", { id }, title), children);
}

/** A table in a frame that scrolls. A phone shows no scroll bars, so a line under it says when there is more. */
export function scroller(table, attributes = {}) {
  const [frame, more] = [h("div.scroller", attributes, table), h("p.hint")];
  const observer = new ResizeObserver(() => {
    const ways = [
      frame.scrollWidth > frame.clientWidth + 1 && "sideways",
      frame.scrollHeight > frame.clientHeight + 1 && "down",
    ].filter(Boolean);
    // Changing the page's height from here would call the observers of its other parts too late.
    requestAnimationFrame(() => fill(more, ways.length && `Scroll the table ${ways.join(" and ")} for more.`));
  });
  for (const element of [frame, table]) observer.observe(element);
  return [frame, more];
}

/** A message set apart: an "error", a "warning" or a "note". */
export const notice = (kind, ...children) => h(`div.notice.${kind}`, children);

/** A row of buttons of which one is pressed. */
export function switches(label, choose) {
  const element = h("div.switches", { role: "group", "aria-label": label });
  function show(names, chosen) {
    if (JSON.stringify([...element.children].map((child) => child.textContent)) !== JSON.stringify(names)) {
      fill(
        element,
        names.map((name) => button(name, () => choose(name))),
      );
    }
    for (const child of element.children) child.setAttribute("aria-pressed", child.textContent === chosen);
  }
  return { element, show };
}

/** Asks a question. Resolves to the value of the chosen [value, label] pair, or to undefined if it is dismissed. */
export function ask(question, explanation, answers) {
  return new Promise((resolve) => {
    const id = newId();
    let chosen;
    const answer = ([value, label]) =>
      button(label, () => {
        chosen = value;
        dialog.close();
      });
    const dialog = h(
      "dialog",
      { "aria-labelledby": id },
      h("h2", { id }, question),
      h("p", explanation),
      h("div.actions", [...answers, [undefined, "Cancel"]].map(answer)),
    );
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(chosen);
    });
    document.body.append(dialog);
    dialog.showModal();
  });
}

/** A button that lets the user choose a file. */
export function fileButton(label, accept, take) {
  const input = h("input", { type: "file", accept, hidden: true });
  input.addEventListener("change", () => {
    const [file] = input.files;
    input.value = "";
    if (file) take(file);
  });
  return [button(label, () => input.click()), input];
}

/** Copies an element's text, and says so in `status`. */
export async function copyText(source, status) {
  try {
    await navigator.clipboard.writeText(source.textContent);
    fill(status, "Copied.");
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection().selectAllChildren(source);
    fill(status, document.execCommand("copy") ? "Copied." : "The text is selected. Copy it with the keyboard.");
  }
}

/** A button that copies an element's text, and the place where it says so. */
export function copier(label, source) {
  const status = h("span.hint", { role: "status" });
  return { button: button(label, () => copyText(source, status)), status };
}

/** The first few items as a list, and the others one click away. */
export function shortList(items, most) {
  const list = (some) => h("ul", ...some.map((item) => h("li", item)));
  const rest = items.length - most;
  const last = rest > MOST_FOLDED && h("p", `The first ${MOST_FOLDED} of these are listed.`);
  const folded = list(items.slice(most, most + MOST_FOLDED));
  return [list(items.slice(0, most)), rest > 0 && h("details", h("summary", `${rest} more`), folded, last)];
}

export function saveFile(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The results stay in view beside a long form. Where their column is taller than the window, it moves down with the
 * page only while the pointer or the focus is in it.
 */
export function keptInView(column) {
  let [slid, before] = [0, scrollY];
  addEventListener("scroll", () => {
    const step = scrollY - before;
    before = scrollY;
    if (step > 0 && !column.matches(":hover, :focus-within")) return;
    slid = Math.max(0, Math.min(slid + step, column.offsetHeight - innerHeight + MARGIN_PIXELS));
    column.style.setProperty("--slid", `${slid}px`);
  });
  const makeRoom = () => column.parentElement.style.setProperty("--following", `${column.offsetHeight}px`);
  new ResizeObserver(() => requestAnimationFrame(makeRoom)).observe(column);
  return column;
}
