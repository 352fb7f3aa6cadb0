// Makes the editor's entry stand alone, so that it runs without a bundler.

import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";

/** The others would need CodeMirror's own types. */
const PUBLIC_TYPES = ["index.d.ts", "element.d.ts"];

/** @param {string} folder the compiled editor */
export async function bundleCodeMirror(folder) {
  await bundle(join(folder, "codemirror.js"), "CodeMirror, by Marijn Haverbeke and others");
  for (const name of readdirSync(folder))
    if (name.endsWith(".d.ts") && !PUBLIC_TYPES.includes(name)) rmSync(join(folder, name));
}
