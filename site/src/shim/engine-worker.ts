import { aborted, crash, GrauntError } from "./errors.ts";
import { type Call, type FromWorker, type Reply, type ToWorker, unreachable } from "./messages.ts";
import type { Progress, Refusal } from "./types.ts";

/** Set by the build: worker/main.ts as a classic script. From file://, only such a script in a Blob can be a worker. */
declare const WORKER_SOURCE: string;

let sourceUrl: string | undefined;

interface Pending {
  resolve(reply: Reply): void;
  reject(error: Error): void;
  onProgress?: (progress: Progress) => void;
}

/** One web worker with an engine in it. It serves one call at a time, and none once it has stopped. */
export class EngineWorker {
  /** The bytes of WebAssembly memory at the last reply. */
  memory = 0;
  stopped = false;
  onStop?: () => void;
  readonly module: WebAssembly.Module;
  readonly #worker: Worker;
  #pending?: Pending;

  constructor(module: WebAssembly.Module) {
    this.module = module;
    sourceUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    this.#worker = new Worker(sourceUrl, { name: "graunt" });
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    this.#worker.onmessageerror = () => this.stop(crash("The worker's answer could not be received."));
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stop(event.message ? crash(event.message) : forbidden());
    };
    this.#post({ type: "start", module });
  }

  call(call: Call, onProgress?: (progress: Progress) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.stopped) throw aborted();
      // Copies, because a transfer would detach the caller's bytes and a clone would take a view's whole buffer.
      const contents = call.contents.map((bytes) => bytes.slice());
      this.#post(
        { type: "call", call: { ...call, contents } },
        contents.map((bytes) => bytes.buffer),
      );
      this.#pending = { resolve, reject, onProgress };
    });
  }

  /** Ends the worker, whatever it is doing: busy Go code hears no messages. A call in progress rejects with `reason`. */
  stop(reason: Error): void {
    this.stopped = true;
    this.#worker.terminate();
    this.#settle()?.reject(reason);
    this.onStop?.();
  }

  #post(message: ToWorker, transfer: Transferable[] = []): void {
    this.#worker.postMessage(message, transfer);
  }

  #settle(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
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

function forbidden(): GrauntError {
  const message =
    "Graunt's engine could not start: this page may not run workers. Its content security policy must allow worker-src blob:.";
  return new GrauntError("crashed", { message });
}
