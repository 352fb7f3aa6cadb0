// Makes the reader of archives stand alone, so that it runs without a bundler.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";

/** @param {string} folder the compiled reader */
export async function bundleZlib(folder) {
  const credit = "pako, by Vitaly Puzrin and Andrei Tuputcyn, a port of zlib by Jean-loup Gailly and Mark Adler";
  await bundle(join(folder, "zlib.js"), `${credit} (MIT and Zlib licences)`);
  // It would need pako's own types.
  rmSync(join(folder, "zlib.d.ts"));
}
