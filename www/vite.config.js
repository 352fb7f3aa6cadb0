import { handbook } from "../scripts/handbook.js";
import { serviceWorker } from "../scripts/service-worker.js";

export default {
  plugins: [handbook, serviceWorker],
  // Relative addresses let the page work from any folder of any server.
  base: "./",
  build: { outDir: "../dist", emptyOutDir: true, modulePreload: { polyfill: false } },
  // Once it has started, the worker must need nothing more from the server.
  worker: { format: "es", rolldownOptions: { output: { codeSplitting: false } } },
};
