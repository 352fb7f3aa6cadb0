// The frame of the Record view's dialogs.

import { find, h } from "../dom.js";
import type { PageWords } from "../words.js";

export function showDialog(title: string, words: PageWords, content: HTMLElement[]): void {
  const dialog = find<HTMLDialogElement>("#records");
  const close = h("button", { type: "button", onclick: () => dialog.close() }, words.close);
  dialog.replaceChildren(
    h("div", { class: "dialog-head" }, h("h2", { id: "records-title" }, title), close),
    ...content,
  );
  dialog.addEventListener("click", passOverSecondClick, true);
  if (!dialog.open) dialog.showModal();
}

/** It would land on whatever the first click has put in its place. */
function passOverSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.stopPropagation();
}
