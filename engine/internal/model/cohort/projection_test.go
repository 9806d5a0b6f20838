package cohort

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"

	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

func everyAge(n int) []bool { return slices.Repeat([]bool{true}, n) }

func TestWeeklyRiskEqualsTheExponential(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(0, 0.1).Draw(t, "x")
		if got, want := weeklyRisk(x), -math.Expm1(-x); !scalar.EqualWithinRel(got, want, 1e-15) {
			t.Fatalf("got %g, want %g", got, want)
		}
	})
}

// With one class, N <- a N + N0/52 where a = (1 - q) 51/52, so N approaches N0 / (52 (1 - a)) geometrically.
func TestOneClassFollowsItsClosedForm(t *testing.T) {
	const start, rate = 1000.0, 0.3
	c := newCohorts([]float64{start}, []float64{rate})
	q := 1 - math.Exp(-rate/52)
	a := (1 - q) * 51 / 52
	limit := start / (52 * (1 - a))
	for j := range 200 {
		got := c.step(1, everyAge(1))
		if want := q * (limit + (start-limit)*math.Pow(a, float64(j))); !scalar.EqualWithinRel(got, want, 1e-12) {
			t.Fatalf("step %d has %g deaths, want %g", j+1, got, want)
		}
	}
}

func anyCohorts(t *rapid.T) *cohorts {
	n := rapid.IntRange(1, 120).Draw(t, "ages")
	return newCohorts(rapid.SliceOfN(rapid.Float64Range(1, 1e6), n, n).Draw(t, "people"), rapid.SliceOfN(rapid.Float64Range(0, 3), n, n).Draw(t, "rates"))
}

func TestAStepConservesPeople(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		c := anyCohorts(t)
		before := floats.Sum(c.alive)
		top := len(c.alive) - 1
		leaving := c.alive[top] * (1 - c.risks[top]) / 52
		deaths := c.step(1, everyAge(len(c.alive)))
		if want := before + c.births/52 - deaths - leaving; !scalar.EqualWithinRel(floats.Sum(c.alive), want, 1e-12) {
			t.Fatalf("%g are left, want %g", floats.Sum(c.alive), want)
		}
	})
}

func TestSteppingBackUndoesHalfAYear(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		c := anyCohorts(t)
		start := slices.Clone(c.alive)
		for range 26 {
			c.step(1.1, everyAge(len(start)))
		}
		for range 26 {
			c.stepBack(1.1)
		}
		if !floats.EqualApprox(c.alive, start, 1e-6) {
			t.Fatalf("got %v, want %v", c.alive, start)
		}
	})
}

func TestABandIsSpreadBySurvivorsAndKeepsItsTotal(t *testing.T) {
	shares := make([]float64, 3)
	spreadBySurvivors(shares, slices.Repeat([]float64{math.Ln2}, 3), 700)
	if !floats.EqualApprox(shares, []float64{400, 200, 100}, 1e-12) {
		t.Errorf("got %v", shares)
	}
}

func TestIntervalsHoldOnSimulatedOrdinaryYears(t *testing.T) {
	const trials, baseline, mean = 1500, 156, 3000.0
	random := simulate.New(1)
	for _, horizon := range []int{1, 13, 156} {
		held := 0.0
		for range trials {
			deaths := random.Wobble(baseline+horizon, 0.5, 0.03)
			for i, wobble := range deaths {
				deaths[i] = random.Poisson(mean * (1 + wobble))
			}
			level := floats.Sum(deaths[:baseline]) / baseline
			expected := level * float64(horizon)
			within := estimateNoise(deaths[:baseline], slices.Repeat([]float64{level}, baseline)).interval(horizon, expected, 1)
			if sum := floats.Sum(deaths[baseline:]); sum >= within.Lower && sum <= within.Upper {
				held += 1.0 / trials
			}
		}
		t.Logf("over %d weeks the interval held %.1f%%", horizon, 100*held)
		if !(held >= 0.93) || !(held <= 0.97) {
			t.Errorf("over %d weeks the interval held %.1f%%, want 93 to 97%%", horizon, 100*held)
		}
	}
}
