import type { Engine } from "../engine/types.js";
import type { ListSheet, SheetSubject } from "./types.js";
import { listXlsx, MOST_ROWS } from "./xlsx.js";

/** The rows for what `engine.list` gives. */
export function listSheet(engine: Engine, { files }: SheetSubject): ListSheet {
  const words = engine.words("common");
  const header = [words.file, words.record, words.id, words.title, words.inventoryNumber, words.message];
  return {
    header,
    rows({ origin, id, title, items, findings }) {
      const messages = [...new Set(findings.map((finding) => finding.message))].slice(0, 3).join(" ");
      const numbers = items.length > 0 ? items.map((item) => item.inventoryNumber) : [null];
      return numbers.map((number) => [files[origin.source] ?? "", origin.record + 1, id, title, number, messages]);
    },
    mostXlsxRows: MOST_ROWS,
    toXlsx: (rows) => listXlsx(header, rows, words),
  };
}
