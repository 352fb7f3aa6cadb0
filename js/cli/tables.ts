// A survey's tables in columns, for a terminal.

import type { WordSections } from "comarc-rules";
import { type CrossTable, keyOf, type Table, type TableRow } from "comarc-rules/sheets";
import { printable } from "./terminal.js";

const indented = ({ role, label }: Pick<TableRow, "role" | "label">): string =>
  (role === "member" ? "    " : "  ") + printable(label);
const block = (lines: string[]): string => lines.map((line) => `${line.trimEnd()}\n`).join("");
const widest = (texts: string[]): number => Math.max(...texts.map((text) => text.length));

export function tablesAsText(tables: Table[]): string[] {
  const labelWidth = widest(tables.flatMap((table) => [table.title, ...table.rows.map(indented)]));
  const cells = (values: (string | number)[]): string =>
    values
      .map((value) => String(value).padStart(11))
      .join("")
      .padEnd(22);
  return tables.map(({ title, columns, rows }) =>
    block([
      title.padEnd(labelWidth) + cells(columns),
      ...rows.map((row) => `${indented(row).padEnd(labelWidth)}${cells(row.numbers)}   ${keyOf(row.selector)}`),
    ]),
  );
}

/** A cell's key is that of its row, a slash, and that of its column. */
export function crossingAsText({ title, columns, rows }: CrossTable, words: WordSections["common"]): string {
  const lines = [
    ["", ...columns.map(({ label }) => label)],
    ...rows.map((row) => [indented(row), ...row.cells.map(({ items, titles }) => `${items} / ${titles}`)]),
  ];
  const widths = Array.from({ length: columns.length + 1 }, (_, at) => widest(lines.map((line) => line[at] ?? "")));
  const aligned = (text: string, at: number): string => text[at === 0 ? "padEnd" : "padStart"](widths[at] ?? 0);
  return block([`${title} (${words.items} / ${words.titles})`, ...lines.map((line) => line.map(aligned).join("   "))]);
}
