// The toolbar above the editor, and the status bar below it.

import { h } from "../form/dom.js";
import type { Words } from "./context.js";

export type ViewName = "text" | "fields";

export interface Commands {
  choose(view: ViewName): void;
  undo(): void;
  redo(): void;
  suggest(): void;
  fixAll(): void;
}

export interface Status {
  view: ViewName;
  safeFixes: number;
  canUndo: boolean;
  canRedo: boolean;
}

const IS_APPLE = /Mac|iP/.test(globalThis.navigator?.platform ?? "");
const MOD = IS_APPLE ? "⌘" : "Ctrl+";

export class Bars {
  readonly top: HTMLElement;
  readonly bottom: HTMLElement;
  readonly #notice = h("p", { class: "notice", role: "status" });
  readonly #switch: HTMLElement;
  readonly #keys = h("p", { id: "keys" });
  readonly #buttons: Record<ViewName | Exclude<keyof Commands, "choose">, HTMLButtonElement>;
  #words: Words | undefined;

  constructor(commands: Commands) {
    const button = (id: string, click: () => void, sign?: string): HTMLButtonElement =>
      h("button", { type: "button", id, class: sign && "icon", click }, sign);
    this.#buttons = {
      text: button("as-text", () => commands.choose("text")),
      fields: button("as-fields", () => commands.choose("fields")),
      undo: button("undo", commands.undo, "↶"),
      redo: button("redo", commands.redo, "↷"),
      suggest: button("suggest", commands.suggest, "☰"),
      fixAll: button("fix-all", commands.fixAll),
    };
    const { text, fields, undo, redo, suggest, fixAll } = this.#buttons;
    fixAll.title = `${MOD}Enter`;
    fixAll.setAttribute("aria-keyshortcuts", `${IS_APPLE ? "Meta" : "Control"}+Enter`);
    // On a phone, the keyboard would close as the editor loses the focus.
    for (const one of [undo, redo, suggest]) one.addEventListener("mousedown", (event) => event.preventDefault());
    this.#switch = h("fieldset", { class: "switch" }, text, fields);
    this.top = h("div", { class: "toolbar", part: "toolbar" }, this.#switch, h("slot", { name: "tools" }));
    const history = h("span", { class: "commands" }, undo, redo, suggest);
    this.bottom = h("div", { class: "statusbar", part: "statusbar" }, this.#notice, history, this.#keys, fixAll);
    this.translate(undefined);
  }

  /** Without words there is no engine, and nothing for the bars to offer. */
  translate(words: Words | undefined): void {
    this.#words = words;
    this.#switch.hidden = this.bottom.hidden = !words;
    if (!words) return;
    this.#switch.setAttribute("aria-label", words.editAs);
    this.#buttons.text.textContent = words.asText;
    this.#buttons.fields.textContent = words.asFields;
    for (const name of ["undo", "redo", "suggest"] as const) {
      this.#buttons[name].setAttribute("aria-label", words[name]);
      this.#buttons[name].title = words[name];
    }
    // Cmd+Space is the system's, so completion keeps Ctrl.
    const hints = { "Ctrl+Space": words.keyComplete, [`${MOD}.`]: words.keyFix, F8: words.keyNext };
    this.#keys.replaceChildren(
      ...Object.entries(hints).map(([key, use]) => h("span", {}, h("kbd", {}, key), ` ${use}`)),
    );
  }

  say(message: string): void {
    if (this.#notice.textContent !== message) this.#notice.textContent = message;
  }

  show({ view, safeFixes, canUndo, canRedo }: Status): void {
    const { text, fields, undo, redo, suggest, fixAll } = this.#buttons;
    text.setAttribute("aria-pressed", String(view === "text"));
    fields.setAttribute("aria-pressed", String(view === "fields"));
    suggest.hidden = this.#keys.hidden = view === "fields";
    // Not `disabled`, which would drop the focus of the button that was just pressed.
    undo.setAttribute("aria-disabled", String(!canUndo));
    redo.setAttribute("aria-disabled", String(!canRedo));
    fixAll.disabled = safeFixes === 0;
    const label = (this.#words?.fixAll ?? "") + (safeFixes > 0 ? ` (${safeFixes})` : "");
    if (fixAll.textContent !== label) fixAll.textContent = label;
  }
}
