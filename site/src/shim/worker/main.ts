// The worker: starts the Go program, and passes calls to it and its answers back.
import { type Call, type Division, type FromWorker, type ToWorker, unreachable } from "../messages.ts";

// From the toolchain's wasm_exec.js, which the build puts before this script.
declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare const fs: { writeSync(descriptor: number, bytes: Uint8Array): number };

type Serve = (name: string, json: string, contents: Uint8Array[]) => void;

/** What the Go program calls: see wasm/host_js.go. */
interface Host {
  ready(serve: Serve): void;
  progress(stage: string, done: number): void;
  answered(json: string, numbers: Uint8Array<ArrayBuffer>): void;
  divided(json: string): void;
  refused(json: string): void;
  crashed(detail: string): void;
}

const maxOutputLength = 8000;
let output = "";
let started: Promise<Serve> | undefined;

function post(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

function crashed(cause: unknown): void {
  post({ type: "crashed", detail: `${output}${cause}` });
}

/** Go prints only as it dies, and the first lines say why. */
function captureOutput(_descriptor: number, bytes: Uint8Array): number {
  if (output.length < maxOutputLength) output += new TextDecoder().decode(bytes);
  return bytes.length;
}

async function start(module: WebAssembly.Module): Promise<Serve> {
  const go = new Go();
  go.exit = (code) => crashed(`exit status ${code}`);
  fs.writeSync = captureOutput;
  const instance = await WebAssembly.instantiate(module, go.importObject);
  const memory = () => (instance.exports.mem as WebAssembly.Memory).buffer.byteLength;

  return new Promise((ready, failed) => {
    const grauntHost: Host = {
      ready,
      crashed,
      progress: (stage, done) => post({ type: "progress", stage, done }),
      answered: (json, { buffer }) =>
        post({ type: "answered", reply: { json, numbers: buffer }, memory: memory() }, [buffer]),
      divided: (json) =>
        post({
          type: "answered",
          reply: { json: "null", numbers: new ArrayBuffer(0), division: JSON.parse(json) as Division },
          memory: memory(),
        }),
      refused: (json) => post({ type: "refused", json, memory: memory() }),
    };
    Object.assign(globalThis, { grauntHost });
    go.run(instance).catch(failed);
  });
}

async function pass({ name, json, contents }: Call): Promise<void> {
  if (!started) throw new Error("A call came before the engine's module.");
  (await started)(name, json, contents);
  // Go has its own copy now, but holds this list until it next collects garbage.
  contents.length = 0;
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  switch (data.type) {
    case "start":
      started = start(data.module);
      started.catch(crashed);
      break;
    case "call":
      pass(data.call).catch(crashed);
      break;
    default:
      unreachable(data);
  }
};
self.onmessageerror = () => crashed("A message could not be passed to the worker.");
