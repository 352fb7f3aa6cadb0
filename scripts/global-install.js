// A global install of a git URL may link the package to a clone that npm then deletes, and report success. npm 10
// and 11 do so, and 12 with --location=global. All that `prepare` can do is to refuse before the long build.

import { existsSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { root, stop } from "./shell.js";

export function refuseLinkToClone() {
  const { _PACOTE_NO_PREPARE_: addresses, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  // Outside a temporary clone, such a link is what `npm link` was asked for.
  if (!basename(root).startsWith("git-clone") || !prefix || !name) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  stop(
    "npm would link the package to a temporary folder, and then delete that. Run this instead:\n" +
      `  npm install --global --install-links --allow-git=root ${addresses?.split("\n").at(-1) ?? "GIT-URL"}`,
  );
}
