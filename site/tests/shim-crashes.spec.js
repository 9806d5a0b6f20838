// The shim when the worker dies or grows.
import { test } from "./harness/embedded.js";
import { expect } from "./harness/index.js";

const runAgain = (page) => page.evaluate(async () => (await graunt.run(await example({ draws: 200 }))).method);

// With 8,192 pages of 64 kB, this browser gives WebAssembly 512 MiB at most.
test.use({
  launchOptions: async ({ launchOptions }, use) =>
    use({ ...launchOptions, args: [...launchOptions.args, "--js-flags=--wasm-max-mem-pages=8192"] }),
});

/** Starts the worker and runs `sabotage` in it. */
async function inWorker(page, sabotage) {
  const [worker] = await Promise.all([page.waitForEvent("worker"), page.evaluate(() => graunt.methods())]);
  await worker.evaluate(sabotage);
}

test("a panic in Go is a clear error, and the next run works", async ({ embedded }) => {
  await inWorker(embedded, () => {
    grauntHost.progress = () => {
      throw new Error("deliberate");
    };
  });
  const error = await embedded.evaluate(async () => failure(graunt.run(await example())));
  expect(error).toMatchObject({
    kind: "crashed",
    ours: true,
    message: expect.stringContaining("stopped unexpectedly"),
  });
  expect(error.detail).toMatch(/^panic: .*deliberate/);
  expect(await runAgain(embedded)).toBe("cohort");
});

test("an exit of the Go program is a clear error, and the calls behind it are served", async ({ embedded }) => {
  await inWorker(embedded, () => {
    grauntHost.answered = undefined;
  });
  const [error, methods] = await embedded.evaluate(() => Promise.all([failure(graunt.methods()), graunt.methods()]));
  expect(error).toMatchObject({ kind: "crashed", detail: expect.stringContaining("exit status 2") });
  expect(methods.map((method) => method.name)).toContain("cohort");
});

test("running out of memory says so, and the next run works", async ({ embedded }) => {
  const error = await embedded.evaluate(() =>
    failure(graunt.run({ files: [{ name: "huge.csv", bytes: new Uint8Array(540e6) }] })),
  );
  expect(error).toMatchObject({ kind: "crashed", message: expect.stringContaining("ran out of memory") });
  expect(await runAgain(embedded)).toBe("cohort");
});

test("a large worker is kept for its files, and replaced once they are gone", async ({ embedded }) => {
  const megabytes = await embedded.evaluate(async () => {
    const after = async (...files) => {
      await graunt.inspect({ files });
      return graunt.memory() / 1e6;
    };
    return [await after({ name: "huge.csv", bytes: new Uint8Array(420e6) }), await after(), await after()];
  });
  expect(megabytes[0]).toBeGreaterThan(420);
  expect(megabytes[1]).toBeGreaterThan(420);
  expect(megabytes[2]).toBeLessThan(64);
});
