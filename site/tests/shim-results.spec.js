// What the shim gives back: results, inspections, refusals and progress.
import { test } from "./harness/embedded.js";
import { expect, publishedFile } from "./harness/index.js";

test("the UK files give the known excess within 128 MB", async ({ embedded }) => {
  const files = [publishedFile("uk/lt1720uk.dat"), publishedFile("uk/death1722uk.dat")];
  const { totals, memory } = await embedded.evaluate(async (files) => {
    const { tables } = await graunt.run({ files });
    return {
      totals: Object.fromEntries(tables.totals.columns.map((c) => [c.name, [...c.values]])),
      memory: graunt.memory(),
    };
  }, files);
  expect(totals.excess[totals.window.indexOf("all")]).toBeCloseTo(91367.863, 2);
  expect(memory).toBeGreaterThan(1e6);
  expect(memory).toBeLessThan(128e6);
});

test("numbers come as views of one buffer, in tables and charts alike", async ({ embedded }) => {
  const found = await embedded.evaluate(async () => {
    const { tables, charts } = await graunt.run(await example({ draws: 300, chains: 2 }));
    const columns = Object.values(tables).flatMap((table) => table.columns);
    const layers = charts.flatMap((chart) => [chart, ...(chart.panels ?? [])]).flatMap((part) => part.layers ?? []);
    const lists = [
      ...columns.filter((column) => column.type === "number").map((column) => column.values),
      ...layers.flatMap((layer) => Object.values(layer).filter((field) => typeof field === "object")),
    ];
    const observed = String(tables.series.columns.find((column) => column.name === "observed").values);
    return {
      types: [...new Set(lists.map((list) => list.constructor.name))],
      buffers: new Set(lists.map((list) => list.buffer)).size,
      lengths: [...new Set(tables.draws.columns.map((column) => column.values.length))],
      observedIsDrawn: layers.some((layer) => String(layer.y) === observed),
    };
  });
  expect(found).toEqual({ types: ["Float64Array"], buffers: 1, lengths: [600], observedIsDrawn: true });
});

test("files may be buffers or views, and are left as they were", async ({ embedded }) => {
  const found = await embedded.evaluate(async () => {
    const request = await example({ draws: 200 });
    const [first, second] = request.files;
    const padded = Uint8Array.of(0, 0, ...second.bytes, 0);
    const before = String([first.bytes, padded]);
    const files = [
      { name: first.name, bytes: first.bytes.buffer },
      { name: second.name, bytes: padded.subarray(2, -1) },
    ];
    const answers = [await graunt.run({ ...request, files }), await graunt.run(request)].map((result) => result.answer);
    return { answers, untouched: String([first.bytes, padded]) === before };
  });
  expect(found.answers[0]).toEqual(found.answers[1]);
  expect(found.untouched).toBe(true);
});

test("methods and inspect describe what can be run", async ({ embedded }) => {
  const { methods, inspection } = await embedded.evaluate(async () => {
    const { files } = await example();
    const inspection = await graunt.inspect({ files: [...files, { name: "empty.csv", bytes: new Uint8Array() }] });
    return { methods: await graunt.methods(), inspection };
  });
  const cohort = methods.find((method) => method.name === "cohort");
  expect(cohort.options).toContainEqual(expect.objectContaining({ name: "draws", kind: "integer", default: 2500 }));
  expect(inspection.suggested).toBe("cohort");
  expect(inspection.files.map((file) => file.error?.file)).toEqual([undefined, undefined, "empty.csv"]);
});

test("bad requests are refused in words, and the worker lives on", async ({ embedded }) => {
  const failures = await embedded.evaluate(async () => {
    const request = await example();
    const run = (changes) => failure(graunt.run({ ...request, ...changes }));
    const circle = {};
    circle.circle = circle;
    return {
      range: await run({ options: { draws: -1 } }),
      notANumber: await run({ options: { draws: Number.NaN } }),
      map: await run({ options: new Map([["draws", 200]]) }),
      circle: await run({ options: circle }),
      field: await run({ option: {} }),
      text: await run({ files: [{ name: "a.csv", bytes: "week,deaths" }] }),
      nameless: await run({ files: [null] }),
      oneFile: await run({ files: request.files.slice(1) }),
      nothing: await failure(graunt.run()),
      example: await failure(graunt.example("astrology")),
    };
  });
  const saying = (words) => ({ message: expect.stringContaining(words) });
  expect(failures).toMatchObject({
    range: { option: "draws" },
    notANumber: { option: "draws", ...saying("NaN") },
    map: saying("a Map cannot be used"),
    circle: saying("contains itself"),
    field: saying('no field "option"'),
    text: { file: "a.csv", ...saying("Uint8Array") },
    nameless: saying("File 1"),
    oneFile: { incomplete: true },
    nothing: saying("A request is an object"),
    example: saying("astrology"),
  });
  for (const failure of Object.values(failures)) {
    expect(failure).toMatchObject({ name: "GrauntError", kind: "refused", ours: true });
  }
  expect(embedded.workers()).toHaveLength(1);
});

test("progress comes while the engine runs, and not afterwards", async ({ embedded }) => {
  const { during, total } = await embedded.evaluate(async () => {
    const reports = [];
    await graunt.run(await example({ draws: 20_000 }), { onProgress: (progress) => reports.push(progress) });
    const during = [...reports];
    await graunt.run(await example({ draws: 200 }));
    return { during, total: reports.length };
  });
  expect(during).toHaveLength(total);
  expect(during.some(({ done }) => done > 0 && done < 1)).toBe(true);
  expect(during.filter(({ stage, done }) => !(stage && done >= 0 && done <= 1))).toEqual([]);
});
