import { type Engine, type Listed, load, type Progress, type Skipped, type SurveyOptions } from "comarc-rules";
import { type Cell, csvHeader, csvLine, listSheet } from "comarc-rules/sheets";
import type { Reply, Request, Results } from "./jobs.js";

const PAGE = 100;
const PROGRESS_MS = 80;
/** A workbook is built in memory, which a browser has little of. */
const MOST_WORKBOOK_ROWS = 200_000;

const reply = (message: Reply): void => postMessage(message);

let listing: AsyncIterator<Listed> | undefined;
let names: string[] = [];
let nextProgress = 0;

function onProgress(progress: Progress): void {
  if (performance.now() < nextProgress) return;
  nextProgress = performance.now() + PROGRESS_MS;
  reply({ progress });
}

async function run(request: Request): Promise<Results[keyof Results]> {
  if (request.job === "more") return nextPage();
  const engine = await load(request.options);
  const options: SurveyOptions = { ...request.surveyOptions, onProgress };
  names = request.files.map((file) => file.name);
  if (request.job === "survey") {
    const skipped: Skipped[] = [];
    const survey = await engine.survey(request.files, { ...options, onSkipped: (file) => skipped.push(file) });
    return { survey, skipped };
  }

  const listed = engine.list(request.files, request.selector, options);
  if (request.job === "download") return asFile(listed, request.format, engine);
  listing = listed[Symbol.asyncIterator]();
  return nextPage();
}

async function nextPage(): Promise<Results["list"]> {
  const records: Listed[] = [];
  while (listing && records.length < PAGE) {
    const next = await listing.next();
    if (next.done) return { records, isLast: true };
    records.push(next.value);
  }
  return { records, isLast: false };
}

async function asFile(listed: AsyncIterable<Listed>, format: "csv" | "xlsx", engine: Engine): Promise<Blob | null> {
  const sheet = listSheet(engine, { files: names });
  const lines = [csvHeader(sheet.header)];
  const rows: Cell[][] = [];
  for await (const record of listed) {
    for (const row of sheet.rows(record)) {
      if (format === "csv") lines.push(csvLine(row));
      else if (rows.push(row) > MOST_WORKBOOK_ROWS) return null;
    }
  }
  return format === "csv" ? new Blob(lines, { type: "text/csv" }) : sheet.toXlsx(rows);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  run(data).then(
    (result) => reply({ result }),
    (error: Error & { source?: number }) =>
      reply({ problem: (error.source === undefined ? "" : `${names[error.source]}: `) + error.message }),
  );
});
