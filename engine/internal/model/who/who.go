// Package who is the baseline of the World Health Organization's all-cause mortality calculator:
// negative binomial regression on the year and a cyclic spline of the week or month.
package who

import (
	"context"
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/words"
)

var fitRange = method.FitRange("The stretch that the trend and the season are fitted to.")

var intervals = option.Integer(option.Spec{
	Name: "season_intervals", Label: "Intervals of the season", Section: "Baseline", Otherwise: "8 for weeks, 4 for months",
	Help: "The pieces of the spline in a year. More follow a sharper winter peak.",
}, 8, 3, 26)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "who",
	Title:   "WHO calculator",
	Summary: "Fits a yearly trend and a smooth season to the five years before, as the WHO's all-cause mortality calculator does.",
	Description: []string{
		"Negative binomial regression fits a line through the calendar years and a cyclic cubic spline of the week or month. Months allow for their length, and daily counts are summed to weeks.",
		"Winter epidemics and heatwaves are part of the baseline, at their average over the fit. It knows nothing of ages or population.",
		method.OurImplementation,
	},
	Source:  "The all-cause mortality calculator of the World Health Organization (ACMcalculator).",
	Options: method.WithShared(fitRange, intervals),
	Lacks:   method.LacksFrequency(needs, calendar.Monthly),
	New:     func() method.Model { return model{} },
	Example: example,
}

const needs = "The WHO's method needs daily, weekly or monthly deaths."

type model struct{ method.BySlot }

func (model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	span, notes, err := train.FitSpan(fitRange, "The WHO's method")
	if err != nil {
		return nil, err
	}
	cycle, pieces := 53.0, intervals.Get(train.Options)
	if train.Frequency == calendar.Monthly {
		if cycle = 12; !intervals.Given(train.Options) {
			pieces = 4
		}
	}
	if pieces >= train.Slots() {
		return nil, intervals.Refuse("a year of months has room for %d at most. Ask for fewer.", train.Slots()-1)
	}
	intervals.Settle(train.Options, pieces)

	start, places := min(span.Start, train.Period.Start), train.Places()
	var rows [][]float64
	var offset []float64
	for i := start; i < train.Len; i++ {
		year, logDays := float64(places[i].Year-places[span.End-1].Year), 0.0
		if train.Frequency == calendar.Monthly {
			logDays = math.Log(float64(train.Days(i)))
		}
		rows, offset = append(rows, basis.AppendCyclic([]float64{year}, pieces, float64(places[i].Number())/cycle)), append(offset, logDays)
	}
	regression := glm.Regression{Columns: banded.FromRows(rows), Offset: offset}
	fit, baseline, fitNotes, err := train.Regress(span, train.CountsWhere(start, span.Has), regression.FitTheta)
	if err != nil {
		return nil, err
	}
	return &method.Fit{
		Forecast: baseline.Forecast(span), Notes: append(notes, fitNotes...),
		Explain: func(_ context.Context, b *report.Builder) error {
			b.AddTable("parameters", parameters(fit))
			return nil
		},
	}, nil
}

func parameters(fit *glm.Fit) *result.Table {
	theta := report.PointEstimate("theta", "The variance of a count is mean + mean²/theta", fit.Family.Theta())
	if math.IsInf(theta.Mean, 1) {
		theta = report.PointEstimate("theta", "Infinite: the counts vary no more than by Poisson chance", math.NaN())
	}
	trend := report.PointEstimate("trend", "Yearly change in the log of deaths", fit.Coefficients[0]).WithSD(math.Sqrt(fit.Covariance().At(0, 0)), forecast.Z95)
	return report.ParametersTable([]report.Parameter{theta, trend})
}

func example() method.Example {
	random := simulate.New(11)
	line := calendar.Timeline{Frequency: calendar.Monthly, Len: 84, First: calendar.Date(2015, 1, 31)}
	deaths := random.Ordinary(line, 27_000, 0.008)
	added := random.AddWave(deaths, 900, 66, 1, 1) + random.AddWave(deaths, 2100, 70, 0.8, 1.2) + random.AddWave(deaths, 1500, 81, 1, 1)
	return method.Example{
		Title: "A small country that reports by month",
		Truth: fmt.Sprintf("These data are simulated. Three waves with %s deaths in all were added in 2020 and 2021.", words.Count(added)),
		Files: []method.File{{Name: "simulated-monthly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
