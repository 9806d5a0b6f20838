package cohort

import (
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/stat/robustar"
)

// courseCorrection offsets the crude weekly ageing for the UK's course tables.
const courseCorrection = 0.9885

const (
	baselineSection   = "Baseline"
	simulationSection = "Simulation"
	priorSection      = "Priors"
)

var usualPriors = robustar.DefaultPriors()

var (
	populationYear = option.Integer(option.Spec{
		Name: "population", Label: "Starting population", Otherwise: "the latest before the period",
		Help: "The year of the population that is projected.",
	}, 0, 1000, 9999)
	improvement = option.Number(option.Spec{
		Name: "improvement", Label: "Yearly improvement, %",
		Help: "How much every death rate would have fallen each year. Zero holds the rates still.",
	}, 0, -20, 20)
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
		Name: "rho_max", Label: "Greatest rho", Section: priorSection, Help: "The upper end of the uniform prior on rho.",
	}, usualPriors.RhoMax, -1, 1)
	kMin = option.Number(option.Spec{
		Name: "k_min", Label: "Least k", Section: priorSection, Help: "The degrees of freedom k are uniform from here. A small k means heavy tails.",
	}, usualPriors.KMin, 0.5, 10_000)
	kMax = option.Number(option.Spec{
		Name: "k_max", Label: "Greatest k", Section: priorSection, Help: "The upper end of the uniform prior on k.",
	}, usualPriors.KMax, 0.5, 10_000)
	alphaMean = option.Number(option.Spec{
		Name: "alpha_mean", Label: "Mean of alpha", Section: priorSection, Help: "The centre of the normal prior on alpha, the long-run weekly excess.",
	}, usualPriors.AlphaMean, -1e9, 1e9)
	alphaSD = option.Number(option.Spec{
		Name: "alpha_sd", Label: "SD of alpha", Section: priorSection, Help: "The prior's standard deviation in deaths a week. 100 is a precision of 0.0001.",
	}, usualPriors.AlphaSD, 1e-6, 1e9)
	tauRate = option.Number(option.Spec{
		Name: "tau_rate", Label: "Rate of tau", Section: priorSection, Help: "The rate of the exponential prior on the precision tau.",
	}, usualPriors.TauRate, 1e-9, 1e15)
)

var options = method.WithShared(populationYear, improvement, missing, correction, rateYears,
	draws, chains, warmup, rhoMin, rhoMax, kMin, kMax, alphaMean, alphaSD, tauRate)

func readPriors(values *option.Values) (robustar.Priors, error) {
	for _, bounds := range [][2]option.Option[float64]{{rhoMin, rhoMax}, {kMin, kMax}} {
		if err := option.Ordered(values, bounds[0], bounds[1]); err != nil {
			return robustar.Priors{}, err
		}
	}
	return robustar.Priors{
		RhoMin: rhoMin.Get(values), RhoMax: rhoMax.Get(values), KMin: kMin.Get(values), KMax: kMax.Get(values),
		AlphaMean: alphaMean.Get(values), AlphaSD: alphaSD.Get(values), TauRate: tauRate.Get(values),
	}, nil
}
