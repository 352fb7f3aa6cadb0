// The frame of the Record view's dialogs.

import { button, find, h, passOverSecondClick } from "../dom.js";
import type { PageWords } from "../words.js";

export function showDialog(title: string, words: PageWords, content: HTMLElement[]): void {
  const dialog = find<HTMLDialogElement>("#records");
  const close = button(words.close, () => dialog.close());
  dialog.replaceChildren(
    h("div", { class: "dialog-head" }, h("h2", { id: "records-title" }, title), close),
    ...content,
  );
  dialog.addEventListener("click", passOverSecondClick, true);
  if (!dialog.open) dialog.showModal();
}
