// Controls that offer a code list.

import type { Engine, Labelled } from "comarc-rules";
import { h } from "../dom.js";

/** Keys that follow each other within this time are one search. */
const SEARCH_PAUSE_MS = 1000;

const lists = new Map<string, Labelled[]>();

/** A record of hundreds of items asks for the same list hundreds of times. */
export function codesOf(path: string, engine: Engine): Labelled[] {
  const key = `${engine.locale} ${path}`;
  const codes = lists.get(key) ?? engine.codes(path);
  lists.set(key, codes);
  return codes;
}

/** `bindForm` adds the list's codes. The value's own option keeps it even if it is none of them. */
export function picker(path: string, value: string, engine: Engine): HTMLSelectElement {
  const select = h(
    "select",
    { "data-comarc": path, "data-comarc-codes": "" },
    value && h("option", { value, selected: true }, value),
  );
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

/** The id of a shared list of suggestions, for a subfield that takes other values too. */
export function codeList(path: string, engine: Engine): string {
  const id = `codes-${engine.locale}-${path}`;
  if (!document.getElementById(id))
    document.body.append(
      h(
        "datalist",
        { id },
        engine.codes(path).map(({ code, label }) => h("option", { value: code }, label)),
      ),
    );
  return id;
}
