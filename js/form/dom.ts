// Building elements. Text only ever enters as text nodes, so a record's values cannot become markup.

import type { ComarcEventMap } from "./types.js";

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | boolean | undefined | ((event: Event) => void)>;

const sheets = new Map<string, CSSStyleSheet>();

/** Importing an element without a DOM is harmless. */
export const BaseElement: typeof HTMLElement = globalThis.HTMLElement ?? class {};

/** An attribute whose value is a function is a listener: `{ click() {} }`. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") Object.assign(element, { [`on${name}`]: value });
    else if (value || value === "") element.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

/**
 * Gives a parent these children, but keeps each that it has and that looks the same, with the new one's
 * click listeners. What is kept needs no new layout, and keeps the focus.
 */
export function morph(parent: Element, children: Element[]): void {
  for (const [index, child] of children.entries()) {
    const old = parent.children[index];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
    else {
      const buttons = child.querySelectorAll("button");
      for (const [at, button] of old.querySelectorAll("button").entries())
        button.onclick = buttons[at]?.onclick ?? null;
    }
  }
  while (parent.children.length > children.length) parent.lastElementChild?.remove();
}

/** A property that was set before its element was defined hides the accessor. This passes it through that. */
export function upgradeProperties<Host extends HTMLElement>(element: Host, names: (keyof Host)[]): void {
  for (const name of names.filter((own) => Object.hasOwn(element, own))) {
    const value = element[name];
    delete element[name];
    element[name] = value;
  }
}

/** False if a listener has prevented the default. */
export function emit<Name extends keyof ComarcEventMap>(
  target: Element,
  name: Name,
  detail: ComarcEventMap[Name]["detail"],
): boolean {
  return target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable: true }));
}

/** For a button that gives its place to the next one's, which the second click of a double click would hit. */
export function once(action: () => void): (event: Event) => void {
  return (event) => {
    if ((event as MouseEvent).detail <= 1) action();
  };
}

/** Unlike a style element, such a sheet is allowed by any Content Security Policy. */
export function adoptStyles(root: ShadowRoot, css: string): void {
  if (!sheets.has(css)) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheets.get(css) as CSSStyleSheet];
}
