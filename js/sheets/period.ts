import type { SurveyOptions } from "../engine/types.js";

/** The ends of the period that a survey's scope goes by. Holdings are counted on one day, and `all` on none. */
export function appliedPeriod({ scope, from, to }: SurveyOptions): Pick<SurveyOptions, "from" | "to"> {
  if (!scope || scope === "all") return {};
  return { ...(from && scope !== "holdings" && { from }), ...(to && { to }) };
}
