import type { Slip } from "comarc-rules";
import { slipsSheet } from "comarc-rules/sheets";
import { type Context, nameFile } from "./context.js";
import { RowWriter } from "./rows.js";
import { printable } from "./terminal.js";

export async function slips(context: Context): Promise<number> {
  const { call, engine, output, words, readOptions: options } = context;
  const found = await engine.slips(context.sources, options).catch((error: unknown) => {
    throw nameFile(context, error);
  });
  if (found.some(({ value }) => value === null)) context.progress.complain(words.slipsCut);
  const sheet = slipsSheet(engine, { files: call.files, options, policy: context.config });
  const withNotes = call.flags.notes !== undefined;

  if (call.format === "json") await output.write(found.map((slip) => `${JSON.stringify(slip)}\n`).join(""));
  else if (call.format === "text") {
    const lines = found.length > 0 ? found.flatMap((slip) => linesOf(slip, context)) : [words.noFindings];
    await output.write([...lines, ...(withNotes ? sheet.notes : [])].map((line) => `${printable(line)}\n`).join(""));
  } else {
    const rows = new RowWriter(sheet, call.format, output, withNotes);
    for (const slip of found) await rows.add(slip);
    await rows.end();
  }
  return 0;
}

/** Each line ends in what the next command takes. */
function linesOf({ id, rule, severity, message, value, count, records, fixes }: Slip, { words }: Context): string[] {
  return [
    `${count} × ${words[severity]}[${rule}] ${message}${value === null ? ` (${words.otherValues})` : ""}`,
    `    ${words.records}: ${records}${id ? `   --select slip/${id}` : ""}`,
    ...fixes.map(
      (fix) =>
        `    ${words.fix}${fix.safe ? ` (${words.safe})` : ""}: ${fix.label}${fix.count < count ? ` (${fix.count} ×)` : ""}   --accept ${fix.id}`,
    ),
  ];
}
