package cohort

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/option"
	"graunt/engine/internal/stat/mcmc"
	"graunt/engine/internal/stat/robustar"
)

var usualPriors = robustar.DefaultPriors()

func readPriors(values *option.Values) (robustar.Priors, error) {
	for _, bounds := range [][2]option.Option[float64]{{rhoMin, rhoMax}, {kMin, kMax}} {
		if err := option.Ordered(values, bounds[0], bounds[1]); err != nil {
			return robustar.Priors{}, err
		}
	}
	return robustar.Priors{
		RhoMin: rhoMin.Get(values), RhoMax: rhoMax.Get(values), KMin: kMin.Get(values), KMax: kMax.Get(values),
		AlphaMean: alphaMean.Get(values), AlphaSD: alphaSD.Get(values), TauRate: tauRate.Get(values),
		FixedTau: tauFixed.Get(values), Normal: errorLaw.Get(values) == normalErrors,
	}, nil
}

// quantity is one thing that is sampled: a parameter, or the excess of an unknown week.
type quantity struct {
	name, meaning string
	prior
	draws []float64
	mcmc.Summary
}

// prior is a parameter's density, the values that it allows, and the options that set it.
type prior struct {
	density   func(float64) float64
	low, high float64
	settings  []option.Declared
	// Where the parameter is fixed, it has the value of the option fixedAt.
	fixed   bool
	fixedAt option.Declared
}

// The order of the parameters.
const (
	rhoIndex = iota
	kIndex
	alphaIndex
	tauIndex
)

func parametersOf(p robustar.Priors) []quantity {
	type settings = []option.Declared
	fixed, infinity := p.Fixed(), math.Inf(1)
	return []quantity{
		{name: "rho", meaning: "Share of excess carried into the next week", prior: prior{
			distuv.Uniform{Min: p.RhoMin, Max: p.RhoMax}.Prob, p.RhoMin, p.RhoMax, settings{rhoMin, rhoMax}, fixed[rhoIndex], rhoMin,
		}},
		{name: "k", meaning: "Degrees of freedom of the weekly shocks", prior: prior{
			distuv.Uniform{Min: p.KMin, Max: p.KMax}.Prob, p.KMin, p.KMax, settings{kMin, kMax}, fixed[kIndex], kMin,
		}},
		{name: "alpha", meaning: "Long-run excess a week", prior: prior{
			distuv.Normal{Mu: p.AlphaMean, Sigma: p.AlphaSD}.Prob, -infinity, infinity, settings{alphaMean, alphaSD}, fixed[alphaIndex], alphaMean,
		}},
		{name: "tau", meaning: "Precision of the weekly shocks", prior: prior{
			distuv.Exponential{Rate: p.TauRate}.Prob, 0, infinity, settings{tauRate}, fixed[tauIndex], tauFixed,
		}},
	}
}
