// Package average expects the mean of the same week or month in the years before.
package average

import (
	"context"
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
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
	Run:     run,
	Example: example,
}

func run(_ context.Context, job method.Job) (*result.Result, error) {
	series, err := job.Series()
	if err != nil {
		return nil, err
	}
	history, err := method.HistoryOf(method.InWeeks(series), job)
	if err != nil {
		return nil, err
	}
	places, asked := method.Places(history.Timeline), years.Get(job.Options)
	baseline := method.YearsBefore(places, history.Period.Start, asked).Within(history.Counted())
	m := fit(history.Usable, places, method.Slots(history.Timeline), baseline)
	least := min(leastYears, asked)
	if len(m.departures) < least || history.UsableIn(baseline) < least*len(m.means)*9/10 {
		return nil, history.TooShort("The average", least, baseline)
	}
	expected := result.Missing(history.Len)
	for i := baseline.Start; i < history.Len; i++ {
		if expected[i] = m.expected(i); math.IsNaN(expected[i]) {
			return nil, fault.New("No year of the baseline (%s) has a count for the same %s of the year as %s. Average more years, or leave less out.",
				history.SpanWords(baseline), history.Frequency, history.Words(i)).WithFix(useEnsemble)
		}
	}
	forecast := excess.Forecast{History: history, Learnt: baseline, Expected: expected, NewTally: m.newTally}
	return forecast.Report(job, notes(history, baseline, &m, asked)...)
}

var useEnsemble = fault.Fix{Label: "Use the ensemble", Method: "ensemble"}

func notes(history method.History, baseline calendar.Span, m *model, asked int) []result.Note {
	list := []result.Note{result.Warn("An average has no trend, so it overstates the excess in a growing or ageing population, and understates it where deaths are falling.%s",
		driftWords(m)).WithFix(useEnsemble)}
	if usable := history.UsableIn(baseline); usable < asked*len(m.means)*9/10 {
		list = append(list, result.Warn("The baseline has only %s of counts, not %d. So short a history says less about how years vary, which widens the interval.",
			method.YearsWords(history.Frequency, usable), asked))
	}
	if len(m.departures) == 1 {
		list = append(list, result.Warn("One year cannot show how years vary, so the interval allows for chance alone and is too narrow. Average two years or more."))
	}
	list = append(list, history.PandemicNotes(baseline)...)
	return append(list, result.Inform("The baseline is the average of %s.", history.SpanWords(baseline)))
}

// driftWords says which way the baseline's own years moved, where they moved by more than their noise.
func driftWords(m *model) string {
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

func example() method.Example {
	random := simulate.New(5)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 313, First: calendar.Date(2015, 1, 4)}
	deaths := random.Ordinary(line, 82_000, 0.008)
	added := random.AddWave(deaths, 420, 275, 2, 3) + random.AddWave(deaths, 650, 307, 3, 4)
	return method.Example{
		Title: "Two waves in an ageing country",
		Truth: fmt.Sprintf("These data are simulated. Two waves with %s deaths in all were added in 2020. Ordinary deaths grow by 0.8%% a year, which the average misses.", words.Count(added)),
		Files: []method.File{{Name: "simulated-weekly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
