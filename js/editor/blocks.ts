// The text as a list of blocks for the field-by-field view. A block that is not edited keeps its own
// text, whatever its notation, so switching views loses nothing.

import type { SlimEngine } from "../engine/types.js";
import type { Field, Subfield } from "../wasm/types.js";

export type DataField = Extract<Field, { subfields: Subfield[] }>;

export interface Block {
  /** The white space before it. */
  lead: string;
  text: string;
  /** None for a leader, a flat field or a line that is no field: those are edited as text. */
  field?: DataField;
  /** How many of the record's fields the text holds. */
  fieldCount: number;
}

export function splitIntoBlocks(text: string, engine: SlimEngine): Block[] {
  const { record, lines } = engine.parse(text);
  const blocks: Block[] = [];
  const addGap = (gap: string): string => {
    const [, lead = "", other = "", rest = ""] = /^(\s*)(.*?)(\s*)$/s.exec(gap) ?? [];
    if (other) blocks.push({ lead, text: other, fieldCount: 0 });
    return other ? rest : gap;
  };
  let done = 0;
  for (const [index, { start, end }] of (lines ?? []).entries()) {
    const field = record?.fields[index];
    const lead = addGap(text.slice(done, start));
    blocks.push({
      lead,
      text: text.slice(start, end),
      fieldCount: 1,
      ...(field && "subfields" in field ? { field } : {}),
    });
    done = end;
  }
  blocks.push({ lead: addGap(text.slice(done)), text: "", fieldCount: 0 });
  return blocks;
}

export function joinBlocks(blocks: Block[]): string {
  let text = "";
  for (const block of blocks) {
    // A block that used to be first has no line end before it.
    const needsLineEnd = text !== "" && block.text !== "" && !block.lead.includes("\n");
    text += (needsLineEnd ? "\n" : text === "" && block !== blocks[0] ? "" : block.lead) + block.text;
  }
  return text;
}
