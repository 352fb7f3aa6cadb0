import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "comarc-rules";
import { makeExport } from "../../bench/export.js";
import { zipOf } from "../support/archives.js";
import { downloaded, formOf, upload, visit } from "../support/page.js";
import { BOOK, bytesOf, readWorkbook, scratch, TOY } from "../support/records.js";

const file = scratch();
const number = (page, name) =>
  page.locator("#survey:not([aria-busy])").getByRole("button", { name, exact: true }).first();

test("a dropped export is surveyed, and its scope, period, form and readings can be changed", async (t) => {
  const page = await visit(t, { hash: "#collection" });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "export.txt"));
    return transfer;
  }, `${TOY}\n${BOOK}`);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await number(page, "3: Items counted").waitFor();
  assert.equal(await page.locator("#survey h3").count(), 12 + 3);

  await page.getByLabel("Scope").selectOption("acquisitions");
  await page.getByLabel("From").fill("2025-01-01");
  await number(page, "1: Items outside the scope").waitFor();
  await page.getByLabel("A USB drive is a physical carrier", { exact: true }).check();
  await number(page, "1: electronic publications on physical carriers (2.2)").waitFor();
  assert.equal(await page.evaluate(() => document.activeElement.id), "reading-usbIsCarrier");
  await page.getByLabel("BibSiSt form").selectOption("F-BibSiSt-12");
  assert.deepEqual((await page.locator("#survey h3").allTextContents()).slice(0, 3), [
    "Book material 2",
    "Way of acquisition 2",
    "Findings",
  ]);

  const csv = await downloaded(page, page.getByRole("button", { name: "Download CSV" }));
  assert.ok(csv.toString().includes("Way of acquisition 2;purchase;1;1;acquisition-2/purchase"));
  const workbook = readWorkbook(
    file("page.xlsx", await downloaded(page, page.getByRole("button", { name: "Download xlsx" }))),
  );
  assert.deepEqual(workbook.Summary[3].slice(0, 2), [
    ["Items counted", "s"],
    [2, "n"],
  ]);
});

test("a number opens its items, and an item opens in the editor", async (t) => {
  const page = await visit(t, { hash: "#collection" });
  await page.setInputFiles("#export-files", [upload("toys.txt", `${TOY}\n`.repeat(130)), upload("books.txt", BOOK)]);
  await number(page, "132: Items counted").click();
  await page.getByRole("button", { name: "Show more" }).click();
  await page.getByText("Records shown: 131").waitFor();
  const workbook = readWorkbook(
    file("items.xlsx", await downloaded(page, page.locator("dialog").getByRole("button", { name: "Download xlsx" }))),
  );
  assert.equal(workbook.Items.length, 1 + 132);
  await page.locator("dialog").getByRole("button", { name: "3", exact: true }).click();
  assert.deepEqual(
    [await formOf(page), await page.locator(".cm-activeLine").textContent()],
    ["ad", "996 ## $f3 $g\\olk $o20250101"],
  );
});

test("a library's own codes change the counts, and junk is refused by name", async (t) => {
  const page = await visit(t, { hash: "#collection" });
  await page.setInputFiles("#export-files", upload("export.txt", TOY.replace("$va", "$vk")));
  await number(page, "1: other").waitFor();
  await page.getByRole("button", { name: "Library settings" }).click();
  await page.locator("dialog").getByLabel("Gift").fill("k");
  await page.keyboard.press("Enter");
  await number(page, "1: gift").waitFor();
  await page.setInputFiles("#export-files", upload("book.xlsx", zipOf({ "[Content_Types].xml": "<Types/>" })));
  await page.locator("#notice", { hasText: /book\.xlsx: .*spreadsheet/ }).waitFor();
});

test("a million records show progress, leave the page usable, and can be cancelled", async (t) => {
  const engine = await load();
  const records = [...makeExport(10_000)].map(({ fields }) => ({
    fields: fields.filter(({ tag }) => /001|996/.test(tag)),
  }));
  const block = await bytesOf(engine.write(records, "iso2709"));
  for (let count = 0; count < 100; count++) appendFileSync(file("million.mrc"), block);

  const page = await visit(t, { hash: "#collection" });
  await page.setInputFiles("#export-files", file("million.mrc"));
  // From inside the page: it can click only if its own thread is free while the survey runs.
  await page.waitForFunction(() => {
    const { value, max } = document.querySelector("#survey-progress progress");
    if (value > 0 && value < max) document.querySelector("#cancel").click();
    return document.querySelector("#notice").textContent.includes("Cancelled");
  });
  assert.equal(await page.locator("#survey table").count(), 0);
  await page.getByRole("button", { name: "Run again" }).click();
  await page.locator(".tiles", { hasText: "1,000,000" }).waitFor({ timeout: 120_000 });
});
