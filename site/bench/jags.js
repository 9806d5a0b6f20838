// The sampler's least bulk effective size a second, for one chain, against that of JAGS.
import { fileURLToPath } from "node:url";
import { runR } from "./r.js";

const draws = 10_000;

/** The request must list its `missing` weeks. `atLeast` is the budget for the ratio. */
export async function againstJags(browser, given, atLeast) {
  const request = { ...given, options: { ...given.options, draws, chains: 1 } };
  const { missing } = request.options;
  const { table: series } = await browser.measure(request, { keep: "series" });
  const ours = await browser.measure(request, { keep: "draws" });

  const judged = ["rho", "k", "alpha", "tau", ...missing.map((week) => `x[${week}]`)];
  const found = runR(fileURLToPath(new URL("jags.R", import.meta.url)), {
    draws,
    x: series.excess.map((excess, i) => (missing.includes(Number(series.week[i])) ? null : excess)),
    graunt: judged.map((name) => ours.table[name]),
  });
  const ratio = found.graunt_ess / ours.seconds / (found.jags_ess / found.jags_seconds);
  return [
    { measure: "time", value: ours.seconds, unit: "s" },
    { measure: "least bulk effective size", value: found.graunt_ess, unit: "draws" },
    { measure: "time of JAGS", value: found.jags_seconds, unit: "s" },
    { measure: "least bulk effective size of JAGS", value: found.jags_ess, unit: "draws" },
    { measure: "effective draws a second over JAGS's", value: ratio, unit: "times", atLeast },
    { measure: "peak memory", value: ours.megabytes, unit: "MB", atMost: 128 },
  ];
}
