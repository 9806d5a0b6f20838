package engine_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

var weeksFrom2012 = calendar.Timeline{Frequency: calendar.Weekly, First: calendar.Date(2012, 1, 8)}

func sineSeason(week int) float64 {
	return math.Exp(0.1 * math.Cos(2*math.Pi*float64(week)/weeksFrom2012.Frequency.PerYear()))
}

// ordinaryWeeks is seven years with a trend, a sine wave and a little more than Poisson chance, but no epidemic.
func ordinaryWeeks(random simulate.Source, level, growth float64) []float64 {
	counts := make([]float64, 365)
	for i := range counts {
		years := float64(i) / weeksFrom2012.Frequency.PerYear()
		counts[i] = random.Poisson(level * sineSeason(i) * math.Exp(growth*years+0.03*random.NormFloat64()))
	}
	return counts
}

// ordinaryFiles simulates what a method needs, at about so many deaths a week.
type ordinaryFiles func(random simulate.Source, level float64) []engine.File

func growing(growth float64) ordinaryFiles {
	return func(random simulate.Source, level float64) []engine.File {
		return enginetest.Counts(weeksFrom2012, ordinaryWeeks(random, level, growth))
	}
}

// inParts gives each of three labels a series of its own. The columns after the date are written by a format of the label and the count.
func inParts(header, format string, labels ...string) ordinaryFiles {
	return func(random simulate.Source, level float64) []engine.File {
		text := []byte("date," + header + "\n")
		for k, label := range labels {
			for i, count := range ordinaryWeeks(random, level*float64(k+1)/6, 0.01) {
				text = fmt.Appendf(text, "%s,"+format+"\n", weeksFrom2012.Date(i), label, count)
			}
		}
		return []engine.File{{Name: "deaths.csv", Bytes: text}}
	}
}

// stationary is a population that births just replace, with its death rates.
func stationary(random simulate.Source, level float64) []engine.File {
	table, people := []byte("year,age,population,mx\n"), level*weeksFrom2012.Frequency.PerYear()
	for age := range 105 {
		rate := 0.0003 + 1.5e-5*math.Exp(0.103*float64(age))
		people /= 1 + rate
		for _, year := range []int{2012, 2018} {
			table = fmt.Appendf(table, "%d,%d,%.0f,%.6f\n", year, age, people, rate)
		}
	}
	return append(growing(0)(random, level), engine.File{Name: "life-table.csv", Bytes: table})
}

func yearsByAge(random simulate.Source, level float64) []engine.File {
	country := simulate.Country{People: 5000 * level, FirstYear: 2000, Years: 19, Ageing: 0.1, Fall: 0.015, Winters: 0.02}
	return []engine.File{{Name: "deaths.csv", Bytes: country.CSV(random)}}
}

func TestAlertsFireAtTheirStatedRateInOrdinaryYears(t *testing.T) {
	const stated = 0.025
	for _, c := range []struct {
		method  string
		files   ordinaryFiles
		years   int
		options map[string]any
	}{
		{"ensemble", growing(0.01), 100, nil},
		{"harmonic", growing(0.01), 40, nil},
		{"smooth", growing(0.01), 40, map[string]any{"draws": 500}},
		{"linear", growing(0.01), 40, nil},
		{"who", growing(0.01), 40, nil},
		{"euromomo", growing(0.01), 40, nil},
		{"farrington", growing(0.01), 40, nil},
		// An average knows no trend, and the projection only that of the population.
		{"average", growing(0), 100, nil},
		{"cohort", stationary, 40, map[string]any{"from": 2018, "chains": 1, "draws": 100, "warmup": 50}},
		{"ons", inParts("age,deaths,population", "%s,%g,1000000", "0-69", "70-84", "85+"), 40, nil},
		{"causes", inParts("cause,deaths", "%s,%g", "Stroke", "Cancer", "Heart disease"), 40, nil},
		{"agetrend", yearsByAge, 150, map[string]any{"from": 2018}},
	} {
		t.Run(c.method, func(t *testing.T) {
			random := simulate.New(1)
			var alerts, z []float64
			for year := range c.years {
				found := enginetest.Run(t, engine.Request{Method: c.method, Files: c.files(random, []float64{1500, 60}[year%2]), Options: c.options})
				series := found.Tables["series"].Overall()
				for row, date := range series.Column("date").Texts {
					if date >= "2018" {
						alerts, z = append(alerts, series.Number("alert", row)), append(z, series.Number("z", row))
					}
				}
			}
			rate, sd := stat.Mean(alerts, nil), stat.StdDev(z, nil)
			t.Logf("%s: %.1f%% of %d periods, and z has the SD %.2f", c.method, 100*rate, len(z), sd)
			if chance := 2 * math.Sqrt(stated/float64(len(z))); !(math.Abs(rate-stated) <= max(0.01, chance)) || !(math.Abs(sd-1) <= 0.1) {
				t.Error("that is too far from the stated rate")
			}
		})
	}
}
