import { styleText } from "node:util";
import type { CheckedRecord, Excerpt, Severity } from "comarc-rules";
import { csvHeader, csvLine } from "comarc-rules/sheets";
import { fill } from "comarc-rules/words";
import { type Context, placeOf } from "./context.js";
import { reportsOf } from "./lines.js";
import { printable, reasonOf } from "./terminal.js";

const COLOURS = { error: "red", warning: "yellow", info: "cyan" } as const;

export async function check(context: Context): Promise<number> {
  const { call, words, output } = context;
  const show = call.format === "json" ? asJson : call.format === "csv" ? asCsv : asText;
  const counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 };
  let records = 0;
  let status = 0;
  if (call.format === "csv") {
    const { file, record, id, form, category, severity, rule, place, message } = words;
    await output.write(csvHeader([file, record, id, form, category, severity, rule, place, message]));
  }

  // A file that is refused does not keep the others from being checked.
  for (const source of context.sources.keys()) {
    try {
      for await (const checked of reportsOf(source, context)) {
        checked.origin.source = source;
        records++;
        for (const finding of checked.report.findings) counts[finding.severity]++;
        if (!checked.readable || counts.error > 0) status ||= 1;
        await (show === asText ? output.writeStyled : output.write)(show(checked, context));
      }
    } catch (error) {
      if (Object(error).code !== "not-records") throw error;
      if (context.sources.length === 1) throw new Error(`${call.files[source]}: ${reasonOf(error)}`);
      context.progress.complain(`${call.files[source]}: ${reasonOf(error)}`);
      status = 2;
    }
  }
  if (call.format === "text" && status !== 2) {
    const found = fill(words.counts, { errors: counts.error, warnings: counts.warning, notes: counts.info });
    await output.write(`\n${words.records}: ${records}. ${found}\n`);
  }
  return status;
}

function asJson({ report, origin }: CheckedRecord, { call }: Context): string {
  return `${JSON.stringify({ file: call.files[origin.source], origin, ...report })}\n`;
}

function asCsv({ report, origin }: CheckedRecord, { call, words }: Context): string {
  const category = report.bibsist?.category;
  const record = [
    call.files[origin.source] ?? "",
    origin.record + 1,
    report.id,
    report.form?.code ?? null,
    category ? category.label + (hasCode(category) ? ` (${category.code})` : "") : null,
  ];
  const findings = report.findings.map(({ severity, rule, path, message }) => [words[severity], rule, path, message]);
  return (findings.length > 0 ? findings : [[null, null, null, null]])
    .map((finding) => csvLine([...record, ...finding]))
    .join("");
}

function asText({ report, origin, excerpts }: CheckedRecord, context: Context): string {
  const { words, call } = context;
  const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
    context.output.isTerminal && !process.env.NO_COLOR ? styleText(style, text) : text;
  const outcomes = [report.form, report.bibsist?.category].flatMap((outcome) =>
    outcome
      ? [
          `${hasCode(outcome) ? `${outcome.code} ` : ""}${outcome.label}${outcome.provisional ? ` (${words.provisional})` : ""}`,
        ]
      : [],
  );
  const name = placeOf(context, origin) + (report.id ? `, ${words.id} ${report.id}` : "");
  const lines = [paint("bold", printable(name)) + (outcomes.length > 0 ? `: ${printable(outcomes.join(" · "))}` : "")];

  for (const [index, { severity, rule, message, fixes }] of report.findings.entries()) {
    lines.push(`  ${paint(COLOURS[severity], printable(`${words[severity]}[${rule}]`))} ${printable(message)}`);
    const excerpt = excerpts[index];
    if (excerpt) {
      const gutter = excerpt.line === null ? "" : `${printable(call.files[origin.source] ?? "")}:${excerpt.line} `;
      lines.push(`    ${gutter}| ${printable(excerpt.before + excerpt.marked + excerpt.after)}`);
      lines.push(`    ${" ".repeat(width(gutter))}| ${paint(COLOURS[severity], marker(excerpt))}`);
    }
    for (const { label, safe } of fixes)
      lines.push(printable(`    ${words.fix}${safe ? ` (${words.safe})` : ""}: ${label}`));
  }
  return `${lines.join("\n")}\n`;
}

/** The id `unclassified` is no code of the manual's, and would only repeat its label in English. */
function hasCode({ code }: { code: string }): boolean {
  return code !== "unclassified";
}

function marker({ before, marked }: Excerpt): string {
  return " ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked)));
}

/** In columns: a combining accent takes none. */
function width(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].length;
}
