import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { Readable } from "node:stream";
import { test } from "node:test";
import { load } from "comarc-rules";
import { makeExport, seeded } from "../../bench/export.js";
import { all, BOOK, bytesOf, TOY } from "../support/records.js";

const engine = await load();
const recordOf = (text) => engine.parse(text).record;

function frozen(value) {
  for (const part of Object.values(value)) if (part && typeof part === "object") frozen(part);
  return Object.freeze(value);
}

test("results are plain JSON data", async () => {
  const results = [
    engine.check(""),
    engine.check(`${BOOK}117 ## $aAQ`),
    engine.forms(),
    engine.describe("106a"),
    engine.complete("", 0),
    await engine.survey(BOOK),
  ];
  for (const result of [...results, await all(engine.read(TOY)), await all(engine.list(TOY, { form: "raq" }))]) {
    assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
  }
});

test("no string makes check throw, and spans count UTF-16 code units", () => {
  const pieces = [
    "001 ## ",
    "\n117 ## ",
    "\n609 ",
    "$a",
    "$b",
    "[a]",
    "AQ",
    "r",
    "😀",
    "č",
    "\ud83d",
    "\udc00",
    "\0",
    "\r\n",
    " ",
    "{",
    "<",
  ];
  const random = seeded(1);
  for (let round = 0; round < 3000; round++) {
    const text = Array.from({ length: random() * 14 }, () => pieces[Math.floor(random() * pieces.length)]).join("");
    for (const { location, fixes } of engine.check(text).findings) {
      assert.ok(
        0 <= location.start && location.start <= location.end && location.end <= text.length,
        JSON.stringify(text),
      );
      if (fixes[0]?.safe && fixes[0].edits[0].value === "aq")
        assert.match(text.slice(location.start, location.end), /^AQ/);
    }
  }
});

test("a wrong type is a TypeError that names the place, and the next call works", () => {
  for (const input of [undefined, null, 7, [], {}, new Uint8Array(2)])
    assert.throws(() => engine.check(input), TypeError);
  const record = { fields: [{ tag: "001", subfields: [{ code: "b", value: 7 }] }] };
  assert.throws(() => engine.check(record), { name: "TypeError", message: /fields\[0]\.subfields\[0]\.value/ });
  assert.throws(() => engine.fix(TOY, [{}]), TypeError);
  assert.equal(engine.check(TOY).form.code, "raq");
});

test("an unknown option is named", async () => {
  await assert.rejects(load({ local: "sl" }), /"local"/);
  for (const [options, name] of [
    [{ locale: "de" }, "de"],
    [{ severities: { emty: "off" } }, "emty"],
    [{ severities: { empty: "fatal" } }, "fatal"],
    [{ readings: { usb: true } }, "usb"],
    [{ systemCodes: "NUK" }, "systemCodes"],
    [{ acquisitionCodes: { k: "bought" } }, "bought"],
  ]) {
    assert.throws(() => engine.with(options), new RegExp(`"${name}"`));
  }
  await assert.rejects(engine.survey(TOY, { scop: "all" }), /"scop"/);
  await assert.rejects(all(engine.read(TOY, { encoding: "koi8" })), /"koi8"/);
  await assert.rejects(all(engine.write([], "pdf")), /"pdf"/);
});

test("with gives another engine and leaves this one alone", () => {
  const text = "001 ## $ba $cm\n609 ## $aBajke\n996 ## $vk";
  const strict = engine
    .with({ severities: { "missing-system-code": "error" }, acquisitionCodes: { k: "gift" } })
    .with({ locale: "sl-SI" });
  assert.deepEqual(
    [strict.locale, strict.check(text).findings[0].severity, strict.check(text).items[0].acquisition],
    ["sl", "error", "gift"],
  );
  assert.deepEqual([engine.locale, engine.check(text).findings[0].severity], ["en", "info"]);
});

test("fix touches nothing else, in text or in an object", () => {
  const text = "200 1# $a😀\ud83d\r\n001 ## $bR  $cm\r117 ## $Aаљ";
  assert.equal(engine.fix(text), "200 1# $a😀\ud83d\r\n001 ## $br  $cm\r117 ## $aaq");
  const record = (code, value) => ({ mine: 1, fields: [{ tag: "117", key: "x", subfields: [{ code, value }] }] });
  assert.deepEqual(engine.fix(frozen(record("A", "AQ"))), record("a", "aq"));
});

test("each kind of edit does to an object what it does to its text", () => {
  const text = "001 ## $br $cm\n117 #1 $aaq $aar $bba,ia\n6O9 ## $aX\n609 ## $aA $y2016 $2N\n609 ## $a";
  const fixes = (input) => JSON.parse(JSON.stringify(engine.check(input).findings.flatMap((finding) => finding.fixes)));
  const byRecord = fixes(recordOf(text));
  assert.equal(new Set(byRecord.flatMap((fix) => fix.edits.map((edit) => edit.action))).size, 8);
  assert.deepEqual(
    byRecord.map((fix) => engine.fix(recordOf(text), [fix])),
    fixes(text).map((fix) => recordOf(engine.fix(text, [fix]))),
  );
  assert.throws(() => engine.fix(`\n${text}`, fixes(text).slice(0, 1)), { code: "stale-fix" });
  assert.throws(() => engine.fix(text, [fixes(text)[0], fixes(text)[0]]), { code: "overlapping-fixes" });
});

