// What the parts of the settings dialog share.

import type { Engine } from "comarc-rules";
import { type Child, h } from "../dom.js";
import type { PageWords } from "../words.js";
import type { Draft } from "./draft.js";

export interface Context {
  words: PageWords;
  draft: Draft;
  /** One with the draft's profiles. */
  engine: Engine;
  /** Draws the dialog again, and puts the focus on the element with this id. */
  redraw(focus?: string): void;
}

export function labelled(text: string, control: HTMLElement, hint?: Child): HTMLElement {
  if (!hint) return h("label", {}, h("span", {}, text), control);
  const id = `${control.id}-hint`;
  control.setAttribute("aria-describedby", id);
  return h("div", {}, labelled(text, control), h("small", { id, class: "muted" }, hint));
}
