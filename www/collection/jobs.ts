// Work on whole files, each job in a worker of its own, so that the page stays responsive and
// cancelling is immediate.

import type { Listed, Options, Progress, Selector, Skipped, Survey, SurveyOptions } from "comarc-rules";

export interface Input {
  files: File[];
  options: Options;
  surveyOptions: SurveyOptions;
}

export type Request =
  | ({ job: "survey" } & Input)
  | ({ job: "list"; selector: Selector } & Input)
  | { job: "more" }
  | ({ job: "download"; selector: Selector; format: "csv" | "xlsx" } & Input);

export interface Results {
  survey: { survey: Survey; skipped: Skipped[] };
  list: { records: Listed[]; isLast: boolean };
  more: Results["list"];
  /** Null if there are too many rows for a workbook. */
  download: Blob | null;
}

export type Reply = { progress: Progress } | { result: Results[keyof Results] } | { problem: string };

export class Job {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** After `cancel`, it never settles. */
  ask<Asked extends Request>(request: Asked): Promise<Results[Asked["job"]]> {
    return new Promise((resolve, reject) => {
      this.#worker.onerror = (event) => reject(new Error(event.message || "The worker could not be started."));
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) this.onProgress(data.progress);
        else if ("result" in data) resolve(data.result as Results[Asked["job"]]);
        else reject(new Error(data.problem));
      };
      this.#worker.postMessage(request);
    });
  }

  cancel(): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}
