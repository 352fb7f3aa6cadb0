// One message at a time, above the view. It is announced politely and never takes the focus.

import { find, h } from "./dom.js";

export type NoticeAction = [label: string, run: () => void];

export function clearNotice(): void {
  find("#notice").replaceChildren();
}

export function showNotice(
  message: string,
  closeLabel: string,
  actions: NoticeAction[] = [],
  tone: "plain" | "problem" = "plain",
): void {
  const button = ([label, run]: NoticeAction): HTMLElement => {
    const click = (): void => {
      clearNotice();
      run();
    };
    return h("button", { type: "button", onclick: click }, label);
  };
  find("#notice").replaceChildren(
    h(
      "div",
      { class: `notice ${tone}` },
      h("p", {}, message),
      [...actions, [closeLabel, () => {}] as NoticeAction].map(button),
    ),
  );
}
