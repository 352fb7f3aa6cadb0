// Types only: the elements in Vue's templates.

import type { HTMLAttributes, PublicProps } from "vue";
import type { EditorElement } from "../editor/index.js";
import type { ComarcEventMap, ReportElement } from "../form/index.js";

type Listeners = {
  [Name in keyof ComarcEventMap as Name extends `comarc-${infer Rest}` ? `onComarc${Capitalize<Rest>}` : never]?: (
    event: ComarcEventMap[Name],
  ) => void;
};

type Component<Host extends HTMLElement, Own extends keyof Host, Attributes> = new () => Host & {
  $props: HTMLAttributes & PublicProps & Listeners & Partial<Pick<Host, Own>> & Attributes;
};

declare module "vue" {
  interface GlobalComponents {
    "comarc-report": Component<ReportElement, "report" | "engine", { for?: string; readonly?: boolean }>;
    "comarc-editor": Component<
      EditorElement,
      "engine" | "value" | "view" | "disabled",
      { name?: string; form?: string }
    >;
  }
}
