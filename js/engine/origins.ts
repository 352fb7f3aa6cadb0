// The engine reads each file of an archive as a source of its own. A caller knows only the archive.

import type { Origin } from "../wasm/types.js";

export class Origins {
  readonly #files: { source: number; recordsBefore: number }[] = [];

  /** The number under which the engine is to read the next file of this source. */
  add(source: number, recordsBefore: number): number {
    return this.#files.push({ source, recordsBefore }) - 1;
  }

  /** Makes the engine's origin the caller's, in which records count on through a source. */
  restate(origin: Origin): void {
    const { source = 0, recordsBefore = 0 } = this.#files[origin.source] ?? {};
    origin.source = source;
    origin.record += recordsBefore;
  }
}
