// Node's threads. The build puts this in the place of shim/thread.ts.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { crash } from "../../shim/errors.ts";
import type { Thread, ThreadListener } from "../../shim/messages.ts";

declare const WORKER_SOURCE: string;

/** The port to its parent has all that the worker uses of a web worker's scope. */
const PRELUDE = 'globalThis.self = require("node:worker_threads").parentPort;\n';

export const hasThreads = () => true;
export const coreCount = availableParallelism;

export function startThread({ receive, fail }: ThreadListener): Thread {
  // The program's own flags, such as --input-type and --import, are not meant for this script.
  return new Worker(PRELUDE + WORKER_SOURCE, { eval: true, name: "graunt", execArgv: [] })
    .on("message", receive)
    .on("messageerror", (error) => fail(crash(String(error))))
    .on("error", (error) => fail(crash(String(error))))
    .on("exit", (code) => fail(crash(`The worker ended with status ${code}.`)));
}
