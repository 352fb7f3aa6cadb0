// A survey's tables, with bars. Each number opens the items behind it.

import type { Reading, Selector } from "comarc-rules";
import type { Table, TableRow } from "comarc-rules/sheets";
import type { App } from "../app.js";
import { h } from "../dom.js";

export type OpenItems = (selector: Selector, title: string) => void;

function numberButton(app: App, value: number, { selector, label }: TableRow, title: string, open: OpenItems): Node {
  const text = app.number(value);
  if (!selector || value === 0) return h("span", { class: value === 0 && "muted" }, text);
  return h(
    "button",
    {
      type: "button",
      class: "number",
      "aria-label": `${text}: ${label}`,
      onclick: () => open(selector, `${title}: ${label}`),
    },
    text,
  );
}

export function summaryTiles(app: App, { title, rows }: Table, open: OpenItems): HTMLElement {
  // Counts of trouble are shown only where there is some.
  const shown = rows.filter(
    ({ numbers, selector }) => numbers[0] !== 0 || !selector || ("status" in selector && selector.status === "counted"),
  );
  return h(
    "dl",
    { class: "tiles" },
    shown.map((row) =>
      h(
        "div",
        { class: "card" },
        h("dt", {}, row.label),
        h("dd", {}, numberButton(app, row.numbers[0] ?? 0, row, title, open)),
      ),
    ),
  );
}

export function countTable(app: App, { title, columns, rows }: Table, open: OpenItems): HTMLElement {
  const largest = Math.max(1, ...rows.map((row) => row.numbers[0] ?? 0));
  const line = (row: TableRow): HTMLElement => {
    const bar = h("span", { class: "bar" });
    bar.style.setProperty("--share", String((row.numbers[0] ?? 0) / largest));
    return h(
      "tr",
      { class: `${row.role} ${row.severity ?? ""}` },
      h(
        "th",
        { scope: "row" },
        row.label,
        row.severity && [" ", h("span", { class: "tag" }, app.words[row.severity])],
        row.role !== "total" && bar,
      ),
      row.numbers.map((value) => h("td", {}, numberButton(app, value, row, title, open))),
    );
  };
  const head = h(
    "tr",
    {},
    h("th", { scope: "col" }, h("h3", {}, title)),
    columns.map((column) => h("th", { scope: "col" }, column)),
  );
  return h("table", { class: "card counts" }, h("thead", {}, head), h("tbody", {}, rows.map(line)));
}

/** Each reading with its switch, its reason and the items that it would move. */
export function readingsTable(app: App, { title, columns, rows }: Table, open: OpenItems): HTMLElement {
  const policy = app.settings.policy ?? {};
  const line = (row: TableRow): HTMLElement => {
    const { reading } = row.selector as { reading: Reading };
    const change = (event: Event): boolean =>
      app.change({
        policy: { ...policy, readings: { ...policy.readings, [reading]: (event.target as HTMLInputElement).checked } },
      });
    const box = h("input", {
      type: "checkbox",
      id: `reading-${reading}`,
      checked: policy.readings?.[reading] === true,
      onchange: change,
    });
    return h(
      "tr",
      {},
      h(
        "th",
        { scope: "row" },
        h("label", {}, box, row.label),
        h("p", { class: "muted" }, app.engine.describe(reading)?.help),
      ),
      h("td", {}, numberButton(app, row.numbers[0] ?? 0, row, title, open)),
    );
  };
  const head = h("tr", {}, h("th", { scope: "col" }, h("h3", {}, title)), h("th", { scope: "col" }, columns[0]));
  return h("table", { class: "card counts readings" }, h("thead", {}, head), h("tbody", {}, rows.map(line)));
}
