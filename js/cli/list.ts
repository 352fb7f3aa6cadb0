import { type Cell, csvHeader, csvLine, listSheet, selectorOf } from "comarc-rules/sheets";
import { UsageError } from "./call.js";
import { type Context, nameFile, surveyOptions } from "./context.js";
import { printable } from "./terminal.js";

export async function list(context: Context): Promise<number> {
  const { call, engine, output } = context;
  if (!call.flags.select?.includes("/"))
    throw new UsageError("--select needs a row's key, such as book-1/1.1 or form/raq.", "list");
  const line = (cells: Cell[]): string =>
    call.format === "csv"
      ? csvLine(cells)
      : `${cells
          .map((cell) => printable(String(cell ?? "")))
          .join("\t")
          .trimEnd()}\n`;
  const sheet = listSheet(engine, { files: call.files });
  const kept: Cell[][] = [];
  // The header waits for the first result, so that a wrong key or file leaves no output.
  let header = call.format === "csv" ? csvHeader(sheet.header) : call.format === "text" ? line(sheet.header) : "";

  try {
    for await (const listed of engine.list(context.sources, selectorOf(call.flags.select), surveyOptions(context))) {
      const rows = sheet.rows(listed);
      if (call.format === "xlsx") for (const row of rows) kept.push(row);
      else if (call.format === "json")
        await output.write(`${JSON.stringify({ file: call.files[listed.origin.source], ...listed })}\n`);
      else await output.write(header + rows.map(line).join(""));
      if (kept.length > sheet.mostXlsxRows)
        throw new Error(`A worksheet holds ${sheet.mostXlsxRows} rows, and there are more. Use --format csv.`);
      header = "";
    }
  } catch (error) {
    throw nameFile(context, error);
  }
  await output.write(call.format === "xlsx" ? new Uint8Array(await (await sheet.toXlsx(kept)).arrayBuffer()) : header);
  return 0;
}
