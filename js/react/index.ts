// Types only: the elements in React's JSX.

import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { EditorElement } from "../editor/index.js";
import type { ComarcEventMap, ReportElement } from "../form/index.js";

/** React 19 listens to `oncomarc-report` and the like. In React 18, add the listener through a ref. */
type Props<Host extends HTMLElement, Own extends keyof Host> = DetailedHTMLProps<HTMLAttributes<Host>, Host> & {
  [Name in Own]?: Host[Name] | undefined;
} & { [Name in keyof ComarcEventMap as `on${Name}`]?: ((event: ComarcEventMap[Name]) => void) | undefined };

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "comarc-report": Props<ReportElement, "report" | "engine"> & { for?: string; readonly?: boolean };
      "comarc-editor": Props<EditorElement, "engine" | "value" | "view" | "disabled"> & {
        name?: string;
        form?: string;
      };
    }
  }
}
