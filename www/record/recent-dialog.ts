// The list of recent records.

import type { App } from "../app.js";
import { find, h } from "../dom.js";
import { tag } from "../rules/part.js";
import { fill } from "../words.js";
import { showDialog } from "./dialog.js";
import { type Kept, MOST_OPENED } from "./shelf.js";
import type { RecordView } from "./view.js";

const PREVIEW_LENGTH = 200;

export function showRecent({ engine, words }: App, view: RecordView): void {
  const { draft } = view;
  draft.save();

  function titleOf(text: string): string {
    const field = engine.parse(text).record?.fields.find(({ tag }) => tag === "200");
    const title = field && "subfields" in field && field.subfields.find(({ code }) => code === "a")?.value.trim();
    return (title || words.untitled).slice(0, PREVIEW_LENGTH);
  }

  function row(kept: Kept): HTMLElement {
    const [item, title, isOpen] = [h("li"), titleOf(kept.text), kept.text === draft.text];
    const time = new Date(kept.time).toLocaleString(engine.locale, { dateStyle: "medium", timeStyle: "short" });
    const choose = (): void => {
      find<HTMLDialogElement>("#records").close();
      view.replace(kept.text);
    };
    const opener = h(
      "button",
      { type: "button", onclick: choose },
      h("strong", {}, title),
      h("span", { class: "muted" }, time),
      isOpen && tag(words.inEditor, "current"),
      !kept.isTyped && tag(words.onlyOpened),
      draft.shelf.isUnstored(kept) && tag(words.onlyInTab, "warning"),
      h("code", { class: "preview" }, kept.text.slice(0, PREVIEW_LENGTH)),
    );
    const label = fill(words.removeRecord, { title });
    const remover = h("button", { type: "button", class: "icon", "aria-label": label, title: label }, "×");
    const undoer = h("button", { type: "button" }, words.undo);
    // The row stays in its place, and the second click of a double click is passed over.
    remover.addEventListener("click", ({ detail }) => {
      if (detail > 1) return;
      draft.shelf.remove(kept);
      item.replaceChildren(h("p", { class: "muted" }, fill(words.recordRemoved, { title })), undoer);
      undoer.focus();
    });
    undoer.addEventListener("click", ({ detail }) => {
      if (detail > 1) return;
      draft.shelf.put(kept);
      item.replaceChildren(opener, remover);
      opener.focus();
    });
    item.append(opener, ...(isOpen ? [] : [remover]));
    return item;
  }

  const rows = draft.shelf.all().map(row);
  showDialog(words.recentTitle, words, [
    h("p", { class: "muted" }, fill(words.recentIntro, { count: MOST_OPENED })),
    h("div", { class: "dialog-body" }, rows.length > 0 ? h("ul", { class: "record-list" }, rows) : words.noRecent),
  ]);
}
