// The recent records, which all tabs share. Each has a key of its own, so that no tab overwrites another's.

import { keys, parsed, remove, write } from "../storage.js";

const PREFIX = "comarc-rules:record:";
/** Paging through a list must not fill the storage. A record that was typed is never dropped. */
export const MOST_OPENED = 20;

export interface Kept {
  id: string;
  text: string;
  /** When it was last changed or opened, in milliseconds since 1970. */
  time: number;
  isTyped: boolean;
}

export function newId(): string {
  return `${Date.now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36)}`;
}

export class Shelf {
  /** What the browser would not store. */
  readonly #unstored = new Map<string, Kept>();

  /** The newest first. */
  all(): Kept[] {
    const stored = keys(PREFIX).map((key) => key.slice(PREFIX.length));
    const ids = new Set([...stored, ...this.#unstored.keys()]);
    return [...ids].flatMap((id) => this.get(id) ?? []).sort((a, b) => b.time - a.time);
  }

  get(id: string): Kept | undefined {
    const { text, time, isTyped } = this.#unstored.get(id) ?? parsed<Kept>("local", PREFIX + id);
    return typeof text === "string" ? { id, text, time: Number(time) || 0, isTyped: isTyped !== false } : undefined;
  }

  /** False if it lasts only as long as this page. */
  put(kept: Kept): boolean {
    const store = (): boolean => write("local", PREFIX + kept.id, JSON.stringify({ version: 1, ...kept }));
    if (!kept.isTyped) this.#dropOpened(MOST_OPENED - 1, kept);
    let isStored = store();
    if (!isStored && kept.isTyped) {
      // Records that were only opened give way, but only if that makes room.
      const dropped = this.#dropOpened(0, kept);
      isStored = store();
      if (!isStored) for (const opened of dropped) this.put(opened);
    }
    if (isStored) this.#unstored.delete(kept.id);
    else this.#unstored.set(kept.id, kept);
    return isStored;
  }

  remove({ id }: Kept): void {
    remove("local", PREFIX + id);
    this.#unstored.delete(id);
  }

  isUnstored({ id }: Kept): boolean {
    return this.#unstored.has(id);
  }

  get hasUnstoredWork(): boolean {
    return [...this.#unstored.values()].some(({ isTyped }) => isTyped);
  }

  #dropOpened(spared: number, but: Kept): Kept[] {
    const opened = this.all().filter(({ id, isTyped }) => !isTyped && id !== but.id);
    for (const kept of opened.slice(spared)) this.remove(kept);
    return opened.slice(spared);
  }
}
