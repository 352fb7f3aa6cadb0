// CSV that a Slovenian or Serbian Excel opens rightly: there a comma is the decimal sign, and only a
// byte order mark tells UTF-8.

import type { WordSections } from "../engine/types.js";
import { keyOf } from "./keys.js";
import { excelWouldConvert } from "./text.js";
import type { Cell, SurveySheet } from "./types.js";

const BYTE_ORDER_MARK = "\uFEFF";
/** Excel takes no longer text in a formula. */
const LONGEST_QUOTED = 255;

/** A file's first line. */
export function csvHeader(cells: Cell[]): string {
  return BYTE_ORDER_MARK + csvLine(cells);
}

/** A line in which text stays text, even if it looks like a formula or a date. */
export function csvLine(cells: Cell[]): string {
  return `${cells.map(csvCell).join(";")}\r\n`;
}

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = asText(cell);
  return /[;"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function asText(text: string): string {
  if (/^\s*[=+\-@]|^[\t\r]/.test(text)) return `'${text}`;
  if (!excelWouldConvert(text)) return text;
  return text.length > LONGEST_QUOTED ? `'${text}` : `="${text.replaceAll('"', '""')}"`;
}

export function surveyCsv(
  { tables, crossings, notes }: Pick<SurveySheet, "tables" | "crossings" | "notes">,
  words: WordSections["common"],
): string {
  const rows = tables.flatMap(({ kind, title, columns, rows }) => {
    const name = kind === "findings" ? `${title} (${columns.join(" / ")})` : title;
    return rows.map(({ label, numbers, selector }): Cell[] => [
      name,
      label,
      numbers[0] ?? null,
      numbers[1] ?? null,
      keyOf(selector),
    ]);
  });
  const cells = crossings.flatMap(({ title, columns, rows }) =>
    rows.flatMap(({ label, cells }) =>
      cells.map((cell, at) => [
        title,
        `${label} × ${columns[at]?.label}`,
        cell.items,
        cell.titles,
        keyOf(cell.selector),
      ]),
    ),
  );
  const header = [words.table, words.row, words.items, words.titles, words.key];
  const lines = [...rows, ...cells, ...notes.map((note) => [words.summary, note, null, null, null])];
  return csvHeader(header) + lines.map(csvLine).join("");
}
