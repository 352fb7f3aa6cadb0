// House rules in a policy, and as the few texts that a form has for one.

import type { HouseRule, Profile, ProfileText } from "comarc-rules";
import { type Policy, profilesOf } from "../policy.js";

export const KINDS = ["require", "values", "pattern"] as const;
export type Kind = (typeof KINDS)[number];
type Profiles = readonly (string | Profile)[];

/** What is typed in the form. */
export interface RuleEntry extends Record<Kind | "path" | "when" | "each" | "severity" | "label" | "message", string> {
  /** That of the rule which is being changed. */
  id?: string;
  kind: Kind;
}

/** Between a code and its label. A spreadsheet's two columns are pasted with a tab. */
const BEFORE_LABEL = /\t| = /;

export function rulesIn(profiles: Profiles): HouseRule[] {
  return profiles.flatMap((profile) => (typeof profile === "string" ? [] : (profile.rules ?? [])));
}

/** Undefined for a rule that the form could not give back whole. */
export function kindOf(rule: HouseRule): Kind | undefined {
  const { values = [] } = rule;
  const isPlain = (text: unknown): boolean => typeof text === "string" && !/\t| = |\n|^\s|\s$/.test(text);
  const fitsLines = typeof values !== "string" && Object.entries(values).flat().every(isPlain);
  return fitsLines ? KINDS.find((kind) => kind in rule) : undefined;
}

export function entryOf(rule: Partial<HouseRule>, locale: string): RuleEntry {
  const { id, require = "", path = "", pattern = "", when = "", each = "", severity = "warning", values = [] } = rule;
  const lines = Array.isArray(values) ? values : Object.entries(values).map((pair) => pair.filter(Boolean).join(" = "));
  const [label = "", message = ""] = [rule.label, rule.message].map((text) =>
    typeof text === "string" ? text : text?.[locale],
  );
  const kind = KINDS.find((name) => name in rule) ?? "require";
  return {
    ...(id && { id }),
    kind,
    require,
    path,
    pattern,
    when,
    each,
    severity,
    label,
    message,
    values: lines.join("\n"),
  };
}

/** The profiles with this rule added, or changed in its place. A new one goes to the library's own profile. */
export function withRule(profiles: Profiles, entry: RuleEntry, locale: string, title: string): Profiles {
  const earlier = rulesIn(profiles).findLast(({ id }) => id === entry.id);
  const rule = ruleOf(entry, earlier ?? { id: newId(entry, profiles) }, locale);
  if (earlier) return withRules(profiles, (rules) => rules.map((other) => (other === earlier ? rule : other)));
  const own = profiles.at(-1);
  if (typeof own !== "object" || own.fields) return [...profiles, { title, rules: [rule] }];
  return [...profiles.slice(0, -1), { ...own, rules: [...(own.rules ?? []), rule] }];
}

export function withoutRule(profiles: Profiles, rule: HouseRule): Profiles {
  return withRules(profiles, (rules) => rules.filter((other) => other !== rule)).filter((profile) => !isEmpty(profile));
}

/**
 * The change that gives a policy these profiles. A house rule that comes, goes or gets another severity of its own
 * loses the one that was set for its id, which would otherwise overrule it or pass to a later rule.
 */
export function changeOfProfiles(policy: Policy, profiles: Profiles): Policy {
  const ownSeverities = (list: Profiles): Map<string, string> =>
    new Map(rulesIn(list).map(({ id, severity = "warning" }) => [id, severity]));
  const [before, after] = [ownSeverities(profilesOf(policy)), ownSeverities(profiles)];
  const kept = Object.entries(policy.severities ?? {}).filter(([id]) => before.get(id) === after.get(id));
  return { profiles, severities: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}

export function isEmpty(profile: string | Profile): boolean {
  return typeof profile !== "string" && !profile.fields && !profile.rules?.length;
}

export function withRules(profiles: Profiles, change: (rules: readonly HouseRule[]) => HouseRule[]): Profiles {
  return profiles.map((profile) =>
    typeof profile === "string" || !profile.rules ? profile : { ...profile, rules: change(profile.rules) },
  );
}

/** The keys that the form has no box for stay, and so do the texts in other languages. */
function ruleOf(entry: RuleEntry, earlier: HouseRule, locale: string): HouseRule {
  const typed = (text: string): string | undefined => text.trim() || undefined;
  const worded = (text: string, before: ProfileText | undefined): ProfileText | undefined =>
    typeof before === "object" ? { ...before, [locale]: text.trim() } : typed(text);
  // A space at the edge of a typed pattern is a slip that nobody sees. One from a file may be meant.
  const pattern = entry.pattern === earlier.pattern ? entry.pattern : entry.pattern.trim();
  const rule = {
    ...earlier,
    severity: entry.severity,
    when: typed(entry.when),
    each: typed(entry.each),
    require: entry.kind === "require" ? entry.require.trim() : undefined,
    path: entry.kind === "require" ? undefined : entry.path.trim(),
    values: entry.kind === "values" ? valuesOf(entry.values) : undefined,
    pattern: entry.kind === "pattern" ? pattern : undefined,
    label: worded(entry.label, earlier.label),
    message: worded(entry.message, earlier.message),
  };
  return JSON.parse(JSON.stringify(rule));
}

function valuesOf(text: string): string[] | Record<string, string> {
  const lines = text.split("\n").filter((line) => line.trim());
  const pairs = lines
    .map((line) => line.trim().split(BEFORE_LABEL))
    .map(([code = "", ...label]) => [code.trim(), label.join(" ").trim()]);
  return pairs.some(([, label]) => label) ? Object.fromEntries(pairs) : pairs.map(([code = ""]) => code);
}

function newId({ kind, require, path }: RuleEntry, profiles: Profiles): string {
  const stem = [kind, /\d\w+/.exec(kind === "require" ? require : path)?.[0]].filter(Boolean).join("-");
  const taken = rulesIn(profiles).map(({ id }) => id);
  return freeId(stem, taken);
}

/** `values-609a`, or `values-609a-2` if that is taken. */
export function freeId(stem: string, taken: string[]): string {
  let id = stem;
  for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;
  return id;
}
