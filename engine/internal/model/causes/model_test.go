package causes

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/option"
	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

// world describes simulated deaths with no excess. Its last year is the period of interest.
type world struct {
	frequency     calendar.Frequency
	years, strata int
	means         []float64
	// memory is the autocorrelation of a shock that all causes share, and of one that each has alone.
	memory float64
}

func (w world) source(seed uint64) source {
	random, perYear := simulate.New(seed), w.frequency.PerYear()
	line := calendar.Timeline{Frequency: w.frequency, Len: int(float64(w.years) * perYear), First: calendar.Date(2001, 1, 31)}
	from := source{line: line, strata: []string{"f", "m", "x"}[:w.strata]}
	shared := each(from.strata, func(string) []float64 { return random.Wobble(line.Len, w.memory, 0.025) })
	for j, mean := range w.means {
		c := &cause{name: fmt.Sprint("c", j), listed: true, counts: matrix(w.strata, line.Len)}
		for s, counts := range c.counts {
			for t, own := range random.Wobble(line.Len, w.memory, 0.01*float64(j%4)) {
				years, length := float64(t)/perYear, float64(line.Days(t))*perYear/calendar.DaysPerYear
				counts[t] = random.Count(length * mean * math.Exp(0.005*float64(j)*years+0.1*math.Cos(2*math.Pi*years)+shared[s][t]+own))
			}
		}
		from.causes = append(from.causes, c)
	}
	return from
}

func anyWorld(t *rapid.T) (world, uint64) {
	return world{
		frequency: calendar.Monthly, years: rapid.IntRange(3, 5).Draw(t, "years"), strata: rapid.IntRange(1, 3).Draw(t, "strata"),
		means: append(rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.3, 4, 30, 900}), 2, 20).Draw(t, "means"), 500),
	}, rapid.Uint64().Draw(t, "seed")
}

func anyOptions(t *rapid.T) map[string]any {
	return map[string]any{
		"draws": 10.0, "baseline_error": rapid.Bool().Draw(t, "baseline_error"),
		"residuals": rapid.SampledFrom([]string{"independent", autocorrelated}).Draw(t, "residuals"),
	}
}

func mustAnalyse(t rapid.TB, from source, raw map[string]any) *analysis {
	t.Helper()
	values, err := option.Parse(options, raw)
	if err != nil {
		t.Fatal(err)
	}
	p, err := newPlan(from, values)
	if err != nil {
		t.Fatal(err)
	}
	a, err := analyse(context.Background(), p, func(string, float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestExpectedDeathsSumToThePoissonFitOfTheTotal(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		w, seed := anyWorld(t)
		a := mustAnalyse(t, w.source(seed), anyOptions(t))
		lambda := make([]float64, a.line.Len)
		for s := range a.strata {
			fitted, _ := fitTotal(newTerms(a.line, 4), a.training(s).total)
			addScaled(lambda, 1, fitted)
		}
		byCause := addUp(a.line.Len, each(a.ranked, func(r *row) []float64 { return r.expected })...)
		for i, want := range lambda {
			if !(math.Abs(byCause[i]-want)+math.Abs(a.whole.expected[i]-want) < 1e-9*want) {
				t.Fatalf("in period %d the causes expect %g and the total %g, want %g", i, byCause[i], a.whole.expected[i], want)
			}
		}
	})
}

func TestTheOrderOfCausesDoesNotMatter(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		w, seed := anyWorld(t)
		raw, shuffled := anyOptions(t), w.source(seed)
		shuffled.causes = rapid.Permutation(shuffled.causes).Draw(t, "order")
		want, got := mustAnalyse(t, w.source(seed), raw).everyRow(), mustAnalyse(t, shuffled, raw).everyRow()
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("the rows %v differ from %v", rowNames(got), rowNames(want))
		}
	})
}

// rawDraws returns every draw of each row, by name: period after period.
func rawDraws(a *analysis, draws int) map[string][]float64 {
	random, x := simulate.New(1), newTerms(a.line, 4)
	s := simulation{rows: a.rows, windows: []calendar.Span{a.period}}
	s.drawers = each(a.models, func(m *model) *drawer { return newDrawer(x, m, a.rules, draws, random) })
	all, deaths := map[string][]float64{}, matrix(len(a.rows), draws)
	for t := range a.line.Len {
		s.draw(t, deaths)
		for i, r := range a.rows {
			all[r.name] = append(all[r.name], deaths[i]...)
		}
	}
	return all
}

func TestAGroupsDrawsAreTheSumsOfItsParts(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		w, seed := anyWorld(t)
		raw := anyOptions(t)
		plain := mustAnalyse(t, w.source(seed), raw)
		members := rapid.SliceOfNDistinct(rapid.SampledFrom(namesOf(plain.parts)), 1, -1, rapid.ID).Draw(t, "members")
		raw["groups"] = map[string]any{"merged": each(members, func(name string) any { return name })}
		apart, merged := rawDraws(plain, 5), rawDraws(mustAnalyse(t, w.source(seed), raw), 5)
		sumOf := func(names []string) []float64 {
			return addUp(len(apart[totalName]), each(names, func(name string) []float64 { return apart[name] })...)
		}
		if !slices.Equal(merged["merged"], sumOf(members)) || !slices.Equal(merged[totalName], sumOf(namesOf(plain.parts))) {
			t.Fatal("the draws of the group or of the total are not the sums of their parts'")
		}
	})
}

