// The guided lesson on the cohort method's example. It quotes no result: the page's own are in view.

import { formatNumber } from "../../format.ts";
import type { Result } from "../../shim/types.ts";
import type { Options } from "../state/analysis.ts";

export const LESSON_METHOD = "cohort";

export interface Step {
  title: string;
  /** Selects what the step is about. */
  target?: { chart: string } | { table: string };
  text: string;
  /** A change of settings to try, and what to notice once it has run. */
  trial?: { label: string; options: Options; notice: string; quote?: (result: Result) => string };
}

const answer = (result: Result) => result.answer.sentence;
const verdict = ({ charts }: Result) => charts.find(({ id }) => id === "trace")?.controls?.note ?? "";

/** The figures of a row of totals, which on a phone may be off the screen. */
function pScores({ tables }: Result): string {
  const column = (name: string) => tables.totals?.columns.find((each) => each.name === name)?.values ?? [];
  const of = (window: string) =>
    formatNumber(Number(column("p_score")[[...column("window")].indexOf(window)]), "percent");
  return `It is ${of("First wave")}, against ${of("2020")} for 2020.`;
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
      quote: pScores,
    },
  },
  {
    title: "The population ages",
    target: { chart: "pyramid" },
    text: "Press Play under the pyramid, and watch the large generations climb past the outline of the start. Nobody’s risk changes, yet each year more die. What would a baseline that ignored this find?",
    trial: {
      label: "Freeze the population",
      options: { ageing: false },
      quote: answer,
      notice: "The deaths that ageing brings now count as excess.",
    },
  },
  {
    title: "Why not take an average?",
    target: { chart: "steps" },
    text: "An average of earlier years makes that mistake too. Follow the bars from its answer to the projection’s. Which matters more here: that there are more people, or that they are older?",
  },
  {
    title: "An assumption that matters",
    target: { chart: "improvement" },
    text: "The baseline assumes that death rates would have stood still. In most countries they had been falling. Would that make the excess larger or smaller? Guess, then drag the slider under the chart.",
    trial: {
      label: "Let rates fall by 1% a year",
      options: { improvement: 1 },
      quote: answer,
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
      notice:
        "The draws of rho pile up against the limit, far from the grey bars that the usual priors give. That is how a prior looks when it is fighting the data.",
    },
  },
  {
    title: "Can the sampler be trusted?",
    target: { chart: "trace" },
    text: "The posterior is found by random walks called chains. When they have run long enough they overlap in a level band, R-hat is under 1.01, and the effective size is over 400.",
    trial: {
      label: "Walk with tiny steps",
      options: { sampler: "metropolis", step: 0.01 },
      quote: verdict,
      notice:
        "Each chain creeps from its own start, unlike the tuned ones. Mend it: under the chart, raise the step size to 1.",
    },
  },
  {
    title: "Could the model have made these data?",
    target: { chart: "predictive" },
    text: "Chains that agree show that the sampler works, not that the model is right. So simulate new epidemics from the fitted model, and ask whether the real one looks like them. The buttons above the chart test one feature at a time.",
  },
  {
    title: "What the model missed",
    target: { chart: "residuals" },
    text: "A residual is the part of a week’s excess that the week before did not foretell. Look for the start of the first wave, and for a dip and a jump at each Christmas, when deaths are registered late. That ends the lesson: now drop in files of your own.",
  },
];
