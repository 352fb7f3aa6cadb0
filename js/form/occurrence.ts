// One field of the record, and which of its values the boxes of its row hold.

import type { Field } from "../wasm/types.js";
import { Cell } from "./cell.js";
import { type Box, canShow, hasChoice, isChecklist, isSelect, setValues, shows, valuesOf } from "./controls.js";
import { keyOf, type Row } from "./rows.js";
import { dropDoubles, offer } from "./selects.js";
import { followOrder, type Look, type Tied, tie } from "./ties.js";

const INDICATORS = ["ind1", "ind2"] as const;

/** A cell, or one element of it, in a box. */
export interface Holding extends Tied {
  cell: Cell;
  box: Box;
}

/** How a box that holds nothing yet meets the stored values that no box holds. */
export type Meeting =
  /** It is given the next one, or is cleared. */
  | "fill"
  /** The host has set it, so it stands for the next one even if it differs. */
  | "replace"
  /** It holds one only if it shows it; else its value is new. */
  | "add";

export function lookOfBox(box: Box): Look {
  return { anchors: box.controls, content: valuesOf(box)[0] ?? "" };
}

export class Occurrence implements Tied {
  look: Look | undefined;
  rank: number | undefined;
  row: Row | undefined;
  isRemoved = false;
  cells: Cell[] = [];
  holdings: Holding[] = [];

  constructor(
    readonly tag: string,
    public stored?: Field,
  ) {
    if (!stored || !("subfields" in stored)) return;
    const indicators = INDICATORS.flatMap((code) => (stored[code]?.trim() ? { code, value: stored[code] } : []));
    this.cells = [...indicators, ...stored.subfields].map((part) => new Cell(part.code, part));
  }

  /** A row stands for it that has never had a value. */
  get isUnused(): boolean {
    return !this.stored && this.cells.length === 0;
  }

  /** The cells that are subfields of `field`, in its order. */
  get subfields(): Cell[] {
    return this.cells.filter((cell) => !cell.isIndicator && cell.value !== undefined);
  }

  /** Undefined if nothing is left of it. */
  get field(): Field | undefined {
    const { stored = { tag: this.tag, ind1: " ", ind2: " ", subfields: [] }, subfields: cells } = this;
    if (!("subfields" in stored)) return { ...stored };
    const wasEmpty = this.stored && stored.subfields.length === 0;
    if (this.isRemoved || (cells.length === 0 && !wasEmpty)) return undefined;
    const subfields = cells.map(({ stored: old, code, value = "" }) => ({ ...old, code, value }));
    const field = { ...stored, subfields };
    for (const code of INDICATORS) {
      const own = this.cells.filter((cell) => cell.code === code);
      if (own.some((cell) => cell.isEdited)) field[code] = own.find((cell) => cell.value)?.value ?? " ";
    }
    return field;
  }

  storedValues({ code, element }: Box): string[] {
    return this.cells.flatMap((cell) => (cell.code === code ? (cell.storedPart(element) ?? []) : []));
  }

