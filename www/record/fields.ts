// The field-by-field view of the editor's text.

import type { RecordLocation } from "comarc-rules";
import { type Binding, bindForm } from "comarc-rules/form";
import type { App } from "../app.js";
import { h } from "../dom.js";
import { fill } from "../words.js";
import { type Block, joinBlocks, splitIntoBlocks } from "./blocks.js";
import { FieldRow } from "./field-row.js";

export class FieldsForm {
  #blocks: Block[] = [];
  #rows = new Map<Block, Pick<FieldRow, "element" | "focus">>();
  #binding: Binding | undefined;
  /** The text that the form stands for. */
  text: string | undefined;

  constructor(
    private readonly app: App,
    private readonly form: HTMLElement,
    private readonly onEdit: (text: string, isTyping: boolean) => void,
  ) {
    form.addEventListener("submit", (event) => event.preventDefault());
  }

  show(text: string): void {
    const controls = (): HTMLElement[] => [...this.form.querySelectorAll<HTMLElement>("input, select, textarea")];
    const focused = controls().indexOf(document.activeElement as HTMLElement);
    this.hide();
    this.text = text;
    this.#blocks = splitIntoBlocks(text, this.app.engine);
    this.form.append(
      ...this.#blocks.filter((block) => block.text).map((block) => this.#row(block)),
      this.#fieldAdder(),
    );
    this.form.hidden = false;
    this.#binding = bindForm(this.form, this.app.engine);
    if (focused >= 0) (controls()[focused] ?? controls().at(-1))?.focus();
  }

  hide(): void {
    this.#binding?.unbind();
    this.form.hidden = true;
    this.form.replaceChildren();
    this.#rows.clear();
    this.text = undefined;
  }

  /** Goes to a location in the text's report. */
  focus({ field, subfield, indicator, start = 0 }: RecordLocation): void {
    let end = 0;
    const byText = (): Block | undefined =>
      this.#blocks.find((block) => {
        end += block.lead.length + block.text.length;
        return end > start;
      });
    const block = this.#blocks.filter(({ isField }) => isField)[field ?? -1] ?? byText();
    if (block) this.#rows.get(block)?.focus(subfield, indicator);
  }

  #publish(isTyping = true): void {
    this.text = joinBlocks(this.#blocks);
    this.onEdit(this.text, isTyping);
  }

  #row(block: Block): HTMLElement {
    const row =
      block.field && this.app.engine.parsePath(block.field.tag)?.tag === block.field.tag
        ? this.#fieldRow(block, block.field)
        : this.#textRow(block);
    this.#rows.set(block, row);
    return row.element;
  }

  #fieldRow(block: Block, field: NonNullable<Block["field"]>): FieldRow {
    const edit = (): void => {
      block.text = this.app.engine.stringify({ fields: [row.value] }).trimEnd();
      this.#publish();
    };
    const remove = (): void => {
      row.element.nextElementSibling?.querySelector<HTMLElement>("input, select, textarea")?.focus();
      row.element.remove();
      this.#blocks.splice(this.#blocks.indexOf(block), 1);
      this.#publish(false);
    };
    const row = new FieldRow(this.app, field, edit, remove);
    return row;
  }

  #textRow(block: Block): Pick<FieldRow, "element" | "focus"> {
    const line = (joinBlocks(this.#blocks.slice(0, this.#blocks.indexOf(block))) + block.lead).split("\n").length;
    const area = h(
      "textarea",
      { rows: String(Math.min(12, block.text.split("\n").length)), spellcheck: "false" },
      block.text,
    );
    area.addEventListener("input", () => {
      block.text = area.value;
      this.#publish();
    });
    return {
      element: h("label", { class: "field other-text" }, h("span", {}, fill(this.app.words.otherText, { line })), area),
      focus: () => area.focus(),
    };
  }

  #fieldAdder(): HTMLElement {
    const { engine, words } = this.app;
    const tag = h("input", {
      id: "new-tag",
      list: "tags",
      inputmode: "numeric",
      pattern: "[0-9]{3}",
      required: true,
      placeholder: words.tag,
      "aria-label": words.tag,
    });
    const tags = h(
      "datalist",
      { id: "tags" },
      engine.complete("", 0).options.map(({ code, label }) => h("option", { value: code }, label)),
    );
    const click = (event: Event): void => {
      event.preventDefault();
      if (!tag.reportValidity()) return;
      this.#add(tag.value, adder);
      tag.value = "";
    };
    tag.addEventListener("keydown", (event) => event.key === "Enter" && click(event));
    const adder = h(
      "div",
      { class: "field-adder" },
      tag,
      tags,
      h("button", { type: "button", onclick: click }, words.addField),
    );
    return adder;
  }

  /** In the order of tags. */
  #add(tag: string, adder: HTMLElement): void {
    const field = { tag, subfields: [] };
    const next = this.#blocks.find((block) => block.field && block.field.tag > tag);
    const index = next ? this.#blocks.indexOf(next) : this.#blocks.length - 1;
    const block: Block = {
      lead: "",
      text: this.app.engine.stringify({ fields: [field] }).trimEnd(),
      field,
      isField: true,
    };
    this.#blocks.splice(index, 0, block);
    ((next && this.#rows.get(next)?.element) ?? adder).before(this.#row(block));
    this.#publish(false);
    this.#rows.get(block)?.focus();
  }
}
