// The order of calls, and cancelling them.
import { countWorkers, test } from "./harness/embedded.js";
import { expect } from "./harness/index.js";

test("concurrent calls get their own answers in order, each to the request as it was made", async ({ embedded }) => {
  const settled = await embedded.evaluate(async () => {
    const request = await example({ chains: 1 });
    const settled = [];
    const calls = [3000, 200, -1, 500].map((draws) => {
      request.options.draws = draws;
      return graunt.run(request).then(
        (result) => settled.push(result.tables.draws.columns[0].values.length),
        (error) => settled.push(error.kind),
      );
    });
    await Promise.all(calls);
    return settled;
  });
  expect(settled).toEqual([3000, 200, "refused", 500]);
});

test("an abort ends a long run and its worker, and the calls behind it are served", async ({ embedded }) => {
  const workers = countWorkers(embedded);
  const found = await embedded.evaluate(async () => {
    const [long, short] = [await example({ draws: 100_000 }), await example({ draws: 200 })];
    const control = new AbortController();
    let nextTask = false;
    const onProgress = ({ stage }) => {
      if (stage.startsWith("Reading")) return;
      control.abort("a reason of the caller's own");
      setTimeout(() => {
        nextTask = true;
      });
    };
    const cancelled = failure(graunt.run(long, { signal: control.signal, onProgress }));
    const next = graunt.run(short);
    return { name: (await cancelled).name, atOnce: !nextTask, draws: (await next).options.draws };
  });
  expect(found).toEqual({ name: "AbortError", atOnce: true, draws: 200 });
  await expect.poll(() => workers).toEqual({ started: 2, closed: 1 });
});

test("an abort before, behind or after a run leaves the worker alone", async ({ embedded }) => {
  const workers = countWorkers(embedded);
  const events = await embedded.evaluate(async () => {
    const request = await example();
    const events = [(await failure(graunt.run(request, { signal: AbortSignal.abort() }))).name];
    const [running, queued] = [new AbortController(), new AbortController()];
    await Promise.all([
      graunt.run(request, { signal: running.signal, onProgress: () => queued.abort() }).then(() => events.push("ran")),
      graunt.run(request, { signal: queued.signal }).catch((error) => events.push(error.name)),
    ]);
    running.abort();
    await graunt.methods();
    return events;
  });
  expect(events).toEqual(["AbortError", "AbortError", "ran"]);
  expect(workers).toEqual({ started: 1, closed: 0 });
});

test("reset aborts every call, and a new worker repeats a seeded run exactly", async ({ embedded }) => {
  const found = await embedded.evaluate(async () => {
    const request = await example({ draws: 200 });
    const draws = async () => (await graunt.run(request)).tables.draws.columns.map((column) => column.values).join();
    const before = await draws();
    const calls = [graunt.run(request, { onProgress: graunt.reset }), graunt.inspect(request)].map(failure);
    const names = (await Promise.all(calls)).map((error) => error.name);
    return { names, memory: graunt.memory(), same: before === (await draws()) };
  });
  expect(found).toEqual({ names: ["AbortError", "AbortError"], memory: 0, same: true });
});