test("a path is read the same for every call", () => {
  const parts = (path) =>
    Object.values(engine.parsePath(path) ?? {})
      .map(String)
      .join(" ");
  assert.deepEqual(["117", "117$a", "609 ind2", "g\\o", "997g\\t", "117љ", "117ab", "11"].map(parts), [
    "117 null null null",
    "117 null a null",
    "609 2 null null",
    "996 null g o",
    "997 null g t",
    "117 null љ null",
    "",
    "",
  ]);
});

test("checkFile gives each record's report, with the line of each finding", async () => {
  const [first, second] = await all(engine.checkFile([TOY, `${BOOK}117 ## $aqq`]));
  assert.deepEqual(first, {
    report: engine.check(recordOf(TOY)),
    origin: { source: 0, record: 0, offset: 0 },
    readable: true,
    excerpts: [],
  });
  assert.deepEqual(
    [second.origin.source, second.excerpts.at(-1)],
    [1, { line: 7, before: "117 ## $a", marked: "qq", after: "" }],
  );
});

test("every kind of source reads the same", async () => {
  const text = `${TOY}\n${BOOK}`;
  const bytes = new TextEncoder().encode(text);
  const oneByOne = () => Readable.from([...bytes].map((byte) => Uint8Array.of(byte)));
  const expected = await all(engine.read(text));
  assert.deepEqual(
    expected.map(({ record }) => record),
    [TOY, BOOK].map(recordOf),
  );
  for (const source of [
    bytes,
    bytes.buffer,
    Buffer.from(`xx${text}`).subarray(2),
    new Blob([bytes]),
    Readable.toWeb(oneByOne()),
    oneByOne(),
  ]) {
    assert.deepEqual(await all(engine.read(source)), expected);
  }
  const used = oneByOne();
  await engine.survey(used);
  await assert.rejects(engine.survey(used), /has been read/);
  await assert.rejects(all(engine.read(42)), TypeError);
  await assert.rejects(engine.survey([TOY, "123"]), { code: "not-records", source: 1 });
});

test("a string is text, whatever its XML declaration says", async () => {
  const xml = (await bytesOf(engine.write([recordOf(TOY)], "xml"))).toString().replace("UTF-8", "windows-1250");
  assert.deepEqual(await all(engine.read(`\uFEFF${xml}`)).then(([{ record, findings }]) => [record, findings]), [
    recordOf(TOY),
    [],
  ]);
});

test("legacy encodings agree with TextDecoder on every byte", async () => {
  const upper = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  for (const encoding of ["windows-1250", "iso-8859-2", "windows-1251"]) {
    const [{ record }] = await all(engine.read(Buffer.concat([Buffer.from("200 1# $a"), upper]), { encoding }));
    assert.equal(record.fields[0].subfields[0].value, new TextDecoder(encoding).decode(upper));
  }
});

test("a record comes before its file ends, and leaving early closes the source", async () => {
  let isCancelled = false;
  const endless = new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from(`${TOY}\n`)),
    cancel: () => {
      isCancelled = true;
    },
  });
  for await (const { record } of engine.read(endless)) {
    assert.deepEqual(record, recordOf(TOY));
    break;
  }
  assert.ok(isCancelled);
});

test("a survey reports progress and can be cancelled, even on a stalled source", async () => {
  const bytes = await bytesOf(engine.write(makeExport(500), "iso2709"));
  const seen = [];
  await engine.survey([bytes, bytes], { onProgress: (progress) => seen.push(progress) });
  assert.deepEqual(seen.at(-1), { bytes: 2 * bytes.length, totalBytes: 2 * bytes.length, records: 1000 });
  assert.ok(seen[0].records < 500);

  const controller = new AbortController();
  await assert.rejects(engine.survey(bytes, { signal: controller.signal, onProgress: () => controller.abort() }), {
    name: "AbortError",
  });
  const stalled = new AbortController();
  setTimeout(() => stalled.abort());
  await assert.rejects(engine.survey(new ReadableStream(), { signal: stalled.signal }), { name: "AbortError" });
});

test("a million records take no more wasm memory than ten thousand, and under 64 MiB", async () => {
  const { memory } = await (await import("../../pkg/wasm/comarc_rules.js")).default();
  const block = await bytesOf(engine.write(makeExport(1000), "iso2709"));
  const survey = (blocks) => engine.survey(Readable.from(Array(blocks).fill(block)));
  await survey(10);
  const size = memory.buffer.byteLength;
  assert.equal((await survey(1000)).records, 1_000_000);
  assert.equal(memory.buffer.byteLength, size);
  assert.ok(size < 64 * 2 ** 20);
});

test("the wasm may be given as bytes, a module or a path, and a failed load can be retried", async () => {
  const url = new URL("../../pkg/wasm/comarc_rules_bg.wasm", import.meta.url);
  for (const wasm of ["bytes", "new WebAssembly.Module(bytes)", "url", "url.href"]) {
    const script = `import { load } from "comarc-rules"; import { readFileSync } from "node:fs";
      const url = new URL("${url}"), bytes = readFileSync(url);
      await load({ wasm: new Uint8Array(3) }).catch((error) => console.log(error.message.slice(0, 27)));
      console.log((await load({ wasm: ${wasm} })).check("001 ## $bc").form.code);`;
    assert.equal(
      spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" }).stdout,
      "comarc-rules could not load\nc\n",
    );
  }
});

test("comarc-rules/form can be imported without a DOM", async () => {
  assert.deepEqual(Object.keys(await import("comarc-rules/form")), ["bindForm"]);
});
