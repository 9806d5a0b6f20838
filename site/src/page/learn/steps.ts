// The guided lesson on the cohort method's example. It quotes no result: the page's own are in view.

import type { Options } from "../state/analysis.ts";

export const LESSON_METHOD = "cohort";

export interface Step {
  title: string;
  /** Selects what the step is about. */
  target?: { chart: string } | { table: string };
  text: string;
  /** A change of settings to try, and what to notice once it has run. */
  trial?: { label: string; options: Options; notice: string; movesAnswer?: boolean };
}

export const STEPS: Step[] = [
  {
    title: "The question",
    text: "An epidemic has passed through a simulated country. How many died who would otherwise have lived? Because the data are simulated, we know the true number. Find it in the grey box, and see whether the answer’s interval holds it.",
  },
  {
    title: "The baseline",
    target: { chart: "observed" },
    text: "The points are the deaths of each week. The curve is the baseline: the population was aged week by week through its death rates from before the epidemic, with more deaths in winter. The gap between the two is the excess. Can you find all three waves?",
  },
  {
    title: "Adding it up",
    target: { table: "totals" },
    text: "The excess of a period is the sum of its weekly gaps, and it depends on where you start and stop. A window gives the total for any weeks that you choose.",
    trial: {
      label: "Add a window for the first wave",
      options: { windows: [{ name: "First wave", from: 167, to: 183 }] },
      notice: "The new row has a far higher P-score than its year: a short shock is diluted in a long period.",
    },
  },
  {
    title: "An assumption that matters",
    target: { chart: "improvement" },
    text: "The baseline assumes that death rates would have stood still. In most countries they had been falling. Would that make the excess larger or smaller? Guess, then try it.",
    trial: {
      label: "Let rates fall by 1% a year",
      options: { improvement: 1 },
      movesAnswer: true,
      notice: "Fewer deaths were expected, so the excess grew. No interval covers a wrong assumption like this one.",
    },
  },
  {
    title: "A model of the excess",
    target: { chart: "mu" },
    text: "A bad week tends to follow a bad week. The model says that a share, rho, of each week’s excess carries into the next, around a long-run level, alpha. Then comes a random shock, whose size is set by tau, and which is now and then very large if k is small.",
  },
  {
    title: "Prior and posterior",
    target: { chart: "histogram" },
    text: "The line is the prior: what we allowed before seeing the data. The bars are the posterior: what is plausible afterwards. Use the buttons above the chart to see which parameters the data taught us most about.",
    trial: {
      label: "Forbid rho to pass 0.5",
      options: { rho_max: 0.5 },
      notice: "The draws of rho pile up against the limit. That is how a prior looks when it is fighting the data.",
    },
  },
  {
    title: "Can the sampler be trusted?",
    target: { chart: "trace" },
    text: "The posterior is found by random walks called chains. When they have run long enough they overlap in a level band, R-hat in the table of parameters is under 1.01, and the effective size is over 400.",
    trial: {
      label: "Stop the chains far too early",
      options: { draws: 20, warmup: 0 },
      notice: "Each chain now takes its own path, and a warning has appeared under the answer.",
    },
  },
  {
    title: "What the model missed",
    target: { chart: "residuals" },
    text: "A residual is the part of a week’s excess that the week before did not foretell. Look for the start of the first wave, and for a dip and a jump at each Christmas, when deaths are registered late. That ends the lesson: now drop in files of your own.",
  },
];
