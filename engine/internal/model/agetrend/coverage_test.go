package agetrend

import (
	"flag"
	"maps"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"graunt/engine/internal/method"
	"graunt/engine/internal/modeltest"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

var (
	coverageTables = flag.Int("tables", 400, "simulated tables in each world of the coverage test")
	coverageDraws  = flag.Int("draws", 600, "draws for each table of the coverage test")
)

// world makes tables with no excess: Poisson deaths around log-linear trends, for 15 fitted years and then 4.
type world struct {
	name string
	// people is the population of each stratum.
	people float64
	// shock is the standard deviation of a yearly departure that all strata share, the old most.
	shock   float64
	options map[string]any
}

const worldFirstYear, worldYears, worldAges = 2001, 19, 12

func (w world) counts(random simulate.Source) *counts {
	shocks := random.Wobble(worldYears, 0, w.shock)
	var tables []*dataset.AgeTable
	for sex := range 2 {
		deaths, people := &dataset.AgeTable{}, &dataset.AgeTable{}
		for age := range worldAges {
			deaths.Ages = append(deaths.Ages, dataset.AgeBand{From: 30 + 5*age, To: 34 + 5*age})
		}
		for year := range worldYears {
			var died, alive []float64
			for age := range worldAges {
				logRate := -7.5 + 0.4*float64(sex) + 0.45*float64(age) - 0.02*float64(year) + shocks[year]*float64(age)/worldAges
				died, alive = append(died, random.Poisson(w.people*math.Exp(logRate))), append(alive, w.people)
			}
			deaths.Years = append(deaths.Years, dataset.Years{From: worldFirstYear + year, To: worldFirstYear + year})
			deaths.Values, people.Values = append(deaths.Values, died), append(people.Values, alive)
		}
		people.Years = deaths.Years
		tables = append(tables, deaths, people)
	}
	return newCounts([]string{"female", "male"}, tables)
}

// simulated reads a world's counts in place of files.
type simulated struct{ *analysis }

func (s simulated) Read(method.Job) (*panel.Panel, error) { return s.panel(), nil }

func (w world) analyse(t testing.TB, random simulate.Source, drawn int) *analysis {
	given := map[string]any{"from": 2016.0, "history": everyYear, "draws": float64(drawn), "seed": float64(random.Int32())}
	maps.Copy(given, w.options)
	a := &analysis{plan: plan{counts: w.counts(random)}}
	var err error
	if a.Builder, err = modeltest.Measure(simulated{a}, options, given); err != nil {
		t.Fatal(err)
	}
	return a
}

// linearSD is the standard deviation of the period's excess by the delta method, with the strata moving together or apart.
func linearSD(a *analysis) (together, apart float64) {
	// shared has a row for each term and each year, and a column for each fitted year.
	shared := make([][]float64, len(a.model.terms())+a.period.Len())
	for i := range shared {
		shared[i] = make([]float64, len(a.fitted))
	}
	for _, s := range a.strata {
		weights := make([]float64, len(shared))
		for year := a.period.Start; year < a.period.End; year++ {
			f := a.project(s, year)
			floats.AddScaled(weights[:len(f.loadings)], f.mean, f.loadings)
			weights[len(a.model.terms())+year-a.period.Start] = f.sd
		}
		for i, weight := range weights {
			floats.AddScaled(shared[i], weight, s.trend.pattern)
			apart += weight * weight
		}
	}
	for _, row := range shared {
		together += floats.Dot(row, row)
	}
	return math.Sqrt(together), math.Sqrt(apart)
}

func TestIntervalsHold(t *testing.T) {
	era := []any{map[string]any{"name": "reform", "from": 2008.0, "to": 2015.0, "continues": true}}
	for _, w := range []world{
		{name: "chance alone", people: 1e6},
		{name: "shared shock", people: 1e6, shock: 0.03},
		{name: "shared shock, era and bend", people: 1e6, shock: 0.03, options: map[string]any{"eras": era, "quadratic": true}},
		{name: "small, with zeros", people: 1500, shock: 0.03},
	} {
		t.Run(w.name, func(t *testing.T) {
			random, n := simulate.New(3), float64(*coverageTables)
			held := map[string]float64{}
			count := func(what string, holds bool) {
				if holds {
					held[what] += 100 / n
				}
			}
			for range *coverageTables {
				a := w.analyse(t, random, *coverageDraws)
				all, year, males := a.Whole.Totals[0], a.Whole.Totals[1], a.Parts[2].Totals[0]
				count("period", all.Lower <= 0 && all.Upper >= 0)
				count("year", year.Lower <= 0 && year.Upper >= 0)
				count("males", males.Lower <= 0 && males.Upper >= 0)
				_, apart := linearSD(a)
				count("apart", math.Abs(all.Excess) <= 1.96*apart)
				count("warned", a.trustNotes() != nil)
			}
			t.Logf("held for the period %.1f%%, a year %.1f%%, males %.1f%%, and with independent ages %.1f%%", held["period"], held["year"], held["males"], held["apart"])
			for _, what := range []string{"period", "year", "males"} {
				if slack := 3 * math.Sqrt(95*5/min(n, 1000)); !(math.Abs(held[what]-95) <= slack) {
					t.Errorf("the interval of the %s holds in %.1f%% of tables", what, held[what])
				}
			}
			if w.shock > 0 && w.people > 1e5 && !(held["apart"] <= 70) {
				t.Errorf("independent ages would hold in %.1f%% of tables, so the shock tests nothing", held["apart"])
			}
			if !(held["warned"] <= 5) {
				t.Errorf("%.1f%% of sound tables get a warning", held["warned"])
			}
		})
	}
}

func TestSimulationAgreesWithTheDeltaMethod(t *testing.T) {
	a := world{people: 1e6, shock: 0.02}.analyse(t, simulate.New(4), 40_000)
	total := a.Whole.Totals[0]
	sd, _ := linearSD(a)
	// Student's 97.5% point on 13 degrees of freedom.
	const quantile = 2.160369
	if reach := (total.Upper - total.Lower) / 2; !(math.Abs(total.SD/sd-1) <= 0.02) || !(math.Abs(reach/(quantile*sd)-1) <= 0.025) {
		t.Errorf("SD %.0f and reach %.0f, want %.0f and %.0f", total.SD, reach, sd, quantile*sd)
	}
}

func TestGrowthIsTheExponential(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-1, 1).Draw(t, "x")
		if up, down := growth(x); !floats.EqualApprox([]float64{up, down}, []float64{math.Expm1(x), math.Expm1(-x)}, 1e-6) {
			t.Fatalf("got %v and %v", up, down)
		}
	})
}
