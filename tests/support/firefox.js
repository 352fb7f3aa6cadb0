// Stock Firefox, over WebDriver BiDi. Playwright's BiDi channel sends commands that Firefox ESR does not know.

import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { after } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { launch } from "puppeteer-core";
import { findFirefox } from "../../scripts/system.js";
import { scratch } from "./records.js";

const PATIENCE_MS = 30_000;

const downloads = scratch();
const browser = await launch({
  browser: "firefox",
  executablePath: findFirefox(),
  defaultViewport: { width: 1280, height: 800 },
  extraPrefsFirefox: {
    "browser.download.folderList": 2,
    "browser.download.dir": downloads(),
    "intl.accept_languages": "en",
  },
});
after(() => browser.close());

/** A tab with its own storage, that fails its test if a script throws or the page breaks its policy. */
export async function openTab(t, url) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const problems = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => problems.push(error.message));
  await page.evaluateOnNewDocument(() =>
    addEventListener("securitypolicyviolation", (it) =>
      reportError(new Error(`${it.violatedDirective}: ${it.blockedURI}`)),
    ),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(url);
  return page;
}

/** Waits until `read` gives what is expected, and fails with what it gave last. */
export async function eventually(read, expected) {
  const end = performance.now() + PATIENCE_MS;
  while (performance.now() < end && !isDeepStrictEqual(await read(), expected)) await delay(50);
  assert.deepEqual(await read(), expected);
}

/** A selector may have `>>>`, which enters shadow roots. */
export const texts = (page, selector) => page.$$eval(selector, (all) => all.map((it) => it.textContent));

/** Clicks the first visible match whose label or text has these words, with the mouse. */
export async function click(page, selector, words = "") {
  const isIt = (element, wanted) =>
    element.checkVisibility() &&
    !element.disabled &&
    (element.getAttribute("aria-label") ?? element.textContent).includes(wanted);
  const clicked = async () => {
    for (const element of await page.$$(selector)) {
      if (!(await element.evaluate(isIt, words))) continue;
      try {
        await element.click();
        return true;
      } catch (error) {
        // The page may have drawn it anew meanwhile.
        if (await element.evaluate(({ isConnected }) => isConnected)) throw error;
      }
    }
    await delay(50);
    return false;
  };
  const end = performance.now() + PATIENCE_MS;
  while (!(await clicked())) assert.ok(performance.now() < end, `there is no ${selector} with "${words}"`);
}

export async function pressWithControl(page, key) {
  const modifier = process.platform === "darwin" ? "Meta" : "Control";
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

/** The path of the file that `start` makes the browser save. */
export async function saved(start) {
  const earlier = readdirSync(downloads());
  await start();
  const fresh = () => readdirSync(downloads()).filter((name) => !earlier.includes(name));
  // Firefox makes an empty file, and replaces it with a .part when that is whole.
  const isWhole = (name) => !name.endsWith(".part") && statSync(downloads(name), { throwIfNoEntry: false })?.size > 0;
  await eventually(() => fresh().map(isWhole), [true]);
  return downloads(fresh()[0]);
}
