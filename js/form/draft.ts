// The record that a form edits: a stored one with the form's values over it, or those values alone.

import type { Field, MarcRecord } from "../wasm/types.js";
import { type Box, hasChoice, isChecklist, isSelect, shows, valuesOf } from "./controls.js";
import { type Meeting, Occurrence } from "./occurrence.js";
import type { Paths } from "./paths.js";
import { keyOf, type Row } from "./rows.js";
import { followOrder, type Look, tie } from "./ties.js";

export interface Reading {
  paths: Paths;
  /** Whether the binding sets the values of a stored record, and not the host. */
  fills: boolean;
  /** Whether the box comes with the record, and was not added to the form later. */
  isLoading(box: Box): boolean;
}

/** A copy, so that later changes to the host's object do not count as stored. */
export function copyOf(record: MarcRecord): MarcRecord {
  const refuse = (cause: string): never => {
    throw new TypeError(`bindForm cannot load this record: ${cause}`);
  };
  if (!Array.isArray(record.fields)) refuse("it has no list of fields. For a text, pass engine.parse(text).record.");
  const fields = record.fields.map((field, at): Field => {
    if (typeof field?.tag !== "string") refuse(`fields[${at}] has no tag. Read MARC-in-JSON with engine.read first.`);
    if (!("subfields" in field)) return { ...field };
    if (!Array.isArray(field.subfields) || field.subfields.some((one) => typeof one?.value !== "string"))
      refuse(`fields[${at}].subfields is no list of { code, value } with text as each value.`);
    return { ...field, subfields: field.subfields.map((subfield) => ({ ...subfield })) };
  });
  return { ...record, fields };
}

export class Draft {
  occurrences: Occurrence[];

  constructor(readonly stored?: MarcRecord) {
    this.occurrences = stored?.fields.map((field) => new Occurrence(field.tag, field)) ?? [];
  }

  get record(): MarcRecord {
    return { ...this.stored, fields: this.occurrences.flatMap(({ field }) => field ?? []) };
  }

  /** The occurrences that are fields of `record`, in its order. */
  get present(): Occurrence[] {
    return this.occurrences.filter(({ field }) => field);
  }

  read(rows: Row[], reading: Reading): void {
    if (this.stored) {
      const tags = [...rows, ...this.occurrences.filter(({ row }) => row)].map(({ tag }) => tag);
      for (const tag of new Set(tags)) this.#readTag(tag, rows, reading);
      return;
    }
    this.occurrences = rows.map((row) => Object.assign(new Occurrence(row.tag), { row }));
    for (const occurrence of this.occurrences) occurrence.read(occurrence.row?.boxes ?? [], () => "add");
  }

  #readTag(tag: string, allRows: Row[], reading: Reading): void {
    const rows = allRows.filter((row) => row.tag === tag);
    const kept = this.occurrences.filter((one) => one.tag === tag && !(one.stored && "value" in one.stored));
    const ties = tie(new Map(rows.map((row) => [row, lookOf(row)])), kept);
    adopt(rows, kept, ties, reading);
    const shown = rows.map((row) => ties.get(row) ?? new Occurrence(tag));
    this.#arrange(shown);
    const stays = new Set(shown);
    for (const gone of kept.filter((one) => one.row && !stays.has(one))) {
      // A field that stands once has no row to remove, only controls.
      const isRow = gone.row?.container || (reading.paths.isRepeatable(tag) ?? kept.length > 1);
      if (isRow) gone.isRemoved = true;
      else gone.read([], () => "add");
      gone.row = gone.rank = undefined;
    }
    for (const [rank, occurrence] of shown.entries()) {
      const row = rows[rank] as Row;
      const isFirstSight = !occurrence.look && !!occurrence.stored;
      Object.assign(occurrence, { row, rank, isRemoved: false });
      occurrence.read(row.boxes, (box) => meeting(box, occurrence, isFirstSight, reading));
      occurrence.look = lookOf(row);
    }
  }

  /** Stored fields trade places as their rows do. A new one goes beside its row's neighbour, and displaces none. */
  #arrange(shown: Occurrence[]): void {
    const { occurrences } = this;
    const stored = shown.filter((one) => one.stored);
    followOrder(stored, occurrences, (one) => one);
    for (const [index, added] of shown.entries()) {
      if (added.stored) continue;
      const [previous, next] = [shown[index - 1], shown.find((one, at) => at > index && one.stored)];
      const placeOf = (one: Occurrence | undefined): number => (one ? occurrences.indexOf(one) : -1);
      const at = placeOf(added);
      if (at > placeOf(previous) && (!next || at < placeOf(next))) continue;
      if (at >= 0) occurrences.splice(at, 1);
      const inOrder = next ? placeOf(next) : occurrences.findLastIndex((one) => one.tag <= added.tag) + 1;
      occurrences.splice(previous ? placeOf(previous) + 1 : inOrder, 0, added);
    }
  }
}

