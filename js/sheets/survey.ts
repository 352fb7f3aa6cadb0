// A survey as tables, for the terminal, the page and spreadsheets alike.

import { plainOptions } from "../engine/plain.js";
import type { Engine, Selector } from "../engine/types.js";
import type { Reading, Row, Survey } from "../wasm/types.js";
import { surveyCsv } from "./csv.js";
import { appliedPeriod } from "./period.js";
import type { SheetSubject, SurveySheet, Table, TableRow } from "./types.js";
import { surveyXlsx } from "./xlsx.js";

/** A survey as tables in the engine's language, ready to show or to save. */
export function surveySheet(survey: Survey, engine: Engine, subject: SheetSubject): SurveySheet {
  const [tables, notes] = [surveyTables(survey, engine), surveyNotes(survey, engine, subject)];
  return {
    tables,
    notes,
    toCsv: () => surveyCsv(tables, notes, engine.words("common")),
    toXlsx: () => surveyXlsx(tables, notes, engine.words("common")),
  };
}

function surveyTables(survey: Survey, engine: Engine): Table[] {
  const words = engine.words("common");
  const counts = [words.items, words.titles];
  const row = (label: string, numbers: number[], selector: Selector | null): TableRow => ({
    label,
    numbers,
    selector,
    role: "row",
  });
  const status = (label: string, name: keyof Survey["items"]): TableRow =>
    row(label, [survey.items[name]], { status: name });

  const sortings = survey.sortings.map(({ id, label, rows }): Table => {
    const lines = (line: Row, role: TableRow["role"]): TableRow[] => [
      { ...row(line.label, [line.items, line.titles], { sorting: id, row: line.id }), role },
      ...(line.rows ?? []).flatMap((member) => lines(member, "member")),
    ];
    // The manual shows this row only where a library has such material.
    const shown = rows.filter((line) => line.id !== "unclassified" || line.items > 0);
    return {
      kind: "sortings",
      title: label,
      columns: counts,
      rows: shown.flatMap((line) => lines(line, line.id === "total" ? "total" : "row")),
    };
  });
  const summary = [
    row(words.recordsRead, [survey.records], null),
    row(words.unreadable, [survey.unreadable], { status: "unreadable" }),
    status(words.counted, "counted"),
    status(words.provisionalItems, "provisional"),
    status(words.outOfScope, "outOfScope"),
    status(words.undated, "undated"),
    status(words.deleted, "deleted"),
  ];
  const forms = survey.forms.map(({ id, label, items, titles }) =>
    row(id === "none" ? label : `${id} – ${label}`, [items, titles], { form: id }),
  );
  const findings = survey.findings.map(({ rule, label, severity, count, records }) => ({
    ...row(label, [count, records], { rule }),
    severity,
  }));
  const readings = (Object.entries(survey.moved) as [Reading, number][]).map(([reading, moved]) =>
    row(engine.describe(reading)?.label ?? reading, [moved], { reading }),
  );
  return [
    { kind: "summary", title: words.summary, columns: [""], rows: summary },
    ...sortings,
    { kind: "forms", title: words.forms, columns: counts, rows: forms },
    { kind: "findings", title: words.findings, columns: [words.findings, words.records], rows: findings },
    { kind: "readings", title: words.readings, columns: [words.moved], rows: readings },
  ];
}

function surveyNotes(survey: Survey, engine: Engine, { files, ...subject }: SheetSubject): string[] {
  const words = engine.words("common");
  // They are read as the engine read them, so that the notes say what it counted.
  const options = plainOptions(subject.options ?? {}, ["signal"]);
  const policy = plainOptions(subject.policy ?? {}, ["profiles", "languages", "wasm"]);
  const { from, to } = appliedPeriod(options);
  const period = from || to ? `, ${from ?? "…"} – ${to ?? "…"}` : "";
  const turnedOn = Object.entries(policy.readings ?? {})
    .filter(([, isOn]) => isOn)
    .map(([reading]) => engine.describe(reading)?.label)
    .join("; ");
  return [
    `${words.file}: ${files.join(", ")}`,
    `${words.scope}: ${words[options.scope ?? "all"]}${period}`,
    ...(turnedOn ? [`${words.readingsOn}: ${turnedOn}`] : []),
    ...(engine.profiles.length > 0 ? [`${words.profiles}: ${engine.profiles.join(", ")}`] : []),
    `${words.rulesVersion}: ${survey.rulesVersion}`,
    words.caveat,
  ];
}
