// Why a setting cannot be used. The engine words that for developers, in English, so the page says it first.

import { type Child, h } from "../dom.js";
import { fill, type PageWords } from "../words.js";

/** Its message is in the page's language. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly detail = "",
  ) {
    super(message);
  }
}

/** The key and the reason in the engine's refusal of a house rule. */
const OF_RULE = /rules\[\d+]\.(\w+)[^:]*: (.*)/s;
const PLACE_IN_CONDITION = /at character (\d+) of `(.*)`/s;

export function ruleRefusal(message: string, words: PageWords): { key: string; refusal: Refusal } {
  const [, key = "kind", reason = message] = OF_RULE.exec(message) ?? [];
  const [, place, condition = ""] = PLACE_IN_CONDITION.exec(reason) ?? [];
  const rest = [...condition].slice(Number(place) - 1).join("");
  const ofKey = {
    path: words.badRulePath,
    each: words.badRuleEach,
    values: words.badRuleValues,
    pattern: words.badRulePattern,
  };
  const ofCondition = place && (rest ? fill(words.badCondition, { rest }) : words.conditionUnfinished);
  return { key, refusal: new Refusal(ofCondition ?? ofKey[key as keyof typeof ofKey] ?? words.entryRefused, reason) };
}

export function refusalNodes(error: unknown, words: PageWords): Child[] {
  const { message, detail } =
    error instanceof Refusal ? error : new Refusal(words.settingsRefused, Object(error).message);
  return [
    message,
    detail && h("details", { class: "detail" }, h("summary", {}, words.inEnglish), h("span", { lang: "en" }, detail)),
  ];
}
