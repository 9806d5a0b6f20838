// The teacher's copy, from the page and from the build.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { dist, root } from "../build/paths.js";
import { downloaded, openFromDisk, sixYears, written } from "./harness/downloads.js";
import {
  done,
  dropFiles,
  expect,
  openExample,
  setOption,
  settled,
  tableNumber,
  tableRows,
  test,
} from "./harness/index.js";

const copyOf = async (page, kind, name) => openFromDisk(page.context(), written(name, await downloaded(page, kind)));
const observed = (page) => tableNumber(page, "totals", "all", "observed");

function bundle(folder, ...args) {
  return spawnSync(join(root, "build.sh"), ["--bundle", ...args], { cwd: folder, encoding: "utf8" });
}

for (const [source, open] of Object.entries({
  "the single file": ({ context }) => openFromDisk(context, join(dist, "graunt.html")),
  "the hosted site": async ({ page, host }) => (await page.goto(await host())) && page,
  "a host that has the browser unpack the engine": async ({ page, host }) => {
    await page.goto(await host({ headers: (name) => (name.endsWith(".gz") ? { "content-encoding": "gzip" } : {}) }));
    return page;
  },
})) {
  test(`a copy from ${source} repeats the analysis, draw for draw`, async ({ context, page, host }) => {
    const teacher = await open({ context, page, host });
    await openExample(teacher, "cohort");
    await setOption(teacher, "seed", 77);
    await done(teacher);
    const student = await copyOf(teacher, "copy", "graunt.html");
    expect(await done(student)).toBe(await done(teacher));
    expect(await tableRows(student, "parameters")).toEqual(await tableRows(teacher, "parameters"));
    const policy = student.locator('meta[http-equiv="Content-Security-Policy"]');
    await expect(policy).toHaveAttribute("content", /connect-src 'none'/);
  });
}

test("a copy of a copy holds the new data alone, and is otherwise the file that was built", async ({
  offlinePage: page,
}) => {
  await page.getByRole("button", { name: /dark theme/ }).click();
  await dropFiles(page, sixYears("first.csv", { deaths: 100 }));
  await setOption(page, "from", "2020-11-25");
  await done(page);
  const first = await copyOf(page, "data-copy", "first.html");
  await done(first);
  expect(await observed(first), "all 52 weeks, as the settings stayed behind").toBe(5200);

  await first.getByRole("button", { name: "Start again" }).click();
  await dropFiles(first, sixYears("second.csv", { deaths: 7 }));
  await done(first);
  const second = await copyOf(first, "data-copy", "second.html");
  await done(second);
  expect(await observed(second)).toBe(364);

  const text = readFileSync(test.info().outputPath("second.html"), "utf8");
  const bare = text.replace(
    /<script type="text\/plain" id="graunt-files">\[\["second\.csv","[^"]+"\]\]<\/script>\n/,
    "",
  );
  expect(bare === readFileSync(join(dist, "graunt.html"), "utf8"), "the copy, less its data, is graunt.html").toBe(
    true,
  );
});

test("a student's changes to a copy outlast a reload", async ({ offlinePage: page }) => {
  await dropFiles(page, sixYears("deaths.csv"));
  await done(page);
  const student = await copyOf(page, "copy", "graunt.html");
  await setOption(student, "from", "2020-11-25");
  await done(student);
  await student.reload();
  await done(student);
  expect(await observed(student)).toBe(500);
});

test("a copy that was damaged or cut short says so", async ({ offlinePage: page, context }) => {
  await dropFiles(page, sixYears("deaths.csv"));
  await done(page);
  const copy = String(await downloaded(page, "copy"));
  const changedAt = (at) => copy.slice(0, at) + (copy[at] === "a" ? "b" : "a") + copy.slice(at + 1);
  const faults = [
    [changedAt(copy.lastIndexOf('id="graunt-files">') + 200), "data inside this copy of Graunt are damaged"],
    [changedAt(copy.length - 500_000), "its file is damaged"],
    [copy.slice(0, -500_000), "its file is damaged"],
  ];
  for (const [i, [text, message]] of faults.entries()) {
    const student = await openFromDisk(context, written(`${i}.html`, text));
    await expect(student.locator("main")).toContainText(message);
    expect(await settled(student)).toBe("error");
  }
});

test("--bundle takes data files, named from the caller's folder, and leaves them out of the zip", async ({
  context,
}) => {
  test.slow();
  const early = sixYears("early years.csv", { weeks: 261, deaths: 900 });
  const late = sixYears("late.csv", { start: "2020-01-05", weeks: 5, deaths: 1000 });
  const [path] = [early, late].map(({ name, text }) => written(name, text));
  const built = readFileSync(join(dist, "graunt.html"));
  const { status, stderr } = bundle(dirname(path), early.name, late.name, "--out", "class/graunt.html");
  expect(status, stderr).toBe(0);
  expect(readFileSync(join(dist, "graunt.html")).equals(built)).toBe(true);
  const student = await openFromDisk(context, test.info().outputPath("class/graunt.html"));
  await done(student);
  expect(await observed(student)).toBe(5000);
});

test("--bundle takes a saved analysis", async ({ context, offlinePage: page }) => {
  test.slow();
  const [fixture, out] = ["engine/testdata/format-1.graunt", test.info().outputPath("graunt.html")];
  const { status, stderr } = bundle(root, fixture, "--out", out);
  expect(status, stderr).toBe(0);
  await dropFiles(page, join(root, fixture));
  expect(await done(await openFromDisk(context, out))).toBe(await done(page));
});

test("--bundle refuses what would not open", () => {
  test.slow();
  const folder = dirname(written("broken.graunt", "PK"));
  for (const [files, message] of [
    [[], "Name the data files"],
    [["absent.csv"], "There is no file"],
    [["."], "is a folder"],
    [["broken.graunt"], "broken.graunt: this saved analysis is damaged"],
  ]) {
    const { status, stderr } = bundle(folder, ...files, "--out", "graunt.html");
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  }
  expect(existsSync(join(folder, "graunt.html"))).toBe(false);
});
