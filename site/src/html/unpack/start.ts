// A script in the single file's head. Its worker starts while the file is parsed, and unpacks while the page is drawn.
import type { Unpacked } from "./worker.ts";

/** Set by the build: worker.ts as a classic script. */
declare const UNPACKER_SOURCE: string;

const grauntEngine = new Promise<WebAssembly.Module>((resolve, reject) => {
  const worker = new Worker(URL.createObjectURL(new Blob([UNPACKER_SOURCE], { type: "text/javascript" })));
  worker.onmessage = ({ data }: MessageEvent<Unpacked>) => {
    worker.terminate();
    if ("module" in data) resolve(data.module);
    else reject(data.cause);
  };
  worker.onmessageerror = () => reject("The worker could not pass on the module.");
  worker.onerror = (event) => {
    event.preventDefault();
    reject(event.message || "This page may not run workers.");
  };
  // This comes when all is parsed, and before the page's own script runs.
  const send = () => worker.postMessage(document.getElementById("graunt-engine")?.textContent ?? "");
  document.addEventListener("readystatechange", send, { once: true });
});
// The shim reports a failure, at its first call.
grauntEngine.catch(() => undefined);
Object.assign(window, { grauntEngine });
