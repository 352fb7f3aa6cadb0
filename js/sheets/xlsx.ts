// Workbooks. The writer is loaded only when one is asked for.

import type { CellObject, Row as SheetRow } from "write-excel-file/universal";
import type { WordSections } from "../engine/types.js";
import { keyOf } from "./keys.js";
import type { Cell, Table } from "./types.js";

/** One below Excel's limit, for the header. */
export const MOST_ROWS = 1_048_575;
const LONGEST_TEXT = 32_767;

/** A cell typed as a string is never a formula or a date. */
function cell(value: Cell, style: Partial<CellObject> = {}): CellObject | null {
  if (value === null || value === "") return null;
  if (typeof value === "number") return { ...style, value, type: Number };
  return { ...style, value: escaped(value.slice(0, LONGEST_TEXT)), type: String };
}

/** Excel reads `_x0041_` as `A`. That is also its only way to hold what XML cannot, which the writer would drop. */
function escaped(text: string): string {
  const asEscape = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.replace(/_(?=x[\da-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/giu, (found) =>
    found.split("").map(asEscape).join(""),
  );
}

const BOLD = { fontWeight: "bold" } as const;

async function workbook(sheets: { sheet: string; data: SheetRow[]; widths: number[] }[]): Promise<Blob> {
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  return writeExcelFile(
    sheets.map(({ sheet, data, widths }) => ({ sheet, data, columns: widths.map((width) => ({ width })) })),
  ).toBlob();
}

export function surveyXlsx(tables: Table[], notes: string[], words: WordSections["common"]): Promise<Blob> {
  const rowsOf = ({ title, columns, rows }: Table): SheetRow[] => [
    [
      cell(title, BOLD),
      ...[0, 1].map((index) => cell(columns[index] ?? null, { ...BOLD, align: "right" })),
      cell(words.key, BOLD),
    ],
    ...rows.map(({ label, numbers, selector, role }) => {
      const style = role === "total" ? BOLD : {};
      const name = cell(label, role === "member" ? { indent: 2, align: "left" } : style);
      return [name, cell(numbers[0] ?? null, style), cell(numbers[1] ?? null, style), cell(keyOf(selector))];
    }),
    [],
  ];
  const kinds = ["sortings", "summary", "forms", "findings", "readings"] as const;
  return workbook(
    kinds.map((kind) => ({
      sheet: words[kind],
      data: [
        ...tables.filter((table) => table.kind === kind).flatMap(rowsOf),
        ...(kind === "summary" ? notes.map((note) => [cell(note)]) : []),
      ],
      widths: [64, kind === "readings" ? 30 : 12, 12, 34],
    })),
  );
}

export function listXlsx(header: string[], rows: Cell[][], words: WordSections["common"]): Promise<Blob> {
  const data = [header.map((title) => cell(title, BOLD)), ...rows.map((row) => row.map((value) => cell(value)))];
  return workbook([{ sheet: words.items, data, widths: [22, 10, 14, 50, 20, 80] }]);
}
