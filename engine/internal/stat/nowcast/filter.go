package nowcast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

const (
	// filtered is the number of last periods that inform each other.
	filtered = 20
	// together is the correlation of the errors in one edition's shares: a holiday holds back every period at once.
	together = 0.7
	// dispersion is the variance of a final count about the walk, over that of a Poisson count.
	dispersion = 1.2
	// surgeSlope is the standard deviation of a surge's change in one period, as a part of the level.
	surgeSlope = 0.12
)

// weighted is one value of a setting, with its prior probability.
type weighted struct{ value, prior float64 }

var (
	// steps are the walk's standard deviation in one period, as a part of the level. They are equally likely.
	steps = []float64{0.005, 0.01, 0.02, 0.04, 0.08, 0.16, 0.32}
	// surges are the number of last periods over which deaths have been climbing or falling steadily, as in an epidemic.
	surges = []weighted{{0, 0.55}, {3, 0.15}, {5, 0.15}, {8, 0.15}}
	// upsets multiply the errors of the shares, which gives them long tails.
	upsets = []weighted{{0.7, 0.6}, {1.3, 0.33}, {3, 0.07}}
)

// filter gives the readings the mean and variance of their final counts z, averaged over the settings by their likelihood.
// With y = count/share = z + e, z ~ N(level, K) and e ~ N(0, V), z given y is N(y - V(K+V)⁻¹(y - level), V - V(K+V)⁻¹V).
func filter(readings []reading) {
	n := len(readings)
	if !slices.ContainsFunc(readings, func(r reading) bool { return r.Share != complete }) {
		return
	}
	gaps := mat.NewVecDense(n, nil)
	for i, r := range readings {
		gaps.SetVec(i, r.count/r.Known-readings[0].level)
	}
	var (
		fits     []posterior
		sum      mat.SymDense
		cholesky mat.Cholesky
		solved   mat.Dense
	)
	for _, upset := range upsets {
		errors := errorCovariance(readings, upset.value)
		for _, step := range steps {
			for _, surge := range surges {
				sum.AddSym(walkCovariance(readings, step, surge.value), errors)
				var weights mat.VecDense
				if !cholesky.Factorize(&sum) || cholesky.SolveVecTo(&weights, gaps) != nil || cholesky.SolveTo(&solved, errors) != nil {
					continue
				}
				fit := posterior{logWeight: math.Log(upset.prior*surge.prior) - (cholesky.LogDet()+mat.Dot(gaps, &weights))/2}
				for i, r := range readings {
					shift, explained := 0.0, 0.0
					for j := range n {
						shift, explained = shift+errors.At(i, j)*weights.AtVec(j), explained+errors.At(i, j)*solved.At(j, i)
					}
					fit.means, fit.variances = append(fit.means, r.count/r.Known-shift), append(fit.variances, max(0, errors.At(i, i)-explained))
				}
				fits = append(fits, fit)
			}
		}
	}
	average(readings, fits)
}

// posterior is the final counts under one choice of the settings.
type posterior struct {
	logWeight        float64
	means, variances []float64
}

func average(readings []reading, fits []posterior) {
	best := math.Inf(-1)
	for _, fit := range fits {
		best = max(best, fit.logWeight)
	}
	for i := 0; i < len(readings) && fits != nil; i++ {
		var total, mean, second float64
		for _, fit := range fits {
			weight := math.Exp(fit.logWeight - best)
			total, mean, second = total+weight, mean+weight*fit.means[i], second+weight*(fit.variances[i]+square(fit.means[i]))
		}
		readings[i].mean, readings[i].variance = mean/total, max(0, second/total-square(mean/total))
	}
}

// errorCovariance is that of count/share about the final count: binomial chance, and the variation of the shares.
func errorCovariance(readings []reading, upset float64) *mat.SymDense {
	covariance := mat.NewSymDense(len(readings), nil)
	sd := func(r reading) float64 { return upset * r.level * r.SD / r.Known }
	for i, r := range readings {
		for j, other := range readings[:i] {
			covariance.SetSym(i, j, together*sd(r)*sd(other))
		}
		covariance.SetSym(i, i, square(sd(r))+r.level*math.Abs(1-r.Known)/r.Known)
	}
	return covariance
}

// walkCovariance is that of the final counts: a vague start, a random walk, a surge, and each count's own chance.
func walkCovariance(readings []reading, step, surge float64) *mat.SymDense {
	last := readings[len(readings)-1]
	climb := func(r reading) float64 { return surgeSlope * last.level * max(0, surge-float64(last.period-r.period)) }
	covariance, walked := mat.NewSymDense(len(readings), nil), square(readings[0].level)
	for i, r := range readings {
		if i > 0 {
			walked += float64(r.period-readings[i-1].period) * square(step) * r.level * readings[i-1].level
		}
		for j := i; j < len(readings); j++ {
			covariance.SetSym(i, j, walked+climb(r)*climb(readings[j]))
		}
		covariance.SetSym(i, i, walked+square(climb(r))+dispersion*r.level)
	}
	return covariance
}
