// The dialog over the Collection view. Each thing that it shows is a step in the history, so Back closes it,
// and Back from the editor opens it again.

import { button, type Child, find, h, passOverSecondClick } from "../dom.js";
import { cameFrom, go, replace } from "../navigation.js";

const VIEW = "#collection";
export const addressOf = (name: string): string => `${VIEW}/${name}`;

export interface Panel {
  draw(): { title: string; body: HTMLElement; actions: Child[]; closeLabel: string };
  /** It is on the screen, scrolled as it was left. */
  shown(): void;
  /** Another has taken its place. */
  discard(): void;
}

/** On paper, the notes head every page. */
export function withSubject(notes: string[], content: Child[]): HTMLElement {
  return h(
    "div",
    { class: "with-subject" },
    h("div", { class: "content" }, h("div", { class: "stack" }, content)),
    h(
      "div",
      { class: "subject" },
      h("p", { class: "muted" }, notes.map((note) => note.replace(/\.$/, "")).join(" · ")),
    ),
  );
}

export class Panels {
  readonly #dialog = find<HTMLDialogElement>("#items");
  readonly #byAddress = new Map<string, Panel>();
  readonly #scrolled = new WeakMap<Panel, number>();
  /** The id of the control that was last used to open something: on the view, or in a panel. */
  readonly #openers = new WeakMap<object, string>();
  #shown: Panel | undefined;

  constructor() {
    this.#dialog.addEventListener("click", passOverSecondClick, true);
    // A dialog that the address has closed is no longer noted as shown.
    this.#dialog.addEventListener("close", () => {
      if (!this.#shown || this.#dialog.open) return;
      this.#shown = undefined;
      if (cameFrom() === undefined) replace(VIEW);
      else history.back();
    });
  }

  open(name: string, panel: Panel): void {
    const earlier = this.#byAddress.get(addressOf(name));
    if (earlier !== panel) earlier?.discard();
    this.#byAddress.set(addressOf(name), panel);
    this.#openers.set(this.#shown ?? this, document.activeElement?.id ?? "");
    go(addressOf(name));
  }

  discard(): void {
    for (const panel of this.#byAddress.values()) panel.discard();
    this.#byAddress.clear();
    this.route();
  }

  route(): void {
    const panel = this.#byAddress.get(location.hash);
    const earlier = this.#shown;
    this.#shown = panel;
    // After a reload, the address names what is no more.
    if (!panel && location.hash.startsWith(addressOf(""))) replace(VIEW);
    else if (!panel) this.#dialog.close();
    else if (panel !== earlier) this.#show(panel);
    if (panel !== earlier || document.activeElement === document.body)
      document.getElementById(this.#openers.get(panel ?? this) ?? "")?.focus({ preventScroll: true });
  }

  #show(panel: Panel): void {
    const { title, body, actions, closeLabel } = panel.draw();
    const onscroll = (): void => void (this.#dialog.open && this.#scrolled.set(panel, scroller.scrollTop));
    const scroller = h("div", { class: "dialog-body", onscroll }, body);
    this.#dialog.replaceChildren(
      h(
        "div",
        { class: "dialog-head" },
        h("h2", { id: "items-title" }, title),
        button(closeLabel, () => this.#dialog.close()),
      ),
      scroller,
      h("div", { class: "dialog-foot" }, actions),
    );
    if (this.#dialog.open) this.#dialog.querySelector("button")?.focus();
    else this.#dialog.showModal();
    scroller.scrollTop = this.#scrolled.get(panel) ?? 0;
    panel.shown();
  }
}
