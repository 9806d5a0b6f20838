// A simulated table of 360 MB in the layout of Eurostat's: 1,500 regions by age and sex, with a column for each week.
import { normals } from "../inputs.js";
import { budgeted } from "../kinds.js";

const regions = 1500;
const ages = ["Y_LT5", ...Array.from({ length: 17 }, (_, i) => `Y${5 * i + 5}-${5 * i + 9}`), "Y_GE90"];
const weeks = Array.from({ length: 24 * 52 }, (_, i) => {
  return `${2000 + Math.floor(i / 52)}-W${String((i % 52) + 1).padStart(2, "0")}`;
});

const sum = (rows) => weeks.map((_, week) => rows.reduce((total, row) => total + row[week], 0));
const withTotal = (rows) => [...rows, sum(rows)];

/** Returns the lines of a region of some size, with a place for its code. */
function block(size, normal) {
  const counts = (mean) => weeks.map(() => Math.max(0, Math.round(mean + Math.sqrt(mean) * normal())));
  const [female, male] = [0, 1].map(() => withTotal(ages.map((_, band) => counts(size * 1.4 ** band))));
  const both = female.map((row, band) => sum([row, male[band]]));
  return Object.entries({ F: female, M: male, T: both })
    .flatMap(([sex, rows]) => rows.map((row, i) => `W,NR,${sex},${ages[i] ?? "TOTAL"},@\t${row.join(" \t")} \n`))
    .join("");
}

export function table() {
  const normal = normals(1);
  const blocks = Array.from({ length: 50 }, (_, i) => block(0.004 * (i + 1), normal));
  const lines = Array.from({ length: regions }, (_, i) => blocks[i % blocks.length].replaceAll("@", `XA${1000 + i}`));
  const header = `freq,unit,sex,age,geo\\TIME_PERIOD\t${weeks.join(" \t")} \n`;
  return { name: "regions.tsv", bytes: Buffer.concat([header, ...lines].map((text) => Buffer.from(text))) };
}

const request = () => ({ method: "observed", files: [table()], select: { region: ["XA1234"] } });

export default budgeted({ request, megabytes: 1500 });
