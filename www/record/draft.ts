// This tab's record. It outlasts a reload, and whatever it replaces stays on the shelf.

import { parsed, read, remove, write } from "../storage.js";
import { EXAMPLES } from "./examples.js";
import { type Kept, newId, Shelf } from "./shelf.js";

const OWN = "comarc-rules:open-record";
/** The one draft of format version 1, which all tabs shared. */
const SHARED = "comarc-rules:draft";
const SAVE_MS = 300;
const SHORTEST_WORTH_KEEPING = 10;

export class Draft {
  readonly shelf = new Shelf();
  #record: Kept;
  /** The text that this tab last saw on the shelf under its record's id. */
  #shelved: string | undefined;
  #saving: ReturnType<typeof setTimeout> | undefined;

  /** `onRefused` is told whenever the browser will not store typed work. */
  constructor(private readonly onRefused: () => void) {
    const shared = this.#migrated();
    const own = parsed<Kept>("session", OWN);
    const example = { id: newId(), text: EXAMPLES.exampleToy, time: 0, isTyped: false };
    this.#record = typeof own.text === "string" ? { ...example, ...own } : (shared ?? this.shelf.all()[0] ?? example);
    this.#shelved = this.#record.text;
    if (this.#record !== example) write("session", OWN, JSON.stringify(this.#record));
    // A phone may end a hidden tab without a further word.
    document.addEventListener("visibilitychange", () => this.#saving !== undefined && this.save());
    addEventListener("pagehide", () => (this.#saving !== undefined || this.isTyped) && this.save());
    addEventListener("beforeunload", (event) => {
      if (this.#saving !== undefined) this.save();
      if (this.shelf.hasUnstoredWork) event.preventDefault();
    });
  }

  get text(): string {
    return this.#record.text;
  }

  get isTyped(): boolean {
    return this.#record.isTyped && this.text.trim() !== "";
  }

  /** The user has changed the text. */
  edit(text: string): void {
    if (text === this.text) return;
    if (isAnotherRecord(text, this.text)) this.open(text);
    this.#record = { ...this.#record, text, time: Date.now(), isTyped: true };
    // Typing without a pause is saved too.
    this.#saving ??= setTimeout(() => this.save(), SAVE_MS);
  }

  /** Another record takes this one's place. */
  open(text: string): void {
    this.save();
    const known = this.shelf.all().find((kept) => kept.text === text);
    this.#record = { id: newId(), text, isTyped: false, ...known, time: Date.now() };
    this.#shelved = known?.text;
    this.save();
  }

  save(): void {
    clearTimeout(this.#saving);
    this.#saving = undefined;
    const there = this.shelf.get(this.#record.id);
    // Another tab has gone on with the same record, so from here there are two.
    if (there && there.text !== this.#shelved && there.text !== this.text) this.#record.id = newId();
    const isWorthKeeping = this.text.trim() !== "" && !Object.values(EXAMPLES).includes(this.text);
    if (isWorthKeeping) {
      this.#record.isTyped ||= there?.text === this.text && there.isTyped;
      if (!this.shelf.put({ ...this.#record }) && this.#record.isTyped) this.onRefused();
      this.#shelved = this.text;
    }
    // An older copy must not stand in for one that does not fit.
    if (!write("session", OWN, JSON.stringify(this.#record))) remove("session", OWN);
  }

  #migrated(): Kept | undefined {
    const text = read("local", SHARED);
    if (text === null) return undefined;
    const kept = { id: newId(), text, time: Date.now(), isTyped: true };
    if (text.trim() === "" || this.shelf.put(kept)) remove("local", SHARED);
    return kept;
  }
}

/** Whether one edit has taken most of a text away, as pasting over it does. */
function isAnotherRecord(text: string, before: string): boolean {
  if (before.trim() === "") return text.length >= SHORTEST_WORTH_KEEPING;
  const shortest = Math.min(text.length, before.length);
  let [head, tail] = [0, 0];
  while (head < shortest && text[head] === before[head]) head++;
  while (head + tail < shortest && text.at(-1 - tail) === before.at(-1 - tail)) tail++;
  if (before.length - head - tail < SHORTEST_WORTH_KEEPING) return false;
  // Records are much alike, so it is whole lines that tell. One that is only changed keeps its place in the list.
  const lines = new Set(text.split("\n"));
  const lost = before.split("\n").filter((line) => line.trim() !== "" && !lines.has(line));
  return lost.length > 1 || head + tail < before.length / 2;
}
