// Short explanations for a student. Each is offered beside the first chart, table or setting that uses its word.

export interface Term {
  /** Ends the question "What is". */
  name: string;
  word: RegExp;
  text: string;
}

const term = (name: string, word: RegExp, text: string): Term => ({ name, word, text });

const TERMS: Term[] = [
  term(
    "a baseline",
    /\b(baselines?|expected)\b/i,
    "The deaths to be expected had nothing unusual happened, worked out from ordinary years. Excess deaths are those observed minus the baseline. Nobody can observe a baseline, so two fair methods can give different answers.",
  ),
  term(
    "a 95% interval",
    /95% interval/i,
    "A range made so that it holds the true value 95 times in 100, if the method’s assumptions are right. Where an interval for the excess includes zero, the data cannot tell the period from an ordinary one.",
  ),
  term(
    "a P-score",
    /\bP-score/i,
    "The excess as a percentage of the expected deaths: 1,100 deaths against 1,000 expected is 10%. It lets you compare places and age groups of different sizes.",
  ),
  term(
    "a p-value",
    /\bp-values?\b/i,
    "How often chance alone would give a difference this large, if the baseline were right. A small one says that the difference is hard to put down to chance. It does not say that the difference is large, or what caused it.",
  ),
  term(
    "a trace",
    /\btrace\b/i,
    "The values that the sampler drew for one parameter, in the order that it drew them. A healthy trace looks like a level band of fuzz in which the chains overlap. Drift, or a chain that keeps apart, means that more draws are needed.",
  ),
  term(
    "a chain",
    /\bchains?\b/i,
    "One run of the sampler: a random walk that visits each value of the parameters as often as the posterior favours it. Each step is a draw. Several chains start from different places, so that they can check one another.",
  ),
  term(
    "Metropolis",
    /\bMetropolis\b/,
    "The plainest sampler. It proposes a random step, takes it if the posterior is higher there, and otherwise takes it only now and then. Tiny steps are nearly all accepted but get nowhere. Huge ones are nearly all refused.",
  ),
  term(
    "a predictive check",
    /\bpredictive check\b/i,
    "New data are simulated from the model and set beside the real ones. From the priors, that shows what they take to be possible. From the posterior, it shows what the fitted model cannot repeat.",
  ),
  term(
    "a prior",
    /\bpriors?\b/i,
    "What the model takes to be plausible for a parameter before it sees the data. A wide prior lets the data speak. A narrow one can decide the answer, so change it and see whether the posterior moves.",
  ),
  term(
    "a posterior",
    /\bposterior\b/i,
    "What is plausible for a parameter once the prior and the data are put together. Graunt describes it by thousands of random draws: their mean is the estimate, and the middle 95% of them is the interval.",
  ),
  term(
    "R-hat",
    /\bR-hat\b/i,
    "A check that the chains agree. It compares the spread of all draws with the spread within each chain, and is 1 when they are alike. Above 1.01, take more draws before you trust the posterior.",
  ),
  term(
    "an effective size",
    /\beffective (sample |)(size|draws)|\bESS\b/i,
    "Each draw resembles the one before it, so 10,000 draws tell less than 10,000 independent ones would. The effective size is the number of independent draws that they are worth. About 400 is enough.",
  ),
  term(
    "a residual",
    /\bresiduals?\b/i,
    "What was observed minus what the model predicted. Residuals should scatter around zero with no pattern. A long run on one side, or a yearly wave, is something that the model has missed.",
  ),
  term(
    "autocorrelation",
    /\bautocorrelation\b/i,
    "How much a value resembles the one some periods before it, from −1 to 1. Deaths run high for weeks on end in a hard winter, so errors do not cancel as independent ones would, and a total’s interval must be wider.",
  ),
  term(
    "dispersion",
    /dispersion\b/i,
    "How much more the counts vary than pure chance would make them. At 1 there is only chance. At 4 the variance is four times as large, and intervals are twice as wide.",
  ),
  term(
    "a detected run",
    /\bdetected runs?\b/i,
    "An unbroken stretch in which the whole band of the fitted rise lies above zero. Its ends are chosen by the data, so a short run can arise by chance.",
  ),
  term(
    "a backtest",
    /\bbacktest|\bpast years\b/i,
    "A trial on years whose deaths are known. The method sees only what came before such a year, predicts it, and is marked against what happened. It shows how far to trust the method on these data.",
  ),
  term(
    "coverage",
    /\bcoverage\b/i,
    "How often an interval held the true number. A 95% interval should do so about 95 times in 100. Much less means that the method is surer than it has a right to be.",
  ),
  term(
    "AIC",
    /\bAIC\b/,
    "Akaike’s information criterion: a score for a model’s fit, with a penalty for each parameter. The model with the lower score should predict better. A difference of less than 2 means little.",
  ),
];

/** For each text, the terms that it is the first to use. */
export function firstUses(texts: string[]): Term[][] {
  const uses = texts.map((): Term[] => []);
  for (const each of TERMS) uses[texts.findIndex((text) => each.word.test(text))]?.push(each);
  return uses;
}
