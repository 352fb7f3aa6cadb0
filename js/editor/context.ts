// What the parts of an editor share.

import type { Engine, WordSections } from "../engine/types.js";
import type { Finding, Fix, Labelled } from "../wasm/types.js";

export type Words = WordSections["editor"];

export interface Context {
  engine: Engine;
  words: Words;
  /** Kept, since a record of hundreds of items asks for the same list hundreds of times. */
  codes(path: string): Labelled[];
  /** Those of the text as it is now. */
  findings(): Finding[];
  apply(fixes: Fix[]): void;
  /** Says why a key or a button did nothing. */
  say(message: string): void;
}
