// Long runs, shared among several workers.
import { countWorkers, test } from "./harness/embedded.js";
import { expect } from "./harness/index.js";

test("a seed gives the same draws however many workers run, and the helpers end with the run", async ({ embedded }) => {
  const workers = countWorkers(embedded);
  const [alone, shared] = await embedded.evaluate(async () => {
    const request = await example({ draws: 30_000 });
    const digest = async (workers) => {
      const { columns } = (await graunt.run(request, { workers })).tables.draws;
      return columns.map(({ values }) => values.reduce((sum, value, row) => sum + value * (row + 1), 0));
    };
    return [await digest(1), await digest(3)];
  });
  expect(alone.length).toBeGreaterThanOrEqual(5);
  expect(shared).toEqual(alone);
  await expect.poll(() => workers).toEqual({ started: 3, closed: 2 });
});

test("a comparison shows its results as they finish, with progress", async ({ embedded }) => {
  const found = await embedded.evaluate(async () => {
    const { request } = await graunt.example("compare");
    const methodsIn = (result) => new Set(result.tables.totals.columns[0].values).size;
    const [partials, progress] = [[], []];
    const result = await graunt.run(request, {
      workers: 2,
      onPartial: (soFar) => partials.push({ methods: methodsIn(soFar), backtest: "backtest" in soFar.tables }),
      onProgress: ({ stage, done }) => stage === "Backtesting" && progress.push(done),
    });
    return { partials, progress, methods: methodsIn(result), backtest: "backtest" in result.tables };
  });
  expect(found).toMatchObject({ methods: 8, backtest: true });
  expect(found.partials[0].methods).toBeLessThan(8);
  expect(found.partials.some((partial) => partial.backtest)).toBe(false);
  expect(found.progress.at(-1)).toBeGreaterThan(0.8);
});

test("an abort ends the helpers too, and the next run works", async ({ embedded }) => {
  const workers = countWorkers(embedded);
  const found = await embedded.evaluate(async () => {
    const control = new AbortController();
    const onProgress = ({ stage, done }) => stage === "Sampling" && done > 0.05 && control.abort();
    const long = graunt.run(await example({ draws: 200_000 }), { workers: 3, signal: control.signal, onProgress });
    const { name } = await failure(long);
    return { name, draws: (await graunt.run(await example({ draws: 200 }))).options.draws };
  });
  expect(found).toEqual({ name: "AbortError", draws: 200 });
  await expect.poll(() => workers).toEqual({ started: 4, closed: 3 });
});

test("a saved analysis opens whole, and an export has its script", async ({ embedded }) => {
  const found = await embedded.evaluate(async () => {
    const request = await example({ draws: 50 });
    const files = [{ name: "work.graunt", bytes: await graunt.save(request) }];
    const opened = await graunt.open({ files });
    const text = ({ files }) => files.map(({ name, bytes }) => name + new TextDecoder().decode(bytes)).join();
    return {
      options: opened.options,
      sameFiles: text(opened) === text(request),
      exported: (await graunt.export({ files })).map((file) => file.name),
    };
  });
  expect(found).toMatchObject({ options: { draws: 50, seed: 1 }, sameFiles: true });
  expect(found.exported).toContain("analysis.R");
});

test("many groups are shared among workers, with progress, and can be cancelled", async ({ embedded }) => {
  const found = await embedded.evaluate(async () => {
    const rows = ["region,year,month,deaths"];
    for (let region = 1; region <= 130; region++) {
      for (let month = 0; month < 48; month++) {
        rows.push(
          `Shire ${region},${2012 + Math.floor(month / 12)},${1 + (month % 12)},${90 + ((region * month) % 23)}`,
        );
      }
    }
    const files = [{ name: "simulated.csv", bytes: new TextEncoder().encode(rows.join("\n")) }];
    const request = { method: "ensemble", files, select: { region: ["*"] }, options: { by: "region" } };
    const expected = (table) => [...table.columns.find(({ name }) => name === "expected").values];
    const stages = new Set();
    const shared = await graunt.run(request, { workers: 2, onProgress: ({ stage }) => stages.add(stage) });
    const alone = await graunt.run(request, { workers: 1 });
    const control = new AbortController();
    const onProgress = ({ stage }) => stage.startsWith("Fitting Shire") && control.abort();
    const { name } = await failure(graunt.run(request, { signal: control.signal, onProgress }));
    const [groups, whole] = [expected(shared.tables.groups), expected(shared.tables.totals)];
    return { name, stages: stages.size, groups, alone: expected(alone.tables.groups), whole };
  });
  expect(found.name).toBe("AbortError");
  expect(found.stages).toBeGreaterThan(20);
  expect(found.groups).toEqual(found.alone);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  expect(sum(found.groups)).toBeCloseTo(sum(found.whole), 4);
});
