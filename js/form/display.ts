// Which findings a form shows now, and where.

import type { SlimEngine } from "../engine/types.js";
import type { Finding, Fix, Report } from "../wasm/types.js";
import { type Box, focusBox, valuesOf } from "./controls.js";
import { canFix } from "./fixes.js";
import { type Message, Messages } from "./messages.js";
import type { Occurrence } from "./occurrence.js";
import { type Place, placeOf } from "./places.js";
import type { Reader } from "./reader.js";
import { ancestry, containerOf } from "./tree.js";
import type { Validity } from "./validity.js";

export class Display {
  heldBack: Finding[] = [];
  readonly #messages: Messages;
  #touched = new WeakSet<EventTarget>();
  #isSubmitted = false;
  /** The path of the last key's event, while the focus is still there. */
  #typing: EventTarget[] = [];
  /** Planning a fix is dear, and the answer lasts while the record and the controls do. */
  #fixable = new WeakMap<Fix, boolean>();
  #controls: Element[] = [];
  #present: Occurrence[] = [];

  constructor(
    private readonly form: HTMLElement,
    private readonly reader: Reader,
    private readonly waitsForTouch: boolean,
    private readonly validity: Validity | undefined,
    onFix: (fix: Fix) => boolean,
  ) {
    this.#messages = new Messages((fix, owner) => {
      if (!onFix(fix)) return;
      // The button is gone, so the focus goes to the nearest control.
      const boxes = reader.rows.flatMap((row) => row.boxes);
      const near = boxes.filter(({ controls }) => controls.some((one) => ancestry(one).includes(owner)));
      const seen = near.filter(({ controls: [control] }) => control === owner || control.type !== "hidden");
      const box = owner === form ? seen.at(-1) : seen[0];
      if (box) focusBox(box);
    });
  }

  type(path: EventTarget[]): void {
    this.#typing = path;
  }

  leave(path: EventTarget[]): void {
    this.#typing = [];
    for (const left of path.filter((one) => one !== this.form)) this.#touched.add(left);
  }

  submit(): void {
    [this.#typing, this.#isSubmitted] = [[], true];
  }

  startAfresh(): void {
    [this.#typing, this.#isSubmitted, this.#touched] = [[], false, new WeakSet()];
  }

  canApply(fix: Fix, engine: SlimEngine): boolean {
    const { draft } = this.reader;
    if (!this.#fixable.has(fix)) this.#fixable.set(fix, canFix(fix, draft, this.#present, engine));
    return this.#fixable.get(fix) === true;
  }

  show({ findings }: Report, engine: SlimEngine): void {
    const { draft, tree, paths } = this.reader;
    const controls = tree.marked.filter((control) => !control.matches("[disabled], [readonly]"));
    if (controls.length !== this.#controls.length || controls.some((one, at) => one !== this.#controls[at]))
      [this.#controls, this.#fixable] = [controls, new WeakMap()];
    const { present, occurrences } = draft;
    this.#present = present;
    const placed = findings.map((finding): [Finding, Place] => {
      const path = paths.parse(finding.path) ?? (finding.path ? { tag: finding.path.slice(0, 3) } : {});
      return [finding, placeOf(finding.location, path, present, occurrences)];
    });
    this.heldBack = placed.flatMap(([finding, { box }]) => (this.#isBeingTyped(finding, box, engine) ? finding : []));
    const errors = placed.filter(([{ severity }]) => severity === "error");
    this.validity?.show(errors.map(([{ message }, { box }]) => [box?.controls[0], message]));

    // A message that comes or goes under a pressed mouse button would move what is being clicked.
    if (this.#typing.length === 0 && document.documentElement.matches(":active")) return;
    const due = placed.filter(([finding, place]) => !this.heldBack.includes(finding) && this.#isDue(place));
    const messages = due.map(([finding, { box, container, isUnshown }]): Message => {
      const owner = box?.controls.at(-1) ?? container ?? this.form;
      return {
        finding: { ...finding, fixes: finding.fixes.filter((fix) => this.canApply(fix, engine)) },
        remark: isUnshown ? `${engine.words("common").notInForm} (${finding.path})` : "",
        owner,
        controls: box?.controls ?? [],
        outlet: this.#outletFor(owner, box),
      };
    });
    this.#messages.show(messages, tree.roots);
  }

  clear(): void {
    this.#messages.show([], this.reader.tree.roots);
    this.validity?.show([]);
  }

  #isBeingTyped({ location }: Finding, box: Box | undefined, engine: SlimEngine): boolean {
    if (!box || location.subfield === undefined || !this.#typing.includes(box.controls[0])) return false;
    return engine.beginsValue(box.path, valuesOf(box)[0] ?? "");
  }

  #isDue({ box, isUnshown }: Place): boolean {
    if (!this.waitsForTouch || this.#isSubmitted || isUnshown) return true;
    // A hidden input is left when its picker is.
    const faces = box?.controls.map((one) => (one.type === "hidden" ? (one.parentElement ?? one) : one)) ?? [];
    return faces.some((face) => this.#touched.has(face));
  }

  /** The nearest `data-comarc-messages` that names the box's path, or an empty one for what has no box. */
  #outletFor(owner: Element, box: Box | undefined): Element | undefined {
    const { tree, paths } = this.reader;
    const spelled = (path = ""): string => JSON.stringify(paths.parse(path.trim()) ?? path.trim());
    const row = tree.outlets.length > 0 ? containerOf(owner) : undefined;
    const fitting = tree.outlets.filter(
      (outlet) =>
        spelled(outlet.dataset.comarcMessages) === spelled(box?.path) && [row, undefined].includes(containerOf(outlet)),
    );
    for (const outer of fitting.length > 1 ? ancestry(owner) : []) {
      const nearest = fitting.find((outlet) => ancestry(outlet).includes(outer));
      if (nearest) return nearest;
    }
    return fitting[0];
  }
}
