// A line that shows a job's progress, with a way to cancel it, and then what came of it.

import type { Progress } from "comarc-rules";
import type { App } from "../app.js";
import { button, h } from "../dom.js";
import type { Failure, Input, Job, JobName } from "./jobs.js";

export function failureText({ kind, message, source }: Failure, { files }: Input, { words }: App): string {
  if (kind === "broken" || kind === "lost") return words.workFailed;
  const name = files[source ?? -1]?.name;
  return (name ? `${name}: ` : "") + (kind === "unreadable" ? words.fileChanged : message);
}

export class Activity {
  readonly element = h("div", { class: "activity" });
  #job: { cancel(): void } | undefined;

  /** `onCancel` is told when the user cancels. */
  constructor(
    private readonly app: App,
    private readonly onCancel: () => void = () => this.say(app.words.cancelled),
  ) {}

  get isBusy(): boolean {
    return this.#job !== undefined;
  }

  /** Takes the place of the job before. If it is cancelled, it never settles. */
  async follow<Name extends JobName>(job: Job<Name>, label: string): ReturnType<Job<Name>["next"]> {
    const { app } = this;
    this.stop();
    this.#job = job;
    const [bar, count] = [h("progress", { "aria-label": app.words.progress }), h("span", {}, label)];
    const cancel = (): void => {
      this.stop();
      this.onCancel();
    };
    this.element.append(h("div", { class: "progress" }, bar, count, button(app.words.cancel, cancel)));
    const show = ({ bytes, totalBytes, records }: Progress): void => {
      if (totalBytes) Object.assign(bar, { max: totalBytes, value: bytes });
      count.textContent = `${label} ${app.words.records}: ${app.number(records)}`;
    };
    try {
      return await job.next(show);
    } finally {
      this.#job = undefined;
      this.element.replaceChildren();
    }
  }

  /** As `follow`, but it says why a job failed, and then gives nothing. */
  async attempt<Name extends JobName>(
    job: Job<Name>,
    label: string,
    input: Input,
  ): Promise<Awaited<ReturnType<Job<Name>["next"]>> | undefined> {
    try {
      return await this.follow(job, label);
    } catch (failure) {
      this.say(failureText(failure as Failure, input, this.app), "problem");
      return undefined;
    }
  }

  say(message: string, tone = ""): void {
    this.element.replaceChildren(h("p", { class: tone, role: tone ? "alert" : "status" }, message));
  }

  /** For a search that the user has cancelled. */
  offerAgain(run: () => void): void {
    const again = button(this.app.words.again, run);
    this.element.replaceChildren(h("div", { class: "actions" }, h("p", {}, this.app.words.cancelled), again));
    again.focus();
  }

  stop(): void {
    this.#job?.cancel();
    this.#job = undefined;
    this.element.replaceChildren();
  }
}

/** Each download has a line of its own, so that one never takes another's place. */
export class Downloads {
  readonly element = h("div", { class: "activities" });
  #lines: Activity[] = [];

  constructor(private readonly app: App) {}

  /** The lines of those that have ended make room for it. */
  add(): Activity {
    this.#lines = [...this.#lines.filter((line) => line.isBusy), new Activity(this.app)];
    this.element.replaceChildren(...this.#lines.map((line) => line.element));
    return this.#lines.at(-1) as Activity;
  }

  stop(): void {
    for (const line of this.#lines) line.stop();
  }
}
