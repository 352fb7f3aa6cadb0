import type { Format, MarcRecord, Origin } from "comarc-rules";
import { type Context, nameFile, placeOf, RecordError } from "./context.js";
import { reasonOf } from "./terminal.js";

export async function convert(context: Context): Promise<number> {
  const { call, engine, output, progress } = context;
  // A policy that silences a rule must not let damage pass unseen.
  const reader = engine.with({ severities: {} });
  let status = 0;
  let current: Origin | undefined;

  async function* records(): AsyncGenerator<MarcRecord> {
    for await (const { record, findings, origin } of reader.read(context.sources, context.readOptions)) {
      for (const { rule, severity, message, location } of findings) {
        // A value that was garbled before it came into the file loses nothing more here.
        if (rule === "encoding" && location.field === undefined)
          throw new RecordError(`${placeOf(context, origin)}: ${message} ${context.words.notWritten}`);
        progress.complain(`${placeOf(context, origin)}: ${context.words[severity]}[${rule}] ${message}`);
        if (severity === "error") status = 1;
      }
      current = origin;
      if (record) yield call.flags.fix === undefined ? record : engine.fix(record);
    }
    // Nothing but unreadable records must not replace an earlier output with an empty one.
    if (status === 1 && written === 0) throw new RecordError("No record could be read.");
  }

  let written = 0;
  try {
    for await (const bytes of engine.write(records(), call.format as Format)) {
      await output.write(bytes);
      written++;
    }
  } catch (error) {
    if (Object(error).code !== "cannot-write" || !current) throw nameFile(context, error);
    throw new RecordError(reasonOf(error).replace(/^records\[\d+]/, () => placeOf(context, current as Origin)));
  }
  return status;
}
