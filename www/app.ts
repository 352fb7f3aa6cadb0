// What all views share: the engine in the user's language and policy.

import type { Engine, Locale, Options } from "comarc-rules";
import { type Settings, writeSettings } from "./storage.js";
import { type PageWords, pickLocale, wordsOf } from "./words.js";

export function localeFor(settings: Settings): Locale {
  return pickLocale([settings.locale ?? "", ...navigator.languages]);
}

export class App {
  engine: Engine;
  words: PageWords;
  readonly #listeners: (() => void)[] = [];

  constructor(
    private readonly base: Engine,
    public settings: Settings,
  ) {
    try {
      this.engine = base.with(this.options);
    } catch {
      // A damaged policy must not lock the user out of the page that can change it.
      this.settings = { ...settings, policy: {} };
      this.engine = base.with(this.options);
    }
    this.words = wordsOf(this.engine);
  }

  get options(): Options {
    return { ...this.settings.policy, locale: localeFor(this.settings) };
  }

  /** Throws, and changes nothing, if the engine refuses the policy. */
  change(changes: Partial<Settings>): void {
    if (changes.policy) this.base.with(changes.policy);
    this.settings = { ...this.settings, ...changes };
    writeSettings(this.settings);
    if (!changes.locale && !changes.policy) return;
    this.engine = this.base.with(this.options);
    this.words = wordsOf(this.engine);
    for (const listener of this.#listeners) listener();
  }

  /** Runs now, and whenever the language or the policy changes. */
  watch(listener: () => void): void {
    this.#listeners.push(listener);
    listener();
  }

  number(value: number): string {
    return value.toLocaleString(this.engine.locale);
  }
}
