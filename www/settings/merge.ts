// Lays what a draft has changed in a policy over what another tab has saved since.

import type { HouseRule, Profile } from "comarc-rules";
import { type Policy, profilesOf } from "../policy.js";
import { freeId, isEmpty, rulesIn, withRules } from "./house-rules.js";

/** A value as the draft found it, as the draft has it, and as it is stored now. */
type Versions<Value> = [base: Value, ours: Value, theirs: Value];
type Merge<Value> = (versions: Versions<Value | undefined>) => Value | undefined;

export const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** `renamed` has the new ids of the draft's rules whose own the other tab has taken. */
export function mergePolicies([base, ours, theirs]: Versions<Policy>): {
  policy: Policy;
  renamed: Map<string, string>;
} {
  const renamed = clashingIds([base, ours, theirs]);
  const versions: Versions<Policy> = [base, withIds(ours, renamed), theirs];
  const options = each(versions, ({ profiles: _apart, ...others }) => others);
  const profiles = mergeProfiles(each(versions, profilesOf));
  const isUnsaid = !ours.profiles && !theirs.profiles;
  return { policy: { ...(!isUnsaid && { profiles }), ...mergeObjects(options, mergeValues) }, renamed };
}

function each<From, To>([base, ours, theirs]: Versions<From>, part: (version: From) => To): Versions<To> {
  return [part(base), part(ours), part(theirs)];
}

/** The side that has changed a value has its way. `both` decides where both have. */
function mergeMaps<Value>(maps: Versions<Map<string, Value>>, both: Merge<Value>): Map<string, Value> {
  const merged = new Map<string, Value>();
  for (const key of new Set([...maps[2].keys(), ...maps[1].keys()])) {
    const [base, ours, theirs] = each(maps, (map) => map.get(key));
    const value = isSame(base, ours) ? theirs : isSame(base, theirs) ? ours : both([base, ours, theirs]);
    if (value !== undefined) merged.set(key, value);
  }
  return merged;
}

function mergeObjects(objects: Versions<object | undefined>, both: Merge<unknown>): object {
  const maps = each(objects, (object) => new Map<string, unknown>(Object.entries(object ?? {})));
  return Object.fromEntries(mergeMaps(maps, both));
}

/** Items with the same name are paired in their order. */
function mergeLists<Item>(
  lists: Versions<readonly Item[] | undefined>,
  nameOf: (item: Item) => string,
  both: Merge<Item> = ([, ours]) => ours,
): Item[] {
  const keyed = (list: readonly Item[] = []): Map<string, Item> => {
    const items = new Map<string, Item>();
    for (const item of list) {
      let key = nameOf(item);
      while (items.has(key)) key += "\n";
      items.set(key, item);
    }
    return items;
  };
  return [...mergeMaps(each(lists, keyed), both).values()];
}

/** Lists go code by code, and objects key by key. Of two plain values the draft's stands, as it is saved later. */
function mergeValues(versions: Versions<unknown>): unknown {
  const sample = versions[1] ?? versions[2];
  if (typeof sample !== "object") return versions[1];
  if (!Array.isArray(sample)) return mergeObjects(versions as Versions<object | undefined>, mergeValues);
  const items = mergeLists(versions as Versions<unknown[] | undefined>, JSON.stringify);
  return items.length > 0 ? items : undefined;
}

function mergeProfiles(lists: Versions<readonly (string | Profile)[]>): (string | Profile)[] {
  const nameOf = (profile: string | Profile): string =>
    JSON.stringify(typeof profile === "string" ? profile : [profile.title ?? profile.fields]);
  const merged = mergeLists(lists, nameOf, (versions) => {
    if (versions.some((profile) => typeof profile === "string")) return versions[1];
    const profiles = versions as Versions<Profile | undefined>;
    const rules = mergeLists(
      each(profiles, (profile) => profile?.rules),
      ({ id }) => id,
    );
    // A profile goes with its last rule, so one that is gone may still have the other tab's new rules.
    const { title } = profiles[1] ?? profiles[2] ?? {};
    const profile = { ...(title && { title }), ...mergeObjects(profiles, ([, ours]) => ours), rules };
    return isEmpty(profile) ? undefined : profile;
  });
  // A shipped profile that the draft has turned on lies under the library's own.
  const isTurnedOn = (profile: string | Profile): boolean => typeof profile === "string" && !lists[2].includes(profile);
  return [...merged.filter(isTurnedOn), ...merged.filter((profile) => !isTurnedOn(profile))];
}

/** Two tabs that each add a rule on one subfield make up the same id. */
function clashingIds(policies: Versions<Policy>): Map<string, string> {
  const [base, ours, theirs] = each(policies, (policy) => rulesIn(profilesOf(policy)));
  const clashes = (rule: HouseRule): boolean =>
    !base.some(({ id }) => id === rule.id) && theirs.some((other) => other.id === rule.id && !isSame(other, rule));
  const taken = [...ours, ...theirs].map(({ id }) => id);
  const renamed = new Map<string, string>();
  for (const { id } of ours.filter(clashes)) renamed.set(id, freeId(id, [...taken, ...renamed.values()]));
  return renamed;
}

function withIds(policy: Policy, renamed: Map<string, string>): Policy {
  if (renamed.size === 0) return policy;
  const idOf = (id: string): string => renamed.get(id) ?? id;
  const severities = Object.entries(policy.severities ?? {}).map(([id, severity]) => [idOf(id), severity]);
  return {
    ...policy,
    profiles: withRules(profilesOf(policy), (rules) => rules.map((rule) => ({ ...rule, id: idOf(rule.id) }))),
    severities: Object.fromEntries(severities),
  };
}
