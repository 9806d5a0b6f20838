import { EngineWorker } from "./engine-worker.ts";
import { aborted, crash, GrauntError } from "./errors.ts";
import type { Call, Reply } from "./messages.ts";
import { engineModule } from "./module.ts";
import type { CallOptions } from "./types.ts";
import { type Hooks, WorkerPool } from "./worker-pool.ts";

/** WebAssembly memory never shrinks, so a worker is replaced once it holds more than its files can account for. */
const spareMemory = 384 * 2 ** 20;
const memoryPerFileByte = 8;

/** Serves calls in order on one worker, and starts another whenever that one has gone. */
export class CallQueue {
  /** The bytes of WebAssembly memory at the last reply. */
  memory = 0;
  #worker?: EngineWorker;
  #last: Promise<unknown> = Promise.resolve();
  readonly #unfinished = new Set<AbortController>();

  add(call: Call, { signal, ...hooks }: CallOptions = {}): Promise<Reply> {
    if (signal?.aborted) return Promise.reject(aborted());
    const control = new AbortController();
    const abort = () => control.abort();
    signal?.addEventListener("abort", abort);
    this.#unfinished.add(control);

    return new Promise<Reply>((resolve, reject) => {
      control.signal.addEventListener("abort", () => reject(aborted()));
      this.#last = this.#last.then(() => this.#serve(call, control.signal, hooks)).then(resolve, reject);
    }).finally(() => {
      signal?.removeEventListener("abort", abort);
      this.#unfinished.delete(control);
    });
  }

  reset(): void {
    for (const control of this.#unfinished) control.abort();
    this.#worker?.stop(aborted());
    this.memory = 0;
  }

  async #serve(call: Call, signal: AbortSignal, hooks: Hooks): Promise<Reply> {
    const module = await engineModule();
    // A call that was aborted while it waited leaves the worker alone.
    signal.throwIfAborted();
    try {
      if (!this.#worker || this.#worker.stopped) this.#worker = new EngineWorker(module);
      return await this.#serveOn(this.#worker, call, signal, hooks);
    } catch (error) {
      throw error instanceof GrauntError || signal.aborted ? error : crash(String(error));
    }
  }

  async #serveOn(worker: EngineWorker, call: Call, signal: AbortSignal, hooks: Hooks): Promise<Reply> {
    const stop = () => worker.stop(aborted());
    signal.addEventListener("abort", stop);
    let workerPool: WorkerPool | undefined;
    try {
      const reply = await worker.call(call, hooks.onProgress);
      if (!reply.division) return reply;
      workerPool = new WorkerPool(worker, reply.division, hooks);
      return await workerPool.run(call);
    } finally {
      signal.removeEventListener("abort", stop);
      if (!worker.stopped) this.memory = worker.memory + (workerPool?.memory ?? 0);
      if (hasOutgrown(worker, call)) stop();
    }
  }
}

/** A worker that is large because its files are is worth keeping: a new one would have to read them again. */
function hasOutgrown(worker: EngineWorker, { name, contents }: Call): boolean {
  if (name === "methods" || name === "example") return false;
  const fileBytes = contents.reduce((sum, bytes) => sum + bytes.length, 0);
  return worker.memory > spareMemory + memoryPerFileByte * fileBytes;
}
