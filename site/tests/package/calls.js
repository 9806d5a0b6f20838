// Prints its last line only if every call behaves, and Node waits for each.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { GrauntError, graunt } from "graunt";

const workers = [];
process.on("worker", (worker) => workers.push(worker));
const request = (bytes, options) => ({ files: [{ name: "deaths.csv", bytes }], options });
const deaths = readFileSync("deaths.csv");

async function works(bytes = deaths) {
  const { tables } = await graunt.run(request(bytes));
  assert.equal(tables.totals.columns.find(({ name }) => name === "observed").values[0], 5200);
}

async function takesBytesAndRefusesTheRest() {
  const view = Buffer.concat([Buffer.from("before"), deaths]).subarray(6);
  await Promise.all([view, new Uint8Array(deaths), new Uint8Array(deaths).buffer].map(works));
  assert.deepEqual(view, deaths);
  await assert.rejects(graunt.run(), GrauntError);
  for (const wrong of [String(deaths), new File([deaths], "deaths.csv")]) {
    await assert.rejects(graunt.run(request(wrong)), { kind: "refused", file: "deaths.csv", message: /Uint8Array/ });
  }
  await assert.rejects(graunt.run(request(Buffer.alloc(0))), { kind: "refused", file: "deaths.csv" });
  await assert.rejects(graunt.run(request(deaths, { from: "2020-02-31" })), { kind: "refused", option: "from" });
  assert.equal(workers.length, 1);
}

/** Does something as soon as a long run reports its progress. */
async function duringLongRun(act, signal) {
  const { request } = await graunt.example("cohort");
  return graunt.run({ ...request, options: { warmup: 1_000_000 } }, { signal, workers: 1, onProgress: act });
}

async function cancelsAndRecovers() {
  const control = new AbortController();
  await assert.rejects(
    duringLongRun(() => control.abort(), control.signal),
    { name: "AbortError" },
  );
  await works();
  await assert.rejects(
    duringLongRun(() => workers.at(-1).terminate()),
    { kind: "crashed", message: /stopped unexpectedly/ },
  );
  await works();
}

async function sharesOutWork() {
  const before = workers.length;
  const compare = (workers) => graunt.run({ ...request(deaths), method: "compare" }, { workers });
  assert.deepEqual((await compare(2)).tables, (await compare(1)).tables);
  assert.equal(workers.length, before + 1);
}

takesBytesAndRefusesTheRest()
  .then(cancelsAndRecovers)
  .then(sharesOutWork)
  .then(() => console.log("All calls behaved."));
