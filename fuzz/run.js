// npm run fuzz -- [SECONDS] [TARGET...]

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeExport } from "../bench/export.js";
import { buildPackage } from "../scripts/builders.js";
import { root, run, say } from "../scripts/shell.js";
import { ensureCargoTool, ensureToolchain } from "../scripts/toolchain.js";
import { seedsOf } from "./seeds.js";

/** @type {Record<string, import("../pkg/index.js").Format[]>} the formats of each target's first inputs */
const TARGETS = {
  iso2709: ["iso2709"],
  xml: ["xml"],
  json: ["json"],
  lines: ["text", "mrk"],
  typed: ["text", "mrk", "xml", "json"],
  profile: [],
  condition: [],
};

const [seconds = "300", ...chosen] = process.argv.slice(2);
await buildPackage();
ensureToolchain();
ensureCargoTool("cargo-fuzz", "0.13.2", ["cargo-fuzz"]);
const engine = await (await import("../pkg/index.js")).load();

for (const target of chosen.length > 0 ? chosen : Object.keys(TARGETS)) {
  const corpus = join(root, "fuzz", "corpus", target);
  mkdirSync(corpus, { recursive: true });
  for (const [index, seed] of seedsOf(target).entries()) writeFileSync(join(corpus, `seed-${index}`), seed);
  for (const format of TARGETS[target] ?? []) {
    for (const [index, { fields }] of [...makeExport(20)].entries()) {
      const parts = [];
      for await (const bytes of engine.write(
        [{ fields: fields.filter((_, at) => at === 1 || at % 5 === index % 5) }],
        format,
      ))
        parts.push(bytes);
      writeFileSync(join(corpus, `${format}-${index}`), Buffer.concat(parts));
    }
  }
  say(`Fuzzing ${target} for ${seconds} s`);
  // The crate has no unsafe code, so it needs no sanitizer, and stable Rust will do.
  run([
    "cargo",
    "fuzz",
    "run",
    "--sanitizer",
    "none",
    target,
    "--",
    `-max_total_time=${seconds}`,
    "-max_len=2048",
    "-timeout=10",
    "-verbosity=0",
    "-print_final_stats=1",
  ]);
}
