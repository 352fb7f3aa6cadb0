// What the parts of an editor share.

import type { SlimEngine, WordSections } from "../engine/types.js";
import type { Finding, Fix, Labelled } from "../wasm/types.js";

export type Words = WordSections["editor"];

export interface Context {
  engine: SlimEngine;
  words: Words;
  /** Kept, since a record of hundreds of items asks for the same list hundreds of times. */
  codes(path: string): Labelled[];
  /** The paths of a field that the engine would know without its profiles. */
  builtInParts(tag: string): string[];
  /** Those of the text as it is now. */
  findings(): Finding[];
  apply(fixes: Fix[]): void;
  /** Says why a key or a button did nothing. */
  say(message: string): void;
}

export function builtInPartsOf(engine: SlimEngine): Context["builtInParts"] {
  let plain: SlimEngine | undefined;
  return (tag) => {
    plain ??= engine.profiles.length > 0 ? engine.with({ profiles: [], severities: {} }) : engine;
    return plain.describe(tag)?.parts ?? [];
  };
}
