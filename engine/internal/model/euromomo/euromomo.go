// Package euromomo is the baseline of EuroMOMO, the European network for monitoring mortality:
// a trend and a sine wave, fitted only to spring and autumn, when epidemics and heatwaves are rare.
package euromomo

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/words"
)

const weeksInYear = 52.18

var (
	fitRange   = method.FitRange("The stretch whose springs and autumns the baseline is fitted to.")
	hemisphere = option.OneOf(option.Spec{
		Name: "hemisphere", Label: "Hemisphere",
		Help: "In the south, the weeks of spring and autumn that are fitted move by half a year.",
	}, option.Choice{Value: "north", Label: "North"}, option.Choice{Value: "south", Label: "South"})
	season = option.OneOf(option.Spec{
		Name: "season", Label: "Season", Section: "Baseline",
		Help: "Whether the baseline has a yearly sine wave. By age, it has none where all are under 15.",
	}, option.Choice{Value: "auto", Label: "By age"}, option.Choice{Value: "sine", Label: "A sine wave"}, option.Choice{Value: "none", Label: "None"})
	alertZ = option.Number(option.Spec{
		Name: "alert_z", Label: "Alert above a z-score of", Section: "Alerts",
		Help: "The threshold is the count that has this z-score.",
	}, 2, 1, 10)
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "euromomo",
	Title:   "EuroMOMO",
	Summary: "Expects the deaths of a year with no winter epidemic and no heatwave, and gives each week EuroMOMO's z-score.",
	Answers: method.IsItUnusual,
	Description: []string{
		"Poisson regression fits a trend and a yearly sine wave to weeks 16 to 25 and 37 to 44 of five years. Under age 15 there is no wave. Daily counts are summed to weeks.",
		"The z-score compares a count with its baseline on the scale of the power 2/3, where small counts are nearly normal. It allows for overdispersion and for error in the baseline.",
		method.OurImplementation,
	},
	Source:  "EuroMOMO's algorithm, as in its R package MOMO.",
	Options: method.WithShared(fitRange, hemisphere, season, alertZ),
	Lacks:   method.LacksFrequency(needs, calendar.Weekly),
	New:     func() method.Model { return &model{} },
	Example: example,
}

const needs = "EuroMOMO's method needs daily or weekly deaths."

type model struct {
	method.BySlot
	children bool
}

func (m *model) Read(job method.Job) (*panel.Panel, error) {
	const firstAdultAge = 15
	// Where the ages cannot be listed, reading the deaths says why.
	ages, _ := job.Data.Parts("age", job.Select)
	m.children = len(ages) > 0 && !slices.ContainsFunc(ages, func(label dataset.Label) bool {
		age, isAge := cell.ParseAge(label.Value)
		return !isAge || age.End() > firstAdultAge
	})
	return method.ReadWeeks(job)
}

func (m *model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	span, notes, err := train.FitSpan(fitRange, "EuroMOMO's method")
	if err != nil {
		return nil, err
	}
	harmonics, shift := 1, 0
	if chosen := season.Get(train.Options); chosen == "none" || chosen == "auto" && m.children {
		harmonics, notes = 0, append(notes, result.Inform("The baseline has a trend but no season, as EuroMOMO's has under age 15."))
	}
	if hemisphere.Get(train.Options) == "south" {
		shift = train.Slots() / 2
	}
	start, places := min(span.Start, train.Period.Start), train.Places()
	var rows [][]float64
	for i := start; i < train.Len; i++ {
		years := float64(i-span.End) / weeksInYear
		rows = append(rows, basis.AppendFourier([]float64{1, years}, harmonics, years))
	}
	quiet := train.CountsWhere(start, func(i int) bool {
		week := (places[i].Slot+shift)%train.Slots() + 1
		return span.Has(i) && (week >= 16 && week <= 25 || week >= 37 && week <= 44)
	})
	fit, baseline, fitNotes, err := train.Regress(span, quiet, glm.Regression{Columns: banded.FromRows(rows), Family: glm.QuasiPoisson}.Fit)
	if err != nil {
		return nil, err
	}
	f := baseline.Forecast(span)
	f.Alerts = alerts(baseline, alertZ.Get(train.Options))
	meaning := result.Warn("EuroMOMO's baseline is of a year with no winter epidemic and no heatwave, so an ordinary year shows an excess, and an ordinary winter raises alerts.")
	return &method.Fit{
		Forecast: f, Notes: slices.Concat([]result.Note{meaning.WithFix(method.UseEnsemble)}, notes, fitNotes),
		Explain: func(_ context.Context, b *report.Builder) error {
			phi := fit.Overdispersion()
			b.AddTable("parameters", report.ParametersTable([]report.Parameter{
				report.PointEstimate("dispersion", "The variance over Poisson's, at least 1", phi),
				report.PointEstimate("trend", "Yearly change in the log of deaths", fit.Coefficients[1]).WithSD(math.Sqrt(phi*fit.Covariance().At(1, 1)), forecast.Z95),
			}))
			return nil
		},
	}, nil
}

// alerts gives z = (y^⅔ - mu^⅔) / sqrt((4/9) mu^⅓ (phi + mu s²)), where s is the standard error of log mu.
func alerts(baseline *forecast.Regression, limit float64) *forecast.Alerts {
	return &forecast.Alerts{
		Rate: math.Erfc(limit/math.Sqrt2) / 2,
		Judge: func(deaths []float64, i int) (z, threshold float64) {
			law := forecast.PowerNormal{Mean: baseline.Mean[i], Variance: baseline.Variance[i] + baseline.MeanVariance[i]}
			return law.ZScore(deaths[i]), law.At(limit)
		},
	}
}

func example() method.Example {
	random := simulate.New(12)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 313, First: calendar.Date(2013, 1, 6)}
	deaths := random.Ordinary(line, 55_000, 0.004)
	epidemic, heatwave := random.AddWave(deaths, 330, 269, 3, 3), random.AddWave(deaths, 260, 291, 0.7, 0.8)
	return method.Example{
		Title: "A hard winter and a heatwave",
		Truth: fmt.Sprintf("These data are simulated. In 2018 an epidemic in March added %s deaths to those of an ordinary winter, and a heatwave in August added %s.",
			words.Count(epidemic), words.Count(heatwave)),
		Files: []method.File{{Name: "simulated-weekly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
