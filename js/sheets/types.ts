import type { Listed, Options, Selector, SurveyOptions } from "../engine/types.js";
import type { Severity } from "../wasm/types.js";

export type Cell = string | number | null;

export interface TableRow {
  label: string;
  numbers: number[];
  /** What lists the items behind it. */
  selector: Selector | null;
  /** A member of the group above, or a total. */
  role: "row" | "member" | "total";
  severity?: Severity;
}

export interface Table {
  kind: "summary" | "sortings" | "forms" | "findings" | "readings";
  title: string;
  /** The headings of the numbers. */
  columns: string[];
  rows: TableRow[];
}

/** What a sheet is of, so that it can be understood later. */
export interface SheetSubject {
  /** The names of the sources, in their order. */
  files: readonly string[];
  /** Those of the survey or the list. */
  options?: SurveyOptions | undefined;
  /** Those of the engine. */
  policy?: Options | undefined;
}

export interface SurveySheet {
  tables: Table[];
  /** Its subject in a few lines. The last says that it is no official return. */
  notes: string[];
  toCsv(): string;
  toXlsx(): Promise<Blob>;
}

/** A list may be too long to keep, so its rows are made one record at a time. */
export interface ListSheet {
  header: string[];
  /** A row for each item, or one for a record without any. */
  rows(listed: Listed): Cell[][];
  /** How many rows a worksheet holds below the header. */
  mostXlsxRows: number;
  toXlsx(rows: Cell[][]): Promise<Blob>;
}
