package glm

import (
	"math"

	"graunt/engine/internal/stat/banded"
)

// FitTheta fits a negative binomial regression whose theta is unknown, whatever the Family is.
// As mgcv's nb does, it maximises the restricted likelihood (Wood, Pya and Säfken, 2016):
//
//	log L(beta, theta) - log|X'WX| / 2,   with W the observed information and beta at its best for that theta.
//
// Where the counts vary no more than Poisson's, theta is infinite.
func (r Regression) FitTheta(y []float64) (*Fit, error) {
	r.Family = Poisson
	poisson, err := r.Fit(y)
	if err != nil {
		return nil, err
	}
	at := func(logTheta float64) *Fit {
		r.Family = NegativeBinomial(math.Exp(logTheta))
		// The values have passed their checks above.
		fit, _ := r.Fit(y)
		return fit
	}
	mean := 0.0
	for i, known := range poisson.known {
		if known {
			mean += y[i] / float64(poisson.Observations)
		}
	}
	// At the upper end the variance is within a part in 10,000 of Poisson's.
	const minTheta, maxThetaPerMean, within = 1e-3, 1e4, 1e-3
	low, high := math.Log(minTheta), math.Log(maxThetaPerMean*(1+mean))
	solver := banded.NewSolver(r.Columns, poisson.known, nil)
	best := maximise(func(logTheta float64) float64 { return at(logTheta).restrictedLikelihood(solver) }, low, high, within)
	if best > high-1 {
		return poisson, nil
	}
	return at(best), nil
}

func (f *Fit) restrictedLikelihood(solver *banded.Solver) float64 {
	scale, alpha := make([]float64, len(f.y)), f.Family.alpha
	for i, mu := range f.Mean {
		if f.known[i] {
			scale[i] = math.Sqrt(f.weights[i]*mu*(1+alpha*f.y[i])) / (1 + alpha*mu)
		}
	}
	solver.Solve(scale, scale)
	return f.LogLikelihood() - solver.LogDeterminant()/2
}

// maximise finds the peak of a function that has one between low and high, by golden-section search.
func maximise(f func(float64) float64, low, high, within float64) float64 {
	a, b := high-(high-low)/math.Phi, low+(high-low)/math.Phi
	for atA, atB := f(a), f(b); high-low > within; {
		if atA > atB {
			high, b, atB = b, a, atA
			a = high - (high-low)/math.Phi
			atA = f(a)
		} else {
			low, a, atA = a, b, atB
			b = low + (high-low)/math.Phi
			atB = f(b)
		}
	}
	return (low + high) / 2
}
