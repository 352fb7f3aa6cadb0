import type { Engine } from "../engine/types.js";
import type { Finding, Fix, Report } from "../wasm/types.js";
import { controlsIn, replaceValue } from "./controls.js";
import { emit } from "./dom.js";
import { controlAt, type Layout, readLayout, slotOf } from "./layout.js";
import { Messages } from "./messages.js";
import { planFix } from "./plan.js";
import { fillSelects } from "./selects.js";
import type { Binding } from "./types.js";

/** For `<comarc-report for="…">`. */
export const bindings = new WeakMap<Element, Binding & { canApply(fix: Fix): boolean; engine(): Engine | undefined }>();

const WATCHED: MutationObserverInit = {
  childList: true,
  subtree: true,
  // React mirrors a value that it sets to the attribute.
  attributeFilter: ["data-comarc", "data-comarc-field", "disabled", "value"],
};

/**
 * Checks a form's `data-comarc` controls as they change. It never blocks a submit.
 *
 * Given a promise of an engine, it starts when that resolves; if it rejects, the form works on unchecked.
 * Binding a form again replaces the earlier binding.
 */
export function bindForm(form: HTMLElement, given: Engine | PromiseLike<Engine>): Binding {
  if (typeof form?.querySelectorAll !== "function") throw new TypeError("bindForm needs a form element.");
  if (typeof given !== "object" || !given || !("check" in given || "then" in given))
    throw new TypeError("bindForm needs an engine, or a promise of one.");
  // A mistyped path is reported to the developer as soon as there is an engine to read it.
  const checkPaths = (loaded: Engine): Engine => {
    for (const control of controlsIn(form)) slotOf(control, loaded);
    return loaded;
  };
  if ("check" in given) checkPaths(given);
  bindings.get(form)?.unbind();

  const listening = new AbortController();
  const observer = new MutationObserver(() => refresh());
  const filled = new WeakSet<Element>();
  const messages = new Messages(form, (fix, owner) => {
    if (applyFix(fix)) (owner as HTMLElement).focus();
  });
  let engine: Engine | undefined;
  let layout: Layout = { record: { fields: [] }, fields: [], blank: [] };
  let report: Report | null = null;
  let checked = "";
  let isApplying = false;

  function refresh(announce = (latest: Report): void => emit(form, "comarc-report", latest)): void {
    if (!engine || isApplying) return;
    fillSelects(form, engine, filled);
    layout = readLayout(form, engine);
    const content = JSON.stringify(layout.record);
    const latest = content === checked && report ? report : engine.check(layout.record);
    const hasChanged = latest !== report;
    [report, checked] = [latest, content];
    messages.show(byOwner(latest.findings));
    observer.takeRecords();
    // Only a change is announced, or a host that renders on each report would loop.
    if (hasChanged) announce(latest);
  }

  function byOwner(findings: Finding[]): Map<Element, Finding[]> {
    const owners = new Map<Element, Finding[]>();
    for (const finding of findings) {
      const owner = controlAt(layout, finding.location, engine?.parsePath(finding.path)) ?? form;
      owners.set(owner, [...(owners.get(owner) ?? []), { ...finding, fixes: finding.fixes.filter(canApply) }]);
    }
    return owners;
  }

  function canApply(fix: Fix): boolean {
    return planFix(fix, layout) !== undefined;
  }

  function applyFix(fix: Fix): boolean {
    refresh();
    const edits = JSON.stringify(fix.edits);
    const isOffered = report?.findings.some((finding) =>
      finding.fixes.some((offered) => JSON.stringify(offered.edits) === edits),
    );
    const writes = isOffered ? planFix(fix, layout) : undefined;
    isApplying = true;
    for (const { control, old, value } of writes ?? []) replaceValue(control, old, value);
    isApplying = false;
    refresh();
    return writes !== undefined;
  }

  function start(loaded: Engine): void {
    const { signal } = listening;
    if (signal.aborted) return;
    engine = loaded;
    for (const name of ["input", "change"]) form.addEventListener(name, () => refresh(), { signal });
    // The controls are reset after the event.
    form.addEventListener("reset", () => setTimeout(() => refresh()), { signal });
    observer.observe(form, WATCHED);
    // The first report waits, so that a listener added just after this call gets it.
    refresh((first) => queueMicrotask(() => report === first && emit(form, "comarc-report", first)));
  }

  const binding: Binding = {
    get report() {
      return report;
    },
    get record() {
      return layout.record;
    },
    refresh: () => refresh(),
    applyFix,
    focus: (location) => controlAt(layout, location)?.focus(),
    unbind() {
      if (listening.signal.aborted) return;
      listening.abort();
      observer.disconnect();
      messages.show(new Map());
      bindings.delete(form);
      [engine, report] = [undefined, null];
    },
  };
  bindings.set(form, Object.assign(Object.create(binding), { canApply, engine: () => engine }));
  if ("check" in given) start(given);
  else given.then(checkPaths).then(start, (error: unknown) => emit(form, "comarc-error", error));
  return binding;
}
