package method

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// LacksDeaths is Lacks for a method that any series of deaths can serve.
func LacksDeaths(data *dataset.Collection, _ dataset.Selection) string {
	if !data.Has(dataset.Deaths) {
		return "It needs a table of deaths by day, week, month or year, such as a statistics office's CSV or xlsx download."
	}
	return ""
}

// History is a series, its period of interest, and the counts that a forecast of that period may learn from.
type History struct {
	*dataset.Series
	Period calendar.Span
	// Usable is the deaths, with NaN in the ranges of the option "exclude".
	Usable []float64
}

// HistoryOf settles the period of interest and applies the option "exclude" where it is given.
// It is for methods that choose their own stretch of the past, and so need no default for that option.
func HistoryOf(series *dataset.Series, job Job) (History, error) {
	period, err := Period(series, job.Options, DefaultPeriod(series, job.Options))
	if err != nil {
		return History{}, err
	}
	history := History{series, period, slices.Clone(series.Deaths)}
	if !Exclude.Given(job.Options) {
		return history, nil
	}
	excluded, err := Excluded(series.Timeline, job.Options, period)
	for i, out := range excluded {
		if out {
			history.Usable[i] = math.NaN()
		}
	}
	return history, err
}

// UsableIn returns the number of usable counts in a span.
func (h History) UsableIn(span calendar.Span) int {
	count := 0
	for _, value := range h.Usable[span.Start:span.End] {
		if !math.IsNaN(value) {
			count++
		}
	}
	return count
}

// TooShort refuses a history whose counts in the span are fewer than the years that a method needs.
// It offers the earliest start that has enough before it, or else the counts with no baseline.
func (h History) TooShort(title string, years int, span calendar.Span) *fault.Error {
	refusal := fault.New("%s needs at least %s of counts before the period of interest, which starts with %s, but has %s. Add earlier data, start the period later, or leave less out of the baseline.",
		title, words.Plural(years, "year"), h.Words(h.Period.Start), report.YearsWords(h.Frequency, h.UsableIn(span)))
	needed := int(math.Ceil(float64(years) * h.Frequency.PerYear()))
	for start := range h.Period.End {
		if needed <= 0 && start > h.Period.Start {
			return refusal.WithFix(fault.Fix{Label: "Start with " + h.Words(start), Options: map[string]any{"from": h.Moment(start)}})
		}
		if !math.IsNaN(h.Usable[start]) {
			needed--
		}
	}
	return refusal.WithFix(fault.Fix{Label: "Show the counts with no baseline", Method: "observed"})
}

// Pandemic returns the periods from March 2020 to the end of 2022, when COVID-19 raised deaths in most countries.
// It is empty where the timeline has no dates.
func Pandemic(line calendar.Timeline) calendar.Span {
	if line.Undated {
		if line.OpeningYear == 0 {
			return calendar.Span{}
		}
		const weeksToMarch = 9
		return calendar.Span{Start: line.YearStart(2020) + weeksToMarch, End: line.YearStart(2023)}.Within(line.All())
	}
	return calendar.Span{Start: line.IndexFrom(calendar.Date(2020, 3, 2)), End: line.IndexFrom(calendar.Date(2023, 1, 2))}.Within(line.All())
}

// PandemicNotes warns where a baseline that takes every count at face value learns from the pandemic.
func (h History) PandemicNotes(baseline calendar.Span) []result.Note {
	within := Pandemic(h.Timeline).Within(baseline)
	if h.UsableIn(within) == 0 {
		return nil
	}
	note := result.Warn("The baseline learns from %s, during the COVID-19 pandemic. If deaths were high then, it expects too many and understates the excess.", h.SpanWords(within))
	return []result.Note{note.WithFix(fault.Fix{Label: "Use the ensemble, which sets shocks aside", Method: "ensemble"})}
}
