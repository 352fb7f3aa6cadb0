// Writes the page's service worker, with the names of the files that the build has made.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

/** @type {import("vite").Plugin} */
export const serviceWorker = {
  name: "service-worker",
  enforce: "post",
  generateBundle(_, bundle) {
    const files = ["./", ...Object.keys(bundle).filter((name) => name !== "index.html")];
    const source = readFileSync(join(root, "www", "service-worker.js"), "utf8").replace(
      '["./"]',
      JSON.stringify(files),
    );
    this.emitFile({ type: "asset", fileName: "service-worker.js", source });
  },
};
