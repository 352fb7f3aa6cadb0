// The page's Collection view.

import { spawnSync } from "node:child_process";
import { upload, visit } from "./page.js";

/** A number of a survey that is no longer being counted. */
export const number = (page, name) =>
  page.locator("#survey:not([aria-busy])").getByRole("button", { name, exact: true }).first();

export const counted = (page) => page.locator("#survey:not([aria-busy]) #attention").waitFor();

export const inDialog = (page, name) => page.locator("#items").getByRole("button", { name, exact: true });

/** The view with these files counted, without the rules of the whole format. */
export async function surveyed(t, files, options = {}) {
  const page = await visit(t, { hash: "#collection", ...options });
  await page.evaluate(() => localStorage.setItem("comarc-rules:settings", '{"policy":{"profiles":[]}}'));
  await page.reload();
  await page.locator("#return-form option").nth(1).waitFor({ state: "attached" });
  const uploads = Object.entries(files).map(([name, content]) => upload(name, content));
  await page.setInputFiles("#export-files", uploads);
  await counted(page);
  return page;
}

export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(given)) transfer.items.add(new File([text], name, { lastModified: 1 }));
    return transfer;
  }, files);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Keeps the worker from hearing of new jobs, until the result is called. */
export async function holdWork(page) {
  await page.evaluate(() => {
    const [post, held] = [Worker.prototype.postMessage, []];
    Worker.prototype.postMessage = function (message) {
      held.push(() => post.call(this, message));
    };
    window.release = () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  return () => page.evaluate(() => window.release());
}

/** The text of each printed page, as Poppler reads it. */
export async function printedPages(page) {
  const { stdout } = spawnSync("pdftotext", ["-layout", "-", "-"], { input: await page.pdf(), encoding: "utf8" });
  return stdout
    .split("\f")
    .slice(0, -1)
    .map((text) => text.replace(/\s+/g, " "));
}
