// The engine says what a fixed record keeps and what is new in it. What it keeps is taken from the
// caller's record here, with the caller's own properties, and in the caller's shape.

import type { FixedField, FixedRecord, FixedSubfield, MarcRecord } from "../wasm/types.js";

/** A field or a subfield, in our shape or in MARC-in-JSON's: `{ "200": { … } }`, `{ "a": "…" }`. */
type Part = Record<string, unknown>;

export function withFixes(record: { fields: Part[] }, fixed: FixedRecord | null): MarcRecord {
  let model: Part = {};
  const fields = fixed?.fields.map((changes) => {
    // A new field takes the shape of the one that it follows.
    model = record.fields[changes.from ?? -1] ?? model;
    return fixedField(model, changes);
  });
  return (fields ? { ...record, ...fixed, fields } : record) as unknown as MarcRecord;
}

function fixedField(model: Part, { from, subfields, ...changed }: FixedField): Part {
  const key = soleKey(model, ["tag"]);
  const content = key === undefined ? model : model[key];
  if (key !== undefined && typeof content === "string") return { [changed.tag ?? key]: content };

  const old = ((content as Part).subfields ?? []) as Part[];
  const kept = from === undefined ? {} : (content as Part);
  const rest = subfields && { subfields: subfields.map((subfield) => fixedSubfield(old, subfield, key !== undefined)) };
  if (key === undefined) return { ...kept, ...changed, ...rest };
  const { tag = key, ...indicators } = changed;
  return { [tag]: { ...kept, ...indicators, ...rest } };
}

function fixedSubfield(old: Part[], { from, ...changed }: FixedSubfield, isFieldKeyed: boolean): Part {
  const model = old[from ?? 0];
  const key = model && soleKey(model, ["code", "value"]);
  if (model ? key === undefined : !isFieldKeyed) return { ...old[from ?? -1], ...changed };
  return { [changed.code ?? key ?? ""]: changed.value ?? model?.[key ?? ""] };
}

/** MARC-in-JSON has a tag or a code as a part's only key. */
function soleKey(part: Part, ours: string[]): string | undefined {
  const [key, other] = Object.keys(part);
  return key === undefined || other !== undefined || ours.includes(key) ? undefined : key;
}
