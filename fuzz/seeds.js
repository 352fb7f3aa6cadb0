// The first inputs of the targets that read no file of records.

const HALF_TYPED = [
  "ID=1\n001  [b]r - predmet  [c]m\n117 □□ aaq bia\n117 #1 $Aаљ $bba,ia $aar\n609  1 $aБаjке\n   $61 $y2016\n996 $gžoar $",
  '010 ## $aISBN 978-0-306-40651-7\n100 ## $bb $c[199-] $d2O15\n101 2# $asl\n210 ## $d1997/98\n675 ## $a82l,1(4"19\n996 ## $o31.2.2025',
];

const CONDITIONS = [
  "001b=r and (117a=aq, ar or no 117b)",
  '200 ind1=0,# or 609a!="Koledarji, ""stenski"""',
  "no (g\\o=a* and 99Xg\\c=1) or 675c=821.111(...) or 70X4",
];

const subfields = {
  a: { required: true, codes: "list", label: "A", _labels: { sl: "B" }, _others: "^x" },
  6: { repeatable: true, deprecated: true, pattern: "^\\d+$", rules: [{ id: "own", values: ["01"] }] },
  c: { _format: "isbn", _wrongIn: "a", _codes: { a: { label: "A", deprecated: true } } },
};
const PROFILES = [
  {
    title: "Fields",
    codelists: {
      list: { codes: { aq: "A", b: {} } },
      "list@sl": { codes: { b: "B" } },
      "list@confusions": { codes: { A: "b" } },
    },
    fields: { 606: { subfields, indicator1: null }, 966: { _variantOf: "606", _subfields: { 6: {} } } },
  },
  {
    fields: {
      "001": { _localTags: ["9XX"], url: "https://example.org" },
      "005": { pattern: "x", codes: ["1"] },
      117: {
        required: true,
        _embedsFrom: "a",
        indicator1: { codes: { "#": "", 0: "" } },
        indicator2: { pattern: "1" },
      },
      996: { _subfields: { f: { _format: "inventory-number" }, o: { _format: "date" }, g: { codes: ["ad"] } } },
    },
  },
  {
    language: "sl",
    rules: [
      { id: "one", severity: "error", when: CONDITIONS[0], require: "117b=ba", message: { sl: "A" }, suggest: ["ia"] },
      { id: "two", each: "99X", path: "g\\o", values: { ad: "A", lh: { en: "B" } } },
      { id: "three", path: "996f", pattern: "^[0-9]{9}$" },
      { id: "four", each: "996", most: 1 },
      { id: "five", path: "100c", yearIn: "210d" },
      { id: "six", path: "100d", notBefore: "100c" },
      { id: "seven", path: "996v", follows: "996f" },
    ],
  },
];

/** @param {string} target */
export const seedsOf = (target) =>
  ({ profile: PROFILES.map((profile) => JSON.stringify(profile)), condition: CONDITIONS })[target] ?? HALF_TYPED;
