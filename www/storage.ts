// What the page keeps in the browser, and in a link. Both formats are promises: see docs/formats.md.

import type { Locale } from "comarc-rules";
import type { Policy } from "./policy.js";

const DRAFT = "comarc-rules:draft";
const SETTINGS = "comarc-rules:settings";
const LINK = "record";

export interface Settings {
  version: 1;
  locale?: Locale;
  theme?: "light" | "dark";
  editAs?: "text" | "fields";
  policy?: Policy;
}

/** Storage may be blocked or full; the page works on without it. */
function read(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key: string, value: string): boolean {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

export const readDraft = (): string | null => read(DRAFT);
export const writeDraft = (text: string): boolean => write(DRAFT, text);
export const writeSettings = (settings: Settings): boolean => write(SETTINGS, JSON.stringify(settings));

export function readSettings(): Settings {
  try {
    return { version: 1, ...JSON.parse(read(SETTINGS) ?? "{}") };
  } catch {
    return { version: 1 };
  }
}

/** Tells of each change that another tab makes. */
export function watchSettings(listener: (settings: Settings) => void): void {
  addEventListener("storage", ({ key }) => (key === SETTINGS || key === null) && listener(readSettings()));
}

/** The record is in the fragment, which a browser never sends to the server. */
export function linkTo(text: string): string {
  return new URL(`#${new URLSearchParams({ [LINK]: text })}`, location.href).href;
}

export function linkedRecord(): string | null {
  return location.hash.startsWith(`#${LINK}=`) ? new URLSearchParams(location.hash.slice(1)).get(LINK) : null;
}
