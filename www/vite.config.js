import { handbook } from "../scripts/handbook.js";

export default {
  plugins: [handbook],
  // Relative addresses let the page work from any folder of any server.
  base: "./",
  build: { outDir: "../dist", emptyOutDir: true, modulePreload: { polyfill: false } },
  worker: { format: "es" },
};
