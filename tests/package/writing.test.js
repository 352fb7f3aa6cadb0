// What is written can be read back, and a leader follows its 001.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "comarc-rules";
import { all, bytesOf } from "../support/records.js";

const engine = await load();

test("an empty list is written only in the formats that can show it", async () => {
  for (const format of ["xml", "marcxml", "json"])
    assert.deepEqual(await all(engine.read(await bytesOf(engine.write([], format)))), [], format);
  for (const format of ["text", "mrk", "iso2709"])
    await assert.rejects(bytesOf(engine.write([], format)), { code: "cannot-write", message: /no records/ });
});

test("an empty record is an empty text", () => {
  assert.equal(engine.stringify({ fields: [] }), "");
});

test("a record's leader is fixed, and the caller's own properties stay", () => {
  const { fields } = engine.parse("001 ## $an $bc $cm").record;
  const record = { leader: "00000nam  2200000   450 ", fields, own: 1 };
  const [{ rule, fixes }] = engine.check(record).findings;
  assert.equal(rule, "leader-mismatch");
  assert.deepEqual(engine.fix(record, fixes), { ...record, leader: "00000ncm  2200000   450 " });
});

test("a record object with garbled letters is not clean", () => {
  const { record } = engine.parse("001 ## $ba $cm\n200 1# $aIgraÄŤe");
  const [{ rule, fixes }] = engine.check(record).findings;
  assert.deepEqual([rule, engine.fix(record, fixes).fields[1].subfields[0].value], ["encoding", "Igrače"]);
});
