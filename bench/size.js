// What a user downloads, gzipped at level 9.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../scripts/shell.js";

/** In bytes. The tests fail past them. */
export const BUDGETS = { slim: 245_000, engine: 375_000, page: 510_000 };

/** An import that is not dynamic, a file that the page's HTML names, or the address of the wasm. */
const NEEDED = /(?:\bfrom ?|^import ?|(?:src|href)=)["'](\.[^"']+)["']|new URL\(["'`]([^"'`]*_bg[^"'`]*\.wasm)/gm;

/**
 * A file, and all that it needs before it can work.
 * @param {string} path
 * @param {Set<string>} files
 */
function withNeeds(path, files = new Set()) {
  if (files.has(path)) return files;
  files.add(path);
  const source = /\.(js|html)$/.test(path) ? readFileSync(path, "utf8") : "";
  for (const [, imported, wasm] of source.matchAll(NEEDED))
    withNeeds(join(dirname(path), imported ?? wasm ?? ""), files);
  return files;
}

/** @param {string} entry */
const gzipped = (entry) =>
  [...withNeeds(join(root, entry))].reduce((sum, path) => sum + gzipSync(readFileSync(path), { level: 9 }).length, 0);

/** @returns {typeof BUDGETS} all that each entry loads, file by file, and the page until its first report */
export function sizes() {
  return { slim: gzipped("pkg/slim/index.js"), engine: gzipped("pkg/index.js"), page: gzipped("dist/index.html") };
}
