// What the parts of an editor share.

import type { Engine, WordSections } from "../engine/types.js";
import type { Finding, Fix } from "../wasm/types.js";

export type Words = WordSections["editor"];

export interface Context {
  engine: Engine;
  words: Words;
  /** Those of the text as it is now. */
  findings(): Finding[];
  apply(fixes: Fix[]): void;
  /** Says why a key or a button did nothing. */
  say(message: string): void;
}
