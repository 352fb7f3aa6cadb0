// The made-up records of the Embed view, and the forms that a library's own system might have for them.

import type { Engine } from "comarc-rules";
import { h } from "../dom.js";
import type { PageWords } from "../words.js";

export interface Sample {
  name: keyof PageWords;
  text: string;
  /** The paths of the controls outside rows. */
  controls: string[];
}

export const SAMPLES = {
  toy: {
    name: "exampleToy",
    controls: ["200a", "117a", "117b", "117c"],
    text: `001 ## $an $br $cm $d0 $7ba
100 ## $c2024 $eb
101 0# $aslv
117 ## $aaq $bba $bia $cc
200 1# $aLeseni vlakec $ez mostom in postajo
215 ## $a1 igrača (24 delov) $dv škatli 30 x 20 cm
609 ## $aIgrače $2NUK $601
609 ## $aDidaktične igrače $2NUK
675 ## $a688.72 $c688
969 ## $aOtroške igrače $601
996 #1 $dlI\\u688 $f100000001 $o20250314 $va
996 #1 $dlI\\u688 $f100000002 $o20250902 $vc`,
  },
  book: {
    name: "exampleStoredBook",
    controls: ["200a", "101a", "106a", "675c"],
    text: `001 ## $an $ba $cm $d0 $t2.04 $7ba
100 ## $c2024 $eK
101 0# $aslv
105 ## $bj1
200 1# $aRaziskujemo naravo $epriročnik za pouk
210 ## $aLjubljana $d2024
609 ## $aUčbeniki $2NUK
675 ## $a37.091.3:502 $c37 $s37
996 #1 $dlA\\u37 $f100000021 $o20240828 $va
996 #1 $dlA\\u37 $f100000022 $g\\olh $o20240828 $va`,
  },
} satisfies Record<string, Sample>;

const ROWS = { 609: ["609a", "609z", "6092"], 996: ["996f", "996g\\o", "996v"] };

/** A select could not take the valid codes that such a list lacks. */
const isOpen = (path: string, engine: Engine): boolean => engine.describe(path)?.openList === true;

function openPaths(controls: string[], engine: Engine): string[] {
  return [...controls, ...Object.values(ROWS).flat()].filter((path) => isOpen(path, engine));
}

function suggestionsFor(path: string, engine: Engine): HTMLElement {
  const options = engine.codes(path).map(({ code, label }) => h("option", { value: code }, label));
  return h("datalist", { id: `codes-${path}` }, options);
}

function controlFor(path: string, engine: Engine): HTMLElement {
  if (isOpen(path, engine)) return h("input", { "data-comarc": path, list: `codes-${path}` });
  return h(engine.codes(path).length > 1 ? "select" : "input", { "data-comarc": path });
}

export function formFor({ controls }: Sample, engine: Engine, words: PageWords): HTMLFormElement {
  const labelled = (path: string): HTMLElement => {
    const description = engine.describe(path);
    const control = controlFor(path, engine);
    return h("div", {}, h("label", {}, h("span", {}, h("code", {}, path), ` ${description?.label}`), control));
  };
  const rows = Object.entries(ROWS).map(([tag, paths]) => {
    const template = h("template", { "data-comarc-template": "" });
    const remove = h("button", { type: "button", class: "remove" }, words.removeRow);
    template.content.append(h("div", { "data-comarc-field": tag, class: "controls" }, paths.map(labelled), remove));
    const add = h("button", { type: "button", "data-add": tag }, words.addRow);
    return h("fieldset", {}, h("legend", {}, engine.describe(tag)?.label), template, add);
  });
  return h(
    "form",
    { id: "embedded", autocomplete: "off" },
    h("div", { class: "controls" }, controls.map(labelled)),
    rows,
    openPaths(controls, engine).map((path) => suggestionsFor(path, engine)),
    h("div", { "data-comarc-messages": "" }),
    h(
      "div",
      { class: "actions" },
      h("p", { class: "muted", role: "status" }),
      h("button", { type: "reset" }, words.revert),
      h("button", { class: "primary" }, words.save),
    ),
  );
}

/** The same form, without its labels and buttons. */
export function markupFor({ controls }: Sample, engine: Engine): string {
  const lines = (paths: string[], indent: string): string[] =>
    paths.map((path) => indent + controlFor(path, engine).outerHTML);
  const rows = Object.entries(ROWS).flatMap(([tag, paths]) => [
    "  <template data-comarc-template>",
    `    <div data-comarc-field="${tag}">`,
    ...lines(paths, "      "),
    "    </div>",
    "  </template>",
  ]);
  return [
    '<form id="embedded">',
    ...lines(controls, "  "),
    ...rows,
    ...openPaths(controls, engine).map((path) => `  <datalist id="codes-${path}">…</datalist>`),
    "</form>",
    '<comarc-report for="embedded"></comarc-report>',
  ].join("\n");
}
