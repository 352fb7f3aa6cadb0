// Opening a record from a file, and saving it to one.

import type { Encoding, Engine, Entry, Format } from "comarc-rules";
import { download } from "../dom.js";

export const ENCODINGS: Encoding[] = ["utf-8", "windows-1250", "iso-8859-2", "windows-1251", "iso5426"];

export const FORMATS: Record<Format, { name: string; ending: string }> = {
  text: { name: "", ending: "txt" },
  mrk: { name: "MARCMaker", ending: "mrk" },
  xml: { name: "XML", ending: "xml" },
  marcxml: { name: "MARCXML", ending: "marcxml" },
  iso2709: { name: "ISO 2709", ending: "mrc" },
  json: { name: "JSON", ending: "json" },
};

export interface Opened extends Pick<Entry, "findings"> {
  text: string | undefined;
  hasMore: boolean;
}

/** The file's first record. */
export async function openRecord(file: File, engine: Engine, encoding?: Encoding): Promise<Opened> {
  const entries: Entry[] = [];
  for await (const entry of engine.read(file, { encoding })) if (entries.push(entry) === 2) break;
  const [first, second] = entries;
  if (!first?.record) return { text: undefined, findings: first?.findings ?? [], hasMore: !!second };

  // A line that is no field is not in the record, so such a file is shown as it was typed.
  // A browser cannot decode an archive or ISO 5426, so there the finding tells of the line.
  if (first.findings.some(({ rule }) => rule === "syntax") && encoding !== "iso5426" && !(await isArchive(file))) {
    const bytes = new Uint8Array(await file.slice(0, second?.origin.offset).arrayBuffer());
    const byMark = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : undefined;
    const findings = first.findings.filter((finding) => finding.rule !== "syntax");
    return { text: new TextDecoder(byMark ?? encoding).decode(bytes), findings, hasMore: !!second };
  }
  return { text: asText(first.record, engine), findings: first.findings, hasMore: !!second };
}

async function isArchive(file: File): Promise<boolean> {
  const [first, second, third = 0] = new Uint8Array(await file.slice(0, 3).arrayBuffer());
  return (first === 0x1f && second === 0x8b) || (first === 0x50 && second === 0x4b && third < 8);
}

/** As text with one field a line, or as JSON if text cannot hold the record. */
export function asText(record: NonNullable<Entry["record"]>, engine: Engine): string {
  try {
    return engine.stringify(record);
  } catch {
    return JSON.stringify(record, null, 2);
  }
}

/** Whether the record that the text parses to has all of the text. */
function isWhole(text: string, engine: Engine): boolean {
  return !engine
    .check(text)
    .findings.some(({ rule }) => rule === "syntax" || rule === "damaged-record" || rule === "too-large");
}

/** False if the format would lose part of the text. */
export async function saveRecord(text: string, format: Format, engine: Engine): Promise<boolean> {
  const { record } = engine.parse(text);
  const name = `${engine.check(text).id?.replace(/\W/g, "") || "record"}.${FORMATS[format].ending}`;
  const parts: BlobPart[] = [];
  if (record && isWhole(text, engine) && record.fields.length > 0) {
    for await (const bytes of engine.write([record], format)) parts.push(bytes);
  } else if (format === "text") parts.push(text);
  else return false;
  download(new Blob(parts), name);
  return true;
}
