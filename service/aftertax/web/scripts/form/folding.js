// In a long form, a group's blank optional inputs wait behind one button that names them.

import { button, fill, h } from "../dom.js";

/**
 * Each of `parts` that may wait has `idle`, which gives its title while it is blank, optional and without a message.
 * A part that has been seen stays, so that clearing an input does not take it away. One that a choice brings in is
 * shown at once.
 */
export function folding(parts) {
  let waiting = parts;
  const unfold = () => {
    for (const part of waiting) part.element.hidden = false;
    element.hidden = true;
    const controls = [...waiting[0].element.querySelectorAll("input, select")];
    controls.find((control) => control.offsetParent)?.focus();
    waiting = [];
  };
  const element = button("", unfold, { class: "unfold" });

  /** After the parts' own. */
  function refresh(plan) {
    waiting = waiting.filter((part) => part.element && !part.element.hidden && part.idle?.(plan));
    for (const part of waiting) part.element.hidden = true;
    element.hidden = !waiting.length;
    fill(element, h("span", "More inputs: "), waiting.map((part) => part.idle(plan)).join(" · "));
  }
  return { element, refresh };
}
