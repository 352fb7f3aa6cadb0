// Makes a module of the profile that the crate's build script has generated.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TYPES = `import type { Profile } from "../engine/profile.js";
/** The rest of COMARC/B, for the option \`profiles\`. */
declare const comarcB: Profile;
export default comarcB;
`;

/**
 * @param {string} generated the profile's file
 * @param {string} pkg the package's folder
 */
export function writeProfiles(generated, pkg) {
  const [json, folder] = [readFileSync(generated, "utf8"), join(pkg, "profiles")];
  mkdirSync(folder);
  writeFileSync(join(folder, "comarc-b.json"), json);
  writeFileSync(join(folder, "comarc-b.d.ts"), TYPES);
  // A JavaScript engine reads JSON faster than an object of the same text.
  writeFileSync(join(folder, "comarc-b.js"), `export default JSON.parse('${json.replace(/['\\]/g, "\\$&")}');\n`);
}
