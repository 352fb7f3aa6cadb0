// The field-by-field view of the editor's text.

import { h } from "../form/dom.js";
import { type Message, Messages } from "../form/messages.js";
import type { Finding, RecordLocation } from "../wasm/types.js";
import { fill } from "../words/index.js";
import { type Block, type DataField, joinBlocks, splitIntoBlocks } from "./blocks.js";
import type { Context } from "./context.js";
import { FieldRow } from "./field-row.js";
import { Pager } from "./pager.js";
import type { Control } from "./pickers.js";
import { commonEnds } from "./text.js";

type Row = Pick<FieldRow, "element" | "controlAt" | "firstControl">;

export class FieldsView {
  /** The text that the view stands for. */
  text: string | undefined;
  isComposing = false;
  #blocks: Block[] = [];
  /** Only the blocks of the present page have one. */
  readonly #rows = new Map<Block, Row>();
  readonly #pager: Pager;
  readonly #messages: Messages;
  readonly #listening = new AbortController();
  /** What an empty record object is told. It says nothing of the text's syntax. */
  readonly #plainFindings: Finding[];
  #typedIn: EventTarget | null = null;

  /** `onPause` is told when typing in a control ends, or other rows are drawn: either changes the messages. */
  constructor(
    private readonly context: Context,
    private readonly parent: HTMLElement,
    private readonly onEdit: (text: string, isTyping: boolean) => void,
    private readonly onPause: () => void,
  ) {
    this.#plainFindings = context.engine.check({ fields: [] }).findings.filter(({ path }) => path === "001");
    this.#pager = new Pager(context.words.asFields, () => {
      this.#draw();
      onPause();
    });
    this.#messages = new Messages((fix, owner) => {
      const next = this.#controls().find((control) => owner.contains(control));
      next?.focus();
      context.apply([fix]);
    });
    const on = (name: string, listener: (event: Event) => void): void =>
      parent.addEventListener(name, listener, { capture: true, signal: this.#listening.signal });
    on("beforeinput", ({ target }) => {
      this.#typedIn = target;
    });
    on("compositionstart", () => {
      this.isComposing = true;
    });
    on("compositionend", () => {
      this.isComposing = false;
      onPause();
    });
    on("focusout", () => {
      if (!this.#typedIn) return;
      [this.#typedIn, this.isComposing] = [null, false];
      // A message that appears under a pressed mouse button would move what is being clicked.
      if (!document.documentElement.matches(":active")) setTimeout(onPause);
      else addEventListener("pointerup", () => setTimeout(onPause), { once: true, capture: true });
    });
  }

  /** The focus and the caret stay where they were, or go to what has changed there. */
  render(text: string): void {
    const focused = (this.parent.getRootNode() as ShadowRoot).activeElement as Control | null;
    const before = this.#controls();
    const hadFocus = this.parent.contains(focused);
    const at = before.findIndex(
      (control) =>
        control === focused ||
        (hadFocus && !!focused && control.compareDocumentPosition(focused) & Node.DOCUMENT_POSITION_PRECEDING),
    );
    this.#typedIn = null;
    this.#rows.clear();
    this.text = text;
    const earlier = this.#blocks;
    this.#blocks = splitIntoBlocks(text, this.context.engine);
    const changed = this.#changedElsewhere(earlier, hadFocus);
    this.parent.replaceChildren(this.#pager.top, this.#pager.bottom, this.#fieldAdder());
    this.#draw(changed);
    const turnedTo = changed && this.#rows.get(changed)?.firstControl;
    const control = hadFocus && (turnedTo ?? this.#controls()[at] ?? this.#controls().at(-1));
    if (!control) return;
    control.focus();
    const old = before[at]?.value ?? "";
    const caret = old === control.value ? (before[at] as HTMLInputElement).selectionEnd : null;
    const end = caret ?? control.value.length - commonEnds(old, control.value).kept;
    if ("setSelectionRange" in control) control.setSelectionRange(end, end);
  }

  close(): void {
    this.#listening.abort();
    this.parent.replaceChildren();
  }

  /** Goes to a location in the text's report. */
  focus(location: RecordLocation = {}): void {
    const block = this.#blockAt(location, this.#fields());
    if (block && !this.#rows.has(block)) {
      this.#draw(block);
      this.onPause();
    }
    const row = block && this.#rows.get(block);
    (row?.controlAt(location) ?? row?.firstControl ?? this.#controls()[0])?.focus();
  }

  /** Puts the findings at their controls, and returns those that it holds back. */
  show(findings: Finding[]): Finding[] {
    const { engine } = this.context;
    const fields = this.#fields();
    const heldBack: Finding[] = [];
    const messages: Message[] = [];
    for (const finding of findings) {
      const { location, path, rule } = finding;
      const block = this.#blockAt(location, fields);
      const row = block && this.#rows.get(block);
      if (block && !row) continue;
      const parsed = engine.parsePath(path);
      const isOfRow = parsed?.tag === row?.element.dataset.comarcField;
      const control = row?.controlAt(location, isOfRow ? parsed?.code : undefined);
      const plain = this.#plainFindings.find((other) => other.rule === rule && other.path === path);
      const owner = control ?? row?.element ?? this.parent;
      if (control && control === this.#typedIn && engine.beginsValue(path, control.value)) heldBack.push(finding);
      else messages.push({ finding: plain ?? finding, owner, controls: control ? [control] : [] });
    }
    this.#messages.show(messages, []);
    return heldBack;
  }

  #controls(): Control[] {
    return [...this.parent.querySelectorAll<Control>(":is(input, select, textarea):not(.pager *)")];
  }

  /** The last block is only the white space that ends the text. */
  get #drawable(): Block[] {
    return this.#blocks.slice(0, -1);
  }

  /** The first changed block, if it is on another page, unless the cataloguer works on a page that has changed too. */
  #changedElsewhere(earlier: Block[], hasFocus: boolean): Block | undefined {
    const changed = this.#drawable.filter((block, index) => block.text !== earlier[index]?.text);
    const page = this.#pager.part(this.#drawable);
    const stays = page.some((block) => (hasFocus ? changed.includes(block) : block === changed[0]));
    return stays ? undefined : changed[0];
  }

  /** Draws the present page, or that of a block. A row that stays is not touched, so it keeps the focus. */
  #draw(wanted?: Block): void {
    if (wanted) this.#pager.goTo(this.#blocks.indexOf(wanted));
    this.#pager.update(this.#drawable);
    const page = this.#pager.part(this.#drawable);
    for (const [block, { element }] of this.#rows) {
      if (page.includes(block)) continue;
      this.#rows.delete(block);
      element.remove();
    }
    let last = this.#pager.top;
    for (const block of page) {
      if (!this.#rows.has(block)) last.after(this.#row(block));
      last = this.#rows.get(block)?.element ?? last;
    }
  }

  #fields(): Block[] {
    return this.#blocks.flatMap((block) => Array<Block>(block.fieldCount).fill(block));
  }

  #blockAt({ field = -1, start }: RecordLocation, fields: Block[]): Block | undefined {
    let end = 0;
    const byText = (): Block | undefined =>
      this.#blocks.find((block) => {
        end += block.lead.length + block.text.length;
        return !block.field && start !== undefined && end - block.text.length <= start && start < end;
      });
    return fields[field] ?? byText();
  }

  #publish(isTyping: boolean): void {
    this.text = joinBlocks(this.#blocks);
    this.onEdit(this.text, isTyping);
  }

  #row(block: Block): HTMLElement {
    const row =
      block.field && this.context.engine.parsePath(block.field.tag)?.tag === block.field.tag
        ? this.#fieldRow(block, block.field)
        : this.#textRow(block);
    this.#rows.set(block, row);
    return row.element;
  }

  #fieldRow(block: Block, field: DataField): FieldRow {
    const row: FieldRow = new FieldRow(this.context, field, {
      edit: (isTyping) => {
        block.text = this.context.engine.stringify({ fields: [row.value] }).trimEnd();
        this.#publish(isTyping);
      },
      move: (by) => {
        const at = this.#blocks.indexOf(block);
        const other = this.#drawable[at + by];
        if (!other) return;
        [this.#blocks[at], this.#blocks[at + by], block.lead, other.lead] = [other, block, other.lead, block.lead];
        // The neighbour is what moves, so the focus stays.
        const neighbour = this.#rows.get(other);
        if (neighbour) row.element[by > 0 ? "before" : "after"](neighbour.element);
        this.#draw(block);
        if (!neighbour) row.element.scrollIntoView({ block: "center" });
        this.#publish(false);
      },
      remove: () => {
        const at = this.#blocks.indexOf(block);
        this.#blocks.splice(at, 1);
        this.#draw();
        const next = this.#rows.get(this.#blocks[at] as Block)?.element ?? this.parent.querySelector(".field-adder");
        next?.querySelector<HTMLElement>("input, select, textarea")?.focus();
        this.#publish(false);
      },
    });
    return row;
  }

  #textRow(block: Block): Row {
    const line = (joinBlocks(this.#blocks.slice(0, this.#blocks.indexOf(block))) + block.lead).split("\n").length;
    const rows = String(Math.min(12, block.text.split("\n").length));
    const area = h("textarea", { rows, spellcheck: "false" }, block.text);
    area.addEventListener("input", () => {
      block.text = area.value;
      // Its lines may have become fields, or ceased to be, and the report counts fields.
      block.fieldCount = this.context.engine.parse(block.text).lines?.length ?? 0;
      this.#publish(true);
    });
    const label = h("label", {}, h("span", {}, fill(this.context.words.otherText, { line })), area);
    return { element: h("div", { class: "field other-text" }, label), controlAt: () => area, firstControl: area };
  }

  #fieldAdder(): HTMLElement {
    const { engine, words, say } = this.context;
    const input = h("input", { id: "new-tag", list: "tags", placeholder: words.tag, "aria-label": words.tag });
    const options = engine.complete("", 0).options.map(({ code, label }) => h("option", { value: code }, label));
    const add = (): void => {
      const typed = input.value.trim();
      const tag = /^\d{3}$/.test(typed)
        ? typed
        : /\D/.test(typed) && engine.complete(typed, typed.length).options[0]?.code;
      if (!tag || !/^\d{3}$/.test(tag)) say(words.noSuchField);
      else {
        input.value = "";
        this.#add(tag);
      }
    };
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      add();
    });
    const button = h("button", { type: "button", click: add }, words.addField);
    return h("div", { class: "field-adder" }, input, h("datalist", { id: "tags" }, options), button);
  }

  /** In the order of tags. */
  #add(tag: string): void {
    const field = { tag, subfields: [] };
    const next = this.#blocks.find((block) => block.field && block.field.tag > tag);
    const index = next ? this.#blocks.indexOf(next) : this.#blocks.length - 1;
    const text = this.context.engine.stringify({ fields: [field] }).trimEnd();
    const block: Block = { lead: "", text, field, fieldCount: 1 };
    this.#blocks.splice(index, 0, block);
    this.#draw(block);
    this.#publish(false);
    this.#rows.get(block)?.firstControl?.focus();
  }
}
