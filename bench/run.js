import { buildPackage, buildPage } from "../scripts/builders.js";
import { ensurePrograms } from "../scripts/system.js";

await buildPackage();
buildPage();
ensurePrograms(["yaz", "chromium"]);
await import("./measure.js");
