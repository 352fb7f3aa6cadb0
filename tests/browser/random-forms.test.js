import assert from "node:assert/strict";
import { test } from "node:test";
import { hostPage } from "../support/host.js";

const SEEDS = Number(process.env.FORM_SEEDS ?? 1000);
const BATCH = 100;

test("in random forms, loading and saving changes nothing, and one step changes exactly that", async (t) => {
  const page = await hostPage(t, "");
  const counts = {};
  for (let first = 1; first <= SEEDS; first += BATCH) {
    const trials = await page.evaluate(
      async ([from, length]) => {
        const { trial } = await import("./random-forms.js");
        return JSON.stringify(Array.from({ length }, (_, index) => trial(from + index, engine, bindForm)));
      },
      [first, BATCH],
    );
    for (const [index, steps] of JSON.parse(trials).entries()) {
      for (const { step, actual, expected } of steps) {
        const name = `seed ${first + index}, ${step}`;
        assert.deepEqual({ [name]: actual }, { [name]: expected });
        counts[step] = (counts[step] ?? 0) + 1;
      }
    }
  }
  t.diagnostic(JSON.stringify(counts));
  for (const step of ["edit", "retype", "add", "remove", "remove by index", "move"]) assert.ok(counts[step] >= 3, step);
});
