import { aborted, crash, GrauntError } from "./errors.ts";
import { type Call, type FromWorker, type Reply, type Thread, unreachable } from "./messages.ts";
import { startThread } from "./thread.ts";
import type { Progress, Refusal } from "./types.ts";

interface Pending {
  resolve(reply: Reply): void;
  reject(error: Error): void;
  onProgress?: (progress: Progress) => void;
}

/** One worker with an engine in it. It serves one call at a time, and none once it has stopped. */
export class EngineWorker {
  /** The bytes of WebAssembly memory at the last reply. */
  memory = 0;
  stopped = false;
  onStop?: () => void;
  readonly module: WebAssembly.Module;
  readonly #thread: Thread;
  #pending?: Pending;

  constructor(module: WebAssembly.Module) {
    this.module = module;
    this.#thread = startThread({ receive: (message) => this.#receive(message), fail: (error) => this.stop(error) });
    this.#thread.postMessage({ type: "start", module }, []);
  }

  call(call: Call, onProgress?: (progress: Progress) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.stopped) throw aborted();
      // Copies, because a transfer would detach the caller's bytes and a clone would take a view's whole buffer.
      const contents = call.contents.map((bytes) => bytes.slice());
      this.#thread.postMessage(
        { type: "call", call: { ...call, contents } },
        contents.map((bytes) => bytes.buffer),
      );
      this.#pending = { resolve, reject, onProgress };
      this.#thread.ref?.();
    });
  }

  /** Ends the worker, whatever it is doing: busy Go code hears no messages. A call in progress rejects with `reason`. */
  stop(reason: Error): void {
    if (this.stopped) return;
    this.stopped = true;
    this.#thread.terminate();
    this.#settle()?.reject(reason);
    this.onStop?.();
  }

  #settle(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#thread.unref?.();
    return pending;
  }

  #receive(message: FromWorker): void {
    switch (message.type) {
      case "progress":
        this.#pending?.onProgress?.({ stage: message.stage, done: message.done });
        break;
      case "answered":
        this.memory = message.memory;
        this.#settle()?.resolve(message.reply);
        break;
      case "refused":
        this.memory = message.memory;
        this.#settle()?.reject(new GrauntError("refused", JSON.parse(message.json) as Refusal));
        break;
      case "crashed":
        this.stop(crash(message.detail));
        break;
      default:
        unreachable(message);
    }
  }
}
