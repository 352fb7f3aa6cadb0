// The built page, served from a sub-folder.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after } from "node:test";
import { root } from "../../scripts/shell.js";
import { launch, openPage, serve } from "./browser.js";

const [browser, server] = await Promise.all([launch(), serve(join(root, "dist"))]);
after(async () => {
  await browser.close();
  server.close();
});

export async function visit(t, { hash = "", ...options } = {}) {
  const page = await openPage(t, browser, server.url + hash, options);
  await page.locator("body:not(.loading)").waitFor();
  return page;
}

/** For a test that types only a few fields, in which comarc-b would miss the rest. */
export async function visitWithoutProfiles(t) {
  const page = await visit(t);
  await page.evaluate(() => localStorage.setItem("comarc-rules:settings", '{"policy":{"profiles":[]}}'));
  await page.reload();
  await page.locator("body:not(.loading)").waitFor();
  return page;
}

/** Another tab of the same browser. */
export async function newTab(page, hash = "") {
  const tab = await page.context().newPage();
  tab.setDefaultTimeout(20_000);
  await tab.goto(server.url + hash);
  await tab.locator("body:not(.loading)").waitFor();
  return tab;
}

export async function reload(page) {
  await page.reload();
  await page.locator("body:not(.loading)").waitFor();
}

/** The whole text, in either of the editor's views. */
export const wholeText = (page) => page.evaluate(() => document.querySelector("#editor").value);

export const textOf = (page) =>
  page
    .locator(".cm-line")
    .allTextContents()
    .then((lines) => lines.join("\n"));
export const formOf = (page) => page.locator("comarc-report .form .outcome > code").textContent();
export const rulesOf = (page) =>
  page.locator("comarc-report .findings li").evaluateAll((items) => items.map((item) => item.dataset.rule));

export async function paste(page, text) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.insertText(text);
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path());
}

export const upload = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export async function assertAccessible(page) {
  const { violations } = await page.evaluate(`${AXE}; axe.run()`);
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`),
    [],
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");
}

/** The chosen texts that these selects are too narrow for. */
export const cutChoices = (selects) =>
  selects.evaluateAll((all) =>
    all.flatMap((select) => {
      const probe = select.cloneNode();
      probe.append(new Option(select.selectedOptions[0].text));
      Object.assign(probe.style, { position: "absolute", width: "max-content", minWidth: "0", maxWidth: "none" });
      select.after(probe);
      const isCut = probe.offsetWidth > select.offsetWidth + 1;
      probe.remove();
      return isCut ? probe.textContent : [];
    }),
  );
