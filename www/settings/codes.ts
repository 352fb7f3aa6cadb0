// A library's own codes.

import type { Acquisition } from "comarc-rules";
import { h } from "../dom.js";
import { type Context, labelled } from "./context.js";

const KINDS: Acquisition[] = ["purchase", "legal-deposit", "institution-copy", "exchange", "gift", "other"];

const typedIn = (input: HTMLInputElement): string[] => input.value.split(/[\s,;]+/).filter(Boolean);

export function codesSection({ words, draft }: Context): HTMLElement[] {
  const { systemCodes, writeOffCodes, acquisitionCodes } = draft.policy;
  const input = (
    name: string,
    codes: readonly string[] | undefined,
    edit: (codes: string[]) => void,
  ): HTMLInputElement =>
    h("input", {
      name,
      value: codes?.join(", "),
      spellcheck: "false",
      oninput: ({ target }) => edit(typedIn(target as HTMLInputElement)),
    });

  const editKinds = (): void => {
    const typed = kinds.flatMap((control) => typedIn(control).map((code) => [code, control.name]));
    // A policy from a file may name a kind that has no box here.
    const others = Object.entries(acquisitionCodes ?? {}).filter(([, kind]) => !KINDS.includes(kind));
    draft.change({ acquisitionCodes: Object.fromEntries([...others, ...typed]) });
  };
  const kinds = KINDS.map((kind) =>
    input(
      kind,
      Object.entries(acquisitionCodes ?? {}).flatMap(([code, its]) => (its === kind ? [code] : [])),
      editKinds,
    ),
  );
  const editWriteOffs = (codes: string[]): void =>
    draft.change({ writeOffCodes: codes.length > 0 ? codes : undefined });
  return [
    h("p", { class: "muted" }, words.codesIntro),
    labelled(
      words.systemCodes,
      input("systemCodes", systemCodes, (codes) => draft.change({ systemCodes: codes })),
    ),
    labelled(words.writeOffCodes, input("writeOffCodes", writeOffCodes, editWriteOffs)),
    h(
      "fieldset",
      {},
      h("legend", {}, words.acquisitionCodes),
      kinds.map((control) =>
        labelled(words[control.name === "other" ? "otherAcquisition" : (control.name as "gift")], control),
      ),
    ),
  ];
}
