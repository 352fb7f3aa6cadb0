// What a librarian should see to before a survey's numbers are used.

import type { Engine } from "../engine/types.js";
import type { Survey } from "../wasm/types.js";
import type { Table, TableRow } from "./types.js";

/** Warnings that make the numbers too high. */
const DUPLICATES = ["duplicate-record", "duplicate-inventory-number"];

export function attentionTable(survey: Survey, engine: Engine): Table {
  const words = engine.words("common");
  const rows: Omit<TableRow, "role">[] = [
    { label: words.unreadable, numbers: [survey.unreadable, survey.unreadable], selector: { status: "unreadable" } },
    {
      label: words.unclassifiedItems,
      numbers: [survey.unclassified],
      selector: { sorting: "material-1", row: "unclassified" },
    },
    { label: words.undated, numbers: [survey.items.undated], selector: { status: "undated" } },
    ...survey.findings
      .filter(({ rule, severity }) => severity === "error" || DUPLICATES.includes(rule))
      .map(({ rule, label, severity, count, records }) => ({
        label,
        numbers: [count, records],
        selector: { rule },
        severity,
      })),
  ];
  const shown = rows.filter(({ numbers }) => numbers[0]).map((row): TableRow => ({ ...row, role: "row" }));
  return { kind: "attention", title: words.attention, columns: ["", words.records], rows: shown };
}

/** Undefined if the survey has counted some item. */
export function whyNothingCounts({ items, records, findings }: Survey, engine: Engine): string | undefined {
  const words = engine.words("common");
  if (items.counted > 0) return undefined;
  if (items.outOfScope + items.undated > 0) return words.nothingInScope;
  if (items.deleted > 0) return words.nothingButDeleted;
  if (records === 0) return words.nothingRead;
  const foreign = findings.find(({ rule }) => rule === "not-comarc")?.records;
  return foreign === records ? words.nothingComarc : words.nothingHeld;
}
