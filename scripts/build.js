import { buildPackage, buildPage } from "./builders.js";
import { refuseLinkToClone } from "./global-install.js";

refuseLinkToClone();
await buildPackage();
if (!process.argv.includes("--package-only")) buildPage();
