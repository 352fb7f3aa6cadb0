// A library's own codes, beside the defaults that they add to or replace.

import type { Acquisition } from "comarc-rules";
import { h, messageOf } from "../dom.js";
import { fill } from "../words.js";
import { type Context, labelled } from "./context.js";

const KINDS: Acquisition[] = ["purchase", "legal-deposit", "institution-copy", "exchange", "gift", "other"];

/** A system's code may have a space in it, and an item's cannot. */
const SEPARATORS = { system: /[,;]/, item: /[\s,;]/ };

const codesIn = (text: string, separator: RegExp): string[] =>
  [...new Set(text.split(separator).map((code) => code.trim()))].filter(Boolean);

export function codesSection(context: Context): HTMLElement[] {
  const { words, draft } = context;
  const input = h("input", { name: "systemCodes", value: draft.policy.systemCodes?.join(", "), spellcheck: "false" });
  input.addEventListener("input", () => draft.change({ systemCodes: codesIn(input.value, SEPARATORS.system) }));
  return [
    h("p", { class: "muted" }, words.codesIntro),
    labelled(words.systemCodes, input),
    writeOffBox(context),
    acquisitionBoxes(context),
  ];
}

/** It begins with the default in it, so that a code which is added leaves that one in force. */
function writeOffBox({ words, draft, engine }: Context): HTMLElement {
  const defaults = engine.itemCodes().writeOffCodes;
  const value = (draft.policy.writeOffCodes ?? defaults).join(", ");
  const input = h("input", { id: "write-off-codes", name: "writeOffCodes", value, placeholder: defaults.join(", ") });
  const hint = h("span");
  const showHint = (): void => {
    const dropped = defaults.filter((code) => draft.policy.writeOffCodes?.includes(code) === false);
    hint.textContent = [
      fill(words.byDefault, { codes: defaults.join(", ") }),
      ...dropped.map((code) => fill(words.noLongerWriteOff, { code })),
    ].join(" ");
  };
  input.addEventListener("input", () => {
    const codes = codesIn(input.value, SEPARATORS.item);
    draft.change({ writeOffCodes: codes.length > 0 && `${codes}` !== `${defaults}` ? codes : undefined });
    showHint();
  });
  showHint();
  return labelled(words.writeOffCodes, input, hint);
}

function acquisitionBoxes({ words, draft, engine }: Context): HTMLElement {
  const [defaults, given] = [engine.itemCodes().acquisitionCodes, draft.policy.acquisitionCodes ?? {}];
  const nameOf = (kind: Acquisition): string => words[kind === "other" ? "otherAcquisition" : (kind as "gift")];
  const codesOf = (codes: typeof defaults, kind: Acquisition): string[] =>
    Object.keys(codes).filter((code) => codes[code] === kind);
  const boxes = KINDS.map((kind) => {
    const value = draft.typedCodes?.[kind] ?? codesOf(given, kind).join(", ");
    const input = h("input", { id: `codes-${kind}`, name: kind, value, spellcheck: "false", autocapitalize: "off" });
    return { kind, input, hint: h("span"), codes: (): string[] => codesIn(input.value, SEPARATORS.item) };
  });

  function problemOf(code: string, kind: Acquisition): string | undefined {
    const other = boxes.find((box) => box.kind !== kind && box.codes().includes(code));
    if (other) return fill(words.codeTwice, { code, kind: nameOf(other.kind) });
    try {
      engine.with({ acquisitionCodes: { [code]: kind } });
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  /** False if some box cannot be used. */
  function check(): boolean {
    const typed = boxes.flatMap(({ codes }) => codes());
    for (const { kind, input, hint, codes } of boxes) {
      const problem = codes().flatMap((code) => problemOf(code, kind) ?? [])[0];
      const kept = codesOf(defaults, kind).filter((code) => !typed.includes(code) || codes().includes(code));
      hint.textContent = problem ?? (kept.length > 0 ? fill(words.byDefault, { codes: kept.join(", ") }) : "");
      hint.className = problem ? "problem" : "";
      if (problem) input.setAttribute("aria-invalid", "true");
      else input.removeAttribute("aria-invalid");
    }
    return !boxes.some(({ hint }) => hint.className);
  }

  const oninput = (): void => {
    // What no policy can hold is kept as it was typed, until it is mended.
    draft.typedCodes = check() ? undefined : Object.fromEntries(boxes.map(({ kind, input }) => [kind, input.value]));
    if (draft.typedCodes) return;
    // A policy from a file may name a kind that has no box here.
    const others = Object.entries(given).filter(([, kind]) => !KINDS.includes(kind));
    const typed = boxes.flatMap(({ kind, codes }) => codes().map((code) => [code, kind]));
    draft.change({ acquisitionCodes: Object.fromEntries([...others, ...typed]) });
  };
  check();
  return h(
    "fieldset",
    { id: "acquisition-codes", oninput },
    h("legend", {}, words.acquisitionCodes),
    boxes.map(({ kind, input, hint }) => labelled(nameOf(kind), input, hint)),
  );
}

/** False if the codes cannot be saved. The first box at fault then has the focus. */
export function acceptCodes(): boolean {
  const box = document.querySelector<HTMLElement>("#acquisition-codes [aria-invalid]");
  box?.closest("details")?.setAttribute("open", "");
  box?.focus();
  // The reason stands below the box.
  box?.closest("div")?.scrollIntoView({ block: "nearest" });
  return !box;
}
