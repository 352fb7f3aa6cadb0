import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { root } from "../../scripts/shell.js";
import { zipOf } from "../support/archives.js";
import { launch, openPage, serve } from "../support/browser.js";
import { textOf, upload, visit } from "../support/page.js";
import { BOOK, TOY } from "../support/records.js";

test("the page surveys a zip, and names what it has left out", async (t) => {
  const page = await visit(t, { hash: "#collection" });
  const zip = zipOf({ "a.txt": TOY, "notes.txt": "Hello", "b.txt.gz": gzipSync(BOOK) }, { streamed: true });
  await page.locator("#export-files").setInputFiles(upload("export.zip", zip));
  await page.getByRole("button", { name: "3: Items counted", exact: true }).waitFor();
  assert.match(await page.locator("#sources").textContent(), /notes\.txt is not a file of records/);
});

test("a packed record with a line that is no field opens as text, and the line is told of", async (t) => {
  const page = await visit(t);
  await page.locator("#record-file").setInputFiles(upload("toy.gz", gzipSync(`${TOY}stray words\n`)));
  await page.locator("#notice", { hasText: "stray words" }).waitFor();
  assert.equal(await textOf(page), TOY);
});

test("the package reads an archive without a bundler or an import map", async (t) => {
  const pages = { "index.html": "<!doctype html><title>Host</title>" };
  const [browser, server] = await Promise.all([launch(), serve(join(root, "pkg"), { pages })]);
  const page = await openPage(t, browser, server.url);
  t.after(() => Promise.all([browser.close(), server.close()]));
  const count = async (bytes) => {
    const { load } = await import(`${location.href}index.js`);
    return (await (await load()).survey(new Blob([Uint8Array.from(bytes)]))).records;
  };
  assert.equal(await page.evaluate(count, [...gzipSync(TOY), ...gzipSync(`\n${BOOK}`)]), 2);
});
