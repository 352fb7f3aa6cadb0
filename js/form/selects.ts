// Filling selects from the code lists.

import type { Engine } from "../engine/types.js";
import type { Labelled } from "../wasm/types.js";
import { h } from "./dom.js";

const OURS = "data-comarc-option";

/** Fills each select that has no choices of its own, or that asks for the list with `data-comarc-codes`. */
export function fillSelects(form: Element, engine: Engine, done: WeakSet<Element>): void {
  const lists = new Map<string, Labelled[]>();
  for (const select of form.querySelectorAll<HTMLSelectElement>("select[data-comarc]")) {
    if (done.has(select)) continue;
    done.add(select);
    const hasOwn = [...select.options].some((option) => option.value.trim() !== "" && !option.hasAttribute(OURS));
    if (hasOwn && !select.hasAttribute("data-comarc-codes")) continue;
    const path = select.dataset.comarc?.trim() ?? "";
    const codes = lists.get(path) ?? engine.codes(path);
    lists.set(path, codes);
    fill(select, codes);
  }
}

function fill(select: HTMLSelectElement, codes: Labelled[]): void {
  const present = new Map([...select.options].map((option) => [option.value.trim(), option]));
  // Without a blank choice, the first code would be chosen for the cataloguer.
  if (codes.length > 0 && !select.multiple && !present.has("")) {
    const chosen = select.selectedOptions[0];
    present.set("", h("option", { value: "", [OURS]: true }));
    select.prepend(present.get("") as HTMLOptionElement);
    if (chosen) chosen.selected = true;
  }
  for (const { code, label } of codes) {
    const option = present.get(code.trim()) ?? select.appendChild(h("option", { value: code, [OURS]: true }));
    // An option of ours is relabelled when a form is bound again in another language.
    if (option.hasAttribute(OURS) || option.text === option.value) {
      option.setAttribute("value", option.value);
      option.text = code.trim() ? `${code} – ${label}` : label;
    }
  }
}
