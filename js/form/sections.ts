// The parts of `<comarc-report>`.

import type { WordSections } from "../engine/types.js";
import type { Category, Finding, Fix, Form, Item, RecordLocation, Report, Severity } from "../wasm/types.js";
import { fill } from "../words/index.js";
import { type Child, h, once } from "./dom.js";

type Words = WordSections["common"];

/** Long lists start cut, so that a keystroke in a record of hundreds of items stays within a frame. */
const FIRST_SHOWN = 12;

export interface View {
  words: Words;
  /** The titles of those that the report was made with. */
  profiles: readonly string[];
  isReadOnly: boolean;
  /** A finding about a value that is still being typed is left out, so the record is not clean. */
  isTyping: boolean;
  expanded: Set<string>;
  expand(section: string): void;
  canApply(fix: Fix): boolean;
  locate(location: RecordLocation): void;
  fix(fix: Fix, location: RecordLocation): void;
}

function section(name: string, title: Child[], ...content: (Child | Child[])[]): HTMLElement {
  return h("section", { class: name, part: name }, h("h2", {}, title), ...content);
}

/** A button that goes to a place, or plain text where there is nowhere to go. */
function link(view: View, name: string, location: RecordLocation, ...content: Child[]): HTMLElement {
  const hasPlace = !view.isReadOnly && (location.field ?? location.start) !== undefined;
  return hasPlace
    ? h("button", { type: "button", class: name, click: () => view.locate(location) }, content)
    : h("span", { class: name }, content);
}

function limited<T>(all: T[], name: string, view: View): [shown: T[], more: Child] {
  if (view.expanded.has(name) || view.isReadOnly || all.length <= FIRST_SHOWN) return [all, null];
  return [
    all.slice(0, FIRST_SHOWN),
    h(
      "button",
      { type: "button", class: "more", click: () => view.expand(name) },
      fill(view.words.showAll, { count: all.length }),
    ),
  ];
}

function code({ code }: Form | Category): Child {
  return code !== "unclassified" && h("code", {}, code);
}

function provisional(outcome: Form | Category, words: Words): Child {
  return outcome.provisional && h("span", { class: "badge", title: words.provisionalHelp }, words.provisional);
}

function reasons(outcome: Form | Category, view: View): Child[] {
  const { words } = view;
  const chips = outcome.evidence.map(({ path, value, label, location }) =>
    h("li", {}, link(view, "chip", location, h("code", {}, `${path}=${value}`), label && ` ${label}`)),
  );
  const others = outcome.alsoMatched.map((other) => `${other.code} (${other.label})`).join(", ");
  return [
    h("p", { class: "why" }, outcome.explanation, outcome.provisional && ` ${words.provisionalHelp}`),
    chips.length > 0 && h("ul", { class: "chips" }, chips),
    others && h("p", { class: "why" }, `${words.alsoMatched}: ${others}`),
  ];
}

export function formSection({ form, bibsist }: Report, view: View): HTMLElement {
  const { words } = view;
  if (!form) return section("form", [words.form], h("p", { class: "why" }, bibsist ? words.noForm : words.notJudged));
  const name = h("span", {}, h("strong", {}, form.label), " ", provisional(form, words), h("small", {}, form.group));
  return section("form", [words.form], h("p", { class: "outcome" }, code(form), " ", name), reasons(form, view));
}

export function categorySection({ bibsist, form, items, deleted }: Report, view: View): HTMLElement | null {
  if (!bibsist || (!form && items.length === 0)) return null;
  const { words } = view;
  const { category, language } = bibsist;
  const flags = (["professional", "staff", "pedagogical"] as const).filter((flag) => bibsist[flag]);
  const traits = [...(language ? [language] : []), ...flags].map((trait) => words[trait]).join(" · ");
  const name = h(
    "span",
    {},
    h("strong", {}, category.label),
    " ",
    provisional(category, words),
    traits && h("small", {}, traits),
  );
  const note = deleted ? words.deletedRecord : items.length === 0 && words.preview;
  return section(
    "category",
    [words.category],
    h("p", { class: "outcome" }, code(category), " ", name),
    reasons(category, view),
    note && h("p", { class: "why" }, note),
  );
}

export function findingsSection({ findings, bibsist }: Report, view: View): HTMLElement {
  const { words } = view;
  const [shown, more] = limited(findings, "findings", view);
  const title = [words.findings, findings.length > 0 && h("span", { class: "count" }, ` (${findings.length})`)];
  const profiles = view.profiles.join(", ");
  const checked = profiles ? fill(words.checkedByProfiles, { profiles }) : words.whatWasChecked;
  const content =
    findings.length > 0
      ? h(
          "ol",
          {},
          shown.map((finding) => findingItem(finding, view)),
        )
      : view.isTyping
        ? h("p", { class: "why" }, words.stillTyping)
        : [h("p", { class: "clean" }, words.noFindings), bibsist && h("p", { class: "why" }, checked)];
  return section("findings", title, content, more);
}

function findingItem({ severity, rule, path, message, location, fixes }: Finding, view: View): HTMLElement {
  const { words } = view;
  const buttons = fixes
    .filter((fix) => !view.isReadOnly && view.canApply(fix))
    .map((fix) =>
      h(
        "button",
        { type: "button", class: "fix", click: once(() => view.fix(fix, location)) },
        fix.label,
        fix.safe && h("small", {}, ` · ${words.safe}`),
      ),
    );
  const heading = h("span", { class: "meta" }, h("b", {}, words[severity]), " ", path && h("code", {}, path), " ");
  return h(
    "li",
    { class: severity, "data-rule": rule },
    link(view, "message", location, heading, message),
    buttons.length > 0 && h("div", { class: "fixes" }, buttons),
  );
}

export function itemsSection({ items }: Report, view: View): HTMLElement | null {
  if (items.length === 0) return null;
  const { words } = view;
  const [shown, more] = limited(items, "items", view);
  const headings = [words.inventoryNumber, words.form, "BibSiSt", words.acquisition].map((heading) =>
    h("th", { scope: "col" }, heading),
  );
  const table = h(
    "table",
    {},
    h("thead", {}, h("tr", {}, headings)),
    h(
      "tbody",
      {},
      shown.map((item, index) => itemRow(item, index, view)),
    ),
  );
  return section("items", [words.items, h("span", { class: "count" }, ` (${items.length})`)], table, more);
}

function itemRow(
  { location, inventoryNumber, form, category, acquisitionLabel }: Item,
  index: number,
  view: View,
): HTMLElement {
  const { words } = view;
  return h(
    "tr",
    {},
    h("th", { scope: "row" }, link(view, "number", location, inventoryNumber ?? `#${index + 1}`)),
    h(
      "td",
      {},
      form
        ? [
            code(form),
            ` ${form.label} `,
            provisional(form, words),
            form.source === "item" && h("small", {}, words.ownForm),
          ]
        : "–",
    ),
    h(
      "td",
      { title: category.label },
      code(category) || category.label,
      " ",
      !form?.provisional && provisional(category, words),
    ),
    h("td", {}, acquisitionLabel),
  );
}

/** What a screen reader is told. */
export function summaryOf({ form, findings }: Report, { words, isTyping }: View): string {
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const counts = { errors: count("error"), warnings: count("warning"), notes: count("info") };
  return `${form ? `${words.form}: ${form.code}, ${form.label}. ` : ""}${findings.length > 0 ? fill(words.counts, counts) : isTyping ? words.stillTyping : words.noFindings}`;
}
