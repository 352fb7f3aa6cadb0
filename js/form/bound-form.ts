// The life of a binding: reading the form, checking its record, and telling the host.

import type { SlimEngine } from "../engine/types.js";
import type { Finding, Fix, MarcRecord, RecordLocation, Report } from "../wasm/types.js";
import { focusBox } from "./controls.js";
import { Display } from "./display.js";
import { emit } from "./dom.js";
import { copyOf } from "./draft.js";
import { planFix } from "./fixes.js";
import { placeOf } from "./places.js";
import { Reader } from "./reader.js";
import { type Source, sources, tellFollowers } from "./sources.js";
import { addCopy, tagOf } from "./templates.js";
import type { BindOptions } from "./types.js";
import { Validity } from "./validity.js";
import { Watch } from "./watch.js";

export class BoundForm implements Source {
  report: Report | null = null;
  engine: SlimEngine | undefined;
  readonly #reader: Reader;
  readonly #display: Display;
  readonly #watch: Watch;

  readonly #unwrapValidation: (() => void) | undefined;
  readonly #complaints = new WeakMap<Element, string>();
  /** What a reset goes back to. */
  #loaded: MarcRecord | undefined;
  #reset: { event: Event; restoreSelects(): void } | undefined;
  #checked = "";
  #announced: Report | null = null;
  #isWriting = false;
  #isBound = true;

