// `comarc-rules/sheets`: surveys and lists as tables, CSV and workbooks.

export { csvHeader, csvLine } from "./csv.js";
export { keyOf, selectorOf } from "./keys.js";
export { listSheet } from "./list.js";
export { appliedPeriod } from "./period.js";
export { surveySheet } from "./survey.js";
export type * from "./types.js";
