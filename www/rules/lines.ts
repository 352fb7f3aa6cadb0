// The lines of BibSiSt: the categories, and what is counted beside them.

import handbook, { type Line } from "virtual:handbook";
import type { App } from "../app.js";
import { type Child, h } from "../dom.js";
import { completed } from "../record/skeleton.js";
import { fill } from "../words.js";
import { type Context, entry, exampleOf, type Part, tag } from "./part.js";
import { search } from "./search.js";

const ITEM = "996 #1 $f100000001 $va";

export function linesPart(context: Context, category: string | undefined): Part {
  const { engine, words } = context.app;
  const lines = handbook.lines.map((line) => {
    const { label = "", help = null } = engine.describe(line.id) ?? {};
    return { ...line, name: /^\d/.test(line.id) ? `${line.id} ${label}` : label, help };
  });
  const { rows, isPartial } = search(lines, context.query, ({ id, name, help, conditions }) =>
    [name, help, context.inLatin(id), ...conditions.map(({ when }) => when)].join(" "),
  );
  const item = ({ id, name, help, example, conditions }: (typeof lines)[number]): HTMLElement =>
    entry(
      id,
      [
        h("h3", {}, name, id === category && tag(words.thisRecord, "current")),
        h("p", {}, help),
        conditions.length > 0 &&
          h(
            "details",
            {},
            h("summary", {}, words.exactConditions),
            ...conditions.map((one) => spelled(one, context.app)),
          ),
      ],
      exampleOf(example, name, context, () => context.open(completed(`${example}\n${ITEM}`))),
    );
  const draw = (): HTMLElement => h("ul", { class: "entries" }, rows.map(item));
  return { shown: rows.length, total: lines.length, isPartial, draw };
}

function spelled({ when, order, isOfItem }: Line["conditions"][number], { engine, words }: App): HTMLElement {
  // A name or a joining word stands between spaces or brackets. All else is a test, shown as it is.
  const parts = when.split(/(?<![^ (])([a-z][a-zA-Z-]+)(?![^ )])/).map((part, index): Child => {
    if (index % 2 === 0) return part.trim() ? h("code", {}, part.replace(/,(?! )/g, ", ")) : part;
    if (part === "and" || part === "or" || part === "no") return words[part];
    const name = engine.describe(part)?.label ?? part;
    return h("em", {}, handbook.lines.some(({ id }) => id === part) ? name : fill(words.withReading, { name }));
  });
  const heading = order ? fill(words.forRecord, { number: order }) : isOfItem && words.forItem;
  return h("p", {}, heading && h("strong", {}, `${heading}: `), parts);
}
