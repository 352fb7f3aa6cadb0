// `check` as a service: one record a line in, and one report a line out, each at once.

import type { CheckedRecord, Engine, ReadOptions } from "comarc-rules";
import type { Context } from "./context.js";

const LINE_END = 0x0a;
/** Far more than the engine takes as one record. The rest of a longer line is dropped, so memory is bounded. */
const LONGEST_LINE = 32 * 1024 * 1024;
/** A JSON object begins, and the line does not end as those of a pretty-printed one do. */
const JSON_LINE = /^\uFEFF?\s*\{.*[^\s,[{]\s*$/s;

interface Line {
  bytes: Buffer;
  offset: number;
}

/** The reports of a source, line by line if `--lines` or a pipe of JSON Lines asks for that. */
export async function* reportsOf(source: number, context: Context): AsyncGenerator<CheckedRecord> {
  const { call, engine, sources } = context;
  // To the engine, each source is the first.
  const readOptions: ReadOptions = {
    ...context.readOptions,
    encoding: encodingOf(source, context),
    onSkipped: ({ name }) => context.readOptions.onSkipped?.({ source, name }),
  };
  const chunks = sources[source] as AsyncIterable<Uint8Array>;
  const isAsked = call.flags.lines !== undefined;
  if (!isAsked && (call.files[source] !== "-" || call.format !== "json"))
    return yield* engine.checkFile(chunks, readOptions);

  const iterator = chunks[Symbol.asyncIterator]();
  const head = isAsked ? [] : await untilLineEnd(iterator);
  const whole = (async function* (): AsyncGenerator<Uint8Array> {
    yield* head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  })();
  if (!isAsked && !isJsonLines(Buffer.concat(head).toString())) return yield* engine.checkFile(whole, readOptions);

  let record = 0;
  for await (const { bytes, offset } of linesOf(whole)) {
    if (!isAsked && bytes.toString().trim() === "") continue;
    for (const checked of await answer(bytes, isAsked, engine, readOptions.encoding))
      yield { ...checked, origin: { source, record: record++, offset: offset + checked.origin.offset } };
  }
}

/** One value may run over several lines in any layout. A service's caller waits, so no second line comes with its first. */
function isJsonLines(head: string): boolean {
  const end = head.indexOf("\n");
  const goesOn = /^\s*[,:"[\]}]/.test(head.slice(end));
  return end >= 0 && JSON_LINE.test(head.slice(0, end)) && !goesOn;
}

/** A line that is not one record gets the report of its text, which says what is wrong with it. */
async function answer(
  line: Buffer,
  wantsOne: boolean,
  engine: Engine,
  encoding: ReadOptions["encoding"],
): Promise<CheckedRecord[]> {
  const results: CheckedRecord[] = [];
  try {
    for await (const checked of engine.checkFile(line, { encoding })) results.push(checked);
  } catch (error) {
    if (Object(error).code !== "not-records") throw error;
  }
  if (results.length === 1 || (results.length > 1 && !wantsOne && results.every(({ readable }) => readable)))
    return results;
  const report = engine.check(line.toString());
  return [{ report, readable: false, excerpts: [], origin: { source: 0, record: 0, offset: 0 } }];
}

async function untilLineEnd(iterator: AsyncIterator<Uint8Array>): Promise<Uint8Array[]> {
  const head: Uint8Array[] = [];
  for (let length = 0; length < LONGEST_LINE; ) {
    const { done, value } = await iterator.next();
    if (done) break;
    head.push(value);
    length += value.length;
    // Only what begins as an object can be JSON Lines.
    if (value.includes(LINE_END) || !/^\uFEFF?\s*(\{|$)/.test(Buffer.from(head[0] ?? []).toString())) break;
  }
  return head;
}

async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Line> {
  let [parts, length, offset]: [Buffer[], number, number] = [[], 0, 0];
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; ) {
      const end = chunk.indexOf(LINE_END, start) + 1 || chunk.length;
      // A copy, since a file's chunks share one buffer.
      if (length < LONGEST_LINE) parts.push(Buffer.from(chunk.subarray(start, end)));
      [length, start] = [length + end - start, end];
      if (chunk[end - 1] !== LINE_END) break;
      yield { bytes: Buffer.concat(parts), offset };
      [parts, length, offset] = [[], 0, offset + length];
    }
  }
  if (length > 0) yield { bytes: Buffer.concat(parts), offset };
}

function encodingOf(source: number, { readOptions: { encoding } }: Context): ReadOptions["encoding"] {
  return typeof encoding === "object" ? encoding.slice(source, source + 1) : encoding;
}
