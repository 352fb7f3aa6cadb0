import type { Subfield } from "../wasm/types.js";

/** A subfield or an indicator: what was stored, with the form's edits over it. */
export class Cell {
  /** By element; the key is empty for the whole value. */
  readonly #edits = new Map<string, string>();

  readonly #tails: Cell[] = [];

  constructor(
    readonly code: string,
    readonly stored?: Subfield,
  ) {}

  get isIndicator(): boolean {
    return this.code === "ind1" || this.code === "ind2";
  }

  get isEdited(): boolean {
    return this.#edits.size > 0 || this.#tails.length > 0;
  }

  /** Undefined if it has been cleared. */
  get value(): string | undefined {
    if (!this.isEdited) return this.stored?.value;
    const elements = (this.stored?.value ?? "").split("\\");
    for (const [element, text] of this.#edits) {
      if (element === "") return text || undefined;
      const at = elements.findIndex((one) => one.startsWith(element));
      if (text) elements[at < 0 ? elements.length : at] = element + text;
      else if (at === 0) elements[0] = "";
      else if (at > 0) elements.splice(at, 1);
    }
    return [elements.join("\\"), ...this.#tails.map(({ value }) => value)].join("") || undefined;
  }

  /** A place for an element that the subfield already has. */
  addTail(): Cell {
    const tail = new Cell(this.code);
    this.#tails.push(tail);
    return tail;
  }

  /** The stored value, or one element of it; undefined if there is none. */
  storedPart(element: string): string | undefined {
    const value = this.stored?.value;
    if (element === "") return value;
    return value
      ?.split("\\")
      .find((one) => one.startsWith(element))
      ?.slice(1);
  }

  isEditedAt(element: string): boolean {
    return this.#edits.has(element);
  }

  /** Without a text, what was stored stands again. */
  edit(element: string, text?: string): void {
    if (text === undefined) this.#edits.delete(element);
    else this.#edits.set(element, text);
  }
}
