package causes

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/modeltest"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/sample"
	"graunt/engine/internal/stat/vector"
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
	shared := list.Map(from.strata, func(string) []float64 { return random.Wobble(line.Len, w.memory, 0.025) })
	for j, mean := range w.means {
		c := &cause{name: fmt.Sprint("c", j), listed: true, counts: vector.Zeros(w.strata, line.Len)}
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

// simulated reads a world's counts in place of files.
type simulated struct {
	*analysis
	from source
}

func (s simulated) Read(method.Job) (*panel.Panel, error) { return s.take(s.from), nil }

func mustAnalyse(t rapid.TB, from source, raw map[string]any) *analysis {
	t.Helper()
	a := &analysis{}
	var err error
	if a.Builder, err = modeltest.Measure(simulated{a, from}, options, raw); err != nil {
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
			fitted := fitTotal(newTerms(a.line, 4), a.training(s, list.Map(a.parts, func(c *cause) panel.Stratum { return panel.Stratum{Deaths: panel.Blanked(c.counts[s], a.withheld)} })).total)
			floats.Add(lambda, fitted)
		}
		byCause := panel.Sum(list.Map(a.Parts[1:], func(r row) []float64 { return r.Expected })...)
		for i, want := range lambda {
			if !(math.Abs(byCause[i]-want)+math.Abs(a.Whole.Expected[i]-want) < 1e-9*want) {
				t.Fatalf("in period %d the causes expect %g and the total %g, want %g", i, byCause[i], a.Whole.Expected[i], want)
			}
		}
	})
}

func TestTheOrderOfCausesDoesNotMatter(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		w, seed := anyWorld(t)
		raw, shuffled := anyOptions(t), w.source(seed)
		shuffled.causes = rapid.Permutation(shuffled.causes).Draw(t, "order")
		want, got := mustAnalyse(t, w.source(seed), raw).Parts, mustAnalyse(t, shuffled, raw).Parts
		if !slices.EqualFunc(got, want, func(x, y row) bool {
			return fmt.Sprint(x.Name, x.Totals, x.ByPeriod) == fmt.Sprint(y.Name, y.Totals, y.ByPeriod)
		}) {
			t.Fatalf("the rows %v differ from %v", rowNames(got), rowNames(want))
		}
	})
}

// rawDraws returns every draw of each row, by name: period after period.
func rawDraws(a *analysis) map[string][]float64 {
	rows := list.Map(a.Parts, func(r row) measure.Part {
		if r == a.Whole {
			return measure.Part{Name: totalName}
		}
		return a.rowOf(list.Filter(a.parts, func(c *cause) bool { return c.rowName() == r.Name })...)
	})
	s, all := a.simulation(rows), map[string][]float64{}
	for t := range a.line.Len {
		for _, r := range rows {
			all[r.Name] = append(all[r.Name], s.draws(t, r.Strata)...)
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
		raw["groups"] = map[string]any{"merged": list.Map(members, func(name string) any { return name })}
		apart, merged := rawDraws(plain), rawDraws(mustAnalyse(t, w.source(seed), raw))
		sumOf := func(names []string) []float64 {
			return panel.Sum(list.Map(names, func(name string) []float64 { return apart[name] })...)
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
		all := rawDraws(a)
		for _, r := range a.Parts {
			for at, got := range r.ByPeriod {
				draws, want := slices.Sorted(slices.Values(all[r.Name][10*at:][:10])), got
				want.Bound(forecast.Interval{Lower: sample.Quantile(draws, 0.025), Median: sample.Quantile(draws, 0.5), Upper: sample.Quantile(draws, 0.975), Draws: draws})
				if want.SD = got.SD; fmt.Sprint(got) != fmt.Sprint(want) {
					t.Fatalf("%s in period %d is %+v, want %+v", r.Name, at, got, want)
				}
			}
		}
	})
}

// coverage returns how often the 95% intervals hold the count: for single periods, for each cause's year, and for the total's.
func coverage(t *testing.T, w world, runs int, raw map[string]any) (periods, years, totals float64) {
	inside := func(estimates ...measure.Total) float64 {
		held := list.Filter(estimates, func(e measure.Total) bool { return e.Lower <= 0 && e.Upper >= 0 })
		return float64(len(held)) / float64(len(estimates)*runs)
	}
	raw["draws"] = 300.0
	for seed := range runs {
		a := mustAnalyse(t, w.source(uint64(seed)), raw)
		periods += inside(slices.Concat(list.Map(a.Parts, func(r row) []measure.Total { return r.ByPeriod[a.period.Start:] })...)...)
		years, totals = years+inside(list.Map(a.Parts[1:], overall)...), totals+inside(overall(a.Whole))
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
	scores, sds := standardise(m.residuals, a.line.Len)
	for lags := range 2 {
		loadings, factors := m.noise(noiseRules{lags: lags})
		if len(factors) >= 24 {
			t.Errorf("there are %d factors", len(factors))
		}
		for i := range scores {
			for j := range scores {
				if got, want := lagged(loadings[i], loadings[j], 0), sds[i]*sds[j]*lagged(scores[i], scores[j], 0); !(math.Abs(got-want) <= 1e-12) {
					t.Fatalf("the covariance of %d and %d is %g, want %g", i, j, got, want)
				}
			}
		}
	}
}

func TestPValuesCountTiesAndTheCountItself(t *testing.T) {
	total := measure.Total{Observed: 7}
	total.Bound(forecast.Interval{Draws: []float64{1, 2, 3, 4, 5, 6, 7, 7, 9}})
	for alternative, want := range map[string]float64{greater: 0.4, less: 0.9, twoSided: 0.8} {
		values, _ := option.Parse(options, map[string]any{"alternative": alternative})
		if got := (&analysis{plan: plan{options: values}}).pValue(total); got != want {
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
