// The browser's threads. The npm package has its own of this file for Node: package/node/thread.ts.
import { crash, unavailable } from "./errors.ts";
import type { Thread, ThreadListener } from "./messages.ts";

/** Set by the build: worker/main.ts as a classic script. From file://, only such a script in a Blob can be a worker. */
declare const WORKER_SOURCE: string;

let sourceUrl: string | undefined;
let spare: Worker | undefined;

export const hasThreads = () => typeof Worker !== "undefined";
export const coreCount = () => navigator.hardwareConcurrency || 1;

function newWorker(): Worker {
  sourceUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  return new Worker(sourceUrl, { name: "graunt" });
}

/** Starts the next thread while the engine is still on its way. One that fails is dropped, and the next says why. */
export function prepareThread(): void {
  spare = newWorker();
  spare.onerror = (event) => {
    event.preventDefault();
    spare = undefined;
  };
}

export function startThread({ receive, fail }: ThreadListener): Thread {
  const worker = spare ?? newWorker();
  spare = undefined;
  worker.onmessage = ({ data }) => receive(data);
  worker.onmessageerror = () => fail(crash("The worker's answer could not be received."));
  worker.onerror = (event) => {
    event.preventDefault();
    const forbidden = "this page may not run workers. Its content security policy must allow worker-src blob:.";
    fail(event.message ? crash(event.message) : unavailable(forbidden));
  };
  return worker;
}
