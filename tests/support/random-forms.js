// Runs in the browser: random records in random forms, with what each step must give. The expectations come
// from the plain model that the nth row is the nth occurrence, and the nth control the nth subfield.

const CODES = {
  "001": "abc",
  100: "ce",
  101: "ac",
  117: "abc",
  200: "aef",
  300: "a",
  609: "axz26",
  675: "acs",
  700: "ab4",
  969: "a6",
  996: "fgv",
};
const VALUES = [
  "aq",
  "ba",
  "ia",
  "c",
  "qq",
  "slv",
  "Igrače",
  " edge ",
  "two\nlines",
  "crlf\r\n",
  "",
  " ",
  "<b>&\"'",
  "$a",
  "😀",
];
const HOLDINGS = ["\\oraq", "\\ta\\orar", "oraq\\tb", "\\tc", "\\oxx", "junk"];
const SINGLES = [
  "input",
  "input",
  "textarea",
  "select",
  "options",
  "hidden",
  "disabled",
  "date",
  "radio",
  "custom",
  "shadow",
];

customElements.define(
  "x-value",
  class extends HTMLElement {
    value = "";
  },
);

function make(name, properties = {}, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

customElements.define(
  "x-shadow",
  class extends HTMLElement {
    constructor() {
      super();
      this.attachShadow({ mode: "open" });
    }
    connectedCallback() {
      if (!this.shadowRoot.firstChild) this.shadowRoot.innerHTML = `<input data-comarc="${this.dataset.path}">`;
    }
  },
);

export function trial(seed, engine, bindForm) {
  let state = seed * 2654435761;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  const some = (most, one) => Array.from({ length: below(most + 1) }, one);
  const fill = seed % 3 !== 0;
  // A host that keys rows by index needs them to differ.
  const isNumbered = seed % 6 === 0;
  let serial = 0;

  const fieldOf = (tag) => ({
    tag,
    id: ++serial,
    ...(below(4) ? { ind1: pick([" ", "1", "9"]), ind2: " " } : {}),
    subfields: [
      ...(isNumbered ? [{ code: "9", value: `row ${serial}` }] : []),
      ...some(5, () => pick(CODES[tag])).map((code) => ({
        code,
        value: pick(tag + code === "996g" ? HOLDINGS : VALUES),
        id: ++serial,
      })),
    ],
  });
  const record = {
    ...(below(2) ? { leader: "00000nrm0 2200000   450 " } : {}),
    revision: seed,
    fields: some(24, () => (below(12) ? fieldOf(pick(Object.keys(CODES))) : { tag: "005", value: "20250101" })),
  };
  const expected = structuredClone(record);
  const occurrences = (tag) => expected.fields.filter((field) => field.tag === tag);

  function control({ path, kind }) {
    const marked = (element) => {
      element.dataset.comarc = path;
      return element;
    };
    const options = () => ["aq", "ba", "c"].map((value) => make("option", { value }));
    const name = `group-${++serial}`;
    const toggles = (type) =>
      make("span", {}, ...["aq", "ba", "c"].map((value) => marked(make("input", { type, value, name }))));
    if (kind === "radio" || kind === "checkbox") return toggles(kind);
    if (kind === "options" || kind === "multiple")
      return marked(make("select", { multiple: kind === "multiple" }, ...options()));
    if (kind === "select" || kind === "textarea") return marked(make(kind));
    if (kind === "custom") return marked(make("x-value"));
    if (kind === "disabled") return marked(make("input", { disabled: true }));
    if (kind !== "shadow")
      return marked(make("input", { type: kind === "input" ? "text" : kind, defaultValue: fill ? "default" : "" }));
    const host = make("x-shadow");
    host.dataset.path = path;
    return host;
  }

  const partOf = (field, { code, element, nth }) => {
    if (code === "ind1") return field.ind1?.trim();
    const values = field.subfields.filter((subfield) => subfield.code === code).map(({ value }) => value);
    if (!element) return values[nth];
    return values
      .flatMap((value) => value.split("\\"))
      .find((part) => part.startsWith(element))
      ?.slice(1);
  };
  const inputOf = (row, index) => row.children[index].shadowRoot?.firstChild ?? row.children[index];
  const partsIn = (row) => [...row.children].filter((child) => !child.matches(".comarc-messages"));
  /** As a framework would. */
  function render(row, specs, field) {
    for (const [index, spec] of specs.entries()) {
      const input = inputOf({ children: partsIn(row) }, index);
      const all = field.subfields.filter(({ code }) => code === spec.code).map(({ value }) => value);
      const value = partOf(field, spec) ?? "";
      if (spec.kind === "checkbox")
        for (const box of input.querySelectorAll("input")) box.checked = all.includes(box.value);
      else if (spec.kind === "multiple")
        for (const option of input.options) option.selected = all.includes(option.value);
      else if (spec.kind === "radio")
        for (const box of input.querySelectorAll("input")) box.checked = box.value === value;
      else input.value = value;
    }
  }

  const form = document.body.appendChild(make("form", { id: "random" }));
  const outside = document.body.appendChild(make("fieldset"));
  outside.setAttribute("form", "random");
  const shapes = [];
  for (const [tag, codes] of Object.entries(CODES).filter(() => below(4))) {
    const layout = fill ? pick(["template", "template", "rows", "bare"]) : "rows";
    const specs = [...(isNumbered ? ["9"] : []), ...[...codes, "ind1"].filter(() => below(3))].flatMap((code) => {
      const element = tag + code === "996g" ? "o" : "";
      const path = code === "ind1" ? `${tag} ind1` : tag + code + (element && `\\${element}`);
      const isList = !element && code !== "ind1" && code !== "9" && below(6) === 0;
      if (isList) return { path, code, kind: pick(layout === "bare" ? ["multiple"] : ["checkbox", "multiple"]) };
      const isTwice = layout !== "bare" && /^[a-z]$/.test(code) && !element && below(4) === 0;
      const kinds = code === "9" ? ["input"] : isTwice ? ["input", "textarea", "custom"] : SINGLES;
      return (isTwice ? [0, 1] : [0]).map((nth) => ({ path, code, element, nth, kind: pick(kinds) }));
    });
    if (specs.length === 0) continue;
    const section = (below(6) ? form : outside).appendChild(make("section"));
    const newRow = () => {
      const row = make("div", {}, ...specs.map(control));
      if (layout !== "bare") row.dataset.comarcField = tag;
      return row;
    };
    if (layout === "template") {
      const template = section.appendChild(make("template"));
      template.dataset.comarcTemplate = "";
      template.content.append(newRow());
      template.content.firstChild.dataset.comarcField = tag;
    }
    const count = { template: 0, bare: 1, rows: fill ? below(4) : occurrences(tag).length }[layout];
    for (let index = 0; index < count; index++) {
      const row = section.appendChild(newRow());
      if (!fill) render(row, specs, occurrences(tag)[index]);
    }
    shapes.push({
      tag,
      layout,
      specs,
      newRow,
      section,
      rows: () => [...section.querySelectorAll(":scope > div:not(.comarc-messages)")],
    });
  }

  const binding = bindForm(form, engine, { record, fill });
  const steps = [];
  const expect = (step) => steps.push({ step, actual: binding.record, expected: structuredClone(expected) });
  expect("load");

  const shape = pick(shapes.filter((one) => one.rows().length > 0 && occurrences(one.tag).length > 0));
  const rows = shape?.rows() ?? [];
  const index = below(Math.min(rows.length, occurrences(shape?.tag).length));
  const [row, field] = [rows[index], occurrences(shape?.tag)[index]];
  const typable =
    shape?.specs.filter(({ kind }) => ["input", "textarea", "custom", "shadow", "hidden"].includes(kind)) ?? [];
  const type = (into, spec, value) => {
    inputOf({ children: partsIn(into) }, shape.specs.indexOf(spec)).value = value;
  };
  const action = pick(["edit", "edit", "clear", "add", "remove", "move"]);
  const spec = row && field && pick(typable.filter((one) => one.code !== "9" && partOf(field, one)?.trim()));
  const subfield = spec && field.subfields.filter(({ code }) => code === spec.code)[spec.nth];
  const isWhole = subfield && !spec.element;
  const hasRows = row && field && shape.layout !== "bare";

  if (action === "edit" && spec) {
    const value = spec.code === "ind1" ? "7" : "typed";
    if (spec.code === "ind1") field.ind1 = value;
    else if (isWhole) subfield.value = value;
    else {
      const holder = field.subfields.find((one) => one.code === "g" && /(^|\\)o/.test(one.value));
      holder.value = holder.value.replace(/(^|\\)o[^\\]*/, "$1otyped");
    }
    type(row, spec, value);
    expect("edit");
  } else if (action === "clear" && isWhole && field.subfields.length > 1) {
    type(row, spec, "");
    const place = field.subfields.indexOf(subfield);
    field.subfields.splice(place, 1);
    expect("clear");
    type(row, spec, "again");
    field.subfields.splice(place, 0, { ...subfield, value: "again" });
    expect("retype");
  } else if (
    action === "add" &&
    hasRows &&
    rows.length <= occurrences(shape.tag).length &&
    !["001", "100", "101"].includes(shape.tag)
  ) {
    const first = typable.find(({ code, element, nth }) => code !== "ind1" && !element && nth === 0);
    if (first) {
      const added = shape.layout === "template" ? binding.addRow(shape.tag) : shape.newRow();
      row.after(added);
      render(added, shape.specs, { subfields: [] });
      expect("add a blank row");
      type(added, first, "new");
      const subfields = [{ code: first.code, value: "new" }];
      expected.fields.splice(expected.fields.indexOf(field) + 1, 0, {
        tag: shape.tag,
        ind1: " ",
        ind2: " ",
        subfields,
      });
      expect("add");
    }
  } else if (action === "remove" && hasRows) {
    expected.fields.splice(expected.fields.indexOf(field), 1);

    if (isNumbered) for (const [at, kept] of occurrences(shape.tag).entries()) render(rows[at], shape.specs, kept);
    (isNumbered ? rows.at(-1) : row).remove();
    expect(isNumbered ? "remove by index" : "remove");
  } else if (action === "move" && hasRows && index > 0) {
    const [one, other] = [field, occurrences(shape.tag)[index - 1]].map((moved) => expected.fields.indexOf(moved));
    [expected.fields[one], expected.fields[other]] = [expected.fields[other], expected.fields[one]];
    rows[index - 1].before(row);
    expect("move");
  }
  binding.refresh();
  expect("refresh");
  binding.unbind();
  document.body.replaceChildren();
  return steps;
}
