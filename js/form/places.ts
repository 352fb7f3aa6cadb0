// From a finding to where in the form it belongs.

import type { RecordLocation } from "../wasm/types.js";
import { type Box, valuesOf } from "./controls.js";
import type { Occurrence } from "./occurrence.js";
import type { Path } from "./paths.js";

export interface Place {
  box?: Box | undefined;
  /** The row, for what has no box. */
  container?: Element | undefined;
  /** It is about a stored value that the form does not show. */
  isUnshown: boolean;
}

/** The box of the finding's value, or the one where what it misses would go. */
export function placeOf(
  { field = -1, subfield = -1, indicator }: RecordLocation,
  { tag, code, element }: Partial<Path>,
  present: Occurrence[],
  all: Occurrence[],
): Place {
  const placed = present[field];
  const blank = (): Occurrence | undefined => all.find((one) => one.tag === tag && one.row && !one.field);
  const occurrence = placed && (!tag || placed.tag === tag) ? placed : (blank() ?? placed);
  if (!occurrence?.row) return { isUnshown: !!occurrence && occurrence.tag === (tag ?? occurrence.tag) };

  const { boxes, container } = occurrence.row;
  const cell = occurrence === placed ? occurrence.subfields[subfield] : undefined;
  const wanted = indicator ? `ind${indicator}` : code;
  const named = boxes.filter((box) => box.code === wanted);
  const isFilled = (box: Box): boolean => valuesOf(box).length > 0;
  if (cell) {
    const held = occurrence.holdings.flatMap((one) => (one.cell === cell && boxes.includes(one.box) ? one.box : []));
    const box = held.find((one) => one.element === element) ?? held[0];
    return { box, container, isUnshown: !box };
  }
  if (indicator && named.length === 0) return { container, isUnshown: !!occurrence.stored };
  // A hidden input that merely is in the field is no place for a message.
  const seen = boxes.filter(({ controls: [control] }) => control.type !== "hidden");
  const subfields = seen.filter((box) => !box.code.startsWith("ind"));
  return { box: named.find(isFilled) ?? named[0] ?? subfields.find(isFilled) ?? seen[0], container, isUnshown: false };
}
