// The main job of `bindForm` in Firefox, in a host's page with no bundler and a strict policy.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "comarc-rules";
import { root } from "../../scripts/shell.js";
import { serve } from "../support/browser.js";
import { click, eventually, openTab, pressWithControl, texts } from "../support/firefox.js";
import { POLICIES } from "../support/policies.js";

const STORED = `001 ## $an $br $cm
100 ## $c2024 $eB
117 ## $aaq $bba $bia $cc
200 1# $aVlakec $ez mostom
609 ## $aIgrače $2NUK
609 ## $31234 $aLutke $2SGC
996 #1 $f1 $g\\ta\\oraq $va`;

const pages = {
  "index.html": `<!doctype html><html lang="en"><title>Host</title><link rel="stylesheet" href="form/form.css">
    <script type="module" src="host.js"></script>
    <form id="record">
      <input id="type" data-comarc="117a"><select id="material" data-comarc="117b"></select>
      <template data-comarc-template><div data-comarc-field="609"><input data-comarc="609a"></div></template>
      <button id="save">Save</button>
    </form>
    <comarc-report for="record"></comarc-report>`,
  "host.js": `import { load } from "./index.js";
    import { bindForm } from "./form/index.js";
    const [engine, form] = [await load(), document.forms[0]];
    const binding = bindForm(form, engine, { record: engine.parse(${JSON.stringify(STORED)}).record, validity: true });
    window.submitted = [];
    addEventListener("submit", (event) => {
      if (!event.defaultPrevented) submitted.push(engine.stringify(binding.record));
      event.preventDefault();
    });`,
};

test("a stored record is loaded, edited, refused while it has errors, fixed, and submitted whole", async (t) => {
  const server = await serve(join(root, "pkg"), { pages, headers: { "Content-Security-Policy": POLICIES[0] } });
  t.after(server.close);
  const page = await openTab(t, server.url);
  const values = () => page.$$eval("[data-comarc]", (all) => all.map(({ value }) => value));
  const submitted = () => page.evaluate(() => window.submitted);
  const retype = async (selector, text) => {
    await click(page, selector);
    await pressWithControl(page, "a");
    await page.keyboard.type(text);
  };
  await eventually(values, ["aq", "ba", "Igrače", "Lutke"]);

  await page.select("#material", "ca");
  await retype("[data-comarc-field] ~ [data-comarc-field] input", "Punčke");
  await retype("#type", "AR");
  await page.keyboard.press("Enter");
  assert.deepEqual([await submitted(), await page.$eval("#type", (it) => it.validity.valid)], [[], false]);

  await click(page, "form button", "Change to ar");
  await click(page, "form button", "Change to b");
  await eventually(() => texts(page, "comarc-report >>> .form .outcome > code"), ["rar"]);
  await click(page, "#save");
  const engine = await load();
  const edited = STORED.replace("$eB", "$eb").replace("$aaq $bba", "$aar $bca").replace("Lutke", "Punčke");
  await eventually(submitted, [engine.stringify(engine.parse(edited).record)]);
});
