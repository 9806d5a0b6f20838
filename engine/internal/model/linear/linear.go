// Package linear is the baseline of Karlinsky and Kobak (eLife, 2021): a straight line through
// the years, with one effect for each week or month.
package linear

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

const usualYears = 5

var (
	fitRange = option.Range(option.Spec{
		Name: "fit", Label: "Fitted to", Otherwise: "the five years before the period",
		Help: "The stretch that the line and the weekly or monthly effects are fitted to.",
	})
	hold = option.Switch(option.Spec{
		Name: "hold", Label: "Hold the trend after one year",
		Help: "Later years keep the baseline of the first projected year, as in the paper.",
	}, false)
	useEnsemble = fault.Fix{Label: "Use the ensemble", Method: "ensemble"}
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
	places := method.Places(history.Timeline)
	span, err := fitted(history, places, job.Options)
	if err != nil {
		return nil, err
	}
	m := fit(history.Usable, places, method.Slots(history.Timeline), span)
	if hold.Get(job.Options) && span.End < history.Len {
		m.lastYear = places[span.End].Year
	}
	expected := result.Missing(history.Len)
	for i := min(span.Start, history.Period.Start); i < history.Len; i++ {
		if m.slots[places[i].Slot].n == 0 {
			return nil, fault.New("No year of the fit (%s) has a count for the same %s of the year as %s. Fit to more years, or leave less out.",
				history.SpanWords(span), history.Frequency, history.Words(i)).WithFix(useEnsemble)
		}
		expected[i] = max(0, m.line(i))
	}
	forecast := excess.Forecast{History: history, Learnt: span, Expected: expected, NewTally: m.newTally}
	found, err := forecast.Report(job, notes(history, span, &m, job.Options)...)
	if err == nil {
		found.AddTable("parameters", parameters(&m, history.Frequency))
	}
	return found, err
}

// fitted returns the span to fit, which must hold about two years of counts, or three of a yearly series.
func fitted(history method.History, places []method.Place, options *option.Values) (calendar.Span, error) {
	span := method.YearsBefore(places, history.Period.Start, usualYears)
	if fitRange.Given(options) {
		var err error
		if span, err = history.Span(fitRange.Get(options)); err != nil {
			return span, fitRange.Refuse("%v.", err)
		}
	}
	span = span.Within(history.Counted())
	years, slots := 2, method.Slots(history.Timeline)
	if slots == 1 {
		years = 3
	}
	switch usable := history.UsableIn(span); {
	case usable >= years*slots-slots/10:
		fitRange.Settle(options, history.Range(span))
		return span, nil
	case fitRange.Given(options):
		return span, fitRange.Refuse("a line needs at least %d years of counts, and %s has %s. The data cover %s: widen the range.",
			years, fitRange.Get(options), method.YearsWords(history.Frequency, usable), history.SpanWords(history.Counted()))
	default:
		return span, history.TooShort("The linear trend", years, span)
	}
}

func notes(history method.History, span calendar.Span, m *model, options *option.Values) []result.Note {
	var list []result.Note
	if overlap := span.Within(history.Period); history.UsableIn(overlap) > 0 {
		list = append(list, result.Warn("The fit takes in %s, from the period of interest. The baseline follows any excess there, and so hides some of it.", history.SpanWords(overlap)))
	}
	if usable := history.UsableIn(span); !fitRange.Given(options) && usable < usualYears*len(m.slots)*9/10 {
		list = append(list, result.Warn("The line is fitted to only %s of counts, not %d. Its slope is less sure, which widens the interval.",
			method.YearsWords(history.Frequency, usable), usualYears))
	}
	if below := history.Period.Runs(func(i int) bool { return m.line(i) < 0 }); len(below) > 0 {
		count, _ := excess.RunWords(history.Timeline, below)
		list = append(list, result.Warn("The line falls below zero in %s, where no deaths are expected instead. A straight line does not suit these counts.", count).WithFix(useEnsemble))
	}
	list = append(list, history.PandemicNotes(span)...)
	if len(m.slots) > 1 {
		list = append(list, result.Inform("The interval takes each %[1]s as independent of the last. A hard winter lifts many %[1]ss together, so for long windows it is too narrow.", history.Frequency).WithFix(useEnsemble))
	}
	return append(list, result.Inform("The line is fitted to %s.", history.SpanWords(span)))
}

func parameters(m *model, frequency calendar.Frequency) *result.Table {
	slope := excess.Estimate("slope", fmt.Sprintf("Yearly change in deaths a %s", frequency), m.slope)
	slope.SD = math.Sqrt(m.variance / m.sxx)
	slope.Q025, slope.Q500, slope.Q975 = m.slope-m.reach*slope.SD, m.slope, m.slope+m.reach*slope.SD
	sigma := excess.Estimate("sigma", fmt.Sprintf("Residual standard deviation of one %s", frequency), math.Sqrt(m.variance))
	return excess.ParametersTable([]excess.Parameter{slope, sigma})
}

func example() method.Example {
	random := simulate.New(4)
	line := calendar.Timeline{Frequency: calendar.Monthly, Len: 84, First: calendar.Date(2015, 1, 31)}
	deaths := random.Ordinary(line, 120_000, -0.01)
	added := random.AddWave(deaths, 2900, 65, 0.8, 1) + random.AddWave(deaths, 4600, 71, 1, 1.4) + random.AddWave(deaths, 5200, 81, 1, 1)
	return method.Example{
		Title: "Monthly deaths that were falling",
		Truth: fmt.Sprintf("These data are simulated. Three waves with %s deaths in all were added in 2020 and 2021. Ordinary deaths fall by 1%% a year.", words.Count(added)),
		Files: []method.File{{Name: "simulated-monthly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
