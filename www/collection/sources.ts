// The files of a survey, each with its state, its encoding and a preview.

import type { Encoding, SourceCounts } from "comarc-rules";
import type { App } from "../app.js";
import { button, type Child, choices, find, h, redraw } from "../dom.js";
import { ENCODINGS, isReadable } from "../record/files.js";
import { fill } from "../words.js";
import type { Failure } from "./jobs.js";
import { entryFor, withFreeName } from "./namesakes.js";
import { type FileEntry, remember, session } from "./session.js";

/** How many of the files that were left out of an archive are named. */
const SKIPPED_SHOWN = 5;
const LONGEST_PREVIEW = 100;

export interface Source {
  readonly id: number;
  /** Under a name that no other source has. */
  readonly file: File;
  readonly nameOnDisk: string;
  encoding: Encoding | undefined;
  /** Undefined until the file has been looked into. */
  preview?: string | undefined;
  failure?: Failure | undefined;
  counts?: SourceCounts | undefined;
  /** The files in an archive that hold no records. */
  skipped?: string[];
}

export function problemOf({ failure, preview, counts }: Source, { words }: App): string | undefined {
  if (failure?.kind === "unreadable") return preview === undefined ? words.fileUnreadable : words.fileChanged;
  return failure?.message ?? (counts?.misread ? words.wrongEncoding : undefined);
}

const entryOf = ({ nameOnDisk: name, file, encoding }: Source): FileEntry => ({ name, size: file.size, encoding });

export class Sources {
  all: Source[] = [];
  /** Those that were chosen before a reload. */
  #earlier = session.files;
  #lastId = 0;

  constructor(
    private readonly app: App,
    private readonly onChange: () => void,
  ) {}

  /** A file that is chosen again takes its own place, also after it has changed on disk. */
  async add(files: File[]): Promise<void> {
    const isSuperseded = async ({ file: old, nameOnDisk }: Source): Promise<boolean> => {
      const namesakes = files.filter(({ name }) => name === nameOnDisk);
      const isSame = ({ size, lastModified }: File): boolean => size === old.size && lastModified === old.lastModified;
      return namesakes.some(isSame) || (namesakes.length > 0 && !(await isReadable(old)));
    };
    const checked = await Promise.all(this.all.map(async (source) => ((await isSuperseded(source)) ? source : [])));
    const superseded = checked.flat();
    const known = [...superseded.map(entryOf), ...this.#earlier];
    this.all = this.all.filter((source) => !superseded.includes(source));
    for (const file of files) {
      const taken = this.all.map((source) => source.file.name);
      const encoding = entryFor(file, known)?.encoding;
      this.all.push({ id: ++this.#lastId, file: withFreeName(file, taken), nameOnDisk: file.name, encoding });
    }
    const awaited = this.#earlier.filter((entry) => !files.some((file) => entryFor(file, this.#earlier) === entry));
    // Whoever chooses none of them has begun other work.
    this.#earlier = awaited.length < this.#earlier.length ? awaited : [];
    this.#changed();
  }

  draw(): void {
    const { words } = this.app;
    const names = this.#earlier.map(({ name }) => name).join(", ");
    find("#chosen-files").textContent = names ? fill(words.chooseAgain, { names }) : words.dropHint;
    redraw(find("#sources"), ...this.all.map((source) => this.#row(source)));
  }

  #changed(): void {
    remember({ files: [...this.all.map(entryOf), ...this.#earlier] });
    this.onChange();
  }

  #row(source: Source): HTMLElement {
    const { words } = this.app;
    const { id, file, preview, failure } = source;
    const recode = ({ target }: Event): void => {
      source.encoding = ((target as HTMLSelectElement).value as Encoding | "") || undefined;
      this.#changed();
    };
    const remove = (): void => {
      this.all = this.all.filter((other) => other !== source);
      this.#changed();
      find("#export-files").focus({ preventScroll: true });
    };
    const encodings = ENCODINGS.map((encoding): [string, string] => [encoding, encoding]);
    const sample = preview && preview.length > LONGEST_PREVIEW ? `${preview.slice(0, LONGEST_PREVIEW)}…` : preview;
    return h(
      "li",
      {},
      h("div", {}, h("strong", {}, file.name), this.#state(source)),
      !failure &&
        h(
          "div",
          { class: "encoding" },
          h(
            "select",
            { id: `encoding-${id}`, "aria-label": `${words.encoding}: ${file.name}`, onchange: recode },
            choices([["", `${words.encoding}: ${words.automatic}`], ...encodings], source.encoding),
          ),
          sample && h("p", {}, h("span", { class: "muted" }, `${words.sample}: `), h("samp", {}, sample)),
        ),
      button(words.removeRow, remove, { id: `remove-${id}`, "aria-label": `${words.removeRow}: ${file.name}` }),
    );
  }

  #state(source: Source): Child[] {
    const { app } = this;
    const { words } = app;
    const { counts, failure, skipped = [] } = source;
    const numbers: [string, number][] = counts
      ? [
          [words.records, counts.records],
          [words.items, counts.items],
          ...(counts.unreadable > 0 ? [[words.unreadable, counts.unreadable] as [string, number]] : []),
        ]
      : [];
    const state = numbers.map(([name, number]) => `${name}: ${app.number(number)}`).join(" · ");
    const notes = skipped.slice(0, SKIPPED_SHOWN).map((name) => fill(words.skipped, { name }));
    if (skipped.length > SKIPPED_SHOWN) notes.push(`(+${skipped.length - SKIPPED_SHOWN})`);
    const problem = problemOf(source, app);
    return [
      h("p", { class: "muted" }, failure ? words.notCounted : state || words.notYetCounted),
      problem && h("p", { class: "problem" }, problem),
      notes.length > 0 && h("p", { class: "muted" }, notes.join(" ")),
    ];
  }
}
