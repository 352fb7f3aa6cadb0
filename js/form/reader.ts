// Reading a form into its draft, and loading a record into the form.

import type { SlimEngine } from "../engine/types.js";
import type { MarcRecord } from "../wasm/types.js";
import { type Box, type Control, defaultsOf, isSelect, setValues, valuesOf } from "./controls.js";
import { Draft } from "./draft.js";
import { Paths } from "./paths.js";
import { faultOf, type Row, readRows } from "./rows.js";
import { addCodes, dropStandIns, holdReady, wantsCodes } from "./selects.js";
import { copyForRecord } from "./templates.js";
import { ancestry, readTree, type Tree } from "./tree.js";

export class Reader {
  draft = new Draft();
  paths = new Paths();
  tree: Tree;
  rows: Row[] = [];
  /** Custom elements that were in the form when the record came, but had no controls to fill yet. */
  #awaited = new Set<Element>();
  readonly #listed = new WeakSet<Element>();
  #readied = new WeakSet<Element>();

  constructor(
    private readonly form: Element,
    readonly fills: boolean,
  ) {
    this.tree = readTree(form);
  }

  use(engine: SlimEngine): void {
    this.paths = new Paths(engine);
  }

  /** The marked elements that cannot be read, with the reasons. One that is not defined may yet be. */
  faults(isLastChance = false): [Control, string][] {
    const isJudged = (control: Control): boolean => isLastChance || control.matches(":defined");
    return this.tree.marked.filter(isJudged).flatMap((control) => {
      const fault = faultOf(control, this.paths);
      return fault ? [[control, fault]] : [];
    });
  }

  /** Whether the controls now make other rows than when they were last read. */
  regroups(): boolean {
    const shapeOf = (rows: Row[]): string => rows.map(({ boxes }) => boxes.length).join();
    return shapeOf(this.#rowsOf(this.tree, this.draft.stored)) !== shapeOf(this.rows);
  }

  /** Without a record, the form goes back to holding a new one. */
  load(record: MarcRecord | undefined): void {
    const rowsNow = (): Row[] => this.#rowsOf(readTree(this.form), record);
    if (this.fills) {
      const countRows = (tag: string): number => rowsNow().filter((row) => row.tag === tag).length;
      copyForRecord(readTree(this.form).templates, record, countRows);
    }
    const tree = readTree(this.form);
    for (const select of tree.marked.filter(isSelect)) dropStandIns(select, !this.fills);
    if (this.fills && !record && this.draft.stored) {
      // The last record's values must not pass for a new one's.
      const boxes = this.#rowsOf(tree, this.draft.stored).flatMap((row) => row.boxes);
      for (const box of boxes) setValues(box, defaultsOf(box));
    }
    this.draft = new Draft(record);
    this.#readied = new WeakSet();
    this.read(true);
    this.#awaited = new Set(record ? this.tree.unready : []);
  }

  read(isLoad = false): void {
    this.tree = readTree(this.form);
    this.rows = this.#rowsOf(this.tree, this.draft.stored);
    const awaitedAround = ({ controls: [control] }: Box): Element[] =>
      this.#awaited.size > 0 ? ancestry(control).filter((outer) => this.#awaited.has(outer)) : [];
    const isLoading = (box: Box): boolean => isLoad || awaitedAround(box).length > 0;
    const reading = { paths: this.paths, fills: this.fills, isLoading };

    // The stored value goes in first: an empty select tells that its framework could not set it.
    this.draft.read(this.rows, reading);
    const boxes = this.rows.flatMap((row) => row.boxes);
    for (const arrived of boxes.flatMap(awaitedAround)) this.#awaited.delete(arrived);
    if (this.#addLists()) this.draft.read(this.rows, { ...reading, isLoading: () => false });
    if (!this.fills && this.draft.stored) this.#readyStoredValues();
  }

  /**
   * Call it before a reset, and its result after. A framework's select has no default, so a reset blanks it
   * though its state stays; React resets a form after each action.
   */
  keepSelects(): () => void {
    const selects = this.rows.flatMap((row) => row.boxes).filter((box) => isSelect(box.controls[0]));
    const kept = selects.filter((box) => defaultsOf(box).length === 0).map((box) => [box, valuesOf(box)] as const);
    return () => {
      for (const [box, values] of kept)
        if ((box.controls[0] as HTMLSelectElement).selectedIndex < 1) setValues(box, values);
    };
  }

  #readyStoredValues(): void {
    for (const { tag, boxes } of this.rows) {
      for (const box of boxes) {
        const [select] = box.controls;
        if (!isSelect(select) || this.#readied.has(select) || !this.#listed.has(select)) continue;
        this.#readied.add(select);
        const values = this.draft.occurrences.flatMap((one) => (one.tag === tag ? one.storedValues(box) : []));
        holdReady(select, new Set(values.filter((value) => value.trim() !== "")));
      }
    }
  }

  #rowsOf({ marked }: Tree, stored: MarcRecord | undefined): Row[] {
    const readable = marked.filter((control) => !faultOf(control, this.paths));
    return readRows(readable, this.paths, stored);
  }

  #addLists(): boolean {
    const selects = this.paths.engine ? this.tree.marked.filter((one) => !this.#listed.has(one)).filter(isSelect) : [];
    for (const select of selects) {
      this.#listed.add(select);
      const path = select.dataset.comarc?.trim() ?? "";
      if (this.paths.parse(path) && wantsCodes(select)) addCodes(select, this.paths.codes(path));
    }
    return selects.length > 0;
  }
}