function lookOf({ container, boxes }: Row): Look {
  const values = boxes.flatMap((box) => valuesOf(box).map((value) => [keyOf(box), value]));
  return {
    anchors: container ? [container] : boxes.flatMap(({ controls }) => controls),
    content: values.length > 0 ? JSON.stringify(values) : "",
  };
}

function meeting(box: Box, occurrence: Occurrence, isFirstSight: boolean, reading: Reading): Meeting {
  if (reading.isLoading(box)) return reading.fills ? "fill" : "replace";
  if (!isFirstSight && !isOnlyPlace(box, occurrence, reading.paths)) return "add";
  return reading.fills && valuesOf(box).length === 0 ? "fill" : "replace";
}

/** Whether a box that came late is the one place for a stored value that cannot repeat. */
function isOnlyPlace(box: Box, occurrence: Occurrence, paths: Paths): boolean {
  return (
    occurrence.hasUnheld(box) &&
    !isChecklist(box) &&
    (box.code.startsWith("ind") || paths.isRepeatable(occurrence.tag + box.code) === false) &&
    occurrence.row?.boxes.filter((other) => keyOf(other) === keyOf(box)).length === 1
  );
}

/** Ties rows that stand for nothing yet to stored fields that no row shows. */
function adopt(rows: Row[], kept: Occurrence[], ties: Map<Row, Occurrence>, reading: Reading): void {
  const taken = new Set(ties.values());
  const isLoading = (row: Row): boolean => row.boxes.some(reading.isLoading);
  const isBlank = (row: Row): boolean => lookOf(row).content === "";
  const stored = kept.filter((one) => one.stored);
  const isOneEach =
    !reading.fills &&
    rows.length === stored.length &&
    rows.every((row, at) => isLoading(row) && resemblance(row, stored[at] as Occurrence, true) !== "other");
  const steps: ((row: Row, occurrence: Occurrence) => boolean)[] = [
    (row, { look }) => (reading.fills || isOneEach) && isLoading(row) && !look,
    (row, occurrence) => !reading.fills && resemblance(row, occurrence, isLoading(row)) === "whole",
    (row, one) => !reading.fills && !one.look && resemblance(row, one, isLoading(row)) === "part",
    (row, { look }) => !look && isLoading(row) && !isBlank(row),
    (row, { look }) => !look && reading.paths.isRepeatable(row.tag) === false && rows.length === 1,
  ];
  for (const fits of steps) {
    for (const row of rows.filter((one) => ties.get(one)?.isUnused ?? true)) {
      const found = stored.find((occurrence) => !taken.has(occurrence) && fits(row, occurrence));
      if (found) ties.set(row, found);
      if (found) taken.add(found);
    }
  }
}

/** How much a row that the host has filled shows of a stored field. */
function resemblance({ boxes }: Row, occurrence: Occurrence, isLoading: boolean): "whole" | "part" | "none" | "other" {
  let [isAlike, isWhole] = [false, true];
  for (const box of boxes) {
    const [values, stored] = [valuesOf(box), occurrence.storedValues(box)];
    const isSame = isChecklist(box)
      ? values.every((value) => stored.includes(value))
      : stored.some((value) => shows(box, value));
    const isUnable = (value: string): boolean => isSelect(box.controls[0]) && !hasChoice(box, value);
    if (values.length > 0 && isSame) isAlike = true;
    else if (stored.some(isUnable)) isAlike ||= isLoading;
    else if (values.length > 0 && !(stored.length === 0 && isUnable(""))) return "other";
    else if (stored.length > 0 && !boxes.some((other) => keyOf(other) === keyOf(box) && valuesOf(other).length > 0))
      isWhole = false;
  }
  // A blank row that comes with the record may stand for a field which has nothing for its controls.
  if (!isAlike) return isLoading && isWhole ? "whole" : "none";
  return isWhole ? "whole" : "part";
}
