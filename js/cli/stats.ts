import { keyOf, surveySheet, type Table } from "comarc-rules/sheets";
import { type Context, nameFile, placeOf, surveyOptions } from "./context.js";
import { printable } from "./terminal.js";

export async function stats(context: Context): Promise<number> {
  const { call, engine, output } = context;
  const options = surveyOptions(context);
  const survey = await engine.survey(context.sources, options).catch((error: unknown) => {
    throw nameFile(context, error);
  });
  for (const { origin, message } of survey.unreadableRecords)
    context.progress.complain(`${placeOf(context, origin)}: ${message}`);

  const { tables, notes, toCsv, toXlsx } = surveySheet(survey, engine, {
    files: call.files,
    options,
    policy: context.config,
  });
  if (call.format === "json") await output.write(`${JSON.stringify(survey)}\n`);
  else if (call.format === "csv") await output.write(toCsv());
  else if (call.format === "xlsx") await output.write(new Uint8Array(await (await toXlsx()).arrayBuffer()));
  else
    await output.write(
      `${asText(tables.filter((table) => table.rows.length > 0))}\n${notes.map(printable).join("\n")}\n`,
    );
  return survey.unreadable > 0 ? 1 : 0;
}

function asText(tables: Table[]): string {
  const labelled = (row: Table["rows"][number]): string => (row.role === "member" ? "    " : "  ") + row.label;
  const labelWidth = Math.max(
    ...tables.flatMap((table) => [table.title, ...table.rows.map(labelled)].map((label) => label.length)),
  );
  const blocks = tables.map(({ title, columns, rows }) => {
    const cells = (values: (string | number)[]): string =>
      values
        .map((value) => String(value).padStart(11))
        .join("")
        .padEnd(22);
    const lines = [
      title.padEnd(labelWidth) + cells(columns),
      ...rows.map((row) => `${labelled(row).padEnd(labelWidth)}${cells(row.numbers)}   ${keyOf(row.selector)}`),
    ];
    return lines.map((line) => `${line.trimEnd()}\n`).join("");
  });
  return blocks.join("\n");
}
