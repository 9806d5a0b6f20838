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
