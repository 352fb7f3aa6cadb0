// The list of recent records.

import type { App } from "../app.js";
import { find, h } from "../dom.js";
import { tag } from "../rules/part.js";
import { fill } from "../words.js";
import { showDialog } from "./dialog.js";
import { type Kept, MOST_OPENED } from "./shelf.js";
import type { RecordView } from "./view.js";

const PREVIEW_LENGTH = 200;

/** Records begin much alike, and differ most in what was added last. */
function previewOf(text: string): string {
  return text.trim().split("\n").slice(-3).reverse().join(" · ").slice(0, PREVIEW_LENGTH);
}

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
    const time = new Date(kept.time).toLocaleString(engine.locale, { dateStyle: "medium", timeStyle: "medium" });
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
      h("code", { class: "preview" }, previewOf(kept.text)),
    );
    const label = fill(words.removeRecord, { title });
    const remover = h("button", { type: "button", class: "icon", "aria-label": label, title: label }, "×");
    const undoer = h("button", { type: "button" }, words.undo);

    remover.addEventListener("click", () => {
      draft.shelf.remove(kept);
      item.replaceChildren(h("p", { class: "muted" }, fill(words.recordRemoved, { title })), undoer);
      undoer.focus();
    });
    undoer.addEventListener("click", () => {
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
