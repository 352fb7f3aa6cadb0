import type { Engine } from "../engine/types.js";
import type { Fix, RecordLocation, Report } from "../wasm/types.js";
import { builtInLocale, commonWords } from "../words/index.js";
import { bindings } from "./bind.js";
import { emit, h, morph, upgradeProperties } from "./dom.js";
import { categorySection, findingsSection, formSection, itemsSection, summaryOf, type View } from "./sections.js";
import { STYLES } from "./styles.js";

/** A screen reader hears the result once typing pauses, not on each key. */
const ANNOUNCE_MS = 700;

const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

let sheet: CSSStyleSheet | undefined;

/**
 * `<comarc-report>` shows a report: the form and why, the findings with their fixes, the category, and the items.
 *
 * Set `report`, or name a bound form's id in `for`. Headings follow `lang`, or else the engine. With `readonly` it has no buttons.
 */
export class ReportElement extends Base {
  static readonly observedAttributes = ["lang", "for", "readonly"];

  #report: Report | null = null;
  #engine: Engine | null = null;
  #body = h("div", { class: "report", part: "report" });
  #status = h("p", { class: "unseen", role: "status" });
  #expanded = new Set<string>();
  #announcement: ReturnType<typeof setTimeout> | undefined;
  #connection: AbortController | undefined;

  constructor() {
    super();
    if (!sheet) {
      // Unlike a style element, this is allowed by any Content Security Policy.
      sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLES);
    }
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.#body, this.#status);
  }

  get report(): Report | null {
    return this.#report;
  }

  set report(report: Report | null) {
    this.#report = report;
    this.#render();
  }

  /** The engine whose words the headings are in. It is needed only for a language pack, where no form is bound. */
  get engine(): Engine | null {
    return this.#engine;
  }

  set engine(engine: Engine | null) {
    this.#engine = engine;
    this.#render();
  }

  connectedCallback(): void {
    upgradeProperties(this, ["engine", "report"]);
    this.#connection = new AbortController();
    const follow = (event: Event): void => {
      if (event.target === this.#form()) this.report = (event as CustomEvent<Report>).detail;
    };
    this.getRootNode().addEventListener("comarc-report", follow, { signal: this.#connection.signal });
    this.attributeChangedCallback();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    clearTimeout(this.#announcement);
  }

  attributeChangedCallback(): void {
    this.report = this.#binding()?.report ?? this.#report;
  }

  #form(): Element | null {
    const id = this.getAttribute("for");
    return id && this.isConnected ? (this.getRootNode() as Document).getElementById(id) : null;
  }

  #binding(): ReturnType<typeof bindings.get> {
    return bindings.get(this.#form() ?? this);
  }

  #words(engine: Engine | undefined): View["words"] {
    const asked = builtInLocale(this.lang);
    if (engine && (asked ?? engine.locale) === engine.locale) return engine.words("common");
    return commonWords(this.closest("[lang]")?.getAttribute("lang") ?? "");
  }

  #render(): void {
    const report = this.#report;
    const binding = this.#binding();
    const view: View = {
      words: this.#words(this.#engine ?? binding?.engine()),
      isReadOnly: this.hasAttribute("readonly"),
      expanded: this.#expanded,
      canApply: (fix: Fix) => binding?.canApply(fix) ?? true,
      expand: (section) => {
        const shown = this.#body.querySelectorAll(`.${section} :is(li, tbody tr)`).length;
        this.#expanded.add(section);
        this.#render();
        // The button is gone, so the focus goes to the first of what it showed.
        this.#body.querySelectorAll(`.${section} :is(li, tbody tr)`)[shown]?.querySelector("button")?.focus();
      },
      locate: (location: RecordLocation) => {
        binding?.focus(location);
        emit(this, "comarc-locate", location);
      },
      fix: (fix, location) => {
        if (binding?.applyFix(fix)) binding.focus(location);
        emit(this, "comarc-fix", fix);
      },
    };
    const sections = report
      ? [formSection, findingsSection, categorySection, itemsSection].map((section) => section(report, view))
      : [];
    morph(
      this.#body,
      sections.filter((section) => section !== null),
    );

    clearTimeout(this.#announcement);
    const summary = report ? summaryOf(report, view.words) : "";
    if (summary !== this.#status.textContent)
      this.#announcement = setTimeout(() => this.#status.replaceChildren(summary), ANNOUNCE_MS);
  }
}
