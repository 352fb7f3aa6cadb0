// One field of the field-by-field view.

import { h } from "../form/dom.js";
import type { ParsedPath, RecordLocation, Subfield } from "../wasm/types.js";
import { fill } from "../words/index.js";
import type { DataField } from "./blocks.js";
import type { Context } from "./context.js";
import { type Control, iconButton, picker } from "./pickers.js";
import { SubfieldBox } from "./subfield-box.js";

/** A field with no more known parts than this shows them all, filled or not. */
const FEW_PARTS = 6;
const SUBFIELD_CODES = [..."abcdefghijklmnopqrstuvwxyz0123456789"];

export interface RowActions {
  edit(isTyping: boolean): void;
  move(by: 1 | -1): void;
  remove(): void;
}

export class FieldRow {
  readonly element: HTMLElement;
  readonly #boxes: SubfieldBox[] = [];
  readonly #indicators: Control[];
  readonly #parts: (ParsedPath & { path: string })[];
  readonly #list = h("div", { class: "subfields" });

  constructor(
    private readonly context: Context,
    private readonly field: DataField,
    private readonly actions: RowActions,
  ) {
    const { engine, words } = context;
    const { tag } = field;
    const description = engine.describe(tag);
    this.#parts = (description?.parts ?? []).map((path) => ({ ...(engine.parsePath(path) as ParsedPath), path }));
    this.#indicators = ([1, 2] as const).map((which) => this.#indicator(which));

    // A profile lists many more parts, which must not hide those that decide the form and the counts.
    const deciding = context.builtInParts(tag);
    const isShown = (path: string): boolean =>
      this.#parts.length <= FEW_PARTS ||
      (deciding.length <= FEW_PARTS && deciding.includes(path)) ||
      engine.describe(path)?.required === true;
    const lacking = this.#parts.flatMap(({ path, code }) =>
      code && isShown(path) && !field.subfields.some((subfield) => subfield.code === code) ? [code] : [],
    );
    for (const subfield of field.subfields) this.#add(subfield.code, subfield);
    for (const code of lacking.length + field.subfields.length === 0 ? ["a"] : lacking) this.#add(code);
    this.element = h(
      "fieldset",
      { class: "field", "data-comarc-field": tag },
      h("legend", {}, h("code", {}, tag), description && ` ${description.label}`),
      h(
        "div",
        { class: "field-tools" },
        this.#indicators,
        this.#subfieldAdder(),
        iconButton("↑", fill(words.fieldUp, { tag }), () => actions.move(-1)),
        iconButton("↓", fill(words.fieldDown, { tag }), () => actions.move(1)),
        iconButton("×", fill(words.removeField, { tag }), actions.remove),
      ),
      this.#list,
    );
  }

  /** The field as it now is. */
  get value(): DataField {
    return { ...this.field, subfields: this.#boxes.flatMap(({ subfield }) => subfield ?? []) };
  }

  /** That of the location, or else the one where a subfield with this code would go. */
  controlAt({ subfield = -1, indicator }: RecordLocation, code?: string | null): Control | undefined {
    const box = this.#boxes.filter((one) => one.subfield)[subfield] ?? this.#boxes.find((one) => one.code === code);
    return this.#indicators[(indicator ?? 0) - 1] ?? box?.controls[0];
  }

  get firstControl(): Control | undefined {
    return this.#boxes[0]?.controls[0];
  }

  #indicator(which: 1 | 2): Control {
    const path = `${this.field.tag} ind${which}`;
    const name = fill(this.context.words.indicator, { number: which });
    const value = this.field[`ind${which}`]?.trim() ?? "";
    const control = this.#parts.some((part) => part.indicator === which)
      ? picker(path, value, this.context)
      : h("input", { "data-comarc": path, value, maxlength: "1", class: "indicator", placeholder: "#" });
    control.setAttribute("aria-label", name);
    control.title = name;
    control.addEventListener("input", () => {
      // It means what it would in the text, where several signs stand for a blank.
      const [read] = this.context.engine.parse(`${this.field.tag} ${control.value || "#"}# $a`).record?.fields ?? [];
      const isBlank = read && "subfields" in read && read.ind1 === " ";
      this.field[`ind${which}`] = isBlank ? " " : control.value.trim() || " ";
      this.actions.edit(true);
    });
    return control;
  }

  #add(code: string, stored?: Subfield): SubfieldBox {
    const { element } = this.#parts.find((part) => part.code === code) ?? {};
    const edit = (): void => this.actions.edit(true);
    const box = new SubfieldBox(this.context, this.field.tag, code, stored, element, edit, (by) => this.#move(box, by));
    this.#boxes.push(box);
    this.#list.append(box.element);
    return box;
  }

  #move(box: SubfieldBox, by: 1 | -1): void {
    const at = this.#boxes.indexOf(box);
    const other = this.#boxes[at + by];
    if (!other) return;
    [this.#boxes[at], this.#boxes[at + by]] = [other, box];
    // The neighbour is what moves, so the focus stays.
    box.element[by > 0 ? "before" : "after"](other.element);
    this.actions.edit(false);
  }

  #subfieldAdder(): HTMLElement {
    const { engine, words } = this.context;
    const summary = h("summary", { "aria-label": words.addSubfield, title: words.addSubfield }, "+$");
    const menu = h("details", { class: "menu" }, summary);
    const choice = (code: string, label?: string): HTMLElement =>
      h(
        "button",
        { type: "button", class: label ? "" : "short", click: () => this.#add(code).controls[0]?.focus() },
        h("code", {}, `$${code}`),
        label && ` ${label}`,
      );
    // Built when first opened: a record may have hundreds of fields.
    const build = (): void => {
      const known = this.#parts.filter((part) => part.code);
      const others = SUBFIELD_CODES.filter((code) => !known.some((part) => part.code === code));
      const named = known.map(({ path, code }) => choice(code ?? "", engine.describe(path)?.label));
      menu.append(
        h(
          "div",
          { tabindex: "-1" },
          named,
          others.map((code) => choice(code)),
        ),
      );
    };
    menu.addEventListener("toggle", build, { once: true });
    menu.addEventListener("focusout", ({ relatedTarget }) => {
      if (!menu.contains(relatedTarget as Node | null)) menu.open = false;
    });
    menu.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape") return;
      summary.focus();
      menu.open = false;
    });
    return menu;
  }
}
