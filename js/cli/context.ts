// What every command starts from: the engine, the files and the output.

import { createReadStream, fstatSync, type Stats, statSync } from "node:fs";
import type { Engine, LoadOptions, Origin, ReadOptions, SurveyOptions, WordSections } from "comarc-rules";
import { type Call, UsageError } from "./call.js";
import { configure } from "./config.js";
import { fileChunks } from "./file.js";
import { type Output, openOutput } from "./output.js";
import { Progress, reasonOf } from "./terminal.js";

export interface Context {
  call: Call;
  engine: Engine;
  config: LoadOptions;
  words: WordSections["common"];
  /** Each file opens when it is first read. */
  sources: AsyncIterable<Uint8Array>[];
  readOptions: ReadOptions;
  output: Output;
  progress: Progress;
}

/** A record stops the command: exit status 1. */
export class RecordError extends Error {}

export async function openContext(call: Call): Promise<Context> {
  const { encoding, output } = call.flags;
  const { engine, config, files } = await configure(call);
  const inputs = call.files.map(inspect);
  if (!output && call.format === "xlsx" && process.stdout.isTTY) {
    throw new UsageError("A workbook cannot be shown in a terminal. Add --output FILE.xlsx.", call.command);
  }
  const words = engine.words("common");
  const progress = new Progress(
    inputs.every((input) => input.isFile()) ? inputs.reduce((sum, input) => sum + input.size, 0) : 0,
    words.records,
  );
  return {
    call,
    engine,
    config,
    words,
    sources: call.files.map((file, index) => chunksOf(file, inputs[index]?.isFile() === true, progress)),
    readOptions: { encoding: encoding as ReadOptions["encoding"], onProgress: ({ records }) => progress.show(records) },
    output: openOutput(output, [...inputs, ...files.map((file) => statSync(file))], progress),
    progress,
  };
}

export function surveyOptions({ call: { flags }, readOptions }: Context): SurveyOptions {
  return {
    ...readOptions,
    scope: flags.scope,
    from: flags.from,
    to: flags.to,
    returnForm: flags["return-form"],
  } as SurveyOptions;
}

/** `export.mrc: record 3, byte 2048` */
export function placeOf({ call, words }: Context, { source, record, offset }: Origin): string {
  return `${call.files[source]}: ${words.record.toLowerCase()} ${record + 1}, ${words.byte} ${offset}`;
}

/** Puts the file's name before a refusal. */
export function nameFile({ call }: Context, error: unknown): unknown {
  const file = call.files[Object(error).source];
  return file === undefined ? error : new Error(`${file}: ${reasonOf(error)}`);
}

function inspect(file: string): Stats {
  try {
    const stats = file === "-" ? fstatSync(0) : statSync(file);
    if (stats.isDirectory()) throw new Error("This is a folder. Name the files in it.");
    return stats;
  } catch (error) {
    throw new Error(`${file}: ${reasonOf(error)}`);
  }
}

/** A pipe may stall, so only a real file is read without yielding. */
async function* chunksOf(file: string, isFile: boolean, progress: Progress): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of file === "-" ? process.stdin : isFile ? fileChunks(file) : createReadStream(file)) {
      progress.bytes += chunk.length;
      yield chunk;
    }
  } catch (error) {
    throw new Error(`${file}: ${reasonOf(error)}`);
  }
}
