// `comarc-rules/slim`: the engine for a form. It has the calls for one record, and English alone built in.

import { loader } from "../engine/loader.js";
import { engineMaker } from "../engine/record-calls.js";
import type { LoadOptions, SlimEngine } from "../engine/types.js";
import * as glue from "../wasm/slim/comarc_rules.js";

export type * from "../index.js";

const loadEngine = loader(
  { init: glue.default, initSync: glue.initSync },
  () => new URL("../wasm/slim/comarc_rules_bg.wasm", import.meta.url),
  engineMaker(glue.Core, () => ({})),
);

/** Loads the rules. An unknown option is an error that names it. */
export function load(options: LoadOptions = {}): Promise<SlimEngine> {
  return loadEngine(options);
}
