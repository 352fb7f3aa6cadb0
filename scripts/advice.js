// What to tell a user who lacks a program, on each platform.

/** By Debian's name. Where there is no command, the advice is an address. */
const ELSEWHERE = {
  "build-essential": { darwin: "xcode-select --install", win32: "https://rustup.rs" },
  chromium: { darwin: "brew install --cask google-chrome", win32: "winget install Google.Chrome" },
  "chromium-driver": { darwin: "brew install --cask chromedriver", win32: "winget install Chromium.ChromeDriver" },
  "firefox-esr": { darwin: "brew install --cask firefox", win32: "winget install Mozilla.Firefox" },
  yaz: { darwin: "brew install yaz", win32: "https://www.indexdata.com/resources/software/yaz/" },
  "libmarc-file-marcmaker-perl": { darwin: "cpan MARC::File::MARCMaker", win32: "cpan MARC::File::MARCMaker" },
  "libreoffice-calc-nogui": {
    darwin: "brew install --cask libreoffice",
    win32: "winget install TheDocumentFoundation.LibreOffice",
  },
  "poppler-utils": { darwin: "brew install poppler", win32: "winget install oschwartz10612.Poppler" },
  "python3-openpyxl": { darwin: "python3 -m pip install openpyxl", win32: "python -m pip install openpyxl" },
};

/** @typedef {keyof typeof ELSEWHERE} Program */

/**
 * @param {Program[]} names
 * @param {boolean} hasApt whether there is an `apt-get`
 * @returns {string}
 */
export function howToInstall(names, hasApt) {
  const { platform } = process;
  if (platform === "darwin" || platform === "win32")
    return `Install with:\n  ${names.map((name) => ELSEWHERE[name][platform]).join("\n  ")}`;
  if (hasApt) return `Install with:\n  sudo apt-get install ${names.join(" ")}`;
  return `Install with your system's package manager. Debian's names are:\n  ${names.join(" ")}`;
}
