import type { Command } from "./call.js";

const COMMON = `  --locale LOCALE     en (default), sl, sr-Latn or sr-Cyrl
  --encoding NAME     for files that are not UTF-8: windows-1250, iso-8859-2, windows-1251, iso5426
  --profile PROFILE   more rules: comarc-b for the whole format, or a JSON file; may repeat
  --config FILE       a library's policy, as JSON: locale, profiles, severities, systemCodes,
                      readings, acquisitionCodes, writeOffCodes, languages
  -o, --output FILE   write there, once all is done, instead of to standard output
  -h, --help          show this help
`;

const PERIOD = `  --scope SCOPE       all (default), holdings, acquisitions or write-offs
  --from DATE         the period's first day, such as 2025-01-01; not for all or holdings
  --to DATE           the period's last day; not for all
`;

export const HELP: Record<Command | "", string> = {
  "": `Checks COMARC records, converts them, and counts their items for BibSiSt.

Usage: comarc-rules COMMAND FILE... [OPTIONS]

Commands:
  check     the physical form, the category and the findings of each record
  convert   write records in another format
  stats     the twelve BibSiSt sortings
  list      the records and inventory numbers behind a number of stats

Files may be ISO 2709, XML, JSON, MARCMaker or text, also in gzip or zip; the format is detected.
The file - is standard input. "comarc-rules COMMAND --help" has more.

Options of all commands:
${COMMON}  -V, --version       show the version

Exit status:
  0  done
  1  check found an error, or a record could not be read or written
  2  a wrong call, a file that is no record file, or output that could not be written
`,
  check: `Shows the physical form, the BibSiSt category and the findings of each record.

Usage: comarc-rules check FILE... [OPTIONS]

Options:
  --format FORMAT     text (default), json (a report a line) or csv (a finding a line)
  --lines             take each line as one JSON record, and answer it at once
${COMMON}
Example:
  comarc-rules check export.mrc --profile comarc-b --locale sl
`,
  convert: `Writes records in another format, as UTF-8, with nothing lost.

Usage: comarc-rules convert FILE... --to FORMAT [OPTIONS]

Options:
  --to FORMAT         text, mrk, xml, marcxml, iso2709 or json; by default the ending of --output
  --fix               apply the safe fixes
${COMMON}
A record that cannot be read is reported and left out. Text in the wrong
encoding, or a record that the format cannot hold, stops the conversion.

Example:
  comarc-rules convert old.mrc --encoding windows-1250 --to xml -o new.xml
`,
  stats: `Counts the items of one or more exports in the twelve BibSiSt sortings.

Usage: comarc-rules stats FILE... [OPTIONS]

Options:
  --format FORMAT     text, json, csv or xlsx; by default the ending of --output, or text
${PERIOD}  --return-form FORM  only the sortings of one form, such as F-BibSiSt-02
${COMMON}
Each row has a key that "comarc-rules list --select KEY" takes.

Example:
  comarc-rules stats export.mrc --scope acquisitions --from 2025-01-01 --to 2025-12-31 -o 2025.xlsx
`,
  list: `Lists the records and inventory numbers behind a number of "comarc-rules stats".

Usage: comarc-rules list FILE... --select KEY [OPTIONS]

Options:
  --select KEY        a row's key, as stats shows it: book-1/1.1, form/raq,
                      rule/unknown-code, reading/usbIsCarrier, status/undated
  --format FORMAT     text, json, csv or xlsx; by default the ending of --output, or text
${PERIOD}${COMMON}
Example:
  comarc-rules list export.mrc --select material-1/unclassified
`,
};
