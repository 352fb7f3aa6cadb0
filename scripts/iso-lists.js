// node scripts/iso-lists.js: writes the ISO lists of languages and countries into rules/comarc-b/iso/ anew.
// The codes are those of Debian's package iso-codes. The names are CLDR's, as this Node has them.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

/** @typedef {{ alpha_3: string, alpha_2?: string, bibliographic?: string, name: string }} Entry */
/** @typedef {{ code: string, elsewhere: string[], en: string, sl?: string | undefined, sr?: string | undefined }} Row */

/**
 * @param {string} standard
 * @returns {Entry[]}
 */
const entries = (standard) =>
  JSON.parse(readFileSync(`/usr/share/iso-codes/json/iso_${standard}.json`, "utf8"))[standard];

/**
 * @param {"language" | "region"} type
 * @param {string} code
 */
function names(type, code) {
  const name = (/** @type {string} */ locale) => new Intl.DisplayNames(locale, { type, fallback: "none" }).of(code);
  // A word with a letter that Serbian lacks stays Latin in Cyrillic text.
  return { en: name("en"), sl: name("sl"), sr: name("sr-Latn")?.replace(/\S*[qwxy]\S*/gi, "`$&`") };
}

/** @returns {Row[]} */
function languages() {
  const listed = entries("639-2").filter(({ alpha_3 }) => alpha_3.length === 3);
  return listed.map(({ alpha_3, alpha_2, bibliographic: code = alpha_3, name }) => {
    const tag = alpha_2 ?? alpha_3;
    // CLDR merges some languages into others, and would give the other's name.
    const known = Intl.getCanonicalLocales(tag)[0] === tag ? names("language", tag) : undefined;
    const elsewhere = [alpha_3, alpha_2 ?? code].filter((other) => other !== code);
    return { code, elsewhere, ...known, en: known?.en ?? name };
  });
}

/** @returns {Row[]} */
function countries() {
  const current = entries("3166-1").map(({ alpha_3, alpha_2 = "", name }) => {
    const known = names("region", alpha_2);
    return { code: alpha_3.toLowerCase(), elsewhere: [alpha_2.toLowerCase()], ...known, en: known.en ?? name };
  });
  const withdrawn = entries("3166-3").map(({ alpha_3, name }) => ({
    code: alpha_3.toLowerCase(),
    elsewhere: [],
    en: name,
  }));
  return [...current, ...withdrawn.filter(({ code }) => !current.some((row) => row.code === code))];
}

/**
 * @param {string} name
 * @param {string} source
 * @param {Row[]} rows
 */
function write(name, source, rows) {
  const pairs = (/** @type {Row} */ row) => Object.entries(row).filter(([, value]) => value?.length);
  const line = (/** @type {Row} */ row) =>
    `  { ${pairs(row)
      .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
      .join(", ")} },\n`;
  const head = `# Written by scripts/iso-lists.js. The codes are from Debian's iso-codes, and the names from Unicode's CLDR ${process.versions.cldr}.
# What the network adds to them is in ../profile.toml.
`;
  const folder = join(root, "rules", "comarc-b", "iso");
  mkdirSync(folder, { recursive: true });
  const lines = rows.sort((a, b) => a.code.localeCompare(b.code, "en")).map(line);
  writeFileSync(
    join(folder, `${name}.toml`),
    `${head}\n[[list]]\nname = "${name}"\nsource = "${source}"\ncodes = [\n${lines.join("")}]\n`,
  );
}

write("languages", "ISO 639-2/B", languages());
write("countries", "ISO 3166-1 and 3166-3, alpha-3", countries());
