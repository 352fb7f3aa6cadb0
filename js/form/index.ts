// What needs a DOM. Importing it without one is harmless.

import { ReportElement } from "./element.js";

export { bindForm } from "./bind.js";
export type { Binding, BindOptions, ComarcEventMap } from "./types.js";
export type { ReportElement };

if (globalThis.customElements && !customElements.get("comarc-report")) {
  customElements.define("comarc-report", ReportElement);
}

declare global {
  interface HTMLElementTagNameMap {
    "comarc-report": ReportElement;
  }
}
