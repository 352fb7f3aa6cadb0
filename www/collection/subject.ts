// What a table, a list or a download is of.

import { appliedPeriod, type SheetSubject } from "comarc-rules/sheets";
import type { Input } from "./jobs.js";

export function subjectOf({ files, leftOut, options, surveyOptions }: Input): SheetSubject {
  return { files: files.map((file) => file.name), leftOut, options: surveyOptions, policy: options };
}

/** The same, for one of its files. */
export function onlyFile(input: Input, index: number): Input {
  const encoding = [input.surveyOptions.encoding].flat().slice(index, index + 1);
  return { ...input, files: input.files.slice(index, index + 1), surveyOptions: { ...input.surveyOptions, encoding } };
}

/** A download's name: `export-` and these parts. */
export function fileName({ files }: Input, parts: (string | undefined)[], ending: string): string {
  const stem =
    files[0]?.name.replace(/\.[a-z]\w*(\.(gz|zip))?$/i, "") + (files.length > 1 ? `+${files.length - 1}` : "");
  return `${[stem, ...parts].filter(Boolean).join("-").replaceAll("/", "-")}.${ending}`;
}

/** The parts of a name that tell one survey of a file from another. */
export function scopeParts({ surveyOptions }: Input): (string | undefined)[] {
  const { from, to } = appliedPeriod(surveyOptions);
  return [surveyOptions.scope === "all" ? undefined : surveyOptions.scope, from, to];
}
