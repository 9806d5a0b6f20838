// Each kind of file is read inside the page, as it is by the command.
import { readFileSync } from "node:fs";
import { done, dropFiles, expect, tableCell, test } from "./harness/index.js";

const years = ["2020", "2021"];
const quoted = years.map((year) => `"${year}"`).join();
// "Год;Умершие" in Windows-1251.
const cyrillic = [0xc3, 0xee, 0xe4, 0x3b, 0xd3, 0xec, 0xe5, 0xf0, 0xf8, 0xe8, 0xe5];
const workbook = (name) => ({ name, bytes: [...readFileSync(new URL(`fixtures/${name}`, import.meta.url))] });

test("a web page, .xls, .ods, PC-Axis, JSON-stat and Windows-1251 are read", async ({ offlinePage: page }) => {
  const files = {
    202: {
      name: "export.xls",
      text: `<table><tr><th>year<th>deaths${years.map((year) => `<tr><td>${year}<td>101<sup>2</sup>`).join("")}</table>`,
    },
    204: { name: "cube.px", text: `TITLE="Deaths";HEADING="year";VALUES("year")=${quoted};DATA=102 102;` },
    206: {
      name: "cube.json",
      text: `{"label":"Deaths","id":["time"],"dimension":{"time":{"category":{"index":[${quoted}]}}},"value":[103,103]}`,
    },
    208: { name: "ru.csv", bytes: [...cyrillic, ...Buffer.from(years.map((year) => `\n${year};104`).join(""))] },
    210: workbook("invented.xls"),
    212: workbook("invented.ods"),
  };
  for (const [total, file] of Object.entries(files)) {
    await dropFiles(page, file);
    await done(page);
    expect(await tableCell(page, "totals", "all", "observed"), file.name).toBe(total);
    await page.getByRole("button", { name: `Remove ${file.name}` }).click();
  }
});
