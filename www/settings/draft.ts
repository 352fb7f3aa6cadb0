// What has been changed in the dialog and not yet saved. It outlasts a reload, and Escape.

import type { App } from "../app.js";
import type { Policy } from "../policy.js";
import type { RuleEntry } from "./house-rules.js";

const KEY = "comarc-rules:unsaved-settings";

/** Null clears an option: unlike undefined, it survives JSON. */
type Changes = { [Option in keyof Policy]: Policy[Option] | null };

interface Unsaved {
  /** Only the options that were touched, so that another tab's change to the rest stays. */
  changes: Changes;
  /** The house rule that is being typed. */
  entry?: RuleEntry | undefined;
}

export class Draft {
  #unsaved = read();

  constructor(private readonly app: App) {}

  get policy(): Policy {
    const options = Object.entries({ ...this.app.settings.policy, ...this.#unsaved.changes });
    return Object.fromEntries(options.filter(([, value]) => value !== null));
  }

  get entry(): RuleEntry | undefined {
    return this.#unsaved.entry;
  }

  set entry(entry: RuleEntry | undefined) {
    this.#keep({ ...this.#unsaved, entry });
  }

  get isChanged(): boolean {
    return this.entry !== undefined || Object.keys(this.#unsaved.changes).length > 0;
  }

  change(changes: Changes): void {
    this.#keep({ ...this.#unsaved, changes: { ...this.#unsaved.changes, ...changes } });
  }

  /** What the new policy leaves out is cleared. */
  replace(policy: Policy): void {
    const cleared = Object.keys(this.policy).map((option) => [option, null]);
    this.#keep({ changes: { ...Object.fromEntries(cleared), ...policy } });
  }

  discard(): void {
    this.#keep({ changes: {} });
  }

  #keep(unsaved: Unsaved): void {
    this.#unsaved = unsaved;
    try {
      sessionStorage.setItem(KEY, JSON.stringify(unsaved));
    } catch {
      // Then it lasts only until a reload.
    }
  }
}

function read(): Unsaved {
  try {
    return { changes: {}, ...JSON.parse(sessionStorage.getItem(KEY) ?? "{}") };
  } catch {
    return { changes: {} };
  }
}
