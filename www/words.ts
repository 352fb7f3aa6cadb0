import type { Engine, Locale, WordSections } from "comarc-rules";
import { shippedLanguage } from "comarc-rules/languages";
import { builtInLocale } from "comarc-rules/words";

export { fill } from "comarc-rules/words";

export type PageWords = WordSections["common"] & WordSections["editor"] & WordSections["page"];

export function wordsOf(engine: Engine): PageWords {
  return { ...engine.words("common"), ...engine.words("editor"), ...engine.words("page") };
}

/** The first of these language tags that the page speaks. */
export function pickLocale(tags: readonly string[]): Locale {
  return (
    tags.map((tag) => builtInLocale(tag) ?? shippedLanguage(tag)?.locale).find((locale) => locale !== undefined) ?? "en"
  );
}

/** Fills the texts of the static markup. */
export function translatePage(words: PageWords): void {
  document.title = `comarc-rules – ${words.tagline}`;
  for (const element of document.querySelectorAll<HTMLElement>("[data-text], [data-label]")) {
    const { text, label, placeholder } = element.dataset as Record<string, keyof PageWords | undefined>;
    if (text) element.textContent = words[text];
    if (label) element.setAttribute("aria-label", words[label]);
    if (label && element.matches(".icon")) element.title = words[label];
    if (placeholder) element.setAttribute("placeholder", words[placeholder]);
  }
}
