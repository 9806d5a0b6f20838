// The shim: Graunt's engine as promises. The engine loads at the first call.
import { CallQueue } from "./queue.ts";
import { decodeFiles, decodeOpened, decodeResult, decodeSimulation } from "./reply.ts";
import { encodeRequest } from "./request.ts";
import type { Graunt, Inspection, Method } from "./types.ts";

export { GrauntError } from "./errors.ts";
export type * from "./types.ts";

const queue = new CallQueue();

export const graunt: Graunt = {
  async run(request, options) {
    return decodeResult(await queue.add(encodeRequest("run", request), options));
  },
  async inspect(request, options) {
    const { json } = await queue.add(encodeRequest("inspect", request), options);
    return JSON.parse(json) as Inspection;
  },
  async save(request, options) {
    return new Uint8Array((await queue.add(encodeRequest("save", request), options)).numbers);
  },
  async open(request, options) {
    return decodeOpened(await queue.add(encodeRequest("open", request), options));
  },
  async export(request, options) {
    return decodeFiles(await queue.add(encodeRequest("export", request), options));
  },
  async methods() {
    const { json } = await queue.add({ name: "methods", json: "null", contents: [] });
    return JSON.parse(json) as Method[];
  },
  async example(method) {
    return decodeSimulation(await queue.add({ name: "example", json: JSON.stringify(String(method)), contents: [] }));
  },
  memory: () => queue.memory,
  reset: () => queue.reset(),
};
