// Firefox before 119 takes `element.ariaLabel` or `element.role` for a plain property, and tells no screen reader.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";

const AS_PROPERTY = /\baria[A-Z]\w*|\.role\s*(?:\?\?|\|\|)?=(?!=)|Object\.assign\([^;]*\brole\b/g;

test("the package and the page read and set ARIA by attribute", () => {
  const found = ["js", "www"]
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.[jt]s$/.test(path))
    .flatMap((path) => (readFileSync(join(root, path), "utf8").match(AS_PROPERTY) ?? []).map((it) => `${path}: ${it}`));
  assert.deepEqual(found, []);
});
