// The form table, with the current record's place in it.

import type { Form, FormRule, Requirement } from "comarc-rules";
import { type Child, h } from "../dom.js";
import { skeletonOf } from "../record/skeleton.js";
import { fill } from "../words.js";
import { type Context, type Part, tag } from "./part.js";
import { searchForms } from "./search.js";

export function formsPart(context: Context, current: Form | null): Part {
  const { engine, words } = context.app;
  const [all, { rows, isPartial }] = [engine.forms().map(({ code }) => code), searchForms(engine, context.query)];
  const labels = new Map<string, Map<string, string>>();

  function requirement({ path, values }: Requirement): HTMLElement {
    const named = labels.get(path) ?? new Map(engine.codes(path).map(({ code, label }) => [code, label]));
    labels.set(path, named);
    const meanings = values.flatMap((value) => named.get(value) ?? []).join("; ");
    return h("span", { class: "need" }, h("code", {}, `${path}=${values.join(", ")}`), ` ${meanings}`);
  }

  function row(rule: FormRule): HTMLElement {
    const { code, label, derivedOnly, conditions } = rule;
    const isCurrent = current?.code === code;
    const isHidden = current?.alsoMatched.some((other) => other.code === code) ?? false;
    const ways = conditions.flatMap((needs, way): Child[] => [
      way > 0 && h("em", { class: "need" }, words.or),
      ...needs.map(requirement),
    ]);
    const [name, onclick] = [fill(words.newOfForm, { form: label }), () => context.open(skeletonOf(rule))];
    return h(
      "tr",
      { class: isHidden && "shadowed", "aria-current": isCurrent && "true", tabindex: isCurrent && "-1" },
      h("td", { class: "muted" }, String(all.indexOf(code) + 1)),
      h("th", { scope: "row" }, h("code", {}, code)),
      h(
        "td",
        {},
        label,
        isCurrent && tag(words.thisRecord, "current"),
        isHidden && tag(words.hiddenRow, "shadowed"),
        derivedOnly && tag(words.notForItems),
      ),
      h("td", { class: "muted needs" }, ways),
      h("td", {}, h("button", { type: "button", "aria-label": name, title: name, onclick }, words.new)),
    );
  }

  function draw(): HTMLElement {
    const groups = [...new Set(rows.map((rule) => rule.group))].map((group) =>
      h(
        "tbody",
        {},
        h("tr", { class: "group" }, h("th", { scope: "rowgroup", colspan: "5" }, group)),
        rows.filter((rule) => rule.group === group).map(row),
      ),
    );
    const headings = [words.row, words.code, words.form, words.needs, h("span", { class: "unseen" }, words.exampleNew)];
    const head = h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading)));
    return h("table", { id: "rule-table", class: "rules" }, h("thead", {}, head), groups);
  }

  return { shown: rows.length, total: all.length, isPartial, draw };
}
