// Package average expects the mean of the same week or month in the years before.
package average

import (
	"context"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// leastYears is the fewest that show how years vary.
const leastYears = 2

var years = option.Integer(option.Spec{
	Name: "years", Label: "Years averaged", Help: "How many years before the period of interest are averaged.",
}, 5, 1, 100)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "average",
	Title:   "Average of earlier years",
	Summary: "Expects the mean of the same week or month in the five years before, as many statistics offices have.",
	Description: []string{
		"Each week or month is compared with its own mean over the years before the period of interest. Week 53 takes the value of week 52, and daily counts are summed to weeks.",
		"The interval for a total comes from how the same weeks or months, summed, varied between those years. " +
			"The method has no trend, so it overstates the excess where a population grows or ages, and understates it where deaths are falling.",
	},
	Source:  "The five-year average of the Office for National Statistics and others.",
	Options: method.WithShared(years),
	Lacks:   method.LacksDeaths,
	New:     func() method.Model { return model{} },
	Example: example,
}

type model struct{ method.BySlot }

func (model) Reach(options *option.Values, line calendar.Timeline, span calendar.Span) {
	years.Give(options, line.Places().YearsBack(span.Start, span.End))
}

func (model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	places, asked := train.Places(), years.Get(train.Options)
	baseline := places.YearsBefore(train.Period.Start, asked).Within(train.RecordedSpan())
	a := average(train.Deaths, places, train.Slots(), baseline)
	least := min(leastYears, asked)
	if len(a.departures) < least || train.KnownIn(baseline) < least*train.RecordedSlots()*9/10 {
		return nil, train.TooShort("The average", least, baseline)
	}
	mean := result.Missing(train.Len)
	for i := baseline.Start; i < train.Len; i++ {
		if mean[i] = a.expected(i); math.IsNaN(mean[i]) {
			if err := train.UnseenSlot(baseline, i); err != nil {
				return nil, err
			}
		}
	}
	return &method.Fit{Forecast: forecast.OfSeries(mean, baseline, a.newTally), Notes: notes(train, baseline, a, asked)}, nil
}

func notes(train method.Training, baseline calendar.Span, a *averages, asked int) []result.Note {
	list := []result.Note{result.Warn("An average has no trend, so it overstates the excess in a growing or ageing population, and understates it where deaths are falling.%s",
		driftWords(a)).WithFix(method.UseEnsemble)}
	if known := train.KnownIn(baseline); known < asked*train.RecordedSlots()*9/10 {
		list = append(list, result.Warn("The baseline has only %s of counts, not %d. So short a history says less about how years vary, which widens the interval.",
			report.YearsWords(train.Frequency, known), asked))
	}
	if len(a.departures) == 1 {
		list = append(list, result.Warn("One year cannot show how years vary, so the interval allows for chance alone and is too narrow. Average two years or more."))
	}
	return append(list, result.Inform("The baseline is the average of %s.", train.SpanWords(baseline)))
}

// driftWords says which way the baseline's own years moved, where they moved by more than their noise.
func driftWords(m *averages) string {
	n := float64(len(m.departures))
	if n < 3 {
		return ""
	}
	var sxx, sxy, syy float64
	for year, row := range m.departures {
		x, y := float64(year)-(n-1)/2, 0.0
		for _, departure := range row {
			y += departure
		}
		sxx, sxy, syy = sxx+x*x, sxy+x*y, syy+y*y
	}
	const clearCorrelation = 0.8
	switch correlation := sxy / math.Sqrt(sxx*syy); {
	case correlation > clearCorrelation:
		return " Here deaths rose over the years averaged."
	case correlation < -clearCorrelation:
		return " Here deaths fell over the years averaged."
	default:
		return ""
	}
}
