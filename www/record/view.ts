// The Record view: the editor beside its report, with the page's files, links and draft.

import type { Encoding, Form, Format } from "comarc-rules";
import type { EditorElement } from "comarc-rules/editor";
import type { ReportElement } from "comarc-rules/form";
import type { App } from "../app.js";
import { find, h, messageOf } from "../dom.js";
import { clearNotice, type NoticeAction, showNotice } from "../notice.js";
import { linkTo, readDraft, writeDraft } from "../storage.js";
import { EXAMPLES } from "./examples.js";
import { ENCODINGS, FORMATS, openRecord, saveRecord } from "./files.js";

const SAVE_DRAFT_MS = 300;

export class RecordView {
  readonly #report = find<ReportElement>("comarc-report");
  readonly #editor = find<EditorElement>("#editor");
  #savedText: string;
  /** What the user last had, before records from elsewhere replaced it. */
  #ownText = "";
  #replaced = "";
  #replacement: string | undefined;
  #saving: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly app: App,
    private readonly surveyFile: (file: File) => void,
  ) {
    this.#savedText = readDraft() ?? EXAMPLES.exampleToy;
    this.#editor.value = this.#savedText;
    this.#editor.view = app.settings.editAs === "fields" ? "fields" : "text";
    this.#editor.addEventListener("input", ({ target }) => target === this.#editor && this.#edited());
    this.#editor.addEventListener("comarc-view", ({ detail: editAs }) => app.change({ editAs }));
    this.#setUpToolbar();
    this.#setUpPrinting();
    addEventListener("pagehide", () => this.#saveDraft());
    app.watch(() => {
      this.#report.lang = app.engine.locale;
      this.#fillMenus();
      this.#editor.engine = app.engine;
    });
  }

  get form(): Form | null {
    return this.#editor.report?.form ?? null;
  }

  /** Puts another record in the editor. The one that was there is an undo away. */
  replace(text: string, field?: number): void {
    const old = this.#editor.value;
    if (old !== this.#replacement) this.#ownText = Object.values(EXAMPLES).includes(old) ? "" : old;
    this.#replaced = old;
    this.#editor.edit(text);
    this.#replacement = this.#editor.value;
    if (this.#ownText.trim() !== "" && this.#ownText !== this.#replacement)
      this.#notify(this.app.words.replaced, [this.#undoAction()]);
    else clearNotice();
    const item = this.#editor.report?.items.find((candidate) => candidate.field === field);
    if (item) this.#editor.locate(item.location);
  }

  async open(file: File, encoding?: Encoding): Promise<void> {
    const { engine, words } = this.app;
    try {
      const { text, findings, hasMore } = await openRecord(file, engine, encoding);
      // No other encoding helps a value that was garbled before it came into the file.
      if (findings.some(({ rule, location }) => rule === "encoding" && location.field === undefined)) {
        const others = ENCODINGS.filter((other) => other !== (encoding ?? "utf-8"));
        return this.#notify(
          words.wrongEncoding,
          others.map((other) => [other, () => this.open(file, other)]),
          "problem",
        );
      }
      if (text !== undefined) this.replace(text);
      const messages = [
        ...findings.slice(0, 3).map((finding) => finding.message),
        ...(hasMore && text ? [words.firstOfMany] : []),
      ];
      const actions: NoticeAction[] = [
        ...(hasMore ? [[words.checkWhole, () => this.surveyFile(file)] as NoticeAction] : []),
        ...(text ? [this.#undoAction()] : []),
      ];
      if (messages.length > 0 || text === undefined)
        this.#notify(messages.join(" ") || words.noRecords, actions, text ? "plain" : "problem");
    } catch (error) {
      this.#notify(`${file.name}: ${messageOf(error)}`, [], "problem");
    }
  }

  #undoAction(): NoticeAction {
    return [this.app.words.undo, () => this.#editor.edit(this.#ownText || this.#replaced)];
  }

  #notify(message: string, actions: NoticeAction[] = [], tone?: "plain" | "problem"): void {
    showNotice(message, this.app.words.close, actions, tone);
  }

  #edited(): void {
    const examples = find<HTMLSelectElement>("#examples");
    if (examples.value && EXAMPLES[examples.value as keyof typeof EXAMPLES] !== this.#editor.value) examples.value = "";
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => this.#saveDraft(), SAVE_DRAFT_MS);
  }

  /** Only a change is saved, so that an idle tab never overwrites another's draft. */
  #saveDraft(): void {
    const text = this.#editor.value;
    if (text !== this.#savedText && !writeDraft(text)) this.#notify(this.app.words.draftNotKept, [], "problem");
    this.#savedText = text;
  }

  #setUpToolbar(): void {
    const examples = find<HTMLSelectElement>("#examples");
    examples.addEventListener(
      "change",
      () => examples.value && this.replace(EXAMPLES[examples.value as keyof typeof EXAMPLES]),
    );
    const picker = find<HTMLInputElement>("#record-file");
    find("#open").addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      const [file] = picker.files ?? [];
      if (file) this.open(file);
      picker.value = "";
    });
    find("#copy-link").addEventListener("click", () => this.#copyLink());
  }

  #fillMenus(): void {
    const { words } = this.app;
    const names = Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[];
    find("#examples").replaceChildren(
      h("option", { value: "" }, words.examples),
      ...names.map((name) => h("option", { value: name }, words[name])),
    );
    const choices = Object.entries(FORMATS).map(([format, { name, ending }]) =>
      h(
        "button",
        { type: "button", onclick: () => this.#save(format as Format) },
        `${name || words.asText} (.${ending})`,
      ),
    );
    find("#save div").replaceChildren(...choices);
  }

  async #save(format: Format): Promise<void> {
    find<HTMLDetailsElement>("#save").open = false;
    find("#save summary").focus();
    try {
      if (!(await saveRecord(this.#editor.value, format, this.app.engine)))
        this.#notify(this.app.words.unsavable, [], "problem");
    } catch (error) {
      this.#notify(messageOf(error).replace(/^records\[0]: /, ""), [], "problem");
    }
  }

  async #copyLink(): Promise<void> {
    const link = linkTo(this.#editor.value);
    try {
      await navigator.clipboard.writeText(link);
      this.#notify(this.app.words.linkCopied);
    } catch {
      // A page served without HTTPS has no clipboard.
      history.replaceState(null, "", link);
      this.#notify(this.app.words.linkInAddress);
    }
  }

  /** The editor draws only the lines in sight, and the report cuts long lists. */
  #setUpPrinting(): void {
    addEventListener("beforeprint", () => {
      find("#printed-record").textContent = this.#editor.value;
      this.#report.toggleAttribute("readonly", true);
    });
    addEventListener("afterprint", () => this.#report.toggleAttribute("readonly", false));
  }
}
