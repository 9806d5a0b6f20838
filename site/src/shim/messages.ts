// What the page's thread and the worker say to each other.

export type RequestCallName = "run" | "inspect" | "save" | "open" | "export";
export type CallName = RequestCallName | "methods" | "example" | "task" | "finish";

/** One call as the bridge in wasm/ takes it: its argument as JSON, with the files' content apart. */
export interface Call {
  name: CallName;
  json: string;
  contents: Uint8Array[];
}

/** An answer as JSON. A result's lists of numbers are apart, and the JSON has an [offset, length] pair for each. */
export interface Reply {
  json: string;
  /** For a task, a save or an open, its bytes. */
  numbers: ArrayBuffer;
  /** Set, in place of an answer, for a run whose tasks are worth sharing out. */
  division?: Division;
}

export interface Division {
  tasks: number;
  /** A finish before every task is done gives the result so far. */
  partial: boolean;
}

export type ToWorker = { type: "start"; module: WebAssembly.Module } | { type: "call"; call: Call };

/** A call gets any number of progress messages and then one of the others. `memory` is in bytes. */
export type FromWorker =
  | { type: "progress"; stage: string; done: number }
  | { type: "answered"; reply: Reply; memory: number }
  | { type: "refused"; json: string; memory: number }
  | { type: "crashed"; detail: string };

/** A web worker, or one of Node's. */
export interface Thread {
  postMessage(message: ToWorker, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  /** In Node, a thread keeps its program running from `ref` until `unref`. */
  ref?(): void;
  unref?(): void;
}

export interface ThreadListener {
  receive(message: FromWorker): void;
  fail(error: Error): void;
}

/** Ends a switch that must cover every message. */
export function unreachable(message: never): never {
  throw new Error(`Unknown message: ${JSON.stringify(message)}`);
}