  /** `makeRoom` is called once the arguments are known to be good. */
  constructor(
    private readonly form: HTMLElement,
    engine: SlimEngine | PromiseLike<SlimEngine>,
    { record, fill = true, show, validity: validates }: BindOptions,
    makeRoom: () => void,
  ) {
    this.#loaded = record ? copyOf(record) : undefined;
    this.#reader = new Reader(form, fill);
    for (const template of this.#reader.tree.templates) tagOf(template);
    if ("check" in engine) {
      this.#reader.use(engine);
      for (const [control, fault] of this.#reader.faults())
        if (control.matches("input, select, textarea")) throw new TypeError(fault);
    }
    makeRoom();

    const validity = validates ? new Validity(form) : undefined;
    const display = new Display(form, this.#reader, show === "touched", validity, (fix) => this.applyFix(fix));
    const submit = (): void => {
      display.submit();
      this.refresh();
      this.#complain(true);
    };
    this.#display = display;
    this.#unwrapValidation = validity?.precede(() => this.refresh(), submit);
    this.#watch = new Watch(form, {
      read: () => this.#loaded && this.#read(),
      refresh: () => this.refresh(),
      submit,
      reset: (event) => {
        this.#reset = { event, restoreSelects: this.#reader.keepSelects() };
      },
      type: (path) => display.type(path),
      leave: (path) => display.leave(path),
    });
    sources.set(form, this);
    if (this.#loaded) this.#fill(this.#loaded);
    if ("check" in engine) this.#start(engine);
    else {
      this.#read();
      Promise.resolve(engine)
        .then((loaded) => this.#start(loaded))
        .catch((error: unknown) => this.#isBound && emit(form, "comarc-error", error));
    }
  }

  get record(): MarcRecord {
    return this.#reader.draft.record;
  }

  get heldBack(): Finding[] {
    return this.#display.heldBack;
  }

  /** For the getters. A host may read them as it renders, so it is told of a change only afterwards. */
  read(): this {
    if (this.#read()) this.#check();
    if (this.#isBound && this.report !== this.#announced) this.#watch.soon();
    return this;
  }

  refresh(): void {
    if (!this.#show()) return;
    // Only a change is announced, or a host that renders on each report would loop.
    if (!this.report || this.report === this.#announced) return;
    this.#announced = this.report;
    emit(this.form, "comarc-report", this.report);
  }

  load(record: MarcRecord | null | undefined): void {
    if (!this.#isBound) return;
    this.#loaded = record ? copyOf(record) : undefined;
    this.#fill(this.#loaded);
    this.#display.startAfresh();
    this.refresh();
  }

  addRow(tag: string): HTMLElement {
    this.#read();
    const template = this.#reader.tree.templates.find((one) => tagOf(one) === tag);
    if (!template) throw new TypeError(`The form has no <template data-comarc-template> for field ${tag}.`);
    const row = addCopy(template);
    this.refresh();
    return row;
  }

  canApply(fix: Fix): boolean {
    return !!this.engine && this.#display.canApply(fix, this.engine);
  }

  applyFix(fix: Fix): boolean {
    const { report, engine } = this.read();
    const edits = JSON.stringify(fix.edits);
    const offered = report?.findings.flatMap(({ fixes }) => fixes).find((one) => JSON.stringify(one.edits) === edits);
    const { draft, tree } = this.#reader;
    const apply = offered && engine && planFix(offered, draft, engine);
    if (!apply) return false;
    this.#writing(apply);
    const tags = this.#reader.fills ? tree.templates.map(tagOf) : [];
    if (draft.stored && draft.present.some(({ row, tag }) => !row && tags.includes(tag))) this.#fill(draft.record);
    this.refresh();
    return true;
  }

  fix(fix: Fix, location: RecordLocation): void {
    if (this.applyFix(fix)) this.focus(location);
  }

  focus(location: RecordLocation): void {
    const { present, occurrences } = this.#reader.draft;
    const { box } = placeOf(location, {}, present, occurrences);
    if (box) focusBox(box);
  }

  unbind(): void {
    if (!this.#isBound) return;
    this.#read();
    this.#isBound = false;
    this.#watch.stop();
    this.#display.clear();
    this.#unwrapValidation?.();
    sources.delete(this.form);
    [this.engine, this.report] = [undefined, null];
  }

  #start(engine: SlimEngine): void {
    if (!this.#isBound) return;
    this.engine = engine;
    this.#reader.use(engine);
    // Without the rules, controls outside containers may have been grouped otherwise.
    if (this.#loaded && this.#reader.fills && this.#reader.regroups()) this.#fill(this.record);
    this.#show();
    // The first report waits, so that a listener added just after `bindForm` gets it.
    queueMicrotask(() => this.refresh());
  }

  #fill(record: MarcRecord | undefined): void {
    this.#reset = undefined;
    this.#writing(() => this.#reader.load(record));
  }

  /** The events of the binding's own writes must not make it read a form that is half written. */
  #writing(write: () => void): void {
    this.#isWriting = true;
    try {
      write();
    } finally {
      this.#isWriting = false;
    }
  }

  /** False if the record is not to be judged now. */
  #read(): boolean {
    if (!this.#isBound || this.#isWriting) return false;
    this.#finishReset();
    this.#writing(() => this.#reader.read());
    for (const root of this.#reader.tree.roots) this.#watch.add(root);
    return !this.#watch.isComposing;
  }

  /** The controls are reset only after the event. */
  #finishReset(): void {
    if (this.#reset?.event.eventPhase !== Event.NONE) return;
    const { event, restoreSelects } = this.#reset;
    this.#reset = undefined;
    if (event.defaultPrevented) return;
    this.#display.startAfresh();
    if (!this.#loaded) return;
    if (this.#reader.fills) this.#fill(this.#loaded);
    else restoreSelects();
  }

  #check(): void {
    if (!this.engine) return;
    const { record } = this;
    // The host's own properties may be anything, and say nothing about the verdict.
    const content = JSON.stringify(record, ["leader", "fields", "tag", "ind1", "ind2", "subfields", "code", "value"]);
    if (content !== this.#checked) [this.report, this.#checked] = [this.engine.check(record), content];
  }

  #show(): boolean {
    if (!this.#read()) return false;
    this.#check();
    if (this.report && this.engine) this.#display.show(this.report, this.engine);
    this.#watch.forgetMutations();
    this.#complain();
    tellFollowers(this.form);
    return true;
  }

  /** Once for each fault, and in the console unless the host takes care of it. */
  #complain(isLastChance = false): void {
    for (const [control, fault] of this.engine ? this.#reader.faults(isLastChance) : []) {
      if (this.#complaints.get(control) === fault) continue;
      this.#complaints.set(control, fault);
      const error = new TypeError(fault);
      if (emit(this.form, "comarc-error", error)) console.error(error, control);
    }
  }
}
