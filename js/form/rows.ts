// A form's controls, grouped into one row for each occurrence of a field.

import type { MarcRecord } from "../wasm/types.js";
import { type Box, type Control, isCustom, isDisabled, isToggle } from "./controls.js";
import type { Paths } from "./paths.js";
import { containerOf } from "./tree.js";

export interface Row {
  tag: string;
  container: Element | undefined;
  boxes: Box[];
}

/** Why a `data-comarc` cannot be read, for the developer. */
export function faultOf(control: Control, paths: Paths): string | undefined {
  const path = control.dataset.comarc ?? "";
  const marked = `data-comarc="${path}"`;
  if (!paths.parse(path.trim())) return `${marked} is no path. Paths look like 117a, 609 ind1 or 996g\\o.`;
  if (isCustom(control) && !control.matches(":defined"))
    return `${marked} is on <${control.localName}>, which is not defined.`;
  const isControl = isCustom(control) ? "value" in control : control.matches("input, select, textarea, output");
  return isControl ? undefined : `${marked} is on <${control.localName}>, which is no control with a value.`;
}

/** Disabled controls count only in a stored record. */
export function readRows(controls: Control[], paths: Paths, stored: MarcRecord | undefined): Row[] {
  const rows: Row[] = [];
  const open = new Map<Element | undefined, Map<string, Row>>();
  for (const control of controls) {
    const path = control.dataset.comarc?.trim() ?? "";
    const { tag, code = "", element = "" } = paths.parse(path) ?? {};
    if (!tag || (!stored && isDisabled(control))) continue;
    const box: Box = { controls: [control], path, code, element };
    const container = containerOf(control);
    const byTag = open.get(container) ?? new Map<string, Row>();
    open.set(container, byTag);

    const row = byTag.get(tag);
    const twin = row?.boxes.findLast((other) => keyOf(other) === keyOf(box));
    if (twin && isSameGroup(twin.controls[0], control)) twin.controls.push(control);
    else if (row && (container || !twin || !startsField(box, row, paths, stored))) row.boxes.push(box);
    else {
      const started = { tag, container, boxes: [box] };
      rows.push(started);
      byTag.set(tag, started);
    }
  }
  return rows;
}

export function keyOf({ code, element }: Pick<Box, "code" | "element">): string {
  return `${code}\\${element}`;
}

function isSameGroup(one: Control, other: Control): boolean {
  return one.type === "radio" && other.type === "radio" && one.getAttribute("name") === other.getAttribute("name");
}

/** Outside a container, whether a path that the row already has begins the field's next occurrence. */
function startsField(box: Box, { tag, boxes }: Row, paths: Paths, stored: MarcRecord | undefined): boolean {
  const repeats = box.code.startsWith("ind") ? false : paths.isRepeatable(tag + box.code);
  const fieldRepeats = paths.isRepeatable(tag);
  if (fieldRepeats === false || repeats) return false;
  if (fieldRepeats && repeats === false) return true;

  // Of this subfield the rules know nothing, so the shape of the form or of the stored record decides.
  const [first] = boxes;
  const comesRound = !!first && keyOf(first) === keyOf(box) && boxes.some(({ code }) => code !== box.code);
  if (fieldRepeats && comesRound) return true;
  const counts = (stored?.fields ?? []).flatMap((field) =>
    field.tag === tag && "subfields" in field ? field.subfields.filter(({ code }) => code === box.code).length : [],
  );
  return counts.length > 1 && !isToggle(box.controls[0]) && (comesRound || counts.every((count) => count <= 1));
}
