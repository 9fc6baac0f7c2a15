// A worker that answers requests in turn, and is replaced when it is stuck on one that is out of date.

import type { Answers, Failure, FromWorker, Request } from "./protocol";

export const TIME_LIMIT_SECONDS = 15;
/** An outdated request may run this long, as a new worker takes time to start too. */
const GRACE_MS = 60;

export type Outcome<T> = { answer: T } | { failure: Failure } | "outdated";

interface Job {
  request: Request;
  settle: (outcome: Outcome<unknown>) => void;
}

export class Checker {
  private worker: Worker;
  private waiting: Job[] = [];
  private running: { job: Job; since: number } | undefined;
  private timer: number | undefined;

  constructor(private readonly module: WebAssembly.Module) {
    this.worker = this.started();
  }

  /** It outdates all requests about another text, and those of its kind. */
  ask<R extends Request>(request: R): Promise<Outcome<Answers[R["kind"]]>> {
    const isOutdated = (job: Job): boolean => job.request.kind === request.kind || job.request.text !== request.text;
    for (const job of this.waiting.filter(isOutdated)) job.settle("outdated");
    this.waiting = this.waiting.filter((job) => !isOutdated(job));
    if (this.running && isOutdated(this.running.job)) {
      this.running.job.settle("outdated");
      this.giveUpAfter(this.running.since + GRACE_MS - performance.now());
    }
    return new Promise((settle) => {
      this.waiting.push({ request, settle: settle as Job["settle"] });
      this.goOn();
    });
  }

  private started(): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      this.finish("json" in data ? { answer: JSON.parse(data.json) } : data);
    };
    worker.onerror = () => {
      if (this.running) this.finish({ failure: "other" });
    };
    worker.postMessage(this.module);
    return worker;
  }

  private goOn(): void {
    const job = this.running ? undefined : this.waiting.shift();
    if (!job) return;
    this.running = { job, since: performance.now() };
    this.worker.postMessage(JSON.stringify(job.request, wellFormed));
    this.giveUpAfter(1000 * TIME_LIMIT_SECONDS);
  }

  private giveUpAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.finish({ failure: "time" });
    }, milliseconds);
  }

  private finish(outcome: Exclude<Outcome<unknown>, "outdated">): void {
    clearTimeout(this.timer);
    if ("failure" in outcome) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
      this.worker = this.started();
    }
    this.running?.job.settle(outcome);
    this.running = undefined;
    this.goOn();
  }
}

/** Half of a surrogate pair is no text to the checker. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

export function answerOf<T>(outcome: Outcome<T>): T | undefined {
  return outcome !== "outdated" && "answer" in outcome ? outcome.answer : undefined;
}
