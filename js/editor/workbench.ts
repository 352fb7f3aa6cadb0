// The inside of `<comarc-editor>`: two views of one text, kept in step with its report.

import type { SlimEngine } from "../engine/types.js";
import { h } from "../form/dom.js";
import { Paths } from "../form/paths.js";
import type { Source } from "../form/sources.js";
import type { Finding, Fix, RecordLocation, Report } from "../wasm/types.js";
import { Bars, type ViewName } from "./bars.js";
import { builtInPartsOf, type Context } from "./context.js";
import { FieldsView } from "./fields.js";
import { TextEditor } from "./text.js";

export interface Listener {
  /** The cataloguer has changed the text. */
  edited(): void;
  /** The report, or what is held back of it, may have changed. */
  judged(): void;
  chose(view: ViewName): void;
}

export class Workbench implements Source {
  view: ViewName = "text";
  heldBack: Finding[] = [];
  readonly #text: TextEditor;
  readonly #bars: Bars;
  readonly #textPane = h("div", { id: "text", part: "text" });
  readonly #fieldsPane = h("div", { id: "fields", part: "fields", role: "group", hidden: true });
  #context: Context | undefined;
  #fields: FieldsView | undefined;
  #checked: { text: string; report: Report } | undefined;

  constructor(
    root: ShadowRoot,
    private readonly listener: Listener,
  ) {
    this.#bars = new Bars({
      choose: (view) => this.#choose(view),
      undo: () => this.#text.undo(),
      redo: () => this.#text.redo(),
      suggest: () => this.#text.suggest(),
      fixAll: () => this.#fixAll(),
    });
    root.append(this.#bars.top, this.#textPane, this.#fieldsPane, this.#bars.bottom);
    const changed = (isEdit: boolean): void => {
      if (isEdit) this.#bars.say("");
      if (isEdit) listener.edited();
      this.#present();
    };
    const findingsOf = (text: string): Finding[] | undefined =>
      this.#fields || this.#isComposing ? undefined : this.#check(text)?.findings;
    this.#text = new TextEditor(this.#textPane, root, changed, findingsOf);
    for (const pane of [this.#textPane, this.#fieldsPane])
      pane.addEventListener("keydown", (event) => this.#shortcut(event), true);
  }

  get text(): string {
    return this.#text.text;
  }

  get engine(): SlimEngine | undefined {
    return this.#context?.engine;
  }

  /** During composition, that of the text before it. */
  get report(): Report | null {
    return this.#isComposing ? (this.#checked?.report ?? null) : this.#check();
  }

  use(engine: SlimEngine | undefined, label: string): void {
    this.#context = engine && {
      engine,
      words: engine.words("editor"),
      codes: new Paths(engine).codes,
      builtInParts: builtInPartsOf(engine),
      findings: () => this.#check()?.findings ?? [],
      apply: (fixes) => this.#apply(fixes),
      say: (message) => this.#bars.say(message),
    };
    this.#checked = undefined;
    this.#bars.translate(this.#context?.words);
    this.#fieldsPane.setAttribute("aria-label", this.#context?.words.fieldsForm ?? "");
    this.#text.assist(this.#context, label);
    this.show(this.view);
  }

  open(text: string): void {
    this.#text.open(text);
    this.#present();
  }

  edit(text: string): void {
    this.#text.edit(text);
  }

  show(view: ViewName): void {
    this.view = view;
    this.#fields?.close();
    const edit = (text: string, isTyping: boolean): void => this.#text.edit(text, isTyping);
    const context = view === "fields" ? this.#context : undefined;
    this.#fields = context && new FieldsView(context, this.#fieldsPane, edit, () => this.#present());
    this.#textPane.hidden = !!this.#fields;
    this.#fieldsPane.hidden = !this.#fields;
    this.#present();
  }

  canApply(): boolean {
    return true;
  }

  fix(fix: Fix, location: RecordLocation): void {
    this.#apply([fix]);
    // The button is gone, so the focus goes to where the fix was made.
    this.focus(this.#fields ? location : undefined);
  }

  focus(location?: RecordLocation): void {
    (this.#fields ?? this.#text).focus(location);
  }

  get #isComposing(): boolean {
    return this.#text.isComposing || !!this.#fields?.isComposing;
  }

  #check(text = this.text): Report | null {
    const { engine } = this;
    if (engine && this.#checked?.text !== text) this.#checked = { text, report: engine.check(text) };
    return this.#checked?.report ?? null;
  }

  #fixes(): Fix[] {
    return this.#check()?.findings.flatMap((finding) => finding.fixes) ?? [];
  }

  #safeFixes(): Fix[] {
    return this.#fixes().filter((fix) => fix.safe);
  }

  /** A fix of an earlier text would cut at the wrong places. */
  #apply(fixes: Fix[]): void {
    const offered = new Set(this.#fixes().map(({ edits }) => JSON.stringify(edits)));
    const current = fixes.filter(({ edits }) => offered.has(JSON.stringify(edits)));
    if (current.length > 0) this.#text.apply(current);
  }

  #present(): void {
    if (this.#isComposing) return;
    const findings = this.#check()?.findings ?? [];
    if (this.#fields && this.#fields.text !== this.text) this.#fields.render(this.text);
    this.heldBack = (this.#fields ?? this.#text).show(findings);
    this.#bars.show({ view: this.view, safeFixes: this.#safeFixes().length, ...this.#text.history });
    this.listener.judged();
  }

  #fixAll(): void {
    const safe = this.#safeFixes();
    if (safe.length > 0) this.#apply(safe);
    else this.#bars.say(this.#context?.words.noSafeFix ?? "");
    if (!(this.#fields ? this.#fieldsPane : this.#textPane).matches(":focus-within")) this.focus();
  }

  #choose(view: ViewName): void {
    // Pasted XML or JSON has no lines to edit one by one.
    const text = view === "fields" && this.engine ? asLines(this.text, this.engine) : undefined;
    if (text !== undefined) this.#text.edit(text);
    this.show(view);
    this.listener.chose(view);
  }

  #shortcut(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    // By key code, for Cyrillic layouts. The browser's own undo knows of typing, but not of added or removed fields.
    const letter = this.#fields ? String.fromCharCode(event.keyCode) : "";
    if (event.key === "Enter") this.#fixAll();
    else if (letter === "Z" || letter === "Y") this.#text[letter === "Y" || event.shiftKey ? "redo" : "undo"]();
    else return;
    event.preventDefault();
  }
}

/** Undefined if the text has lines already, or if they could not hold all of it. */
function asLines(text: string, engine: SlimEngine): string | undefined {
  const { record, lines } = engine.parse(text);
  const isCut = (): boolean =>
    engine.check(text).findings.some(({ rule }) => ["syntax", "damaged-record", "too-large"].includes(rule));
  try {
    return record && !lines && !isCut() ? engine.stringify(record) : undefined;
  } catch {
    return undefined;
  }
}
