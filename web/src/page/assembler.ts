// The page's side of the worker, which is ended when it takes too long.
import type { Project } from "../project/project.js";
import type { Question, Questions, Reply, Topic } from "../worker/questions.js";

/** The build puts it in. As text, it starts again with no request, and runs from a file: address too. */
declare const WORKER_SOURCE: string;

/** How long an answer that nobody wants any more may hold up the next. A new worker starts cold, so it is not 0. */
const PATIENCE_MS = 500;
const LIMIT_SECONDS = 10;

interface Waiting extends Question {
  readonly project: Project;
  readonly settle: (reply: Reply | undefined) => void;
}

export class Assembler {
  private readonly address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined = undefined;
  /** The project that the worker holds. */
  private sent: Project | undefined = undefined;
  /** The project of the last question. */
  private wanted: Project | undefined = undefined;
  /** It is not tried again at each move of the cursor. */
  private hopeless: { readonly project: Project; readonly failure: string } | undefined = undefined;
  private queue: Waiting[] = [];
  private running: Waiting | undefined = undefined;
  private timers: number[] = [];

  /** Undefined when a question about a later project, or another line, has taken its place. */
  ask<T extends Topic>(project: Project, topic: T, about: Questions[T]["about"]): Promise<Reply<T> | undefined> {
    if (project !== this.wanted) {
      this.wanted = project;
      for (const { settle } of this.queue.splice(0)) settle(undefined);
      if (this.running) this.timers.push(setTimeout(() => this.abandon(undefined), PATIENCE_MS));
    }
    if (topic === "line") {
      // A held arrow key asks faster than the worker answers.
      for (const waiting of this.queue) if (waiting.topic === "line") waiting.settle(undefined);
      this.queue = this.queue.filter((waiting) => waiting.topic !== "line");
    }
    return new Promise((settle) => {
      this.queue.push({ project, topic, about, settle: settle as Waiting["settle"] });
      this.next();
    });
  }

  private next(): void {
    const { hopeless } = this;
    if (hopeless && hopeless.project === this.wanted) for (const { settle } of this.queue.splice(0)) settle(hopeless);
    if (this.running || this.queue.length === 0) return;
    this.running = this.queue.shift() as Waiting;
    const { topic, about, project } = this.running;
    this.worker ??= this.start();
    this.worker.postMessage({ topic, about, project: project === this.sent ? undefined : project } satisfies Question);
    this.sent = project;
    const failure = `The assembler was stopped after ${LIMIT_SECONDS} seconds. Is there an endless loop?`;
    this.timers.push(setTimeout(() => this.abandon(failure), LIMIT_SECONDS * 1000));
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.finish(data);
    worker.onerror = ({ message }) =>
      this.abandon(`The assembler could not run: ${message ?? "its worker was refused"}`);
    return worker;
  }

  private finish(reply: Reply | undefined): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    this.running?.settle(this.running.project === this.wanted ? reply : undefined);
    this.running = undefined;
    this.next();
  }

  private abandon(failure: string | undefined): void {
    // An answer that is already on its way must not be taken for the next question's.
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    [this.worker, this.sent] = [undefined, undefined];
    if (failure && this.running) this.hopeless = { project: this.running.project, failure };
    this.finish(failure ? { failure } : undefined);
  }
}
