// The Collection view: a survey of whole exports.

import type { Encoding, ReturnForm, Scope, Survey } from "comarc-rules";
import { surveySheet } from "comarc-rules/sheets";
import type { App } from "../app.js";
import { download, find, h, messageOf } from "../dom.js";
import { clearNotice, showNotice } from "../notice.js";
import { ENCODINGS } from "../record/files.js";
import { fill } from "../words.js";
import { type OpenInEditor, showItems } from "./items.js";
import { type Input, Job } from "./jobs.js";
import { countTable, type OpenItems, readingsTable, summaryTiles } from "./tables.js";

/** How many of the files that were left out of an archive are named. */
const SKIPPED_SHOWN = 5;

export class CollectionView {
  readonly #results = find("#survey");
  readonly #progress = find("#survey-progress");
  readonly #scope = find<HTMLSelectElement>("#scope");
  readonly #from = find<HTMLInputElement>("#from");
  readonly #to = find<HTMLInputElement>("#to");
  readonly #encoding = find<HTMLSelectElement>("#encoding");
  #files: File[] = [];
  #job: Job | undefined;
  #returnForm = "";

  constructor(
    private readonly app: App,
    private readonly openInEditor: OpenInEditor,
  ) {
    this.#encoding.append(...ENCODINGS.map((encoding) => h("option", {}, encoding)));
    const picker = find<HTMLInputElement>("#export-files");
    find("#survey-options").addEventListener("change", ({ target }) => {
      if (target === picker) this.survey([...(picker.files ?? [])]);
      else this.#run();
      picker.value = "";
    });
    // Files may have been chosen while this view's code was on its way.
    if (picker.files?.length) queueMicrotask(() => picker.dispatchEvent(new Event("change", { bubbles: true })));
    find("#cancel").addEventListener("click", () => {
      this.#stop();
      this.#results.replaceChildren();
      showNotice(app.words.cancelled, app.words.close, [[app.words.again, () => this.#run()]]);
      picker.focus();
    });
    app.watch(() => this.#run());
  }

  survey(files: File[]): void {
    if (files.length === 0) return;
    this.#files = files;
    this.#results.replaceChildren();
    this.#run();
  }

  #input(): Input {
    const scope = this.#scope.value as Scope;
    this.#from.disabled = scope === "all" || scope === "holdings";
    this.#to.disabled = scope === "all";
    const date = (input: HTMLInputElement): string | undefined => (!input.disabled && input.value) || undefined;
    const encoding = (this.#encoding.value as Encoding | "") || undefined;
    return {
      files: this.#files,
      options: this.app.options,
      surveyOptions: { scope, from: date(this.#from), to: date(this.#to), encoding },
    };
  }

  #stop(): void {
    this.#job?.cancel();
    this.#progress.hidden = true;
    this.#results.ariaBusy = null;
  }

  async #run(): Promise<void> {
    const { words } = this.app;
    const input = this.#input();
    find("#chosen-files").textContent = input.files.map((file) => file.name).join(", ") || words.dropHint;
    this.#stop();
    if (input.files.length === 0) return;

    const [bar, count] = [find("#survey-progress progress"), find("#survey-progress span")];
    bar.removeAttribute("value");
    count.textContent = "";
    [this.#progress.hidden, this.#results.ariaBusy] = [false, "true"];
    clearNotice();
    this.#job = new Job(({ bytes, totalBytes, records }) => {
      Object.assign(bar, { value: bytes, max: totalBytes });
      count.textContent = `${words.records}: ${this.app.number(records)}`;
    });
    try {
      const { survey, skipped } = await this.#job.ask({ job: "survey", ...input });
      this.#render(survey, input);
      find("#survey-status").textContent =
        `${words.recordsRead}: ${survey.records}. ${words.counted}: ${survey.items.counted}.`;
      const isGarbled = survey.findings.some((found) => found.rule === "encoding");
      const notes = [
        ...(isGarbled ? [words.wrongEncoding] : []),
        ...skipped.slice(0, SKIPPED_SHOWN).map(({ name }) => fill(words.skipped, { name })),
        ...(skipped.length > SKIPPED_SHOWN ? [`(+${skipped.length - SKIPPED_SHOWN})`] : []),
      ];
      if (notes.length > 0) showNotice(notes.join(" "), words.close, [], isGarbled ? "problem" : "plain");
    } catch (error) {
      this.#results.replaceChildren();
      showNotice(messageOf(error), words.close, [], "problem");
    }
    this.#stop();
  }

  #render(survey: Survey, input: Input): void {
    const { app } = this;
    const { engine, words } = app;
    const sortings = survey.sortings.filter(
      (sorting) => !this.#returnForm || sorting.returnForms.includes(this.#returnForm as ReturnForm),
    );
    const { tables, notes, toCsv, toXlsx } = surveySheet({ ...survey, sortings }, engine, {
      files: input.files.map((file) => file.name),
      options: input.surveyOptions,
      policy: input.options,
    });
    const open: OpenItems = (selector, title) => showItems(app, input, selector, title, this.openInEditor);
    const shown = (draw: typeof countTable, ...kinds: string[]): HTMLElement[] =>
      kinds
        .flatMap((kind) => tables.filter((table) => table.kind === kind && table.rows.length > 0))
        .map((table) => draw(app, table, open));

    const change = (event: Event): void => {
      this.#returnForm = (event.target as HTMLSelectElement).value;
      this.#render(survey, input);
    };
    const forms = [...new Set(survey.sortings.flatMap((sorting) => sorting.returnForms))].sort();
    const saveXlsx = (): Promise<void> =>
      toXlsx().then(
        (workbook) => download(workbook, "bibsist.xlsx"),
        (error: unknown) => showNotice(messageOf(error), words.close, [], "problem"),
      );
    const toolbar = h(
      "div",
      { class: "toolbar bare" },
      h(
        "select",
        { id: "return-form", "aria-label": words.returnForm, onchange: change },
        h("option", { value: "" }, words.allSortings),
        forms.map((form) => h("option", { selected: form === this.#returnForm }, form)),
      ),
      h("button", { type: "button", class: "primary", onclick: saveXlsx }, words.downloadXlsx),
      h(
        "button",
        {
          type: "button",
          onclick: () => download(new Blob([toCsv()], { type: "text/csv" }), "bibsist.csv"),
        },
        words.downloadCsv,
      ),
      h("button", { type: "button", onclick: () => print() }, words.print),
    );

    // A switch that caused this run keeps the focus.
    const focused = this.#results.contains(document.activeElement) ? document.activeElement?.id : undefined;
    this.#results.replaceChildren(
      ...shown(summaryTiles, "summary"),
      toolbar,
      h("div", { class: "grid" }, shown(countTable, "sortings")),
      h("div", { class: "grid" }, shown(countTable, "findings", "forms")),
      ...shown(readingsTable, "readings"),
      h("p", { class: "muted" }, notes.slice(0, -1).join(" · ")),
    );
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }
}
