// The controls of the field-by-field view.

import { h, once } from "../form/dom.js";
import { addCodes, offer } from "../form/selects.js";
import type { Context } from "./context.js";

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Keys that follow each other within this time are one search. */
const SEARCH_PAUSE_MS = 1000;
/** A browser is slow to open a longer list, and nobody reads one. */
export const MOST_CHOICES = 1000;

/** A value that is none of the list's codes gets an option of its own. */
export function picker(path: string, value: string, { engine, codes }: Context): HTMLSelectElement {
  const select = h("select", { "data-comarc": path });
  addCodes(select, codes(path));
  offer(select, value.trim() && value).selected = true;
  let [typed, lastKey] = ["", 0];
  // The browser's own search sees only the code that an option starts with. This one sees labels too.
  select.addEventListener("keydown", (event) => {
    if (event.timeStamp - lastKey > SEARCH_PAUSE_MS) typed = "";
    if (event.key.length > 1 || event.ctrlKey || event.metaKey || (event.key === " " && typed === "")) return;
    event.preventDefault();
    [typed, lastKey] = [typed + event.key, event.timeStamp];
    const [best] = engine.codes(path, typed);
    if (!best) return;
    select.value = best.code;
    select.dispatchEvent(new Event("input", { bubbles: true }));
  });
  return select;
}

/** For a subfield that takes other values too, or has too many to show. Its list is made on each visit. */
export function suggester(path: string, value: string, { engine, codes }: Context): HTMLInputElement {
  const id = `codes-${path}`;
  const input = h("input", { "data-comarc": path, value, list: id, spellcheck: "false" });
  const isLong = codes(path).length > MOST_CHOICES;
  const suggest = (): void => {
    const choices = isLong ? engine.codes(path, input.value).slice(0, MOST_CHOICES) : codes(path);
    const list = input.list ?? input.getRootNode().appendChild(h("datalist", { id }));
    list.replaceChildren(...choices.map(({ code, label }) => h("option", { value: code }, label)));
  };
  for (const name of isLong ? ["focus", "input"] : ["focus"]) input.addEventListener(name, suggest);
  return input;
}

/** It grows with its text, but takes no new line breaks. */
export function textBox(path: string, value: string): HTMLTextAreaElement {
  const area = h("textarea", { "data-comarc": path, rows: "1", spellcheck: "false" }, value);
  area.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && event.preventDefault());
  return area;
}

/** A button whose row moves or goes ignores the second click of a double click, which would hit another row's. */
export function iconButton(sign: string, label: string, action: () => void): HTMLButtonElement {
  return h("button", { type: "button", class: "icon", "aria-label": label, title: label, click: once(action) }, sign);
}
