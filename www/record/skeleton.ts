// Made-up records around a few given codes: a new record of some form, or an example of a rule.

import type { FormRule } from "comarc-rules";
import { EXAMPLES } from "./examples.js";

const SOUND = ["001 ## $an $ba $cm $d0 $7ba", "100 ## $hslv", "101 0# $aslv", "200 1# $aPrimer", "675 ## $cfik"];

const tagOf = (line: string): string => line.slice(0, 3);
const inOrder = (lines: string[]): string => lines.sort((a, b) => tagOf(a).localeCompare(tagOf(b))).join("\n");

/** The line with these subfields, each in place of the one with its code or else at the end. */
function withSubfields(line: string, subfields: string[]): string {
  const parts = line.split(" ");
  for (const subfield of subfields) {
    const at = parts.findIndex((part) => part.startsWith(subfield.slice(0, 2)));
    parts[at < 0 ? parts.length : at] = subfield;
  }
  return parts.join(" ");
}

/** An empty record that has this form, by the first of the ways to it. */
export function skeletonOf({ conditions: [needs = []] }: FormRule): string {
  const lines = new Map(EXAMPLES.exampleNew.match(/.+/g)?.map((line) => [tagOf(line), line]));
  for (const { path, values } of needs) {
    const tag = tagOf(path);
    lines.set(tag, withSubfields(lines.get(tag) ?? `${tag} ##`, [`$${path.slice(3)}${values[0]}`]));
  }
  return `${inOrder([...lines.values()])}\n`;
}

/** A few lines, with the other fields that every record needs. Any other text stays as it is. */
export function completed(text: string): string {
  if (!/^\d{3} /.test(text)) return text;
  const [descriptor = ""] = SOUND;
  const lines = text
    .split("\n")
    .map((line) => (/^001 ##( \$\w[\w.]+)+$/.test(line) ? withSubfields(descriptor, line.split(" ").slice(2)) : line));
  return inOrder([...lines, ...SOUND.filter((own) => !lines.some((line) => tagOf(line) === tagOf(own)))]);
}
