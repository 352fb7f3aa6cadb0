// The programs that tests and benchmarks need beside the toolchain.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { attempt, output, say, stop, which } from "./shell.js";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** @returns {string | undefined} */
export function findChromium() {
  const onPath = which("chromium", "chromium-browser", "google-chrome", "chrome");
  return process.env.CHROMIUM ?? onPath ?? [MAC_CHROME].find((path) => existsSync(path));
}

/** @returns {string | undefined} a Python that has openpyxl */
export function findPython() {
  return ["python3", "/usr/bin/python3"].find((python) => output([python, "-c", "import openpyxl; print(1)"]));
}

/** Each Debian package, how to tell that it is there, and how to get it on macOS. */
const PROGRAMS = {
  chromium: { find: findChromium, mac: "brew install --cask google-chrome" },
  "chromium-driver": { find: () => which("chromedriver"), mac: "brew install --cask chromedriver" },
  yaz: { find: () => which("yaz-marcdump"), mac: "brew install yaz" },
  "libmarc-file-marcmaker-perl": {
    find: () => spawnSync("perl", ["-MMARC::File::MARCMaker", "-e1"]).status === 0,
    mac: "cpan MARC::File::MARCMaker",
  },
  "libreoffice-calc-nogui": { find: () => which("soffice"), mac: "brew install --cask libreoffice" },
  "poppler-utils": { find: () => which("pdftotext"), mac: "brew install poppler" },
  "python3-openpyxl": { find: findPython, mac: "python3 -m pip install openpyxl" },
};

/** @param {(keyof typeof PROGRAMS)[]} names */
export function ensurePrograms(names) {
  const missing = () => names.filter((name) => !PROGRAMS[name].find());
  if (missing().length === 0) return;

  if (which("apt-get")) {
    say(`Installing ${missing().join(", ")}`);
    const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    attempt([...asRoot, "apt-get", "update", "-qq"]);
    attempt([...asRoot, "apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing()], { env });
  }
  const left = missing();
  if (left.length === 0) return;
  const commands =
    process.platform === "darwin" ? left.map((name) => PROGRAMS[name].mac) : [`sudo apt-get install ${left.join(" ")}`];
  stop(`Missing: ${left.join(", ")}. Install with:\n  ${commands.join("\n  ")}`);
}
