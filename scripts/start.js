import { join } from "node:path";
import { buildPackage, buildPage } from "./builders.js";
import { root } from "./shell.js";

await buildPackage();
buildPage();

// Vite is there only once the build has installed it.
const { preview } = await import("vite");
const server = await preview({ root: join(root, "www"), preview: { port: Number(process.env.PORT ?? 8080) } });
console.log(`\nOpen ${server.resolvedUrls?.local[0]}  (Ctrl+C stops)`);
