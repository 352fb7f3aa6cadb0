// One subfield of the field-by-field view: a control for its value, or one for each of its elements.

import { Cell } from "../form/cell.js";
import { h } from "../form/dom.js";
import type { Subfield } from "../wasm/types.js";
import { fill } from "../words/index.js";
import type { Context } from "./context.js";
import { type Control, iconButton, MOST_CHOICES, picker, suggester, textBox } from "./pickers.js";

/** A longer text gets a whole line. */
const SHORT_TEXT = 22;
/** A select may cut a longer label, so that is repeated under it. */
const SHORT_LABEL = 15;

export class SubfieldBox {
  readonly element: HTMLElement;
  /** That of the element which the rules know comes first. */
  readonly controls: Control[] = [];
  readonly #cell: Cell;

  /** `knownElement` is the `o` of `996g\o`. Without `stored`, the subfield is not in the text until it has a value. */
  constructor(
    private readonly context: Context,
    private readonly tag: string,
    readonly code: string,
    stored: Subfield | undefined,
    knownElement: string | null | undefined,
    private readonly onEdit: () => void,
    onMove: (by: 1 | -1) => void,
  ) {
    const { words } = context;
    const mark = `$${code}`;
    this.#cell = new Cell(code, stored);
    this.element = h(
      "div",
      { class: "subfield" },
      elementsOf(stored?.value ?? "", knownElement).map((element) => this.#labelled(element)),
      h(
        "span",
        { class: "movers" },
        iconButton("‹", fill(words.subfieldEarlier, { mark }), () => onMove(-1)),
        iconButton("›", fill(words.subfieldLater, { mark }), () => onMove(1)),
      ),
    );
    this.#fit();
  }

  /** Undefined if it is not in the text. */
  get subfield(): Subfield | undefined {
    const { code, value } = this.#cell;
    return value === undefined ? undefined : { code, value };
  }

  #labelled(element: string): HTMLElement {
    const { engine } = this.context;
    const name = this.code + (element && `\\${element}`);
    const [path, value] = [this.tag + name, this.#cell.storedPart(element) ?? ""];
    const description = engine.describe(path);
    const isOwn = description?.path === path;
    const codes = isOwn ? this.context.codes(path) : [];
    const make =
      codes.length === 0 ? textBox : description?.openList || codes.length > MOST_CHOICES ? suggester : picker;
    const control = make(path, value, this.context);
    const meaning = h("small", { class: "meaning" });
    const explain = (): void => {
      const label = codes.find(({ code }) => code === control.value)?.label ?? "";
      meaning.replaceChildren(make === suggester || label.length > SHORT_LABEL ? label : "");
    };
    explain();
    control.addEventListener("input", () => {
      this.#cell.edit(element, control.value.trim());
      explain();
      this.#fit();
      this.onEdit();
    });
    this.controls.push(control);
    const caption = h("span", {}, h("code", {}, `$${name}`), isOwn && ` ${description.label}`);
    return h("div", {}, h("label", {}, caption, control), meaning);
  }

  #fit(): void {
    const isLong = this.controls.some(({ localName, value }) => localName === "textarea" && value.length > SHORT_TEXT);
    this.element.classList.toggle("wide", isLong);
  }
}

/** One empty name, for the whole value, unless the value plainly consists of elements. */
function elementsOf(value: string, known: string | null | undefined): string[] {
  const present = value.split("\\").flatMap((element) => element[0] ?? []);
  const isPlain = value === "" || value.startsWith("\\") || present.includes(known ?? "");
  return known && isPlain && new Set(present).size === present.length ? [...new Set([known, ...present])] : [""];
}
