// The dialog for a library's own codes.

import type { Acquisition } from "comarc-rules";
import type { App } from "./app.js";
import { find, h, messageOf } from "./dom.js";

const KINDS: Acquisition[] = ["purchase", "legal-deposit", "institution-copy", "exchange", "gift", "other"];

export function setUpSettings(app: App): void {
  const dialog = find<HTMLDialogElement>("#settings");
  find("#open-settings").addEventListener("click", () => {
    dialog.replaceChildren(settingsForm(app, () => dialog.close()));
    dialog.showModal();
  });
}

function settingsForm(app: App, close: () => void): HTMLElement {
  const { words } = app;
  const policy = app.settings.policy ?? {};
  const problem = h("p", { class: "problem", role: "alert" });
  const input = (name: string, label: string, codes: readonly string[] = []): HTMLElement =>
    h("label", {}, h("span", {}, label), h("input", { name, value: codes.join(", "), spellcheck: "false" }));
  const codesOf = (kind: Acquisition): string[] =>
    Object.entries(policy.acquisitionCodes ?? {}).flatMap(([code, its]) => (its === kind ? [code] : []));

  const submit = (event: Event): void => {
    event.preventDefault();
    const data = new FormData(event.target as HTMLFormElement);
    const typed = (name: string): string[] =>
      String(data.get(name))
        .split(/[\s,;]+/)
        .filter(Boolean);
    const writeOffCodes = typed("writeOffCodes");
    const acquisitionCodes = Object.fromEntries(KINDS.flatMap((kind) => typed(kind).map((code) => [code, kind])));
    try {
      app.change({
        policy: {
          ...policy,
          systemCodes: typed("systemCodes"),
          writeOffCodes: writeOffCodes.length > 0 ? writeOffCodes : undefined,
          acquisitionCodes,
        },
      });
      close();
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  };
  return h(
    "form",
    { class: "settings", autocomplete: "off", onsubmit: submit },
    h("h2", { id: "settings-title" }, words.settings),
    h("p", { class: "muted" }, words.settingsIntro),
    input("systemCodes", words.systemCodes, policy.systemCodes),
    input("writeOffCodes", words.writeOffCodes, policy.writeOffCodes),
    h(
      "fieldset",
      {},
      h("legend", {}, words.acquisitionCodes),
      KINDS.map((kind) => input(kind, words[kind === "other" ? "otherAcquisition" : (kind as "gift")], codesOf(kind))),
    ),
    problem,
    h(
      "div",
      { class: "actions" },
      h("button", { type: "button", onclick: close }, words.cancel),
      h("button", { type: "submit", class: "primary" }, words.save),
    ),
  );
}
