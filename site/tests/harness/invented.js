// Small invented files, for tests that need no published ones.

const WEEK_MS = 7 * 86_400_000;

/**
 * Weekly deaths as `{name, text}`, from the week that ends on `start`. `regions` maps each name to its weekly count;
 * without it there is no region column, and every week has `deaths`.
 */
export function weeklyFile(name, { start = "2021-01-10", weeks = 52, deaths = 100, regions } = {}) {
  const dates = Array.from({ length: weeks }, (_, i) =>
    new Date(Date.parse(start) + i * WEEK_MS).toISOString().slice(0, 10),
  );
  const lines = regions
    ? ["date,region,deaths", ...dates.flatMap((date) => Object.entries(regions).map((row) => [date, ...row].join(",")))]
    : ["date,deaths", ...dates.map((date) => `${date},${deaths}`)];
  return { name, text: `${lines.join("\n")}\n` };
}

/** Monthly deaths for 2015 to 2022 in that many regions. The later a region's number, the harder April 2020 hits it. */
export function manyRegions(count) {
  const lines = ["year,month,region,deaths"];
  for (let region = 1; region <= count; region++) {
    for (let month = 0; month < 96; month++) {
      const deaths = 1000 + (month === 63 ? 200 + 10 * region : 0);
      lines.push(`${2015 + Math.floor(month / 12)},${1 + (month % 12)},Region ${region},${deaths}`);
    }
  }
  return { name: "regions.csv", text: `${lines.join("\n")}\n` };
}
