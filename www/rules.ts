// The form table, searchable, with the current record's place in it.

import type { Form, FormRule } from "comarc-rules";
import type { App } from "./app.js";
import { type Child, find, h } from "./dom.js";
import { fill } from "./words.js";

export class RulesView {
  readonly #search = find<HTMLInputElement>("#rule-search");
  #current: () => Form | null = () => null;

  constructor(private readonly app: App) {
    this.#search.addEventListener("input", () => this.#render());
    find("#to-current-rule").addEventListener("click", () => {
      this.#search.value = "";
      this.#render();
      const row = find("#rule-table [aria-current]");
      row.scrollIntoView({ block: "center" });
      row.focus({ preventScroll: true });
    });
    app.watch(() => find("#rules-view").hidden || this.#render());
  }

  show(current: () => Form | null): void {
    this.#current = current;
    this.#render();
  }

  #render(): void {
    const { engine, words } = this.app;
    const [all, form, query] = [engine.forms(), this.#current(), this.#search.value.trim()];
    const named = new Set(engine.forms(query).map((rule) => rule.code));
    const lowered = query.toLowerCase();
    const mentions = ({ group, conditions }: FormRule): boolean =>
      (lowered.length > 3 && group.toLowerCase().includes(lowered)) ||
      conditions.flat().some(({ path, values }) => values.some((value) => `${path}=${value}`.startsWith(lowered)));
    const shown = all.filter((rule) => named.has(rule.code) || mentions(rule));

    const groups = [...new Set(shown.map((rule) => rule.group))].map((group) =>
      h(
        "tbody",
        {},
        h("tr", { class: "group" }, h("th", { scope: "rowgroup", colspan: "4" }, group)),
        shown.filter((rule) => rule.group === group).map((rule) => this.#row(rule, all.indexOf(rule) + 1, form)),
      ),
    );
    const headings = [words.row, words.code, words.form, words.needs].map((heading) =>
      h("th", { scope: "col" }, heading),
    );
    find("#rule-table").replaceChildren(h("thead", {}, h("tr", {}, headings)), ...groups);
    find("#rule-count").textContent = fill(words.rowsShown, { shown: shown.length, total: all.length });
    Object.assign(find("#to-current-rule"), {
      hidden: !form,
      textContent: fill(words.goToRow, { code: form?.code ?? "" }),
    });
  }

  #row({ code, label, derivedOnly, conditions }: FormRule, position: number, form: Form | null): HTMLElement {
    const { words } = this.app;
    const isCurrent = form?.code === code;
    const isHidden = form?.alsoMatched.some((other) => other.code === code) ?? false;
    const ways = conditions.map((needs, way) =>
      h(
        "div",
        {},
        way > 0 && `${words.or} `,
        needs.flatMap(({ path, values }, index): Child[] => [
          index > 0 && ` ${words.and} `,
          h("code", {}, `${path}=${values.join(", ")}`),
        ]),
      ),
    );
    const tag = (name: string, text: string): Child[] => [" ", h("span", { class: `tag ${name}` }, text)];
    return h(
      "tr",
      { class: isHidden && "shadowed", "aria-current": isCurrent && "true", tabindex: isCurrent && "-1" },
      h("td", { class: "muted" }, String(position)),
      h("th", { scope: "row" }, h("code", {}, code)),
      h(
        "td",
        {},
        label,
        isCurrent && tag("current", words.thisRecord),
        isHidden && tag("shadowed", words.hiddenRow),
        derivedOnly && tag("", words.notForItems),
      ),
      h("td", { class: "muted" }, ways),
    );
  }
}
