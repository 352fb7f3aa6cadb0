// What the three parts of the Rules view have in common.

import type { App } from "../app.js";
import { type Child, h } from "../dom.js";

export interface Context {
  app: App;
  query: string;
  /** The name and help of a line or a check for those who read Cyrillic but type Latin. For others it is empty. */
  inLatin: (id: string) => string;
  /** With a rule's id, the cursor goes to that rule's finding. */
  open: (text: string, rule?: string) => void;
}

export interface Part {
  shown: number;
  total: number;
  isPartial: boolean;
  /** Called only for the part that is in view. */
  draw: () => HTMLElement;
}

export function tag(text: string, kind = ""): Child[] {
  return [" ", h("span", { class: `tag ${kind}` }, text)];
}

/** One line or check: what it is, and beside that its example. */
export function entry(id: string, about: (Child | Child[])[], example: Child[]): HTMLElement {
  return h("li", { "data-id": id }, h("div", {}, ...about), h("div", { class: "example" }, example));
}

export function exampleOf(text: string, name: string, { app }: Context, open: () => void): Child[] {
  const label = app.words.openExample;
  return [h("pre", {}, text), h("button", { type: "button", "aria-label": `${label}: ${name}`, onclick: open }, label)];
}
