package smooth

import (
	"fmt"
	"math"

	"graunt/engine/internal/option"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/words"
)

// A prior's median lies between these. Below the first, its variance is lost in rounding.
const minMedian, maxMedian = 1e-12, 1000

// priorOptions sets one pair of priors.
type priorOptions struct{ noise, trend option.Option[float64] }

var (
	chosen = priorOptions{
		option.Positive(option.Spec{
			Name: "noise_prior", Label: "Noise: prior median", Section: "Priors",
			Help: "The median of the prior on the noise's standard deviation. The usual log 1.2 allows swings of about 20% from one period to the next.",
		}, math.Log(1.2), maxMedian),
		option.Positive(option.Spec{
			Name: "trend_prior", Label: "Trend: prior median", Section: "Priors",
			Help: "The median of the prior on how far the trend's slope drifts in a year. The usual 0.01 is one percentage point. A smaller one keeps the trend straighter.",
		}, 0.01, maxMedian),
	}
	sensitivity = option.Switch(option.Spec{
		Name: "sensitivity", Label: "Try other priors",
		Help: "Refits under a second and a third pair of priors, and sets the results side by side.",
	}, false)
	second = otherPriors("second", math.Log(5), 10)
	third  = otherPriors("third", math.Log(1.01), 0.1)

	drawCount = option.Integer(option.Spec{
		Name: "draws", Label: "Draws", Section: "Simulation",
		Help: "Joint draws from the posterior. More of them steady the intervals' ends.",
	}, 4000, 100, 200_000)

	own = []option.Declared{sensitivity, chosen.noise, chosen.trend, second.noise, second.trend, third.noise, third.trend, drawCount}
)

func otherPriors(ordinal string, noise, trend float64) priorOptions {
	declare := func(part string, median float64) option.Option[float64] {
		return option.Positive(option.Spec{
			Name: ordinal + "_" + part + "_prior", Label: fmt.Sprintf("%s pair: %s", words.Capital(ordinal), part), Section: "Other priors to try",
			Help: fmt.Sprintf("The prior median for the %s in the %s fit.", part, ordinal),
		}, median, maxMedian)
	}
	return priorOptions{declare("noise", noise), declare("trend", trend)}
}

// prior is a pair of medians, with the options that set them.
type prior struct {
	laplace.Priors
	priorOptions
}

func (p prior) String() string {
	return fmt.Sprintf("noise %s, trend %s", words.Number(p.Noise), words.Number(p.Walk))
}

// priorsOf returns the chosen priors, and then any others to try.
func priorsOf(options *option.Values) ([]prior, error) {
	pairs := []priorOptions{chosen}
	if sensitivity.Get(options) {
		pairs = append(pairs, second, third)
	}
	priors := make([]prior, len(pairs))
	for k, pair := range pairs {
		for _, median := range []option.Option[float64]{pair.noise, pair.trend} {
			if median.Get(options) < minMedian {
				return nil, median.Refuse("%g is too near zero to compute with. Give %g or more, which has the same effect.", median.Get(options), minMedian)
			}
		}
		priors[k] = prior{laplace.Priors{Noise: pair.noise.Get(options), Walk: pair.trend.Get(options)}, pair}
	}
	return priors, nil
}
