package cohort

import (
	"fmt"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/robustar"
	"graunt/engine/internal/words"
)

// courseCorrection offsets the crude weekly ageing for the UK's course tables.
const courseCorrection = 0.9885

const greatestImprovement = 20

const (
	whatIfSection     = "What if"
	modelSection      = "Bayesian model"
	baselineSection   = "Baseline"
	simulationSection = "Simulation"
	priorSection      = "Priors"
)

const (
	normalErrors = "normal"
	metropolis   = "metropolis"
	usualStep    = 1
)

var (
	populationYear = option.Integer(option.Spec{
		Name: "population", Label: "Starting population", Otherwise: "the latest before the period",
		Help: "The year of the population that is projected.",
	}, 0, 1000, 9999)
	improvement = option.NumberOrAuto(option.Spec{
		Name: "improvement", Label: "Yearly improvement, %", Slider: &option.Slider{Min: -1, Max: 3, Step: 0.1},
		Help: "How much every death rate would have fallen each year. Zero holds the rates still, and auto carries on the files' own trend.",
	}, option.Tunable{}, -greatestImprovement, greatestImprovement)
	ageing = option.Switch(option.Spec{
		Name: "ageing", Label: "Let the population age", Section: whatIfSection,
		Help: "Off, it is frozen as it starts: nobody ages, and the dead are not taken out.",
	}, true)
	births = option.Number(option.Spec{
		Name: "births", Label: "Births, %", Section: whatIfSection, Slider: &option.Slider{Max: 200, Step: 5},
		Help: "As a share of the youngest age's starting size.",
	}, 100, 0, 1000)
	migration = option.Number(option.Spec{
		Name: "migration", Label: "Net migration a year", Section: whatIfSection, Slider: &option.Slider{Min: -1e6, Max: 1e6, Step: 1e4},
		Help: "Arrivals less departures, most of them young adults.",
	}, 0, -1e9, 1e9)
	missing = option.Moments(option.Spec{
		Name: "missing", Label: "Weeks with doubtful counts", Otherwise: "none",
		Help: "They stay in the totals, but the Bayesian model treats them as unknown.",
	})
	correction = option.NumberOrAuto(option.Spec{
		Name: "correction", Label: "Correction", Section: baselineSection, Otherwise: "0.9885, or auto for published tables",
		Help: "A factor on all expected deaths. With auto, the projection is made to match the baseline years.",
	}, option.Tunable{Value: courseCorrection}, 0.01, 10)
	rateYears = option.Range(option.Spec{
		Name: "rates", Label: "Years of the death rates", Section: baselineSection, Unit: "year", Otherwise: "the three years before the period",
		Help: "The years that are pooled, where the files have rates for several.",
	})

	errorLaw = option.OneOf(option.Spec{
		Name: "errors", Label: "Weekly shocks", Section: modelSection, Help: "A t distribution allows a few very large shocks, and a normal one does not.",
	}, option.Choice{Value: "t", Label: "t, with heavy tails"}, option.Choice{Value: normalErrors, Label: "Normal"})
	variants = option.Switch(option.Spec{
		Name: "variants", Label: "Compare variants of the model", Section: modelSection, Otherwise: "on where the model is changed",
		Help: "Scores t and normal shocks, with and without the autoregression, by how well they predict each next week.",
	}, false)

	sampler = option.OneOf(option.Spec{
		Name: "sampler", Label: "Sampler", Section: simulationSection, Help: "Metropolis is a plain random walk, to learn from. The tuned one is then shown beside it.",
	}, option.Choice{Value: "tuned", Label: "Tuned"}, option.Choice{Value: metropolis, Label: "Plain Metropolis"})
	stepSize = option.Positive(option.Spec{
		Name: "step", Label: "Step size", Section: simulationSection, Help: "How far Metropolis proposes to move. About 1 is right: try 0.01, and 100.",
	}, usualStep, 1e9)
	draws = option.Integer(option.Spec{
		Name: "draws", Label: "Draws", Section: simulationSection, Help: "Draws kept from each chain.",
	}, 2500, 10, 1_000_000)
	chains = option.Integer(option.Spec{
		Name: "chains", Label: "Chains", Section: simulationSection, Help: "Independent runs of the sampler, compared by R-hat.",
	}, 4, 1, 16)
	warmup = option.Integer(option.Spec{
		Name: "warmup", Label: "Warm-up", Section: simulationSection, Help: "Draws thrown away while each chain settles.",
	}, robustar.DefaultWarmup, 0, 1_000_000)

	rhoMin = option.Number(option.Spec{
		Name: "rho_min", Label: "Least rho", Section: priorSection, Help: "Rho, the share of excess that carries into the next week, is uniform from here.",
	}, usualPriors.RhoMin, -1, 1)
	rhoMax = option.Number(option.Spec{
		Name: "rho_max", Label: "Greatest rho", Section: priorSection, Help: "The upper end of the uniform prior on rho. Equal ends fix it.",
	}, usualPriors.RhoMax, -1, 1)
	kMin = option.Number(option.Spec{
		Name: "k_min", Label: "Least k", Section: priorSection, Help: "The degrees of freedom k are uniform from here. A small k means heavy tails.",
	}, usualPriors.KMin, 0.5, 10_000)
	kMax = option.Number(option.Spec{
		Name: "k_max", Label: "Greatest k", Section: priorSection, Help: "The upper end of the uniform prior on k. Equal ends fix it.",
	}, usualPriors.KMax, 0.5, 10_000)
	alphaMean = option.Number(option.Spec{
		Name: "alpha_mean", Label: "Mean of alpha", Section: priorSection, Help: "The centre of the normal prior on alpha, the long-run weekly excess.",
	}, usualPriors.AlphaMean, -1e9, 1e9)
	alphaSD = option.Number(option.Spec{
		Name: "alpha_sd", Label: "SD of alpha", Section: priorSection, Help: "The prior's standard deviation in deaths a week. 100 is a precision of 0.0001, and 0 fixes alpha.",
	}, usualPriors.AlphaSD, 0, 1e9)
	tauRate = option.Number(option.Spec{
		Name: "tau_rate", Label: "Rate of tau", Section: priorSection, Help: "The rate of the exponential prior on the precision tau.",
	}, usualPriors.TauRate, 1e-9, 1e15)
	tauFixed = option.Positive(option.Spec{
		Name: "tau_fixed", Label: "Fixed tau", Section: priorSection, Otherwise: "not fixed", Help: "A value for tau in place of its prior. Shocks of about 100 deaths are 0.0001.",
	}, 0, 1e15)
)

var options = method.WithShared(populationYear, improvement, missing, ageing, births, migration, correction, rateYears, errorLaw, variants, method.Standard,
	sampler, stepSize, draws, chains, warmup, rhoMin, rhoMax, kMin, kMax, alphaMean, alphaSD, tauRate, tauFixed)

func readWhatIfs(values *option.Values) assumptions {
	if !ageing.Get(values) {
		return assumptions{frozen: true}
	}
	return assumptions{extraBirths: births.Get(values)/100 - 1, migration: migration.Get(values)}
}

// controls offers options beside a chart.
func controls(note string, options ...option.Declared) *result.Controls {
	return &result.Controls{Note: note, Options: list.Map(options, func(o option.Declared) string { return o.Describe().Name })}
}

// whatIfControls repeat the answer, which may be off the screen while they are moved.
func whatIfControls(all measure.Total, options ...option.Declared) *result.Controls {
	if all.Periods == 0 {
		return controls("", options...)
	}
	return controls(fmt.Sprintf("%s expected: an excess of %s.", words.Plural(all.Expected, "death"), words.Count(all.Excess)), options...)
}
