// The packed package, installed outside the checkout, and the examples of the README and the docs.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/shell.js";
import { scratch } from "./records.js";

const npm = (cwd, ...args) =>
  execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe", shell: process.platform === "win32" });

export function install(...specifiers) {
  const file = scratch();
  file("package.json", '{ "private": true, "type": "module" }');
  npm(file(), "install", "--prefer-offline", ...specifiers);
  return file;
}

const packed = scratch();
export const tarball = packed(npm(root, "pack", "--pack-destination", packed()).trim().split("\n").at(-1));

const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export function examples(language, pages = PAGES) {
  const fenced = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms");
  return pages.flatMap((page) => [...readFileSync(join(root, page), "utf8").matchAll(fenced)].map((match) => match[1]));
}
