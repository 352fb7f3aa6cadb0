// The dialog with the records and inventory numbers behind a number.

import type { Listed, Selector } from "comarc-rules";
import type { App } from "../app.js";
import { type Child, download, find, h, messageOf } from "../dom.js";
import { asText } from "../record/files.js";
import { fill } from "../words.js";
import { type Input, Job, type Request } from "./jobs.js";

/** A record with more has the rest in the download. */
const NUMBERS_SHOWN = 20;

export type OpenInEditor = (text: string, field?: number) => void;

export function showItems(app: App, input: Input, selector: Selector, title: string, openInEditor: OpenInEditor): void {
  const { words } = app;
  const dialog = find<HTMLDialogElement>("#items");
  const [rows, status, bar] = [
    h("tbody"),
    h("p", { class: "muted", role: "status" }),
    h("progress", { "aria-label": words.progress }),
  ];
  const more = h("button", { type: "button", hidden: true, onclick: () => showPage({ job: "more" }) }, words.more);
  const jobs: Job[] = [];
  const newJob = (): Job =>
    jobs[
      jobs.push(new Job(({ bytes, totalBytes }) => Object.assign(bar, { value: bytes, max: totalBytes }))) - 1
    ] as Job;
  const listing = newJob();

  async function whileBusy(work: () => Promise<string | undefined>): Promise<void> {
    [status.textContent, bar.hidden] = [words.searching, false];
    status.textContent =
      (await work().catch(messageOf)) ?? fill(words.listed, { count: app.number(rows.children.length) });
    bar.hidden = true;
  }

  function showPage(request: Extract<Request, { job: "list" | "more" }>): Promise<void> {
    more.hidden = true;
    return whileBusy(async () => {
      const { records, isLast } = await listing.ask(request);
      const added = records.map(row);
      rows.append(...added);
      more.hidden = isLast;
      if (request.job === "more") added[0]?.querySelector("button")?.focus();
      return undefined;
    });
  }

  function save(format: "csv" | "xlsx"): Promise<void> {
    return whileBusy(async () => {
      const file = await newJob().ask({ job: "download", selector, format, ...input });
      if (file) download(file, `${Object.values(selector).join("-")}.${format}`);
      return file ? undefined : words.tooManyRows;
    });
  }

  function row({ origin, id, title: name, items, findings, record }: Listed): HTMLElement {
    const opener = (text: string, field?: number): Child => {
      const click = (): void => {
        dialog.close();
        if (record) openInEditor(asText(record, app.engine), field);
      };
      return record
        ? h("button", { type: "button", class: "number", title: words.openInEditor, onclick: click }, text)
        : text;
    };
    const place = `${input.files.length > 1 ? `${input.files[origin.source]?.name}: ` : ""}${app.number(origin.record + 1)}`;
    const numbers = items
      .slice(0, NUMBERS_SHOWN)
      .flatMap((item) => [opener(item.inventoryNumber ?? "–", item.field), " "]);
    const messages = [...new Set(findings.map((finding) => finding.message))]
      .slice(0, 3)
      .map((message) => h("p", { class: "muted" }, message));
    return h(
      "tr",
      {},
      h(
        "td",
        {},
        place,
        h("p", { class: "muted" }, record ? id && `${words.id} ${id}` : `${words.byte} ${origin.offset}`),
      ),
      h("th", { scope: "row" }, opener(name ?? `${words.record} ${origin.record + 1}`), messages),
      h("td", {}, numbers, items.length > NUMBERS_SHOWN && `+${items.length - NUMBERS_SHOWN}`),
    );
  }

  const button = (label: string, click: () => void): HTMLElement =>
    h("button", { type: "button", onclick: click }, label);
  const headings = [words.record, words.title, words.inventoryNumber].map((heading) =>
    h("th", { scope: "col" }, heading),
  );
  dialog.replaceChildren(
    h(
      "div",
      { class: "dialog-head" },
      h("h2", { id: "items-title" }, title),
      button(words.close, () => dialog.close()),
    ),
    h("div", { class: "dialog-body" }, h("table", { class: "listed" }, h("thead", {}, h("tr", {}, headings)), rows)),
    h(
      "div",
      { class: "actions" },
      status,
      bar,
      more,
      button(words.downloadXlsx, () => save("xlsx")),
      button(words.downloadCsv, () => save("csv")),
    ),
  );
  const stop = (): void => {
    for (const job of jobs) job.cancel();
  };
  dialog.addEventListener("close", stop, { once: true });
  dialog.showModal();
  showPage({ job: "list", selector, ...input });
}
