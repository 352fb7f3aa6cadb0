// Stands in for fflate in the workbook writer. Its own `zip` starts a worker from a blob: address for each large
// sheet, and never ends if a Content Security Policy refuses that. The page writes workbooks in a worker anyway.

import { zipSync } from "fflate/browser";

export * from "fflate/browser";

export function zip(files, done) {
  done(null, zipSync(files));
}
