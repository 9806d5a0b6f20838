package measure

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

func anyBands(t *rapid.T) (bands []panel.AgeBand) {
	age := 0
	for _, width := range rapid.SliceOfN(rapid.IntRange(1, 10), 1, 30).Draw(t, "widths") {
		bands, age = append(bands, panel.AgeBand{From: age, To: age + width - 1}), age+width
	}
	return append(bands, panel.AgeBand{From: age, To: age, Open: true})
}

func tableOf(bands []panel.AgeBand, rate func() float64) *LifeTable {
	var deaths, people []float64
	for range bands {
		deaths, people = append(deaths, 1e4*rate()), append(people, 1e4)
	}
	return NewLifeTable(bands, deaths, people)
}

func TestAConstantRateGivesItsReciprocal(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		m := rapid.Float64Range(0.001, 2).Draw(t, "m")
		for i, years := range tableOf(anyBands(t), func() float64 { return m }).Remaining {
			if !(math.Abs(years*m-1) <= 1e-12) {
				t.Fatalf("band %d has %g years to come, want %g", i, years, 1/m)
			}
		}
	})
}

func TestTheAgesPartsSumToTheChange(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		bands, rate := anyBands(t), func() float64 { return rapid.Float64Range(0.0001, 0.6).Draw(t, "m") }
		before, after := tableOf(bands, rate), tableOf(bands, rate)
		if sum, change := floats.Sum(after.PartsOfChange(before)), after.Remaining[0]-before.Remaining[0]; !(math.Abs(sum-change) <= 1e-8) {
			t.Fatalf("the parts sum to %g, and the change is %g", sum, change)
		}
	})
}

func TestAChangeAtOneAgeIsAllItsOwn(t *testing.T) {
	deaths, people := simulate.Country{People: 1e6}.Means(0, false)
	before := NewLifeTable(simulate.CountryBands, append([]float64{}, deaths...), people)
	deaths[9] *= 3
	after := NewLifeTable(simulate.CountryBands, deaths, people)
	want := make([]float64, len(deaths))
	if want[9] = after.Remaining[0] - before.Remaining[0]; !(want[9] < -0.1) || !floats.EqualApprox(after.PartsOfChange(before), want, 1e-10) {
		t.Errorf("the parts are %v, want %v", after.PartsOfChange(before), want)
	}
}

func TestByarsLimitsAreNearTheExactOnes(t *testing.T) {
	for _, count := range []float64{10, 100, 5000} {
		lower, upper := byar(count)
		exact := []float64{distuv.Gamma{Alpha: count, Beta: 1}.Quantile(0.025), distuv.Gamma{Alpha: count + 1, Beta: 1}.Quantile(0.975)}
		if !floats.EqualApprox([]float64{lower, upper}, exact, 0.002) {
			t.Errorf("%g deaths have the limits %g and %g, want %v", count, lower, upper, exact)
		}
	}
}

func TestObservedIntervalsHold(t *testing.T) {
	const tables = 4000
	random, size := simulate.New(1), len(simulate.CountryBands)
	w := weighting{bands: simulate.CountryBands}
	for i := range size {
		w.pooling, w.weights = append(w.pooling, []int{i}), append(w.weights, 1/float64(size))
	}
	for _, people := range []float64{2e4, 1e7} {
		means, personYears := simulate.Country{People: people}.Means(0, false)
		trueLife := NewLifeTable(w.bands, means, personYears).Remaining
		trueRate, _ := w.rate(ageCounts{deaths: means, personYears: personYears})
		held := map[string]float64{}
		score := func(what string, e Estimate, truth float64) {
			if e.Lower <= truth && truth <= e.Upper {
				held[what] += 100.0 / tables
			}
		}
		for range tables {
			deaths := make([]float64, size)
			for i, mean := range means {
				deaths[i] = random.Count(mean)
			}
			life := NewLifeTable(w.bands, deaths, personYears)
			rate, _ := w.rate(ageCounts{deaths: deaths, personYears: personYears})
			score("birth", life.Expectancy(0), trueLife[0])
			score("65", life.Expectancy(14), trueLife[14])
			score("rate", rate.Observed, trueRate.Observed.Value)
		}
		t.Logf("%g people: %.1f", people, []float64{held["rate"], held["birth"], held["65"]})
		for _, what := range []string{"birth", "65", "rate"} {
			if !(math.Abs(held[what]-95) <= 2) {
				t.Errorf("among %g people the interval of %s holds in %.1f%% of tables", people, what, held[what])
			}
		}
	}
}
