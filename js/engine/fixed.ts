// The engine says what a fixed record keeps and what is new in it. What it keeps is taken from the
// caller's record here, with the caller's own properties.

import type { FixedField, MarcRecord } from "../wasm/types.js";

export function withFixedFields(record: MarcRecord, fixed: FixedField[] | null): MarcRecord {
  if (!fixed) return record;
  if (record.fields.some((field) => typeof field.tag !== "string")) {
    throw new TypeError("Fixes apply to fields with a tag and subfields. Read MARC-in-JSON with engine.read first.");
  }
  const fields = fixed.map(({ subfields, ...parts }) => {
    const field = over(record.fields, parts);
    const old = "subfields" in field ? field.subfields : [];
    return subfields ? { ...field, subfields: subfields.map((subfield) => over(old, subfield)) } : field;
  });
  return { ...record, fields };
}

function over<Part>(old: Part[], { from, ...changed }: { from?: number }): Part {
  return { ...old[from ?? -1], ...changed } as Part;
}
