import { buildPackage, buildPage } from "./builders.js";

await buildPackage();
if (!process.argv.includes("--package-only")) buildPage();