  /** Takes up the values of its row's boxes. What was in a box that is gone is cleared. */
  read(boxes: Box[], meet: (box: Box) => Meeting): void {
    for (const key of new Set([...boxes, ...this.holdings.map(({ box }) => box)].map(keyOf))) {
      const own = boxes.filter((box) => keyOf(box) === key);
      const held = this.holdings.filter(({ box }) => keyOf(box) === key);
      const ticked = held.filter(({ box }) => isChecklist(box));
      this.#readChecklists(own.filter(isChecklist), ticked, meet);
      this.#readSingles(
        own.filter((box) => !isChecklist(box)),
        held.filter((holding) => !ticked.includes(holding)),
        meet,
      );
    }
  }

  /** A checklist holds by value, so the stored order stands. */
  #readChecklists(boxes: Box[], held: Holding[], meet: (box: Box) => Meeting): void {
    const hold = (cell: Cell, box: Box, content: string): void => {
      const holding = { cell, box, look: { anchors: box.controls, content } };
      for (const list of [held, this.holdings]) list.push(holding);
    };
    for (const box of boxes) {
      const { element } = box;
      const stored = this.#unheld(box).flatMap(
        (cell) => (cell.storedPart(element)?.trim() && cell.storedPart(element)) || [],
      );
      const lacking = stored.filter((value) => !hasChoice(box, value) && canShow(box, value));
      const meeting = meet(box);
      if (meeting === "fill") setValues(box, stored);
      else if (meeting === "replace" && lacking.length > 0) setValues(box, [...valuesOf(box), ...lacking]);
      for (const value of valuesOf(box)) {
        for (const cell of this.#unheld(box)) if (cell.storedPart(element) === value) hold(cell, box, value);
        if (!held.some(({ look }) => look?.content === value)) hold(this.#cellFor(box), box, value);
      }
    }
    for (const holding of held) {
      const { cell, box: last, look: { content = "" } = {} } = holding;
      const [control] = last.controls;
      const isStored = cell.storedPart(last.element) === content;
      if (isSelect(control) && isStored && !cell.isEditedAt(last.element) && !hasChoice(last, content))
        offer(control, content).selected = true;
      const box = boxes.find((one) => valuesOf(one).includes(content));
      holding.box = box ?? last;
      cell.edit(last.element, !box ? "" : isStored ? undefined : content);
    }
  }

  #readSingles(boxes: Box[], held: Holding[], meet: (box: Box) => Meeting): void {
    const ties = tie(new Map(boxes.map((box) => [box, lookOfBox(box)])), held);
    for (const [box, holding] of ties) holding.box = box;
    const shown = boxes.flatMap((box) => ties.get(box) ?? this.#hold(box, meet(box)) ?? []);
    followOrder(shown, this.cells, ({ cell }) => cell);
    for (const holding of held.filter((one) => !shown.includes(one))) {
      const { cell, box, look } = holding;
      holding.rank = undefined;
      // A value that its box could not show does not go with it.
      if (look?.content || cell.isEditedAt(box.element)) cell.edit(box.element, "");
      else this.holdings = this.holdings.filter((other) => other !== holding);
    }
    for (const [rank, holding] of shown.entries()) {
      const { cell, box } = holding;
      const stored = cell.storedPart(box.element);
      const [control] = box.controls;
      if (isSelect(control) && stored?.trim()) {
        // The host may have rendered its options anew.
        if (hasChoice(box, stored)) dropDoubles(control);
        else if (cell.isEditedAt(box.element)) offer(control, stored);
        else setValues(box, [stored]);
      }
      cell.edit(box.element, stored !== undefined && shows(box, stored) ? undefined : (valuesOf(box)[0] ?? ""));
      Object.assign(holding, { rank, look: lookOfBox(box) });
    }
  }

  #hold(box: Box, meeting: Meeting): Holding | undefined {
    const unheld = this.#unheld(box);
    const partOf = (cell: Cell | undefined): string => cell?.storedPart(box.element) ?? "";
    const next = partOf(unheld[0]).trim() && partOf(unheld[0]);
    // A select that lacks the value which its framework gives it shows another.
    const isUnable = isSelect(box.controls[0]) && !hasChoice(box, next) && (!!this.stored || next !== "");
    if (meeting === "fill" || (meeting === "replace" && isUnable)) setValues(box, next ? [next] : []);

    const isBlank = valuesOf(box).length === 0;
    const cell =
      (meeting === "fill"
        ? unheld[0]
        : unheld.find((one) => (!isBlank || meeting !== "add") && shows(box, partOf(one)))) ??
      (isBlank ? undefined : ((meeting === "add" ? undefined : unheld[0]) ?? this.#cellFor(box)));
    if (!cell) return undefined;
    // A custom element may refuse a value, which is then kept without it.
    if (meeting === "fill" && isBlank && !shows(box, partOf(cell))) return undefined;
    const holding = { cell, box };
    this.holdings.push(holding);
    return holding;
  }

  /** Whether a stored value of the box's path is in no box. */
  hasUnheld(box: Box): boolean {
    return this.#unheld(box).length > 0;
  }

  #unheld(box: Box): Cell[] {
    return this.#free(box).filter((cell) => cell.storedPart(box.element) !== undefined);
  }

  #free({ code, element }: Box): Cell[] {
    const clashes = (other: string): boolean => other === element || other === "" || element === "";
    return this.cells.filter(
      (cell) => cell.code === code && !this.holdings.some((held) => held.cell === cell && clashes(held.box.element)),
    );
  }

  /** For a new value. Elements share a subfield; a new subfield follows those of the boxes before its own. */
  #cellFor(box: Box): Cell {
    const [shared] = box.element ? this.#free(box) : [];
    const taken = box.element && this.holdings.find((held) => held.box.element && held.cell.code === box.code);
    if (shared) return shared;
    if (taken) return taken.cell.addTail();
    const controls = this.row?.boxes.map((one) => one.controls[0]) ?? [];
    const placesOf = (isBefore: boolean): number[] =>
      this.holdings
        .filter(({ cell }) => !cell.isIndicator)
        .filter((held) => controls.indexOf(held.box.controls[0]) <= controls.indexOf(box.controls[0]) === isBefore)
        .map(({ cell }) => this.cells.indexOf(cell));
    const before = placesOf(true);
    const cell = new Cell(box.code);
    const at = before.length > 0 ? Math.max(...before) + 1 : Math.min(this.cells.length, ...placesOf(false));
    this.cells.splice(cell.isIndicator ? this.cells.length : at, 0, cell);
    return cell;
  }
}
