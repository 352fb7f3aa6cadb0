// The public calls, over the wasm layer. No rule lives here.

import { Core } from "../wasm/comarc_rules.js";
import type { CheckedRecord, Entry, Fix, Format, MarcRecord, Mended, Slip, Survey } from "../wasm/types.js";
import { withFixes } from "./fixed.js";
import { results, total } from "./pass.js";
import { plainFixes, plainOptions } from "./plain.js";
import { profilesAsJson } from "./profile.js";
import type { Engine, Listed, Options, WordSections } from "./types.js";

/** The options are plain data. An engine with a `parent` has that one's profiles, which need not be read again. */
export function createEngine({ profiles, ...options }: Options, parent?: Core): Engine {
  const core =
    parent?.withSameProfiles(options) ?? new Core({ ...options, profiles: profiles && profilesAsJson(profiles) });

  function fix(input: string, fixes?: readonly Fix[]): string;
  function fix(input: MarcRecord, fixes?: readonly Fix[]): MarcRecord;
  function fix(input: string | MarcRecord, fixes?: readonly Fix[]): string | MarcRecord {
    if (typeof input === "string") return core.fix(input, plainFixes(fixes));
    const json = asJson(input);
    return withFixes(JSON.parse(json), core.fixRecord(json, plainFixes(fixes)));
  }

  const sections = new Map<string, unknown>();
  function words<Section extends string>(section: Section): WordSections[Section] {
    if (!sections.has(section))
      sections.set(section, Object.freeze(Object.fromEntries(core.words(expectText(section, "section")))));
    return sections.get(section) as WordSections[Section];
  }

  const engine: Engine = {
    locale: core.locale(),
    profiles: Object.freeze(core.profiles()),
    with(given) {
      const changes = plainOptions(given, ["profiles"]);
      return createEngine({ ...options, ...changes }, "profiles" in changes ? undefined : core);
    },
    check: (input) => (typeof input === "string" ? core.check(input) : core.checkRecord(asJson(input))),
    fix,
    parse: (text) => core.parse(expectText(text, "text")),
    stringify: (record) => core.stringify(asJson(record)),
    codes: (path, query = "") => core.codes(expectText(path, "path"), expectText(query, "query")),
    forms: (query = "") => core.forms(expectText(query, "query")),
    describe: (path) => core.describe(expectText(path, "path")),
    rules: () => core.rules(),
    parsePath: (path) => core.parsePath(expectText(path, "path")),
    words,
    beginsValue: (path, text) => core.beginsValue(expectText(path, "path"), expectText(text, "text")),
    complete: (text, offset) => core.complete(expectText(text, "text"), Math.min(expectOffset(offset), text.length)),
    annotate: (text) => core.annotate(expectText(text, "text")),
    read: (source, settings = {}) => results<Entry>(core, "read", source, settings),
    checkFile: (source, settings = {}) => results<CheckedRecord>(core, "check", source, settings),
    write: (records, format) => write(core, records, format),
    survey: (source, settings = {}) => total<Survey>(core, "survey", source, settings),
    list: (source, selector, settings = {}) => results<Listed>(core, "list", source, settings, selector),
    period: (year) => core.period(expectText(year, "year")),
    itemCodes: () => core.itemCodes(),
    slips: (source, settings = {}) => total<Slip[]>(core, "slips", source, settings),
    mend: (source, settings = {}) => results<Mended>(core, "mend", source, settings),
  };
  return Object.freeze(engine);
}

async function* write(
  core: Core,
  records: Iterable<MarcRecord> | AsyncIterable<MarcRecord>,
  format: Format,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  const opening = Core.opening(format);
  if (typeof records !== "object" || !(Symbol.iterator in records || Symbol.asyncIterator in records))
    throw new TypeError("write takes a list of records, even of one.");
  let count = 0;
  for await (const record of records) {
    let text: string;
    try {
      text = core.write(asJson(record), format, count === 0);
    } catch (error) {
      if (error instanceof Error) error.message = `records[${count}]: ${error.message}`;
      throw error;
    }
    // The opening waits for the first record, so that a source that fails at once leaves no output.
    yield encoder.encode(count++ === 0 ? opening + text : text);
  }
  const closing = core.ending(format, count > 0);
  if (closing) yield encoder.encode(closing);
}

function asJson(record: MarcRecord): string {
  // A record's own `toJSON` may give nothing.
  const json: string | undefined = Array.isArray(record?.fields) ? JSON.stringify(record) : undefined;
  if (json === undefined) {
    throw new TypeError("Expected a record, { fields: [...] }. check and fix take text too; for bytes, use read.");
  }
  return json;
}

function expectText(value: string, name: string): string {
  if (typeof value !== "string") throw new TypeError(`"${name}" must be a string.`);
  return value;
}

function expectOffset(offset: number): number {
  if (!Number.isInteger(offset) || offset < 0) throw new TypeError('"offset" must be a whole number from 0.');
  return offset;
}
