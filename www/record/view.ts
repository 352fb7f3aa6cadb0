// The Record view: two ways to edit one text, beside its report.

import type { Encoding, Form, Format, RecordLocation, Report } from "comarc-rules";
import type { ReportElement } from "comarc-rules/form";
import type { App } from "../app.js";
import { find, h, messageOf } from "../dom.js";
import { clearNotice, type NoticeAction, showNotice } from "../notice.js";
import { linkTo, readDraft, writeDraft } from "../storage.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { FieldsForm } from "./fields.js";
import { asText, ENCODINGS, FORMATS, isWhole, openRecord, saveRecord } from "./files.js";

const SAVE_DRAFT_MS = 300;

export class RecordView {
  readonly #report = find<ReportElement>("comarc-report");
  readonly #editor: Editor;
  readonly #fields: FieldsForm;
  #savedText: string;
  /** What the user last had, before records from elsewhere replaced it. */
  #ownText = "";
  #replacement: string | undefined;
  #saving: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly app: App,
    private readonly surveyFile: (file: File) => void,
  ) {
    this.#savedText = readDraft() ?? EXAMPLES.exampleToy;
    this.#editor = new Editor(app, find("#editor"), this.#savedText, (report) => this.#show(report));
    this.#fields = new FieldsForm(app, find("#fields"), (text, isTyping) => this.#editor.setText(text, isTyping));
    // The browser's own undo knows of typing, but not of fields that were added or removed.
    find("#fields").addEventListener("keydown", (event) => {
      const key = (event.ctrlKey || event.metaKey) && !event.altKey ? String.fromCharCode(event.keyCode) : "";
      if (key !== "Z" && key !== "Y") return;
      event.preventDefault();
      this.#editor[key === "Y" || event.shiftKey ? "redo" : "undo"]();
    });

    this.#report.addEventListener("comarc-locate", ({ detail }) => this.#focus(detail));
    this.#report.addEventListener("comarc-fix", ({ detail: fix }) => {
      const place = this.#report.report?.findings.find((finding) => finding.fixes.includes(fix))?.location;
      this.#editor.apply([fix]);
      // The button is gone, so the focus goes to where the fix was made.
      if (place && this.#showsFields) this.#fields.focus(place);
      else this.#editor.focus();
    });
    this.#setUpToolbar();
    this.#setUpPrinting();
    addEventListener("pagehide", () => this.#saveDraft());
    app.watch(() => {
      this.#report.lang = app.engine.locale;
      this.#fillMenus();
      this.#fields.hide();
      this.#editor.refresh();
      this.#editAs(app.settings.editAs === "fields" ? "fields" : "text");
    });
  }

  get form(): Form | null {
    return this.#editor.report.form;
  }

  /** Puts another record in the editor. The one that was there is an undo away. */
  replace(text: string, field?: number): void {
    const old = this.#editor.text;
    if (old !== this.#replacement) this.#ownText = Object.values(EXAMPLES).includes(old) ? "" : old;
    this.#editor.setText(text);
    this.#replacement = this.#editor.text;
    if (this.#ownText.trim() !== "" && this.#ownText !== this.#replacement)
      this.#notify(this.app.words.replaced, [this.#undoAction()]);
    else clearNotice();
    const item = this.#editor.report.items.find((candidate) => candidate.field === field);
    if (item) this.#focus(item.location);
  }

  async open(file: File, encoding?: Encoding): Promise<void> {
    const { engine, words } = this.app;
    try {
      const { text, findings, hasMore } = await openRecord(file, engine, encoding);
      if (findings.some((finding) => finding.rule === "encoding")) {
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

  get #showsFields(): boolean {
    return this.#fields.text !== undefined;
  }

  #undoAction(): NoticeAction {
    return [this.app.words.undo, () => (this.#ownText ? this.#editor.setText(this.#ownText) : this.#editor.undo())];
  }

  #notify(message: string, actions: NoticeAction[] = [], tone?: "plain" | "problem"): void {
    showNotice(message, this.app.words.close, actions, tone);
  }

  #focus(location: RecordLocation): void {
    (this.#showsFields ? this.#fields : this.#editor).focus(location);
  }

  #show(report: Report): void {
    const text = this.#editor.text;
    this.#report.report = report;
    const safe = this.#editor.safeFixes.length;
    const [button, textContent] = [find("#fix-all"), this.app.words.fixAll + (safe > 0 ? ` (${safe})` : "")];
    if (button.textContent !== textContent) Object.assign(button, { disabled: safe === 0, textContent });
    const examples = find<HTMLSelectElement>("#examples");
    if (examples.value && EXAMPLES[examples.value as keyof typeof EXAMPLES] !== text) examples.value = "";
    if (this.#showsFields && this.#fields.text !== text) this.#fields.show(text);
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => this.#saveDraft(), SAVE_DRAFT_MS);
  }

  /** Only a change is saved, so that an idle tab never overwrites another's draft. */
  #saveDraft(): void {
    const text = this.#editor.text;
    if (text !== this.#savedText && !writeDraft(text)) this.#notify(this.app.words.draftNotKept, [], "problem");
    this.#savedText = text;
  }

  #editAs(mode: "text" | "fields"): void {
    const { engine } = this.app;
    find("#as-text").ariaPressed = String(mode === "text");
    find("#as-fields").ariaPressed = String(mode === "fields");
    find("#editor").hidden = find("#keys").hidden = mode === "fields";
    this.#fields.hide();
    if (mode === "text") return;

    // Pasted XML or JSON has no lines to edit one by one.
    const { record, lines } = engine.parse(this.#editor.text);
    if (record && !lines && isWhole(this.#editor.text, engine)) this.#editor.setText(asText(record, engine));
    this.#fields.show(this.#editor.text);
  }

  #setUpToolbar(): void {
    for (const editAs of ["text", "fields"] as const) {
      find(`#as-${editAs}`).addEventListener("click", () => {
        this.app.change({ editAs });
        this.#editAs(editAs);
      });
    }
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
    find("#fix-all").addEventListener("click", () => {
      this.#editor.fixAllSafe();
      if (this.#showsFields) this.#fields.focus({ field: 0 });
      else this.#editor.focus();
    });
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
      if (!(await saveRecord(this.#editor.text, format, this.app.engine)))
        this.#notify(this.app.words.unsavable, [], "problem");
    } catch (error) {
      this.#notify(messageOf(error).replace(/^records\[0]: /, ""), [], "problem");
    }
  }

  async #copyLink(): Promise<void> {
    const link = linkTo(this.#editor.text);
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
      find("#printed-record").textContent = this.#editor.text;
      this.#report.toggleAttribute("readonly", true);
    });
    addEventListener("afterprint", () => this.#report.toggleAttribute("readonly", false));
  }
}
