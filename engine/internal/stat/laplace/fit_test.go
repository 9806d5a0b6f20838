package laplace

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/sample"
)

const week = 7 / 365.25

// Each series takes its standard deviations from the priors, so a right posterior covers at exactly its stated rate.
func TestIntervalsHoldOnSeriesFromTheModel(t *testing.T) {
	const n = 156
	trials := float64(100 * *effort)
	random, priors := simulate.New(3), Priors{Noise: 0.08, Walk: 0.08}
	ranges := [][2]int{{130, 138}, {130, n}, {60, 73}}
	for _, mean := range []float64{2, 500} {
		held := make([]float64, len(ranges)+2)
		for range int(trials) {
			noise, walk := priors.Noise*random.ExpFloat64()/math.Ln2, priors.Walk*random.ExpFloat64()/math.Ln2
			p := simulated(random, n, week, mean, noise, walk)
			short := hide(p.Counts[130:138])
			truths := []float64{short, short + hide(p.Counts[138:]), hide(p.Counts[60:73])}
			f := fitAndDraw(t, p, priors, 1000, ranges...)
			for k, truth := range truths {
				held[k] += inside(truth, sample.Quantile(f.sums[k], 0.025), sample.Quantile(f.sums[k], 0.975))
			}
			held[3] += inside(noise, f.Noise.Quantile(0.025), f.Noise.Quantile(0.975))
			held[4] += inside(walk, f.Walk.Quantile(0.025), f.Walk.Quantile(0.975))
		}
		for k, what := range []string{"8 weeks ahead", "26 weeks ahead", "a gap", "the noise", "the walk"} {
			t.Logf("mean %g, %s: %.1f%%", mean, what, 100*held[k]/trials)
			near(t, fmt.Sprintf("at a mean of %g, the coverage of %s", mean, what), held[k]/trials, 0.95, 3*math.Sqrt(0.95*0.05/trials))
		}
	}
}

// inside counts a value on a bound as half, since counts are whole numbers.
func inside(value, lower, upper float64) float64 {
	switch {
	case value < lower || value > upper:
		return 0
	case value == lower || value == upper:
		return 0.5
	default:
		return 1
	}
}

func TestRecoversTheTruthAtAnySize(t *testing.T) {
	for _, c := range []struct {
		n                       int
		step, mean, noise, walk float64
	}{
		{520, week, 1e5, 0.02, 0.05},
		{520, week, 1e8, 1e-3, 1e-3},
		{520, week, 0.5, 0.6, 0.02},
		{300, week, 50, 1.5, 0.02},
		{240, 1.0 / 12, 3000, 0.03, 0.02},
		{14_610, 1 / 365.25, 1e5, 0.002, 1e-5},
		{3650, 1 / 365.25, 2000, 0.02, 0.3},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			f := fitAndDraw(t, simulated(simulate.New(5), c.n, c.step, c.mean, c.noise, c.walk), Priors{0.2, 0.1}, 0)
			noise, walk := f.Noise.Estimate(), f.Walk.Estimate()
			near(t, "the noise", noise.Mean, c.noise, 3.5*noise.SD)
			near(t, "the walk", walk.Mean, c.walk, 3.5*walk.SD)
			near(t, "the second coefficient", f.Beta[1].Mean, 0.12, 3.5*f.Beta[1].SD)
			near(t, "the trend's average", average(f.Trend.Mean), 0, 1e-9)
			if f.Cut || f.Unsettled > 0 || len(f.nodes) > 800 {
				t.Errorf("the grid has %d points, %d unsettled, and is cut: %v", len(f.nodes), f.Unsettled, f.Cut)
			}
		})
	}
}

// Priors far inside what the counts can resolve come back unchanged, with their whole tail towards zero.
func TestTinyPriorsAreReturnedWhole(t *testing.T) {
	priors := Priors{Noise: 1e-7, Walk: 1e-8}
	f := fitAndDraw(t, simulated(simulate.New(1), 3650, 1/365.25, 20, 0, 0), priors, 0)
	for _, p := range []float64{0.025, 0.5, 0.975} {
		want := -math.Log2(1 - p)
		near(t, "a quantile of the noise", f.Noise.Quantile(p)/priors.Noise, want, 0.01*want)
		near(t, "a quantile of the walk", f.Walk.Quantile(p)/priors.Walk, want, 0.01*want)
	}
	near(t, "the density at the median", f.Noise.Density(priors.Noise)/Exponential(priors.Noise, priors.Noise), 1, 0.01)
}

func TestGridCoversTwoSeparatePeaks(t *testing.T) {
	bump := func(at place, noise, walk, width float64) float64 {
		distance := math.Hypot(at[0]-noise, at[1]-walk) / width
		return math.Exp(-distance*distance/2) / (width * width)
	}
	density := func(at place) float64 { return math.Log(0.3*bump(at, -3, -4, 0.4) + 0.7*bump(at, -4, 1, 0.15)) }
	g := cover(density, findPeaks(density, usualPriors))
	walk := g.marginal(walkAxis)
	near(t, "the middle of the first peak", math.Log(walk.Quantile(0.15)), -4, 0.01)
	near(t, "the middle of the second", math.Log(walk.Quantile(0.65)), 1, 0.01)
}

func TestSaysWhenThePosteriorIsCut(t *testing.T) {
	p := simulated(simulate.New(1), 200, week, 1e4, 7, 0)
	if f := fitAndDraw(t, p, Priors{Noise: 5, Walk: 0.01}, 0); !f.Cut {
		t.Errorf("a noise of 7 gave %+v, and the grid was not cut", f.Noise.Estimate())
	}
}

func TestAllZerosDoNotSettle(t *testing.T) {
	if _, err := Fit(t.Context(), seasonal(make([]float64, 100), week), usualPriors, func(float64) {}); !errors.Is(err, ErrUnsettled) {
		t.Errorf("got %v, want ErrUnsettled", err)
	}
}

func TestCancelStopsTheFit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	points := 0
	_, err := Fit(ctx, simulated(simulate.New(1), 200, week, 100, 0.05, 0.05), usualPriors, func(float64) {
		if points++; points == 70 {
			cancel()
		}
	})
	if cancel(); !errors.Is(err, context.Canceled) || points != 70 {
		t.Errorf("got %v after %d points, want a cancelled fit after 70", err, points)
	}
}

func BenchmarkFit(b *testing.B) {
	for _, n := range []int{560, 5600} {
		p := simulated(simulate.New(1), n, week, 700, 0.035, 0.01)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(fitAndDraw(b, p, usualPriors, 0).nodes)), "points")
			}
		})
	}
}
