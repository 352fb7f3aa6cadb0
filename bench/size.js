// What a user downloads, gzipped at level 9.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../scripts/shell.js";

/** In bytes. The tests fail past them. */
export const BUDGETS = { engine: 360_000, page: 505_000 };

/** @param {string[]} paths */
const gzipped = (paths) =>
  paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(root, path)), { level: 9 }).length, 0);

/** @returns {typeof BUDGETS} the wasm with its glue, and the page's first load */
export function sizes() {
  // The profile, the other views, the worker and the workbook writer load later.
  const assets = readdirSync(join(root, "dist", "assets")).filter((name) => /^(index|icon|comarc_rules)/.test(name));
  const wasm = readdirSync(join(root, "pkg", "wasm"), { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(wasm|js)$/.test(name),
  );
  return {
    engine: gzipped(wasm.map((name) => `pkg/wasm/${name}`)),
    page: gzipped(["dist/index.html", ...assets.map((name) => `dist/assets/${name}`)]),
  };
}
