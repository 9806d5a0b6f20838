// Simulated tables of 150 and 1,500 weeks, in which two weeks of every year are missing.
import { csvFile, normals } from "../inputs.js";
import { scaling } from "../kinds.js";

const ages = 101;
const rate = (age) => 0.0003 + 0.00002 * Math.exp(0.1 * age);

/** A stationary population, so that deaths stay level for any number of years. */
function lifeTable() {
  let alive = 400_000;
  return Array.from({ length: ages }, (_, age) => {
    if (age > 0) alive /= 1 + rate(age);
    return [age, Math.round(alive), Math.round(alive), rate(age), rate(age)];
  });
}

/** The stationary deaths with a season, and an autoregression whose steps are t with three degrees of freedom. */
function weeklyDeaths(table, weeks) {
  const level = table.reduce((sum, [, women, men, m]) => sum + ((women + men) * m) / 52, 0);
  const normal = normals(1662);
  let excess = 0;
  return Array.from({ length: weeks }, (_, i) => {
    const season = 1 + 0.15 * Math.cos((2 * Math.PI * i) / 52);
    excess = 0.7 * excess + (200 * normal()) / Math.sqrt((normal() ** 2 + normal() ** 2 + normal() ** 2) / 3);
    return [i + 1, Math.round(level * season + excess), season];
  });
}

function request(times) {
  const table = lifeTable();
  const deaths = weeklyDeaths(table, 150 * times);
  return {
    method: "cohort",
    files: [
      csvFile("life-table.csv", ["age", "fpop20", "mpop20", "mf", "mm"], table),
      csvFile("deaths.csv", ["week", "deaths", "d"], deaths),
    ],
    options: { missing: deaths.map(([week]) => week).filter((week) => week % 50 === 24 || week % 50 === 25) },
  };
}

export default scaling({ what: "weeks", request });
