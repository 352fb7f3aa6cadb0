import type { Engine, SlimEngine } from "../engine/types.js";
import type { Finding, Fix, RecordLocation, Report } from "../wasm/types.js";
import { builtInLocale, commonWords } from "../words/index.js";
import { adoptStyles, BaseElement, emit, h, morph, upgradeProperties } from "./dom.js";
import { categorySection, findingsSection, formSection, itemsSection, summaryOf, type View } from "./sections.js";
import { followers, type Source, sources } from "./sources.js";
import { STYLES } from "./styles.js";

/** A screen reader hears the result once typing pauses, not on each key. */
const ANNOUNCE_MS = 700;

/**
 * `<comarc-report>` shows a report: the form and why, the findings with their fixes, the category, and the items.
 *
 * Set `report`, or name the id of a bound form or an editor in `for`. Headings follow `lang`, or else the engine. With `readonly` it has no buttons.
 */
export class ReportElement extends BaseElement {
  static readonly observedAttributes = ["lang", "for", "readonly"];

  #report: Report | null = null;
  #engine: SlimEngine | null = null;
  #body = h("div", { class: "report", part: "report" });
  #status = h("p", { class: "unseen", role: "status" });
  #expanded = new Set<string>();
  #announcement: ReturnType<typeof setTimeout> | undefined;
  #connection: AbortController | undefined;
  #heldBack: readonly Finding[] = [];

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    adoptStyles(root, STYLES);
    root.append(this.#body, this.#status);
  }

  get report(): Report | null {
    return this.#report;
  }

  set report(report: Report | null) {
    const source = this.#source();
    this.#report = report;
    this.#heldBack = source?.report === report ? source.heldBack : [];
    this.#render();
  }

  /** The engine whose words the headings are in. It is needed only for a language pack or profiles, where no form is bound. */
  get engine(): Engine | null {
    // Whoever has set a slim one knows what it lacks.
    return this.#engine as Engine | null;
  }

  set engine(engine: SlimEngine | null) {
    this.#engine = engine;
    this.#render();
  }

  connectedCallback(): void {
    upgradeProperties(this, ["engine", "report"]);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const follow = (changed: EventTarget | null, report = this.#source()?.report): void => {
      if (changed !== this.#followed() || !report) return;
      if (report !== this.#report || this.#source()?.heldBack.length !== this.#heldBack.length) this.report = report;
    };
    followers.add(follow);
    signal.addEventListener("abort", () => followers.delete(follow));
    // A host may also send the event from an element of its own.
    const hear = (event: Event): void => follow(event.target, (event as CustomEvent<Report>).detail);
    this.getRootNode().addEventListener("comarc-report", hear, { signal });
    this.attributeChangedCallback();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    clearTimeout(this.#announcement);
  }

  attributeChangedCallback(): void {
    this.report = this.#source()?.report ?? this.#report;
  }

  #followed(): Element | null {
    const id = this.getAttribute("for");
    return id && this.isConnected ? (this.getRootNode() as Document).getElementById(id) : null;
  }

  #source(): Source | undefined {
    return sources.get(this.#followed() ?? this);
  }

  #words(engine: SlimEngine | undefined): View["words"] {
    const asked = builtInLocale(this.lang);
    if (engine && (asked ?? engine.locale) === engine.locale) return engine.words("common");
    return commonWords(this.closest("[lang]")?.getAttribute("lang") ?? "");
  }

  #render(): void {
    const source = this.#source();
    // React 18 writes `readonly={false}` as the text "false".
    const isReadOnly = (this.getAttribute("readonly") ?? "false") !== "false";
    const heldBack = isReadOnly ? [] : this.#heldBack;
    const report = this.#report && {
      ...this.#report,
      findings: this.#report.findings.filter((finding) => !heldBack.includes(finding)),
    };
    const view: View = {
      words: this.#words(this.#engine ?? source?.engine),
      profiles: (this.#engine ?? source?.engine)?.profiles ?? [],
      isReadOnly,
      isTyping: heldBack.length > 0,
      expanded: this.#expanded,
      canApply: (fix: Fix) => source?.canApply(fix) ?? true,
      expand: (section) => {
        const shown = this.#body.querySelectorAll(`.${section} :is(li, tbody tr)`).length;
        this.#expanded.add(section);
        this.#render();
        // The button is gone, so the focus goes to the first of what it showed.
        this.#body.querySelectorAll(`.${section} :is(li, tbody tr)`)[shown]?.querySelector("button")?.focus();
      },
      locate: (location: RecordLocation) => {
        source?.focus(location);
        emit(this, "comarc-locate", location);
      },
      fix: (fix, location) => {
        source?.fix(fix, location);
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
    const summary = report ? summaryOf(report, view) : "";
    if (summary !== this.#status.textContent)
      this.#announcement = setTimeout(() => this.#status.replaceChildren(summary), ANNOUNCE_MS);
  }
}
