// yaz-marcdump as an oracle, on our own records and on the files that others wrote.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "comarc-rules";
import { makeExport } from "../../bench/export.js";
import { all, bytesOf, scratch } from "../support/records.js";

const engine = await load();
const file = scratch();
const corpus = process.env.COMARC_CORPUS;
const withCorpus = { skip: !corpus && "COMARC_CORPUS is not set" };

const yaz = (...args) => execFileSync("yaz-marcdump", args, { maxBuffer: 2 ** 28 });
const entriesOf = (name, options) => all(engine.read(readFileSync(join(corpus, name)), options));
const fieldsOf = async (source) => (await all(engine.read(source))).map(({ record }) => record.fields);

/** yaz's MARC-in-JSON as our fields, without our reader. */
function fieldsByYaz(path, format = "marc") {
  const records = JSON.parse(
    `[${yaz("-i", format, "-o", "json", path)
      .toString()
      .replace(/^}\n(?=\{)/gm, "},")}]`,
  );
  return records.map(({ fields }) =>
    fields.flatMap(Object.entries).map(([tag, content]) => {
      if (typeof content === "string") return { tag, value: content };
      const subfields = content.subfields.flatMap(Object.entries).map(([code, value]) => ({ code, value }));
      return { tag, ind1: content.ind1, ind2: content.ind2, subfields };
    }),
  );
}

test("yaz reads what we write, and we read what yaz writes", async () => {
  const records = [...makeExport(200)].map(({ fields }) => ({ fields }));
  const expected = records.map((record) => record.fields);
  const iso = file("ours.mrc", await bytesOf(engine.write(records, "iso2709")));
  assert.deepEqual(fieldsByYaz(iso), expected);
  assert.deepEqual(fieldsByYaz(file("ours.xml", await bytesOf(engine.write(records, "marcxml"))), "marcxml"), expected);
  for (const format of ["marc", "marcxml", "json", "line"])
    assert.deepEqual(await fieldsOf(yaz("-o", format, iso)), expected, format);
});

test("Perl's MARCMaker module reads our backslashes, dollars and braces", async () => {
  const values = ["\\oar\\c1", "Za $5", "{a}", "a \\ b"];
  const subfields = values.map((value) => ({ code: "g", value }));
  const record = { leader: "00000nam0 2200000   450 ", fields: [{ tag: "996", ind1: " ", ind2: "1", subfields }] };
  const path = file("ours.mrk", await bytesOf(engine.write([record], "mrk")));
  const script = 'print map { "$_\\n" } MARC::File::MARCMaker->in($ARGV[0])->next->field("996")->subfield("g")';
  const read = execFileSync("perl", ["-MMARC::File::MARCMaker", "-e", script, path]);
  assert.deepEqual(read.toString().split("\n").slice(0, -1), values);
});

test("each byte of ISO 5426 is read as yaz reads it", async () => {
  for (let byte = 0xa1; byte <= 0xff; byte++) {
    const text = Buffer.from([byte, 0x61]);
    const byYaz = spawnSync("yaz-iconv", ["-f", "iso5426", "-t", "utf-8"], { input: text }).stdout.toString();
    const xml = Buffer.from(
      `<record><controlfield tag="005">${text.toString("latin1")}</controlfield></record>`,
      "latin1",
    );
    const [{ record, findings }] = await all(engine.read(xml, { encoding: "iso5426" }));
    // yaz drops a byte that the set does not assign, and we report it.
    const read = findings.length > 0 ? "a" : record.fields[0].value;
    assert.equal(read, (byYaz || "a").normalize(), byte.toString(16));
  }
});

test("the real Serbian records are books with no error", withCorpus, async () => {
  const reports = (await entriesOf("bisis/zapisi.txt")).map(({ record }) => engine.check(record));
  assert.deepEqual(
    reports.map(({ form, bibsist, findings }) => [form.code, bibsist.category.code, findings]),
    Array(4).fill(["a", "1.1", []]),
  );
});

test("twins agree", withCorpus, async () => {
  const twins = [
    ...Array.from({ length: 13 }, (_, number) =>
      ["xml", "json", "xml.marc"].map((ending) => `yaz/marc${number}.${ending}`),
    ),
    ["pymarc/one.dat", "pymarc/one.json"],
    ["pymarc/batch.xml", "pymarc/batch.json"],
    ["marcjs/bib.mrc", "marcjs/bib.xml"],
  ];
  for (const names of twins) {
    const [first, ...others] = await Promise.all(names.map((name) => fieldsOf(readFileSync(join(corpus, name)))));
    // marc12.json has two stray subfield delimiters in a value, which its twins cannot hold.
    const withoutStrays = (fields) => JSON.parse(JSON.stringify(fields).replaceAll("\\u001f", ""));
    for (const other of others) assert.deepEqual(withoutStrays(other), first, names.join());
  }
});

test("sound ISO 2709 files agree with yaz, in its line format too, and survive every format", withCorpus, async () => {
  const names = ["yaz", "pymarc", "marcjs"].flatMap((folder) =>
    readdirSync(join(corpus, folder)).map((name) => `${folder}/${name}`),
  );
  const sound = names.filter((name) => /\.(marc|dat|mrc)$/.test(name) && !/bad_|1251|marc4/.test(name));
  assert.ok(sound.length > 20);
  for (const name of sound) {
    const entries = await entriesOf(name);
    const [records, fields] = [entries.map(({ record }) => record), entries.map(({ record }) => record.fields)];
    assert.deepEqual(fields, fieldsByYaz(join(corpus, name)), name);
    assert.deepEqual(await fieldsOf(yaz(join(corpus, name))), fields, name);
    // These are danMARC, with a third indicator. A record has two, so its loss is reported.
    assert.equal(entries[0].findings.length > 0, /marc[12]\.xml/.test(name), name);
    assert.ok(records.every((record) => engine.check(record).form === null));
    for (const format of ["text", "mrk", "xml", "marcxml", "iso2709", "json"])
      assert.deepEqual(await fieldsOf(engine.write(records, format)), fields, `${name} ${format}`);
  }
});

test("damaged files keep their sound records, and envelopes give theirs", withCorpus, async () => {
  const damaged = await entriesOf("pymarc/bad_records.mrc");
  assert.deepEqual(
    damaged.map(({ findings }) => findings[0]?.severity),
    [undefined, "warning", "warning", "warning", "warning", "warning", undefined, undefined],
  );
  for (const { record } of damaged.slice(1, 6)) assert.deepEqual(record.fields, damaged[0].record.fields);
  assert.deepEqual(
    [(await entriesOf("php-marc/sru-alma.xml")).length, (await entriesOf("php-marc/sru-loc2.xml")).length],
    [3, 1],
  );
  assert.ok((await entriesOf("pymarc/1251.dat")).every(({ findings }) => findings[0].rule === "encoding"));
  const decoded = await entriesOf("pymarc/1251.dat", { encoding: "windows-1251" });
  assert.deepEqual(
    decoded.map(({ record }) => record.fields),
    await fieldsOf(yaz("-f", "cp1251", "-t", "utf-8", "-o", "marcxml", join(corpus, "pymarc/1251.dat"))),
  );
  for (const { record } of await entriesOf("marcjs/bib.mrc"))
    assert.deepEqual(
      engine.check(record).findings.map(({ rule }) => rule),
      ["not-comarc"],
    );
});
