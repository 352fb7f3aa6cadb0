// Every check that the engine runs, each with an example that fails it.

import handbook from "virtual:handbook";
import type { Rule } from "comarc-rules";
import { type Child, h } from "../dom.js";
import { completed } from "../record/skeleton.js";
import { type Context, entry, exampleOf, type Part, tag } from "./part.js";
import { search } from "./search.js";

/** `996 ## $g… $v…` has `996g` and `996v`. */
function pathsIn(lines: string): string[] {
  return lines.split("\n").flatMap((line) => [...line.matchAll(/\$(\w)/g)].map(([, code]) => line.slice(0, 3) + code));
}

export function checksPart(context: Context): Part {
  const { inLatin } = context;
  const { engine, options, words } = context.app;
  const checks = engine.rules();
  // A library's own house rules have none.
  const linesOf = (id: string): string | undefined =>
    Object.hasOwn(handbook.checkExamples, id) ? handbook.checkExamples[id] : undefined;
  const { rows, isPartial } = search(checks, context.query, ({ id, label, help }) =>
    [id, label, help, inLatin(id), linesOf(id), ...pathsIn(linesOf(id) ?? "")].join(" "),
  );

  function example({ id, label }: Rule): Child[] {
    const lines = linesOf(id);
    if (lines === undefined) return [];
    // In a whole record the finding stands alone, unless it is about what the record lacks.
    const text = [completed(lines), lines].find((one) => engine.check(one).findings.some(({ rule }) => rule === id));
    return [
      ...exampleOf(lines, label, context, () => context.open(text ?? completed(lines), id)),
      text === undefined && h("p", { class: "muted" }, words.exampleNeedsSettings),
    ];
  }

  function item(rule: Rule): HTMLElement {
    const severity = new Map(Object.entries(options.severities ?? {})).get(rule.id) ?? rule.severity;
    const heading = h("h3", {}, rule.label, tag(severity === "off" ? words.ruleOff : words[severity], severity));
    return entry(rule.id, [heading, h("p", {}, rule.help), h("code", { class: "muted" }, rule.id)], example(rule));
  }

  const draw = (): HTMLElement => h("ul", { class: "entries" }, rows.map(item));
  return { shown: rows.length, total: checks.length, isPartial, draw };
}
