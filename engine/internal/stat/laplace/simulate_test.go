package laplace

import (
	"flag"
	"math"
	"testing"

	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/sample"
)

var effort = flag.Int("effort", 1, "multiplies the number of simulated series")

var usualPriors = Priors{Noise: math.Log(1.2), Walk: 0.01}

// seasonal returns a problem with yearly harmonics, in which time is zero at the middle.
func seasonal(counts []float64, step float64) Problem {
	p := Problem{Counts: counts, Offset: make([]float64, len(counts)), Step: step, Precision: 0.001}
	for i := range counts {
		angle := 2 * math.Pi * step * (float64(i) - float64(len(counts)-1)/2)
		p.X = append(p.X, [Covariates]float64{math.Sin(angle), math.Cos(angle), math.Sin(2 * angle), math.Cos(2 * angle)})
	}
	return p
}

// simulated draws n counts from the model.
func simulated(random simulate.Source, n int, step, mean, noise, walk float64) Problem {
	p := seasonal(make([]float64, n), step)
	level, slope := math.Log(mean), 0.0
	for i := range p.Counts {
		slope += walk * math.Pow(step, 1.5) * random.NormFloat64()
		level += slope
		p.Counts[i] = random.Poisson(math.Exp(level + 0.05*p.X[i][0] + 0.12*p.X[i][1] + noise*random.NormFloat64()))
	}
	return p
}

// hide makes some counts missing, and returns their sum.
func hide(counts []float64) (sum float64) {
	for i, count := range counts {
		sum, counts[i] = sum+count, math.NaN()
	}
	return sum
}

type fitted struct {
	*Posterior
	*Summary
	// sums holds the sorted draws of the total count over each range of steps.
	sums [][]float64
}

func fitAndDraw(t testing.TB, p Problem, priors Priors, draws int, ranges ...[2]int) fitted {
	t.Helper()
	posterior, err := Fit(t.Context(), p, priors, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	first, end := len(p.Counts)-1, 1
	for _, r := range ranges {
		first, end = min(first, r[0]), max(end, r[1])
	}
	random, logMeans, sums := simulate.New(7), make([]float64, len(p.Counts)), make([][]float64, len(ranges))
	summary, err := posterior.Summarise(t.Context(), func(c *Component) error {
		sampler := c.Sampler(end)
		for range c.Share(draws) {
			sampler.Draw(random.Rand, logMeans[first:end])
			for k, r := range ranges {
				mean := 0.0
				for _, logMean := range logMeans[r[0]:r[1]] {
					mean += math.Exp(logMean)
				}
				sums[k] = append(sums[k], random.Count(mean))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, each := range sums {
		if sample.Sort(each); len(each) != draws {
			t.Fatalf("got %d draws, want %d", len(each), draws)
		}
	}
	return fitted{posterior, summary, sums}
}

func near(t testing.TB, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.8g, want %.8g within %.3g", what, got, want, within)
	}
}
