// Package linear is the baseline of Karlinsky and Kobak (eLife, 2021): a straight line through
// the years, with one effect for each week or month.
package linear

import (
	"context"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/ols"
)

var (
	fitRange = method.FitRange("The stretch that the line and the weekly or monthly effects are fitted to.")
	hold     = option.Switch(option.Spec{
		Name: "hold", Label: "Hold the trend after one year",
		Help: "Later years keep the baseline of the first projected year, as in the paper.",
	}, false)
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "linear",
	Title:   "Linear trend",
	Summary: "Carries a straight line through the five years before forward, as the World Mortality Dataset does.",
	Description: []string{
		"Least squares fits one effect for each week or month and one slope across the years. Week 53 takes the value of week 52, and daily counts are summed to weeks.",
		"The variance of a total is that of its summed prediction, plus the residual variance of each period in it. " +
			"That takes the periods as independent. A hard winter lifts many weeks together, so for long windows the interval is too narrow.",
	},
	Source:  "Karlinsky and Kobak, eLife 10:e69336 (2021).",
	Options: method.WithShared(fitRange, hold),
	Lacks:   method.LacksDeaths,
	New:     func() method.Model { return model{} },
	Example: example,
}

type model struct{ method.BySlot }

func (model) Reach(options *option.Values, line calendar.Timeline, span calendar.Span) {
	reach := line.Range(span)
	if fitRange.Given(options) {
		reach.To = fitRange.Get(options).To
	}
	fitRange.Give(options, reach)
}

func (model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	span, notes, err := train.FitSpan(fitRange, "The linear trend")
	if err != nil {
		return nil, err
	}
	// Each period has a slot and a year. A week 53 is left out of the fit.
	places := train.Places()
	slots, years, counts := make([]int, train.Len), make([]float64, train.Len), result.Missing(train.Len)
	for i, place := range places {
		if slots[i], years[i] = place.Slot, float64(place.Year); span.Has(i) && !place.Spare {
			counts[i] = train.Deaths[i]
		}
		if hold.Get(train.Options) && i > span.End {
			years[i] = years[span.End]
		}
	}
	line := ols.FitParallelLines(slots, years, counts)
	mean := result.Missing(train.Len)
	for i := min(span.Start, train.Period.Start); i < train.Len; i++ {
		if mean[i] = max(0, line.At(i)); math.IsNaN(mean[i]) {
			if err := train.UnseenSlot(span, i); err != nil {
				return nil, err
			}
		}
	}
	if below := train.Period.Runs(func(i int) bool { return line.At(i) < 0 }); len(below) > 0 {
		count, _ := report.RunWords(train.Timeline, below)
		notes = append(notes, result.Warn("The line falls below zero in %s, where no deaths are expected instead. A straight line does not suit these counts.", count).WithFix(method.UseEnsemble))
	}
	if train.Slots() > 1 {
		notes = append(notes, result.Inform("The interval takes each %[1]s as independent of the last. A hard winter lifts many %[1]ss together, so for long windows it is too narrow.", train.Frequency).WithFix(method.UseEnsemble))
	}
	freedom := float64(max(1, line.Freedom))
	t := forecast.T95(freedom)
	return &method.Fit{
		Forecast: forecast.OfSeries(mean, span, func() forecast.Tally { return forecast.StudentTally(mean, line.NewSum(), t, freedom) }),
		Notes:    append(notes, result.Inform("The line is fitted to %s.", train.SpanWords(span))),
		Explain: func(_ context.Context, b *report.Builder) error {
			b.AddTable("parameters", report.ParametersTable([]report.Parameter{
				report.PointEstimate("slope", "Yearly change in deaths a "+string(train.Frequency), line.Slope).WithSD(line.SlopeSE(), t),
				report.PointEstimate("sigma", "Residual standard deviation of one "+string(train.Frequency), math.Sqrt(line.Variance)),
			}))
			return nil
		},
	}, nil
}
