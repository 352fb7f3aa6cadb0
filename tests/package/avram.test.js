// The profiles against what others wrote: Avram's metaschema and test suite, IZUM's examples, and real records.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { load } from "comarc-rules";
import comarcB from "comarc-rules/profiles/comarc-b";
import { all } from "../support/records.js";

const { COMARC_FORMAT: format, COMARC_CORPUS: corpus } = process.env;
const withFormat = { skip: !format && "COMARC_FORMAT is not set" };
const read = (...path) => readFileSync(join(format, ...path), "utf8");
const engine = await load({ profiles: [comarcB] });

/** Avram's errors, and our rules for them. */
const RULES = {
  undefinedField: "unknown-field",
  missingField: "missing-field",
  nonrepeatableField: "repeated-field",
  deprecatedField: "deprecated",
  invalidIndicator: "invalid-indicator",
  undefinedSubfield: "unknown-subfield",
  missingSubfield: "missing-subfield",
  nonrepeatableSubfield: "repeated-subfield",
  deprecatedSubfield: "deprecated",
  undefinedCode: "unknown-code",
  patternMismatch: "pattern-mismatch",
};

/** The cases that do not apply, by their file and their places in it. */
const NOT_APPLICABLE = {
  "codes.json 0.1": "a list that is named and not given is refused when the profile is loaded",
  "indicators.json 0.1": "a field without an indicator has a blank one",
  "validate-values.json 3.0": "positions are not supported",
  "validate-values.json 3.1": "positions are not supported",
  "validator.json 0.1": "no option turns all rules off",
};

/** The suite's tags are any text. Each becomes a tag that the built-in rules do not know. */
function findingsFor({ fields, codelists }, { record, options = {} }) {
  const names = [...new Set([...Object.keys(fields), ...record.map(({ tag }) => tag)])];
  const tagOf = (name) => String(400 + names.indexOf(name));
  const isGiven = ({ codes }) => typeof codes !== "string" || codes in codelists;
  const renamed = Object.entries(fields).map(([name, field]) => [tagOf(name), isGiven(field) ? field : {}]);
  const profile = { codelists, fields: { "001": {}, ...Object.fromEntries(renamed) } };
  const given = record.map(({ tag, value = "", indicator1: ind1, indicator2: ind2, subfields }) => {
    const pairs = subfields?.flatMap((code, at) => (at % 2 ? [] : { code, value: subfields[at + 1] }));
    return pairs || ind1 || ind2 ? { tag: tagOf(tag), ind1, ind2, subfields: pairs ?? [] } : { tag: tagOf(tag), value };
  });
  const label = engine.parse("001 ## $ba $cm").record.fields;
  const off = Object.keys(options).flatMap((error) =>
    options[error] === false && RULES[error] ? [[RULES[error], "off"]] : [],
  );
  // We have one rule for both kinds of what is deprecated.
  const severities = Object.fromEntries(
    off.filter(([rule]) => rule !== "deprecated" || options.deprecatedSubfield === false),
  );
  const { findings } = engine.with({ profiles: [profile], severities }).check({ fields: [...label, ...given] });
  return findings.map(({ rule, path }) => `${rule} ${names[path.slice(0, 3) - 400]} ${path.slice(3)}`).sort();
}

test("the cases of Avram's test suite give the same faults", withFormat, () => {
  let count = 0;
  for (const name of readdirSync(join(format, "avram")).filter((name) => /(?<!metaschema)\.json$/.test(name))) {
    for (const [group, { schema, tests }] of JSON.parse(read("avram", name)).entries()) {
      for (const [index, one] of tests.entries()) {
        const place = `${name} ${group}.${index}`;
        if (NOT_APPLICABLE[place]) continue;
        const expected = (one.errors ?? []).map(
          ({ error, id, tag = id, subfield = "", indicator }) =>
            `${RULES[indicator ? "invalidIndicator" : error]} ${tag} ${subfield}`,
        );
        assert.deepEqual(findingsFor(schema, one), expected.sort(), place);
        count++;
      }
    }
  }
  assert.equal(count, 23);
});

test("comarc-b is valid by Avram's metaschema", withFormat, () => {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  ajv.addMetaSchema(createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json"));
  const isValid = ajv.compile(JSON.parse(read("avram", "metaschema.json")));
  assert.ok(isValid(comarcB), JSON.stringify(isValid.errors));
  assert.ok(!isValid({ ...comarcB, _ours: true }));
});

test("no field that IZUM's manual prints is at fault", withFormat, () => {
  const lines = read("examples.txt").split("\n").filter(Boolean);
  // What the rest of a record would need to have is not the field's fault.
  const context = "001 ## $ai $ba $cm $d0 $7ba\n606 ## $aA $601\n700 #1 $aA $4070\n";
  const atFault = lines.flatMap((line) => {
    const own = line.startsWith("001") ? `${line} $an $ba $cm $d0` : context + line;
    const { findings } = engine.check(own);
    return findings
      .filter(({ location }) => location.field === own.split("\n").length - 1)
      .flatMap(({ rule, path }) => (path.startsWith(line.slice(0, 3)) ? `${line}: ${rule}` : []));
  });
  assert.deepEqual([lines.length > 90, atFault], [true, []]);
});

test("real records get no error, and no warning but for their lack of 675c", {
  skip: !corpus && "COMARC_CORPUS is not set",
}, async () => {
  const checked = await all(engine.checkFile(readFileSync(join(corpus, "bisis", "zapisi.txt"))));
  const grave = checked.map(({ report }) =>
    report.findings.filter(({ severity }) => severity !== "info").map(({ rule, severity }) => `${severity} ${rule}`),
  );
  assert.deepEqual(grave, Array(4).fill(["warning missing-udc"]));
});
