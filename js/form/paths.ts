// What a binding asks of the engine about paths. A form asks the same on each key, so answers are kept.

import type { SlimEngine } from "../engine/types.js";
import type { Labelled } from "../wasm/types.js";

export interface Path {
  tag: string;
  code: string;
  element: string;
}

/** The usual spellings, so that a stored record can be edited while there is no engine. */
const USUAL = /^(\d{3}) ?\$?(ind[12]|[a-z\d])(?:\\([a-z\d]))?$/;

function remembered<Answer>(ask: (path: string) => Answer): (path: string) => Answer {
  const answers = new Map<string, Answer>();
  return (path) => {
    if (!answers.has(path)) answers.set(path, ask(path));
    return answers.get(path) as Answer;
  };
}

export class Paths {
  constructor(readonly engine?: SlimEngine) {}

  /** Undefined unless the text names a subfield, an element or an indicator. */
  readonly parse = remembered((text): Path | undefined => {
    if (!this.engine) {
      const [, tag, code, element = ""] = USUAL.exec(text) ?? [];
      return tag && code ? { tag, code, element } : undefined;
    }
    const path = this.engine.parsePath(text);
    const code = path?.indicator ? `ind${path.indicator}` : path?.code;
    return path && code ? { tag: path.tag, code, element: path.element ?? "" } : undefined;
  });

  /** Undefined for what the rules do not know. */
  readonly isRepeatable = remembered((path) => this.engine?.describe(path)?.repeatable);

  readonly codes = remembered((path): Labelled[] => this.engine?.codes(path) ?? []);
}
