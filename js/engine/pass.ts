// Feeds sources to the engine, a chunk at a time.

import { type Core, FilePass } from "../wasm/comarc_rules.js";
import type { Survey } from "../wasm/types.js";
import { openSource } from "./sources.js";
import type { ReadOptions, Selector, Source, SurveyOptions } from "./types.js";

type Sources = Source | readonly Source[];

/** How long a pass may keep the thread from a click on "cancel" or from painting its progress. */
const TURN_MS = 40;

export async function* results<T>(
  core: Core,
  job: "read" | "check" | "list",
  sources: Sources,
  options: SurveyOptions,
  selector?: Selector,
): AsyncGenerator<T> {
  const pass = new FilePass(core, job, options, selector);
  try {
    yield* feed<T>(pass, sources, options);
  } finally {
    pass.free();
  }
}

export async function survey(core: Core, sources: Sources, options: SurveyOptions): Promise<Survey> {
  const pass = new FilePass(core, "survey", options, undefined);
  try {
    // A survey yields nothing, so one step runs it to the end.
    await feed(pass, sources, options).next();
    return pass.survey();
  } finally {
    pass.free();
  }
}

async function* feed<T>(pass: FilePass, given: Sources, { onProgress, signal }: ReadOptions): AsyncGenerator<T> {
  const sources = (Array.isArray(given) ? given : [given]).map(openSource);
  if (sources.length === 0) throw new TypeError("There is no source to read.");
  const sizes = sources.map((source) => source.size);
  const totalBytes = sizes.every((size) => size !== null) ? sizes.reduce((sum, size) => sum + size, 0) : null;
  let bytes = 0;
  let turnEnds = performance.now() + TURN_MS;

  function* drain(source: number): Generator<T> {
    for (let result = take(pass, source); result !== undefined; result = take(pass, source)) {
      yield result as T;
      signal?.throwIfAborted();
    }
    onProgress?.({ bytes, totalBytes, records: pass.records });
    signal?.throwIfAborted();
  }

  for (const [index, source] of sources.entries()) {
    pass.begin(index, source.wasString);
    for await (const chunk of source.chunks(signal)) {
      pass.push(chunk);
      bytes += chunk.length;
      yield* drain(index);
      if ((signal || onProgress) && performance.now() > turnEnds) {
        await new Promise((resolve) => setTimeout(resolve));
        turnEnds = performance.now() + TURN_MS;
      }
    }
    pass.end();
    yield* drain(index);
  }
}

/** A refusal says which of several sources it is about. */
function take(pass: FilePass, source: number): unknown {
  try {
    return pass.take();
  } catch (error) {
    throw Object.assign(Object(error), { source });
  }
}
