// Copies the engine's common words and its table of language tags into JavaScript, for where no engine is loaded.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { textsOf } from "./packs.js";

const TYPES = `import type { WordSections } from "../engine/types.js";
import type { Locale } from "../wasm/types.js";
export declare const LOCALES: Map<string, Locale>;
export declare const COMMON: Record<string, WordSections["common"]> & { en: WordSections["common"] };
`;

/**
 * @param {string} pkg the package's folder, with the wasm built
 * @returns {Promise<import("./packs.js").PackFile[]>} the built-in languages but English, as packs for the slim engine
 */
export async function writeBuiltInWords(pkg) {
  /** @type {typeof import("../pkg/wasm/comarc_rules.js")} */
  const { Core, initSync } = await import(pathToFileURL(join(pkg, "wasm", "comarc_rules.js")).href);
  initSync({ module: readFileSync(join(pkg, "wasm", "comarc_rules_bg.wasm")) });
  const languages = new Core({}).languages();
  const tags = languages.flatMap(([locale, aliases]) => [locale, ...aliases].map((tag) => [tag.toLowerCase(), locale]));
  const common = languages.map(([locale]) => [locale, Object.fromEntries(new Core({ locale }).words("common"))]);

  const folder = join(pkg, "words");
  mkdirSync(folder);
  writeFileSync(join(folder, "built-in.d.ts"), TYPES);
  writeFileSync(
    join(folder, "built-in.js"),
    `export const LOCALES = new Map(${JSON.stringify(tags)});
export const COMMON = ${JSON.stringify(Object.fromEntries(common), null, 2)};
`,
  );
  return languages.slice(1).map(([locale]) => {
    const core = new Core({ locale });
    return { locale, words: textsOf({ words: (section) => Object.fromEntries(core.words(section)) }) };
  });
}
