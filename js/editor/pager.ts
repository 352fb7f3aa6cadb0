// Which part of a long record the field-by-field view draws, and the controls that turn to another.

import { h, once } from "../form/dom.js";
import type { Block } from "./blocks.js";

/** An item has some 200 elements, and a browser takes seconds to lay out a few hundred items. */
const PAGE = 50;

export class Pager {
  /** They stand before and after the rows, and are hidden while one page holds the record. */
  readonly top: HTMLElement;
  readonly bottom: HTMLElement;
  readonly #select = h("select", { change: () => this.#turn(this.#select.selectedIndex) });
  readonly #next = h("button", { type: "button", click: once(() => this.#turnOn()) });
  #page = 0;

  constructor(
    private readonly label: string,
    private readonly onTurn: () => void,
  ) {
    this.top = h("div", { class: "pager" }, h("label", {}, label, this.#select));
    this.bottom = h("div", { class: "pager" }, this.#next);
  }

  /** Makes the page of the block with this index the present one. */
  goTo(index: number): void {
    this.#page = Math.floor(index / PAGE);
  }

  /** Those on the present page. */
  part(blocks: Block[]): Block[] {
    return blocks.slice(this.#page * PAGE, (this.#page + 1) * PAGE);
  }

  /** Keeps the page within the record, and names each page by its fields' numbers and first tag. */
  update(blocks: Block[]): void {
    const count = Math.max(1, Math.ceil(blocks.length / PAGE));
    const range = (page: number): string =>
      `${page * PAGE + 1}–${Math.min((page + 1) * PAGE, blocks.length)} / ${blocks.length}`;
    const option = (_: unknown, page: number): HTMLElement =>
      h("option", {}, [range(page), blocks[page * PAGE]?.field?.tag].filter(Boolean).join(" · "));
    this.#page = Math.min(this.#page, count - 1);
    const isLast = this.#page === count - 1;
    this.#select.replaceChildren(...Array.from({ length: count }, option));
    this.#select.selectedIndex = this.#page;
    this.#next.textContent = isLast ? "" : `${this.label} ${range(this.#page + 1)} ›`;
    [this.top.hidden, this.bottom.hidden] = [count === 1, isLast];
  }

  #turn(page: number): void {
    this.#page = page;
    this.onTurn();
  }

  #turnOn(): void {
    this.#turn(this.#page + 1);
    this.#select.focus();
  }
}
