import type { Selector } from "../engine/types.js";

/** A selector as the command line takes it, such as `book-1/1.1`. No spreadsheet reads that as a date. */
export function keyOf(selector: Selector | null): string {
  if (!selector) return "";
  return "sorting" in selector ? `${selector.sorting}/${selector.row}` : Object.entries(selector).flat().join("/");
}

/** The reverse of `keyOf`. */
export function selectorOf(key: string): Selector {
  const [kind = "", name = ""] = key.split("/");
  return (
    ["form", "rule", "reading", "status"].includes(kind) ? { [kind]: name } : { sorting: kind, row: name }
  ) as Selector;
}
