import type { SortingId, SurveyOptions } from "comarc-rules";
import { surveySheet } from "comarc-rules/sheets";
import { UsageError } from "./call.js";
import { type Context, nameFile, placeOf, surveyOptions } from "./context.js";
import { crossingAsText, tablesAsText } from "./tables.js";
import { printable } from "./terminal.js";

export async function stats(context: Context): Promise<number> {
  const { call, engine, output } = context;
  const options = { ...surveyOptions(context), crossings: crossingsOf(call.repeated.cross) };
  const survey = await engine.survey(context.sources, options).catch((error: unknown) => {
    throw nameFile(context, error);
  });
  for (const { origin, message } of survey.unreadableRecords)
    context.progress.complain(`${placeOf(context, origin)}: ${message}`);

  const { attention, tables, crossings, notes, toCsv, toXlsx } = surveySheet(survey, engine, {
    files: call.files,
    options,
    policy: context.config,
  });
  if (call.format === "json") await output.write(`${JSON.stringify(survey)}\n`);
  else if (call.format === "csv") await output.write(toCsv());
  else if (call.format === "xlsx") await output.write(new Uint8Array(await (await toXlsx()).arrayBuffer()));
  else {
    const blocks = [
      ...tablesAsText([attention, ...tables].filter((table) => table.rows.length > 0)),
      ...crossings.map((crossing) => crossingAsText(crossing, context.words)),
    ];
    await output.write(`${blocks.join("\n")}\n${notes.map(printable).join("\n")}\n`);
  }
  return survey.unreadable > 0 ? 1 : 0;
}

function crossingsOf(written: string[]): SurveyOptions["crossings"] {
  if (written.join() === "all") return "all";
  return written.map((pair) => {
    const [rows, columns, more] = pair.split(",").map((id) => id.trim() as SortingId);
    if (rows && columns && more === undefined) return { rows, columns };
    throw new UsageError(
      "--cross takes two sortings, such as material-1,acquisition-1, or only the word all.",
      "stats",
    );
  });
}
