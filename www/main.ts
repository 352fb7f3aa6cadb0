import { type Locale, load } from "comarc-rules";
import "comarc-rules/form";
import { commonWords } from "comarc-rules/words";
import { App, localeFor } from "./app.js";
import { CollectionView } from "./collection/view.js";
import { find, messageOf } from "./dom.js";
import { setUpMenus } from "./menus.js";
import { clearNotice, showNotice } from "./notice.js";
import { RecordView } from "./record/view.js";
import { RulesView } from "./rules.js";
import { setUpSettings } from "./settings.js";
import { linkedRecord, readSettings } from "./storage.js";
import { translatePage } from "./words.js";

const VIEWS = ["record", "rules", "collection"] as const;
type ViewName = (typeof VIEWS)[number];

function start(app: App): void {
  const go = (view: ViewName): void => {
    history.pushState(null, "", `#${view}`);
    route();
  };
  const collection = new CollectionView(app, (text, field) => {
    go("record");
    record.replace(text, field);
  });
  const record = new RecordView(app, (file) => {
    go("collection");
    collection.survey([file]);
  });
  const rules = new RulesView(app);

  function route(): void {
    const view = VIEWS.find((name) => location.hash === `#${name}`) ?? "record";
    clearNotice();
    for (const name of VIEWS) {
      find(`#${name}-view`).hidden = name !== view;
      find(`nav a[href="#${name}"]`).ariaCurrent = name === view ? "page" : null;
    }
    if (view === "rules") rules.show(() => record.form);
    const linked = linkedRecord();
    if (linked === null) return;
    // From here on it is the draft, so a reload must not bring the link's text back.
    history.replaceState(null, "", "#record");
    record.replace(linked);
  }

  addEventListener("hashchange", route);
  for (const name of ["dragover", "drop"]) {
    addEventListener(
      name,
      (event) => {
        const transfer = (event as DragEvent).dataTransfer;
        if (!transfer?.types.includes("Files")) return;
        // Left alone, the browser would leave the page to show the file.
        event.preventDefault();
        const [first] = transfer.files;
        if (name !== "drop" || !first) return;
        event.stopPropagation();
        if (find("#record-view").hidden) {
          go("collection");
          collection.survey([...transfer.files]);
        } else record.open(first);
      },
      true,
    );
  }
  for (const button of document.querySelectorAll(".print")) button.addEventListener("click", () => print());
  setUpPreferences(app);
  setUpSettings(app);
  setUpMenus();
  route();
}

function setUpPreferences(app: App): void {
  const language = find<HTMLSelectElement>("#language");
  language.addEventListener("change", () => app.change({ locale: language.value as Locale }));
  app.watch(() => {
    language.value = app.engine.locale;
    document.documentElement.lang = app.engine.locale;
    translatePage(app.words);
    clearNotice();
  });

  const [theme, system] = [find("#theme"), matchMedia("(prefers-color-scheme: dark)")];
  const isDark = (): boolean => (app.settings.theme ? app.settings.theme === "dark" : system.matches);
  const showTheme = (): void => {
    document.documentElement.dataset.theme = app.settings.theme ?? "";
    theme.ariaPressed = String(isDark());
  };
  theme.addEventListener("click", () => {
    app.change({ theme: isDark() ? "light" : "dark" });
    showTheme();
  });
  system.addEventListener("change", showTheme);
  showTheme();
}

const settings = readSettings();
document.documentElement.dataset.theme = settings.theme ?? "";
document.documentElement.lang = localeFor(settings);
load().then(
  (engine) => {
    document.body.classList.remove("loading");
    start(new App(engine, settings));
  },
  (error: unknown) => {
    const words = commonWords(localeFor(settings));
    showNotice(`${words.loadFailed} (${messageOf(error)})`, words.close, [], "problem");
  },
);
