// The least bulk effective size a second, for one chain of 10,000 on the UK files, against JAGS.
import { fileURLToPath } from "node:url";
import { sharedCase } from "../inputs.js";
import { runR } from "../r.js";

const draws = 10_000;

export default async function measure(browser) {
  const request = sharedCase("cohort", "uk-posterior", { draws, chains: 1 });
  const { missing } = request.options;
  const { table: series } = await browser.measure(request, { keep: "series" });
  const ours = await browser.measure(request, { keep: "draws" });

  const judged = ["rho", "k", "alpha", "tau", ...missing.map((week) => `x[${week}]`)];
  const found = runR(fileURLToPath(new URL("cohort-jags.R", import.meta.url)), {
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
    { measure: "effective draws a second over JAGS's", value: ratio, unit: "times", atLeast: 1000 },
    { measure: "peak memory", value: ours.megabytes, unit: "MB", atMost: 128 },
  ];
}
