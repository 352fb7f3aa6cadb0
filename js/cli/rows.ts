// A sheet's rows, written one record at a time.

import { type Cell, csvHeader, csvLine, type RowSheet } from "comarc-rules/sheets";
import type { Output } from "./output.js";
import { printable } from "./terminal.js";

export class RowWriter<Subject> {
  /** A workbook is made at the end. */
  readonly #kept: Cell[][] = [];
  /** It waits for the first row, so that a wrong key or file leaves no output. */
  #header: string;

  /** The format is `text`, `csv` or `xlsx`. A workbook always has the notes. */
  constructor(
    private readonly sheet: RowSheet<Subject>,
    private readonly format: string,
    private readonly output: Output,
    private readonly withNotes: boolean,
  ) {
    this.#header = format === "csv" ? csvHeader(sheet.header) : this.#line(sheet.header);
  }

  async add(subject: Subject): Promise<void> {
    const [rows, most] = [this.sheet.rows(subject), this.sheet.mostXlsxRows];
    if (this.format === "xlsx") for (const row of rows) this.#kept.push(row);
    else if (rows.length > 0) await this.#write(rows);
    if (this.#kept.length > most) throw new Error(`A worksheet holds ${most} rows, and there are more. Use CSV.`);
  }

  async end(): Promise<void> {
    if (this.format !== "xlsx") await this.#write(this.withNotes ? this.sheet.noteRows : []);
    else await this.output.write(new Uint8Array(await (await this.sheet.toXlsx(this.#kept)).arrayBuffer()));
  }

  async #write(rows: Cell[][]): Promise<void> {
    await this.output.write(this.#header + rows.map((row) => this.#line(row)).join(""));
    this.#header = "";
  }

  #line(cells: Cell[]): string {
    if (this.format === "csv") return csvLine(cells);
    const texts = cells.map((cell) => printable(String(cell ?? "")));
    return `${texts.join("\t").trimEnd()}\n`;
  }
}
