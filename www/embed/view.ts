// The Embed view: an ordinary form that edits a stored record, beside the code that does it.

import type { MarcRecord } from "comarc-rules";
import type { Binding } from "comarc-rules/form";
import type { App } from "../app.js";
import { find, h } from "../dom.js";
import { asText } from "../record/files.js";
import { parsed, write } from "../storage.js";
import { edit } from "./edit.js";
import editSource from "./edit.ts?raw";
import "./embed.css";
import { formFor, markupFor, SAMPLES } from "./forms.js";

type SampleName = keyof typeof SAMPLES;

/** It stands in for a library's server, and lasts as long as the tab. */
const SHELF = "comarc-rules:embed";

interface Shelf {
  chosen: SampleName;
  saved: Partial<Record<SampleName, MarcRecord>>;
  unsaved: Partial<Record<SampleName, MarcRecord>>;
}

export class EmbedView {
  readonly #shelf: Shelf = { chosen: "toy", saved: {}, unsaved: {} };
  #binding: Binding | undefined;

  constructor(private readonly app: App) {
    Object.assign(this.#shelf, parsed("session", SHELF));
    app.watch(() => this.#render());
  }

  #keep(): void {
    write("session", SHELF, JSON.stringify(this.#shelf));
  }

  #render(): void {
    const { engine, words } = this.app;
    const { chosen, saved, unsaved } = this.#shelf;
    const sample = SAMPLES[chosen];
    const stored = (): MarcRecord => saved[chosen] ?? (engine.parse(sample.text).record as MarcRecord);
    const form = formFor(sample, engine, words);
    const status = form.querySelector("[role=status]") as HTMLElement;
    const whole = h("pre", { id: "whole-record" });
    const card = (title: string, ...content: HTMLElement[]): HTMLElement =>
      h("section", { class: "card verdict" }, title && h("h3", {}, title), content);
    const code = [editSource, markupFor(sample, engine)].map((text) => h("pre", { class: "code" }, text));
    const report = h("comarc-report", { for: "embedded", lang: engine.locale });
    this.#binding?.unbind();
    find("#embed-view").replaceChildren(
      h("h2", {}, words.embedTitle),
      h("p", { class: "intro" }, words.embedIntro),
      h(
        "div",
        { class: "workbench" },
        h("div", { class: "stack" }, h("div", { class: "card" }, this.#chooser(), form), card("", report)),
        h("div", { class: "stack" }, card(words.embedCode, ...code), card(words.wholeRecord, whole)),
      ),
    );

    const binding = edit(form, engine, unsaved[chosen] ?? stored(), (record) => {
      saved[chosen] = record;
      this.#keep();
      status.textContent = words.savedHere;
    });
    this.#binding = binding;
    form.addEventListener("comarc-report", () => {
      unsaved[chosen] = binding.record;
      this.#keep();
      whole.textContent = asText(binding.record, engine);
      status.textContent = "";
    });
    // What was bound may be a draft from before a reload, and discarding goes back to what was saved.
    form.addEventListener("reset", (event) => {
      event.preventDefault();
      binding.load(stored());
    });
    form.addEventListener("click", ({ target, detail }) => {
      const button = target as HTMLElement;
      // The second click of a double click would hit the button that has taken the first one's place.
      if (detail > 1) return;
      if (button.dataset.add) binding.addRow(button.dataset.add).querySelector("input")?.focus();
      if (!button.matches(".remove")) return;
      button.closest("fieldset")?.querySelector<HTMLElement>("[data-add]")?.focus();
      button.closest("[data-comarc-field]")?.remove();
    });
  }

  #chooser(): HTMLElement {
    const { words } = this.app;
    const options = Object.entries(SAMPLES).map(([name, sample]) =>
      h("option", { value: name, selected: name === this.#shelf.chosen }, words[sample.name]),
    );
    const select = h("select", { id: "stored-record" }, options);
    select.addEventListener("change", () => {
      this.#shelf.chosen = select.value as SampleName;
      this.#render();
      find("#stored-record").focus();
    });
    return h("label", { class: "toolbar" }, words.storedRecord, select);
  }
}