func TestEachPeriodIsSummarisedFromItsOwnDraws(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		w, seed := anyWorld(t)
		w.strata = 1
		a := mustAnalyse(t, w.source(seed), anyOptions(t))
		all, s := rawDraws(a, 10), simulation{}
		for _, r := range a.rows {
			for at, got := range r.byPeriod {
				want := s.summarise(got, all[r.name][10*at:][:10])
				if want.sd = got.sd; got != want {
					t.Fatalf("%s in period %d is %+v, want %+v", r.name, at, got, want)
				}
			}
		}
	})
}

// coverage returns how often the 95% intervals hold the count: for single periods, for each cause's year, and for the total's.
func coverage(t *testing.T, w world, runs int, raw map[string]any) (periods, years, totals float64) {
	inside := func(estimates ...estimate) float64 {
		held := filter(estimates, func(e estimate) bool { return e.low <= e.observed && e.observed <= e.high })
		return float64(len(held)) / float64(len(estimates)*runs)
	}
	raw["draws"] = 300.0
	for seed := range runs {
		a := mustAnalyse(t, w.source(uint64(seed)), raw)
		periods += inside(slices.Concat(each(a.rows, func(r *row) []estimate { return r.byPeriod[a.period.Start:] })...)...)
		years, totals = years+inside(each(a.ranked, (*row).overall)...), totals+inside(a.whole.overall())
	}
	t.Logf("%s, memory %g, %v: %.3f of periods, %.3f of years, %.3f of totals", w.frequency, w.memory, raw, periods, years, totals)
	return periods, years, totals
}

func TestIntervalsHoldOnSimulatedData(t *testing.T) {
	means := []float64{2000, 800, 300, 100, 30, 6}
	near95 := func(what string, got, within float64) {
		t.Helper()
		if !(math.Abs(got-0.95) <= within) {
			t.Errorf("the intervals for %s hold %.3f of the time", what, got)
		}
	}
	periods, _, _ := coverage(t, world{calendar.Weekly, 7, 1, means, 0}, 30, map[string]any{})
	near95("single weeks, by default", periods, 0.02)

	for _, w := range []world{{calendar.Weekly, 6, 1, means, 0.6}, {calendar.Monthly, 8, 2, means, 0.3}} {
		periods, years, totals := coverage(t, w, 150, map[string]any{"residuals": autocorrelated, "baseline_error": true})
		near95("single periods", periods, 0.02)
		near95("a cause's year", years, 0.035)
		near95("the total's year", totals, 0.06)
	}
	// The manual says that the default is too narrow for sums.
	if _, years, _ := coverage(t, world{calendar.Weekly, 6, 1, means, 0.6}, 30, map[string]any{}); !(years <= 0.85) {
		t.Errorf("independent residuals hold %.3f of years, although the noise has memory", years)
	}
}

func TestASingularCovarianceIsKept(t *testing.T) {
	// Thirty causes over 24 months leave a covariance of rank 15 at most, and two causes are the same.
	from := world{calendar.Monthly, 3, 1, slices.Repeat([]float64{400}, 30), 0}.source(1)
	from.causes[1].counts = from.causes[0].counts
	a := mustAnalyse(t, from, map[string]any{"draws": 10.0})
	m := a.models[0]
	scores, sds := standardise(m.residuals)
	for lags := range 2 {
		n := fitNoise(newTerms(a.line, 4), m, noiseRules{lags: lags})
		if len(n.factors) >= 24 {
			t.Errorf("there are %d factors", len(n.factors))
		}
		for i := range scores {
			for j := range scores {
				if got, want := lagged(n.loadings[i], n.loadings[j], 0), sds[i]*sds[j]*lagged(scores[i], scores[j], 0); !(math.Abs(got-want) <= 1e-12) {
					t.Fatalf("the covariance of %d and %d is %g, want %g", i, j, got, want)
				}
			}
		}
	}
}

func TestPValuesCountTiesAndTheCountItself(t *testing.T) {
	for alternative, want := range map[string]float64{greater: 0.4, less: 0.9, "two-sided": 0.8} {
		s := simulation{alternative: alternative}
		if got := s.summarise(estimate{periods: 1, observed: 7}, []float64{1, 2, 3, 4, 5, 6, 7, 7, 9}).pValue; got != want {
			t.Errorf("%s gives %g, want %g", alternative, got, want)
		}
	}
}

func TestICDCodesAreRead(t *testing.T) {
	for name, want := range map[string]string{
		"Diseases of heart (I00-I09,I11)":   "[{I000 I099} {I110 I119}]",
		"COVID-19 (U071, Underlying Cause)": "[{U071 U071}]",
		"Assault (*U01-*U02, Y87.1)":        "[{U010 U029} {Y871 Y871}]",
		"Neoplasms (C00 - D48 except C34)":  "[]",
		"H1N1 (2009)":                       "[]",
	} {
		if got := fmt.Sprint(icdRanges(name)); got != want {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
	}
}

func TestANameIsToldFromItsCodes(t *testing.T) {
	for name, want := range map[string]string{
		"#Diseases of  heart (I00-I09,I11)": "Diseases of heart",
		"Diabetes mellitus [E10-E14]":       "Diabetes mellitus",
		"C00 - D48 Neoplasms":               "Neoplasms",
		"Stroke, I60-I69":                   "Stroke",
		"Falls (at home)":                   "Falls (at home)",
		"2009 influenza":                    "2009 influenza",
		"I00-I99":                           "I00-I99",
	} {
		if got := plainName(name); got != want {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
	}
}
