// The report, the zip of tables and the script for R.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { root } from "../build/paths.js";
import { csvRows, downloaded, openFromDisk, sixYears, unzipped, written } from "./harness/downloads.js";
import {
  addWindow,
  chooseMethod,
  done,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  optionField,
  published,
  setOption,
  tableCell,
  tableNumber,
  test,
} from "./harness/index.js";

/** The width of A4 inside the report's margins, in CSS pixels. */
const A4 = { width: 673, height: 990 };

/** Keeps the page's latest result, to hold the downloads against. */
function watchRuns() {
  const { run } = graunt;
  graunt.run = async (...call) => {
    window.latest = await run(...call);
    return window.latest;
  };
}

async function expectReport(page, method, result) {
  const report = await openFromDisk(page.context(), written(`${method.name}.html`, await downloaded(page, "report")));
  const text = await report.locator("body").textContent();
  const { answer, notes, version, tables, charts } = result;
  const said = [answer.sentence, ...notes.map((note) => note.text), `Graunt ${version}`, method.source];
  for (const each of [...said, ...method.description]) expect(text).toContain(each);
  expect(text).not.toMatch(/NaN|undefined|\[object /);
  const settings = await report.locator(".settings tbody th").allTextContents();
  expect(settings).toEqual(expect.arrayContaining(method.options.map(({ label }) => label)));
  await expect(report.locator("[data-table]")).toHaveCount(Object.keys(tables).length);

  const pictures = await report.locator("img").evaluateAll((all) => all.map((img) => [img.alt, img.naturalWidth]));
  for (const { id } of charts) {
    const { title } = charts.find((chart) => chart.id === id);
    expect(pictures.find(([alt]) => alt.startsWith(title))?.[1], title).toBeGreaterThan(0);
  }

  await report.emulateMedia({ media: "print" });
  await report.setViewportSize(A4);
  expect(await report.evaluate(() => document.documentElement.scrollWidth), "width on paper").toBe(A4.width);
  await report.close();
}

async function expectTables(page, { tables }) {
  const files = unzipped(await downloaded(page, "tables"));
  for (const [name, { columns }] of Object.entries(tables)) {
    const [header, ...rows] = csvRows(files[`${name}.csv`]);
    expect(header).toEqual(columns.map((column) => column.name));
    expect(rows).toHaveLength(columns[0].values.length);
    const differing = columns.filter(({ type, values }, i) => {
      const same = (row, at) => (row[i] === "" ? !Number.isFinite(values[at]) : Number(row[i]) === values[at]);
      return type === "number" && !rows.every(same);
    });
    expect(differing.map((column) => `${name}.${column.name}`)).toEqual([]);
  }
}

test("every method has a whole report that fits on paper, and a zip of its tables with every digit", async ({
  offlinePage: page,
}) => {
  test.slow();
  await page.evaluate(watchRuns);
  for (const method of await page.evaluate(() => graunt.methods())) {
    await test.step(method.name, async () => {
      await openExample(page, method.has_example ? method.name : "ensemble");
      if (!method.has_example) await chooseMethod(page, method.name);
      await done(page);
      const result = await page.evaluate(() => ({
        ...latest,
        charts: latest.charts.map(({ id, title }) => ({ id, title })),
      }));
      expect(result.method).toBe(method.name);
      await expectReport(page, method, result);
      await expectTables(page, result);
      await expect(page.locator("[data-download=script]")).toHaveCount(method.export ? 1 : 0);
      await page.getByRole("button", { name: "Start again" }).click();
    });
  }
});

test("a report holds what the command needs to repeat it", async ({ hostedPage: page, context }) => {
  test.slow();
  const paths = published("uk/lt1720uk.dat", "uk/death1722uk.dat");
  await dropFiles(page, paths);
  await setOption(page, "seed", 4711);
  await setOption(page, "improvement", 1.5);
  await addWindow(page, { name: "first wave", from: 166, to: 178 });
  await done(page);
  const excess = await tableCell(page, "totals", "first wave", "excess");

  const report = await openFromDisk(context, written("report.html", await downloaded(page, "report")));
  for (const path of paths) {
    const sum = createHash("sha256").update(readFileSync(path)).digest("hex");
    await expect(report.locator(".files li", { hasText: basename(path) })).toContainText(sum);
    written(basename(path), readFileSync(path));
  }
  await expect(report.locator(".repeat")).toContainText("the seed 4711");
  await expect(report.locator(".settings .chosen td:nth-child(2)")).toContainText(["first wave: 166 to 178"]);
  await expect(report.locator("[data-table=totals] tr", { hasText: "first wave" })).toContainText(excess);

  const request = written("request.json", await report.locator("pre").textContent());
  const command = ["run", "./engine/cmd/graunt", "run", "--request", request, "--json"];
  const { stdout, stderr } = spawnSync("go", command, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  expect(stdout, stderr).not.toBe("");
  const column = (name) => JSON.parse(stdout).tables.totals.columns.find((each) => each.name === name).values;
  expect(Math.round(column("excess")[column("window").indexOf("first wave")]).toLocaleString("en-GB")).toBe(excess);
});

test("a report needs nothing but itself, says that an example is simulated, and suits every reader", async ({
  offlinePage: page,
  context,
}) => {
  await openExample(page, "cohort");
  await done(page);
  const report = await openFromDisk(context, written("report.html", await downloaded(page, "report")));
  await expect(report.locator("script, link, a, iframe, img:not([src^='data:'])")).toHaveCount(0);
  await expect(report.locator(".example")).toContainText(/simulated/i);
  await expect(report.locator("[data-table=draws]")).toContainText("draws.csv");
  await report.emulateMedia({ colorScheme: "dark" });
  await report.setViewportSize({ width: 360, height: 700 });
  await expectAccessible(report);
  const sheets = (await report.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length;
  expect(sheets).toBeGreaterThan(3);
  expect(sheets).toBeLessThan(20);
});

test("checksums are right where the browser offers no cryptography, as over plain HTTP", async ({
  offlinePage: page,
}) => {
  await page.evaluate(() => Object.defineProperty(crypto, "subtle", { value: undefined }));
  const file = sixYears("deaths.csv");
  await dropFiles(page, file);
  await done(page);
  expect(String(await downloaded(page, "report"))).toContain(createHash("sha256").update(file.text).digest("hex"));
});

test("nothing is given from a result that is out of date", async ({ offlinePage: page }) => {
  await dropFiles(page, sixYears("deaths.csv"));
  await done(page);
  expect(String(await downloaded(page, "report"))).not.toContain('"from":"2020-06-01"');
  const button = page.locator("[data-download=report]");
  const input = (await optionField(page, "from")).getByRole("textbox");
  await input.fill("2020-02-31");
  await expect(button).toBeDisabled();
  await input.fill("2020-06-01");
  expect(String(await downloaded(page, "report"))).toContain('"from":"2020-06-01"');
});

test("the script that the page gives runs in R, and finds the page's excess", async ({ offlinePage: page }) => {
  test.slow();
  await openExample(page, "cohort");
  await setOption(page, "draws", 1000);
  await done(page);
  const files = unzipped(await downloaded(page, "script"));
  expect(files["analysis.R"]).toContain("draws <- 1000 ");
  expect(files["model.jags"]).toContain("model");

  const hasR = spawnSync("Rscript", ["-e", "library(rjags)"]).status === 0;
  test.skip(!hasR && !process.env.GRAUNT_REQUIRE_R, "R, JAGS and rjags are not installed");
  const [script] = Object.entries(files).map(([name, text]) => written(name, text));
  const { status, stderr } = spawnSync("Rscript", [script], { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const [header, all] = csvRows(readFileSync(test.info().outputPath("totals.csv"), "utf8"));
  expect(Math.round(all[header.indexOf("excess")])).toBe(await tableNumber(page, "totals", "all", "excess"));
});
