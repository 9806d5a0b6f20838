// Prints the engine's list of methods, as JSON: node describe-engine.js MODULE RUNTIME
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

const [module, runtime] = process.argv.slice(2);
runInThisContext(readFileSync(runtime, "utf8"));
globalThis.grauntHost = {
  ready: (serve) => setTimeout(serve, 0, "methods", "null", []),
  answered: (json) => process.stdout.write(json, () => process.exit()),
  crashed(detail) {
    console.error(detail);
    process.exit(1);
  },
};
const go = new globalThis.Go();
const { instance } = await WebAssembly.instantiate(readFileSync(module), go.importObject);
await go.run(instance);
