// A fix as changes to a form's controls, and to the parts of a stored record that the form does not show.

import type { SlimEngine } from "../engine/types.js";
import type { Field, Fix, Subfield } from "../wasm/types.js";
import type { Cell } from "./cell.js";
import { type Box, canShow, hasChoice, isChecklist, isLocked, setValues, valuesOf } from "./controls.js";
import type { Draft } from "./draft.js";
import { lookOfBox, Occurrence } from "./occurrence.js";

/** The engine keeps a record's own properties, so this one tells where a fixed part came from. */
type Traced<Part> = Part & { source?: number };

/** A field as a fix leaves it. */
interface Fixed {
  field: Field;
  /** Undefined for a new field. */
  from: Occurrence | undefined;
  /** What each subfield was; undefined for a new one. */
  sources: (Cell | undefined)[];
}

/** A fixed field, with the values that each box of its row is to have. */
interface Change {
  occurrence: Occurrence;
  values: Map<Box, string[]>;
}

/** What applies the fix; undefined if it would change a locked control, or if a value would have nowhere to be. */
export function planFix(fix: Fix, draft: Draft, engine: SlimEngine, present = draft.present): (() => void) | undefined {
  // No control shows the leader.
  const leader = fix.edits.find(({ action }) => action === "set-leader")?.value;
  if (leader !== undefined) return () => void Object.assign(draft.stored ?? {}, { leader });

  const touched = new Set(fix.edits.map(({ location }) => present[location.field ?? -1]));
  const unused = draft.occurrences.filter((one) => one.isUnused && one.row);

  const changes = new Map<Occurrence, Change | undefined>();
  const order = fixedFields(fix, present, engine).map((fixed) => {
    const { tag } = fixed.field;
    const kept = fixed.from?.tag === tag ? fixed.from : undefined;
    const old = kept ?? unused.find((one) => one.tag === tag && !changes.has(one)) ?? new Occurrence(tag);
    if (!kept || touched.has(old)) changes.set(old, change(old, fixed, !!draft.stored));
    return old;
  });
  for (const gone of present.filter((one) => !order.includes(one))) changes.set(gone, change(gone, undefined, true));
  if ([...changes.values()].includes(undefined)) return undefined;

  return () => {
    for (const [index, one] of order.entries()) {
      if (present.includes(one)) continue;
      draft.occurrences = draft.occurrences.filter((other) => other !== one);
      draft.occurrences.splice(draft.occurrences.indexOf(order[index - 1] as Occurrence) + 1, 0, one);
    }
    for (const [old, { occurrence, values }] of changes as Map<Occurrence, Change>) {
      Object.assign(old, { stored: occurrence.stored, cells: occurrence.cells, holdings: occurrence.holdings });
      for (const [box, wanted] of values) if (differs(box, wanted)) setValues(box, wanted, true);
      for (const holding of old.holdings) holding.look ??= lookOfBox(holding.box);
    }
  };
}

/**
 * Whether `planFix` would succeed. It is asked of each fix on each key, so it plans only the fields that the
 * fix touches, unless the engine needs the rest to offer it.
 */
export function canFix(fix: Fix, draft: Draft, present: Occurrence[], engine: SlimEngine): boolean {
  const touched = [...new Set(fix.edits.flatMap(({ location }) => present[location.field ?? -1] ?? []))];
  // In a stored record every value has somewhere to be.
  if (draft.stored && !touched.some(({ row }) => row?.boxes.some(isLocked))) return true;
  const edits = fix.edits.map(({ location, ...edit }) => ({
    ...edit,
    location: { ...location, field: touched.indexOf(present[location.field ?? -1] as Occurrence) },
  }));
  try {
    return planFix({ ...fix, edits }, draft, engine, touched) !== undefined;
  } catch {
    return planFix(fix, draft, engine, present) !== undefined;
  }
}

function fixedFields(fix: Fix, present: Occurrence[], engine: SlimEngine): Fixed[] {
  const fields = present.map((occurrence, source): Traced<Field> => {
    const field = occurrence.field as Field;
    if (!("subfields" in field)) return { ...field, source };
    const { tag, ind1, ind2, subfields } = field;
    const traced = subfields.map(({ code, value }, at) => ({ code, value, source: at }));
    return { tag, ...(ind1 && { ind1 }), ...(ind2 && { ind2 }), subfields: traced, source };
  });
  return engine.fix({ fields }, [fix]).fields.map(({ source, ...parts }: Traced<Field>) => {
    const from = present[source ?? -1];
    const [field, cells] = [{ ...from?.field, ...parts }, from?.subfields ?? []];
    if (!("subfields" in field)) return { field, from, sources: [] };
    const traced: Traced<Subfield>[] = field.subfields;
    const sources = traced.map((subfield) => cells[subfield.source ?? -1]);
    const subfields = traced.map(({ code, value }, at) => ({ ...sources[at]?.stored, code, value }));
    return { field: { ...field, subfields }, from, sources };
  });
}

function differs(box: Box, wanted: string[]): boolean {
  const values = valuesOf(box);
  return values.some((value) => !wanted.includes(value)) || wanted.some((value) => !values.includes(value));
}

/** Each value stays in its box if it can, or else takes a free one. */
function change(old: Occurrence, fixed: Fixed | undefined, keepsUnshown: boolean): Change | undefined {
  const occurrence = new Occurrence(old.tag, fixed?.field);
  const boxes = old.row?.boxes ?? [];
  const values = new Map(boxes.map((box) => [box, [] as string[]]));
  const sources = new Map(occurrence.subfields.map((cell, at) => [cell, fixed?.sources[at]]));
  const holdingsOf = (cell: Cell): Occurrence["holdings"] => occurrence.holdings.filter((held) => held.cell === cell);

  for (const staysPut of [true, false]) {
    for (const cell of occurrence.cells) {
      const source =
        sources.get(cell) ?? old.cells.find((one) => one.isIndicator && one.code === cell.code && one.value);
      for (const box of boxes.filter(({ code }) => code === cell.code)) {
        const [value, taken = []] = [cell.storedPart(box.element), values.get(box)];
        const isPlaced = holdingsOf(cell).some(
          ({ box: { element } }) => !element || !box.element || element === box.element,
        );
        if (!value?.trim() || isPlaced || (taken.length > 0 && !isChecklist(box))) continue;
        const isOwn = old.holdings.some((held) => held.cell === source && held.box === box);
        if ((staysPut ? !isOwn : isLocked(box)) || !(keepsUnshown ? canShow : hasChoice)(box, value)) continue;
        // A box that could not show the stored value in full goes on standing for it.
        taken.push(...(isOwn && source?.value === cell.value && !isChecklist(box) ? valuesOf(box) : [value]));
        const look = isChecklist(box) ? { anchors: box.controls, content: value } : undefined;
        occurrence.holdings.push({ cell, box, look });
      }
    }
  }

  const isShown = (cell: Cell): boolean => {
    const elements = holdingsOf(cell).map(({ box }) => box.element);
    return elements.includes("") || elements.length >= (cell.value ?? "").split("\\").filter(Boolean).length;
  };
  if ([...values].some(([box, wanted]) => isLocked(box) && differs(box, wanted))) return undefined;
  return keepsUnshown || occurrence.cells.every(isShown) ? { occurrence, values } : undefined;
}
