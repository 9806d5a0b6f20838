// Shares a divided run's tasks among workers. The tasks are the same wherever they run, so the result is too.
import { EngineWorker } from "./engine-worker.ts";
import { aborted } from "./errors.ts";
import type { Call, Division, Reply } from "./messages.ts";
import { decodeResult } from "./reply.ts";
import { coreCount } from "./thread.ts";
import type { CallOptions, Progress } from "./types.ts";

export type Hooks = Omit<CallOptions, "signal">;

const defaultWorkers = 4;
/** Each helper reads the files for itself, so large files get none. */
const maxMemoryForHelpers = 256 * 2 ** 20;
/** method.TasksShare in the engine. */
const tasksShare = 0.9;
const partialInterval = 250;

/** The worker that divided a run, and helpers that last as long as the run does. */
export class WorkerPool {
  /** The bytes of WebAssembly memory that the helpers held. */
  memory = 0;
  readonly #primary: EngineWorker;
  readonly #partial: boolean;
  readonly #hooks: Hooks;
  readonly #outputs: Uint8Array[];
  /** The share of each task that is done. */
  readonly #done: number[];
  readonly #pendingTasks: number[];
  /** The tasks that helpers are doing. None of them rejects. */
  readonly #inFlight = new Set<Promise<unknown>>();

  constructor(primary: EngineWorker, { tasks, partial }: Division, hooks: Hooks) {
    this.#primary = primary;
    this.#partial = partial;
    this.#hooks = hooks;
    this.#pendingTasks = Array.from({ length: tasks }, (_, task) => task);
    this.#outputs = this.#pendingTasks.map(() => new Uint8Array());
    this.#done = this.#pendingTasks.map(() => 0);
  }

  async run(call: Call): Promise<Reply> {
    const helpers = Array.from({ length: this.#helperCount() }, () => new EngineWorker(this.#primary.module));
    const stopHelpers = () => {
      for (const helper of helpers.splice(0)) {
        this.memory += helper.memory;
        helper.stop(aborted());
      }
    };
    this.#primary.onStop = stopHelpers;
    for (const helper of helpers) void this.#runHelper(helper, call);
    try {
      await this.#runPrimary();
    } finally {
      this.#primary.onStop = undefined;
      stopHelpers();
    }
    return this.#finish(this.#hooks.onProgress);
  }

  #helperCount(): number {
    if (this.#primary.memory > maxMemoryForHelpers) return 0;
    const workers = this.#hooks.workers ?? Math.min(defaultWorkers, coreCount());
    return Math.max(0, Math.min(workers, this.#pendingTasks.length) - 1) || 0;
  }

  /** The primary worker takes tasks like the others, and also those that a helper dropped. */
  async #runPrimary(): Promise<void> {
    let due = 0;
    let shown = "";
    while (this.#pendingTasks.length > 0 || this.#inFlight.size > 0) {
      const task = this.#pendingTasks.shift();
      await (task === undefined ? Promise.race(this.#inFlight) : this.#runTask(this.#primary, task));
      if (!this.#partial || !this.#hooks.onPartial || performance.now() < due) continue;
      if (this.#outputs.every((output) => output.length > 0)) break;
      const reply = await this.#finish();
      if (reply.json !== shown) this.#hooks.onPartial(decodeResult(reply));
      shown = reply.json;
      due = performance.now() + partialInterval;
    }
  }

  /** A helper that fails just leaves: if the fault lies in the task, the primary meets it too, and reports it. */
  async #runHelper(helper: EngineWorker, call: Call): Promise<void> {
    const ready = await helper.call(call).catch(() => undefined);
    let working = ready?.division?.tasks === this.#outputs.length;
    while (working && !helper.stopped) {
      const task = this.#pendingTasks.shift();
      if (task === undefined) return;
      const running: Promise<unknown> = this.#runTask(helper, task)
        .catch(() => {
          this.#pendingTasks.push(task);
          working = false;
        })
        .finally(() => this.#inFlight.delete(running));
      this.#inFlight.add(running);
      await running;
    }
  }

  async #runTask(worker: EngineWorker, task: number): Promise<void> {
    const { numbers } = await worker.call({ name: "task", json: String(task), contents: [] }, ({ stage, done }) => {
      this.#done[task] = done;
      const sum = this.#done.reduce((total, share) => total + share, 0);
      this.#hooks.onProgress?.({ stage, done: (tasksShare * sum) / this.#done.length });
    });
    this.#outputs[task] = new Uint8Array(numbers);
    this.#done[task] = 1;
  }

  #finish(onProgress?: (progress: Progress) => void): Promise<Reply> {
    return this.#primary.call({ name: "finish", json: "null", contents: this.#outputs }, onProgress);
  }
}
