// `comarc-rules/sheets`: surveys, lists, slips and changes as tables, CSV and workbooks.

export { csvHeader, csvLine } from "./csv.js";
export { keyOf, selectorOf } from "./keys.js";
export { appliedPeriod } from "./period.js";
export { changesSheet, listSheet, slipsSheet } from "./rows.js";
export { surveySheet } from "./survey.js";
export type * from "./types.js";
