// Markup, formulas and code in the user's own words stay text wherever Graunt writes them.
import { csvRows, downloaded, openFromDisk, sixYears, unzipped, written } from "./harness/downloads.js";
import {
  addWindow,
  done,
  dropFiles,
  expect,
  openExample,
  pickLabel,
  setOption,
  showView,
  test,
} from "./harness/index.js";

const FILE = '=1+1 <u id=made>"$&"<!--<script>.csv';
const LABELS = ["</title></script><u id=made>North</u>", "=SUM(A1:A9)", "@South &amp; East", "+A1", "-A2"];
const WINDOWS = ['=LEN("<u id=made>")', '"); stop("ran") #', "`r 1+1` \\"];

async function expectText(page, texts) {
  await expect(page.locator("#made")).toHaveCount(0);
  const shown = await page.locator("body").innerText();
  for (const text of texts) expect(shown).toContain(text);
}

/** Returns the cells of a zip's CSV files, none of which may start as a formula does. */
function inertCells(files) {
  const tables = Object.keys(files).filter((name) => name.endsWith(".csv"));
  const cells = tables.flatMap((name) => csvRows(files[name]).flat());
  expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  return cells.map((cell) => cell.replace(/^'/, ""));
}

test("file names, labels and window names in the page, the report, the CSVs and a teacher's copy", async ({
  offlinePage: page,
  context,
}) => {
  const regions = Object.fromEntries(LABELS.map((label, i) => [label, 100 + i]));
  await dropFiles(page, sixYears(FILE, { regions }));
  await setOption(page, "by", "region");
  for (const name of WINDOWS) await addWindow(page, { name, from: "2020-03-01", to: "2020-05-31" });
  await done(page);
  const all = [FILE, ...LABELS, ...WINDOWS];
  await showView(page, "groups");
  await expectText(page, all);
  await expectText(await openFromDisk(context, written("report.html", await downloaded(page, "report"))), all);
  const files = unzipped(await downloaded(page, "tables"));
  expect(inertCells(files)).toEqual(expect.arrayContaining([...LABELS, ...WINDOWS]));
  expect(JSON.parse(files["request.json"]).files).toEqual([FILE]);

  const student = await openFromDisk(context, written("graunt.html", await downloaded(page, "data-copy")));
  await pickLabel(student, "region", "North");
  expect(await done(student)).toContain(LABELS[0]);
  await expectText(student, [FILE]);
  const report = await openFromDisk(context, written("north.html", await downloaded(student, "report")));
  await expectText(report, [LABELS[0]]);
  expect(await report.title()).toContain(LABELS[0]);
});

test("none of them enters the script for R", async ({ offlinePage: page }) => {
  await openExample(page, "cohort");
  await done(page);
  const plain = unzipped(await downloaded(page, "script"));
  const { request } = await page.evaluate(() => graunt.example("cohort"));
  const { from, to } = await page.evaluate(async (example) => (await graunt.run(example)).options, request);
  await page.getByRole("button", { name: "Start again" }).click();
  await dropFiles(
    page,
    request.files.map(({ bytes }, i) => ({ name: `${i}${WINDOWS[1]}${FILE}`, bytes })),
  );
  for (const name of WINDOWS) await addWindow(page, { name, from, to });
  await done(page);
  const files = unzipped(await downloaded(page, "script"));
  expect(files["analysis.R"]).toBe(plain["analysis.R"]);
  expect(files["model.jags"]).toBe(plain["model.jags"]);
  expect(inertCells(files)).toEqual(expect.arrayContaining(WINDOWS));
});
