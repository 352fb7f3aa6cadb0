// Standard error, and text that is safe to show in a terminal.

import { getSystemErrorMap } from "node:util";

const REDRAW_MS = 200;

/** A record's text must not be able to move the cursor or set colours. Each character stays one column wide. */
export function printable(text: string): string {
  return text.replaceAll("\t", " ").replace(/[\p{Cc}\p{Cf}]/gu, "·");
}

/** Any output, with its lines and tabs kept. JSON has escapes, and so keeps its meaning. */
export function forTerminal(text: string, isJson: boolean): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text
    .replace(/^\uFEFF/, "")
    .replace(/(?![\t\n]|\r\n)[\p{Cc}\p{Cf}]/gu, (found) => (isJson ? found.split("").map(escaped).join("") : "·"));
}

export function complain(message: string): void {
  console.error(`comarc-rules: ${printable(message)}`);
}

/** A system error without its code and call. */
export function reasonOf(error: unknown): string {
  const description = getSystemErrorMap().get(Object(error).errno)?.[1];
  if (description) return `${description.charAt(0).toUpperCase()}${description.slice(1)}.`;
  return error instanceof Error ? error.message : String(error);
}

/** One line on standard error, if that is a terminal. */
export class Progress {
  bytes = 0;
  #isShown = false;
  #nextDraw = performance.now() + REDRAW_MS;

  constructor(
    private readonly totalBytes: number,
    private readonly recordsLabel: string,
  ) {}

  show(records: number): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextDraw) return;
    const share = this.totalBytes > 0 ? `${Math.floor((100 * this.bytes) / this.totalBytes)} %  ` : "";
    process.stderr.write(`\r\x1b[K${share}${this.recordsLabel}: ${records}`);
    this.#isShown = true;
    this.#nextDraw = performance.now() + REDRAW_MS;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write("\r\x1b[K");
    this.#isShown = false;
  }

  /** Says something without writing over the progress line. */
  complain(message: string): void {
    this.clear();
    complain(message);
  }
}
