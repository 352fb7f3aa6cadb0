// Makes the editor's entry stand alone, so that it runs without a bundler.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

/** The others would need CodeMirror's own types. */
const PUBLIC_TYPES = ["index.d.ts", "element.d.ts"];

/** @param {string} folder the compiled editor */
export async function bundleCodeMirror(folder) {
  const { build } = await import("vite");
  const entry = join(folder, "codemirror.js");
  const built = await build({
    configFile: false,
    logLevel: "warn",
    build: { write: false, lib: { entry, formats: ["es"] }, rolldownOptions: { output: { minify: true } } },
  });
  const [chunk] = /** @type {import("vite").Rolldown.RolldownOutput[]} */ (built)[0]?.output ?? [];
  if (!chunk) throw new Error("CodeMirror could not be bundled.");
  writeFileSync(entry, `/*! CodeMirror, by Marijn Haverbeke and others. See codemirror.LICENSE.txt. */\n${chunk.code}`);

  const names = chunk.moduleIds.flatMap((id) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? []);
  const licences = [...new Set(names)].map(
    (name) => `${name}\n\n${readFileSync(join(root, "node_modules", name, "LICENSE"), "utf8")}`,
  );
  writeFileSync(join(folder, "codemirror.LICENSE.txt"), licences.join("\n\n"));
  for (const name of readdirSync(folder))
    if (name.endsWith(".d.ts") && !PUBLIC_TYPES.includes(name)) rmSync(join(folder, name));
}
