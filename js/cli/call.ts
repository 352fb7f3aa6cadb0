// The command line's arguments.

import { extname } from "node:path";
import { parseArgs } from "node:util";

const COMMON = ["locale", "encoding", "config", "profile", "output"] as const;
const PERIOD = ["scope", "from", "to"] as const;

const COMMANDS = {
  check: { flags: [...COMMON, "format", "lines"], formats: ["text", "json", "csv"] },
  convert: { flags: [...COMMON, "to", "fix"], formats: ["text", "mrk", "xml", "marcxml", "iso2709", "json"] },
  stats: { flags: [...COMMON, ...PERIOD, "format", "return-form"], formats: ["text", "json", "csv", "xlsx"] },
  list: { flags: [...COMMON, ...PERIOD, "format", "select"], formats: ["text", "json", "csv", "xlsx"] },
} as const;

export type Command = keyof typeof COMMANDS;
type Flag = (typeof COMMANDS)[Command]["flags"][number];

export interface Call {
  command: Command;
  files: string[];
  format: string;
  flags: Partial<Record<Flag, string>>;
  /** Each `--profile`, in order. */
  profiles: string[];
}

export class UsageError extends Error {
  constructor(
    message: string,
    readonly command: Command | "" = "",
  ) {
    super(message);
  }
}

const SWITCHES: Flag[] = ["fix", "lines"];
const VALUED = new Set(
  Object.values(COMMANDS).flatMap(({ flags }) => flags.filter((flag) => !SWITCHES.includes(flag))),
);

export function parseCall(args: string[]): Call | { help: Command | "" } | { version: true } {
  const { tokens, positionals, values } = parseArgs({
    args,
    strict: false,
    tokens: true,
    options: {
      ...Object.fromEntries([...VALUED].map((flag) => [flag, { type: "string" }])),
      output: { type: "string", short: "o" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "V" },
    },
  });
  const [name = "", ...files] = positionals[0] === "help" ? positionals.slice(1) : positionals;
  const command = Object.hasOwn(COMMANDS, name) ? (name as Command) : "";
  if (values.help || positionals[0] === "help") return { help: command };
  if (values.version) return { version: true };
  if (!command)
    throw new UsageError(
      `${name ? `Unknown command "${name}".` : "No command."} Use ${Object.keys(COMMANDS).join(", ")}.`,
    );

  const flags: Call["flags"] = {};
  const profiles: string[] = [];
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = COMMANDS[command].flags.find((known) => known === token.name);
    if (!flag) throw new UsageError(`${command} has no option ${token.rawName}.`, command);
    const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith("--"));
    if (!VALUED.has(flag) && token.value !== undefined) throw new UsageError(`--${flag} takes no value.`, command);
    if (VALUED.has(flag) && lacksValue) throw new UsageError(`${token.rawName} needs a value.`, command);
    if (flag === "profile") profiles.push(token.value ?? "");
    else flags[flag] = token.value ?? "";
  }
  if (files.length === 0) throw new UsageError("Name a file, or - for standard input.", command);
  if (files.indexOf("-") !== files.lastIndexOf("-"))
    throw new UsageError("Standard input can be read only once.", command);
  return { command, files, flags, profiles, format: formatOf(command, flags) };
}

const ENDINGS = new Map([
  ["txt", "text"],
  ["mrc", "iso2709"],
  ["jsonl", "json"],
  ["xls", "xls"],
  ["ods", "ods"],
]);
const KNOWN_FORMATS: string[] = Object.values(COMMANDS).flatMap(({ formats }) => formats);

/** A file whose ending promises a format that the command lacks is refused, not filled with text. */
function formatOf(command: Command, flags: Call["flags"]): string {
  const formats: readonly string[] = COMMANDS[command].formats;
  const flag = command === "convert" ? "to" : "format";
  const ending = extname(flags.output ?? "")
    .slice(1)
    .toLowerCase();
  const byEnding = ENDINGS.get(ending) ?? (KNOWN_FORMATS.includes(ending) ? ending : undefined);
  const format = flags[flag] ?? byEnding ?? (command === "convert" ? undefined : "text");
  if (format && formats.includes(format)) return format;
  throw new UsageError(
    `--${flag} must be ${format ? "" : "given, as "}one of ${formats.join(", ")}${format ? `, not "${format}"` : ""}.`,
    command,
  );
}
