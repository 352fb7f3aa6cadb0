// When and where a bound form speaks, and that it is never stale.

import assert from "node:assert/strict";
import { test } from "node:test";
import { at, boundPage, hostPage, savedText, shownRules } from "../support/host.js";

const TOY = '<input type="hidden" data-comarc="001b" value="r"><input type="hidden" data-comarc="001c" value="m">';
const KIND = '<input data-comarc="117a" value="aq">';
const save = (page) => page.getByRole("button", { name: "Save" }).click();
const submits = (page) => page.evaluate(() => submitted);

test("a value set by script is seen by the getters, by a submit guard, and soon on screen", async (t) => {
  const page = await boundPage(t, TOY + KIND);
  const seen = await page.evaluate(() => {
    form.addEventListener("submit", (event) => binding.report.findings.length > 0 && event.preventDefault());
    $("117a").value = "qq";
    form.requestSubmit();
    $("117a").value = "ar";
    return [submitted, binding.report.form.code];
  });
  assert.deepEqual(seen, [0, "rar"]);
  await page.evaluate(() => {
    $("117a").value = "AQ";
  });
  await page.locator("form .comarc-fix").waitFor();
  await page.locator("comarc-report li.error").waitFor();
});

test("controls outside the form, in shadow roots and behind pickers are read, and get their messages", async (t) => {
  const page = await hostPage(
    t,
    `<input form="f" data-comarc="001b" value="r"><form id="f"><input name="id" data-comarc="001c" value="m">
    <div id="picker"><input type="hidden" data-comarc="117a" value="qq"><button type="button">Pick</button></div>
    <div id="part"><template shadowrootmode="open"><input data-comarc="117b"></template></div>
    <input data-comarc="117c" value="Q"><p id="own" data-comarc-messages="117c"></p></form>`,
  );
  await page.evaluate(() => {
    window.binding = bindForm(form, engine);
  });
  await at(page, "117b").fill("xx");
  assert.equal(await savedText(page), "001 ## $br $cm\n117 ## $aqq $bxx $cQ");
  for (const [place, value] of [
    ["#picker", "qq"],
    ["#part", "xx"],
    ["#own", "Q"],
  ])
    assert.match(await page.locator(`${place} .comarc-message`).textContent(), new RegExp(`“${value}”`));
});

test("a data-comarc that cannot be read is reported once, whenever it comes", async (t) => {
  const page = await boundPage(t, TOY + KIND);
  const errors = await page.evaluate(() => {
    const heard = [];
    form.addEventListener("comarc-error", ({ detail }) => heard.push(detail.message));
    form.insertAdjacentHTML(
      "afterbegin",
      '<input data-comarc="117"><div data-comarc="117b"></div><x-never data-comarc="117c">',
    );
    binding.refresh();
    form.requestSubmit();
    return heard;
  });
  assert.deepEqual(
    errors.map((message) => /is no path|no control with a value|not defined/.exec(message)?.[0]),
    ["is no path", "no control with a value", "not defined"],
  );
});

test("with show: touched, a message waits until its control is left or the form is submitted", async (t) => {
  const page = await boundPage(t, `${TOY}<input data-comarc="117a"><input data-comarc="117b" value="xx">`, undefined, {
    show: "touched",
  });
  await at(page, "117a").fill("qq");
  assert.deepEqual(await shownRules(page), []);
  await page.keyboard.press("Tab");
  await page.locator("form .comarc-message", { hasText: "qq" }).waitFor();
  assert.equal((await shownRules(page)).length, 1);
  // The second message would appear between the press and the release, and push the button away.
  await page.getByRole("button", { name: "Save" }).click({ delay: 300 });
  await page.locator("form .comarc-message", { hasText: "xx" }).waitFor();
  assert.equal(await submits(page), 1);
});

test("with validity, errors stop a submit, even those without a control; the host's own stay", async (t) => {
  const page = await boundPage(t, KIND, "001 ## $br $cm\n100 ## $eB\n117 ## $aaq", { validity: true });
  await save(page);
  assert.equal(await submits(page), 0);
  await page.locator("form .comarc-fix").click();
  await save(page);
  assert.equal(await submits(page), 1);
  const states = await page.evaluate(() => {
    const input = $("117a");
    const validWith = (value) => Object.assign(input, { value }) && form.checkValidity();
    const ours = [validWith("qq"), validWith("aq")];
    input.setCustomValidity("The host's");
    const hosts = [validWith("qq"), validWith("aq"), input.validationMessage];
    input.setCustomValidity("");
    validWith("qq");
    binding.unbind();
    return [...ours, ...hosts, form.checkValidity()];
  });
  assert.deepEqual(states, [false, true, false, false, "The host's", true]);
});

test("neither a valid beginning nor a pending accent is judged", async (t) => {
  const page = await boundPage(t, `${TOY}<input data-comarc="117a">`);
  await at(page, "117a").pressSequentially("a");
  assert.deepEqual(await shownRules(page), []);
  assert.match(await page.locator("comarc-report .findings").textContent(), /not finished yet/);
  await page.keyboard.press("Tab");
  await page.locator("form [data-rule=unknown-code]").waitFor();

  await at(page, "117a").fill("aq");
  assert.match(await page.locator("comarc-report .findings").textContent(), /Nothing to correct.*Checked: fields 117/);
  const keyboard = await page.context().newCDPSession(page);
  await keyboard.send("Input.imeSetComposition", { text: "ˇ", selectionStart: 1, selectionEnd: 1 });
  await page.evaluate(() => binding.refresh());
  assert.deepEqual([await at(page, "117a").inputValue(), await shownRules(page)], ["aqˇ", []]);
  assert.match(await savedText(page), /aqˇ/, "an autosave has what the control shows");
  await keyboard.send("Input.insertText", { text: "č" });
  await page.locator("form .comarc-message", { hasText: "aqč" }).waitFor();
});

test("an empty form speaks of no text syntax, and the stylesheet tells severities apart", async (t) => {
  const page = await boundPage(t, '<input data-comarc="609a">');
  assert.doesNotMatch(await page.locator("form .comarc-message").textContent(), /\$|##/);
  await at(page, "609a").fill("Lutke");
  const colours = await page
    .locator("form .comarc-message")
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).color));
  assert.equal(new Set(colours).size, 2);
});

test("a double click applies one fix, and readonly=false leaves the buttons", async (t) => {
  const page = await boundPage(t, "", "001 ## $br $cm\n117 ## $aaq $bBA $bIA");
  await page.locator("comarc-report").evaluate((element) => element.setAttribute("readonly", "false"));
  await page.locator("comarc-report .fix").first().dblclick();
  assert.match(await savedText(page), /\$bba \$bIA/);
});
