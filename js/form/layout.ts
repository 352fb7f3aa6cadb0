// A form's controls as a record, and the way back from a location to a control.

import type { Engine } from "../engine/types.js";
import type { MarcRecord, ParsedPath, RecordLocation } from "../wasm/types.js";
import { type Control, controlsIn, isToggle, valuesOf } from "./controls.js";

/** A control, and what its `data-comarc` says. */
export interface Slot {
  control: Control;
  tag: string;
  /** A subfield's code, `ind1` or `ind2`. */
  code: string;
  /** The `o` of `996g\o`. */
  element: string | undefined;
}

/** A value in a control. */
export interface Part {
  slot: Slot;
  value: string;
}

/** One occurrence of a field. A subfield has several parts if its elements have controls of their own. */
export interface FieldLayout {
  tag: string;
  slots: Slot[];
  subfields: Part[][];
}

export interface Layout {
  record: MarcRecord;
  /** Those of the record, in its order. */
  fields: FieldLayout[];
  /** Those without a value. */
  blank: FieldLayout[];
}

export function readLayout(form: Element, engine: Engine): Layout {
  const all = groupSlots(form, engine).map(
    (slots): FieldLayout => ({ tag: slots[0]?.tag ?? "", slots, subfields: subfieldsOf(slots) }),
  );
  const fields = all.filter((field) => field.subfields.length > 0);
  const record = {
    fields: fields.map(({ tag, slots, subfields }) => {
      const indicator = (code: string): string =>
        slots.filter((slot) => slot.code === code).flatMap((slot) => valuesOf(slot.control))[0] ?? " ";
      return {
        tag,
        ind1: indicator("ind1"),
        ind2: indicator("ind2"),
        subfields: subfields.map((parts) => ({ code: parts[0]?.slot.code ?? "", value: joined(parts) })),
      };
    }),
  };
  return { record, fields, blank: all.filter((field) => field.subfields.length === 0) };
}

export function slotOf(control: Control, engine: Engine): Slot {
  const path = engine.parsePath(control.dataset.comarc?.trim() ?? "");
  const code = path?.indicator ? `ind${path.indicator}` : path?.code;
  if (!path || !code)
    throw new TypeError(
      `data-comarc="${control.dataset.comarc}" is no path. Paths look like 117a, 609 ind1 or 996g\\o.`,
    );
  return { control, tag: path.tag, code, element: path.element ?? undefined };
}

/** A `data-comarc-field` container holds one occurrence of a field. Outside one, a second 609a starts a second 609. */
function groupSlots(form: Element, engine: Engine): Slot[][] {
  const groups: Slot[][] = [];
  const open = new Map<Element, Map<string, Slot[]>>();
  for (const slot of controlsIn(form)
    .filter((control) => !control.matches(":disabled"))
    .map((control) => slotOf(control, engine))) {
    const container = slot.control.closest("[data-comarc-field]");
    const byTag = open.get(container ?? form) ?? new Map<string, Slot[]>();
    open.set(container ?? form, byTag);
    const group = byTag.get(slot.tag);
    if (group && (container || !startsField(slot, group, engine))) group.push(slot);
    else byTag.set(slot.tag, groups[groups.push([slot]) - 1] ?? []);
  }
  return groups;
}

function startsField(slot: Slot, group: Slot[], engine: Engine): boolean {
  const twin = group.findLast(({ code, element }) => code === slot.code && element === slot.element);
  if (!twin || (isToggle(slot.control) && slot.control.name === twin.control.name && slot.control.type === "radio"))
    return false;
  return engine.describe(slot.tag)?.repeatable === true && engine.describe(slot.tag + slot.code)?.repeatable === false;
}

function subfieldsOf(slots: Slot[]): Part[][] {
  const subfields: Part[][] = [];
  for (const slot of slots.filter(({ code }) => !code.startsWith("ind"))) {
    for (const value of valuesOf(slot.control)) {
      const shared = slot.element && subfields.find(([first]) => first?.slot.element && first.slot.code === slot.code);
      if (shared) shared.push({ slot, value });
      else subfields.push([{ slot, value }]);
    }
  }
  return subfields;
}

function joined(parts: Part[]): string {
  return parts.map(({ slot, value }) => (slot.element ? `\\${slot.element}${value}` : value)).join("");
}

/** The control that a finding is about: that of its place, or the one where what it misses would go. */
export function controlAt(layout: Layout, location: RecordLocation, path?: ParsedPath | null): Control | undefined {
  const shown = (slots: Slot[]): Slot[] => slots.filter((slot) => slot.control.type !== "hidden");
  const { tag, code, element } = path ?? {};
  const placed = layout.fields[location.field ?? -1];
  const field =
    placed && (!tag || placed.tag === tag) ? placed : (layout.blank.find((blank) => blank.tag === tag) ?? placed);
  if (!field) return undefined;

  const parts = (field === placed && field.subfields[location.subfield ?? -1]) || [];
  const wanted = location.indicator ? `ind${location.indicator}` : code;
  const candidates = [
    ...parts.filter((part) => part.slot.element === element).map((part) => part.slot),
    ...parts.map((part) => part.slot),
    ...field.slots.filter((slot) => slot.code === wanted && valuesOf(slot.control).length > 0),
    ...field.slots.filter((slot) => slot.code === wanted),
    ...field.subfields.flat().map((part) => part.slot),
    ...field.slots,
  ];
  return shown(candidates)[0]?.control;
}
