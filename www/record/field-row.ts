// One field of the field-by-field view: its indicators and subfields as controls that `bindForm` checks.

import type { ParsedPath, Subfield } from "comarc-rules";
import type { App } from "../app.js";
import { type Child, h } from "../dom.js";
import { fill } from "../words.js";
import type { DataField } from "./blocks.js";
import { codeList, codesOf, picker } from "./pickers.js";

/** A field with no more known parts than this shows them all, filled or not. */
const FEW_PARTS = 6;
const SUBFIELD_CODES = [..."abcdefghijklmnopqrstuvwxyz0123456789"];

type Control = HTMLInputElement | HTMLSelectElement;

interface Entry extends Subfield {
  control: Control;
  /** It was in the text, empty or not, and has not been cleared since. */
  isKept: boolean;
}

export class FieldRow {
  readonly element: HTMLElement;
  readonly #entries: Entry[] = [];
  readonly #indicators: Control[];
  readonly #parts: (ParsedPath & { path: string })[];
  readonly #list = h("div", { class: "subfields" });

  constructor(
    private readonly app: App,
    private readonly field: DataField,
    private readonly onEdit: () => void,
    onRemove: () => void,
  ) {
    const { engine, words } = app;
    const { tag } = field;
    const description = engine.describe(tag);
    this.#parts = (description?.parts ?? []).map((path) => ({ ...(engine.parsePath(path) as ParsedPath), path }));
    this.#indicators = ([1, 2] as const).map((which) => this.#indicator(which));

    const isShown = (path: string): boolean =>
      this.#parts.length <= FEW_PARTS || engine.describe(path)?.required === true;
    const lacking = this.#parts.flatMap(({ path, code }) =>
      code && isShown(path) && !field.subfields.some((subfield) => subfield.code === code) ? [code] : [],
    );
    const blanks = this.#parts.length === 0 && field.subfields.length === 0 ? ["a"] : lacking;
    const controls = [
      ...field.subfields.map((subfield) => this.#subfield(subfield, true)),
      ...blanks.map((code) => this.#subfield({ code, value: "" }, false)),
    ];
    this.#list.append(...controls);
    const remove = fill(words.removeField, { tag });
    this.element = h(
      "fieldset",
      { class: "field", "data-comarc-field": tag },
      h("legend", {}, h("code", {}, tag), description && ` ${description.label}`),
      h(
        "div",
        { class: "field-tools" },
        this.#indicators,
        this.#subfieldAdder(),
        h("button", { type: "button", class: "icon", "aria-label": remove, title: remove, onclick: onRemove }, "×"),
      ),
      this.#list,
    );
  }

  /** The field as it now is. */
  get value(): DataField {
    return { ...this.field, subfields: this.#written().map(({ code, value }) => ({ code, value })) };
  }

  focus(subfield?: number, indicator?: number): void {
    (this.#indicators[(indicator ?? 0) - 1] ?? (this.#written()[subfield ?? -1] ?? this.#entries[0])?.control)?.focus();
  }

  #written(): Entry[] {
    return this.#entries.filter((entry) => entry.isKept || entry.value !== "");
  }

  #indicator(which: 1 | 2): Control {
    const path = `${this.field.tag} ind${which}`;
    const name = fill(this.app.words.indicator, { number: which });
    const value = this.field[`ind${which}`]?.trim() ?? "";
    const control = this.#parts.some((part) => part.indicator === which)
      ? picker(path, value, this.app.engine)
      : h("input", { "data-comarc": path, value, maxlength: "1", class: "indicator", placeholder: "#" });
    Object.assign(control, { ariaLabel: name, title: name });
    control.addEventListener("input", () => {
      this.field[`ind${which}`] = control.value.trim() || " ";
      this.onEdit();
    });
    return control;
  }

  #subfield({ code, value }: Subfield, isKept: boolean): HTMLElement {
    const { engine } = this.app;
    const plain = this.field.tag + code;
    // A subfield that holds one element and nothing else is edited as that element.
    const { path: elementPath = "", element } = this.#parts.find((part) => part.code === code) ?? {};
    const elementValue = element && (value === "" ? "" : new RegExp(`^\\\\?${element}([^\\\\]*)$`).exec(value)?.[1]);
    const [path, shown, prefix] =
      typeof elementValue === "string" ? [elementPath, elementValue, `\\${element}`] : [plain, value, ""];

    const description = engine.describe(path);
    const codes = description ? codesOf(path, engine) : [];
    const isCoded = codes.length > 0;
    const isPath = Boolean(engine.parsePath(plain)?.code?.trim());
    const control =
      isCoded && !description?.openList
        ? picker(path, shown, engine)
        : h("input", {
            "data-comarc": isPath && path,
            value: shown,
            list: isCoded && codeList(path, engine),
            spellcheck: "false",
          });
    const meaning = h("small", { class: "meaning" });
    const explain = (): void =>
      meaning.replaceChildren(
        (description?.openList && codes.find((known) => known.code === control.value)?.label) || "",
      );
    explain();
    const entry: Entry = { code, value, control, isKept };
    this.#entries.push(entry);
    control.addEventListener("input", () => {
      Object.assign(entry, { value: control.value.trim() && prefix + control.value.trim(), isKept: false });
      explain();
      this.onEdit();
    });
    return h(
      "div",
      { class: "subfield" },
      h(
        "label",
        {},
        h("span", {}, h("code", {}, `$${code}${prefix}`), description && ` ${description.label}`),
        control,
      ),
      meaning,
    );
  }

  #subfieldAdder(): HTMLElement {
    const { engine, words } = this.app;
    const menu = h(
      "details",
      { class: "menu" },
      h("summary", { "aria-label": words.addSubfield, title: words.addSubfield }, "+$"),
    );
    const choice = (code: string, label?: string): Child => {
      const click = (): void => {
        menu.open = false;
        this.#list.append(this.#subfield({ code, value: "" }, false));
        this.#entries.at(-1)?.control.focus();
      };
      return h(
        "button",
        { type: "button", class: label ? "" : "short", onclick: click },
        h("code", {}, `$${code}`),
        label && ` ${label}`,
      );
    };
    // Built when first opened: a record may have hundreds of fields.
    const build = (): void => {
      const known = this.#parts.filter((part) => part.code);
      const others = SUBFIELD_CODES.filter((code) => !known.some((part) => part.code === code));
      menu.append(
        h(
          "div",
          {},
          known.map(({ path, code }) => choice(code ?? "", engine.describe(path)?.label)),
          others.map((code) => choice(code)),
        ),
      );
    };
    menu.addEventListener("toggle", build, { once: true });
    return menu;
  }
}
