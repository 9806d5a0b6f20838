package method

import (
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// DefaultPeriod returns the usual period of interest: from the start of 2020 where the counts
// span it with three years before, and otherwise the last year. It ends at the option "to", or at the last count.
func DefaultPeriod(series *dataset.Series, options *option.Values) calendar.Span {
	span := series.Counted()
	if to, err := series.Span(calendar.Range{To: To.Get(options)}); err == nil && to.End > span.Start {
		span.End = min(span.End, to.End)
	}
	return usualPeriod(series, span)
}

func usualPeriod(series *dataset.Series, span calendar.Span) calendar.Span {
	const pandemicYear, yearsBefore = 2020, 3
	if series.Year(0) != 0 {
		opening := series.YearStart(pandemicYear)
		// A weekly file may start up to a week into its first year.
		slack := int(series.Frequency.PerYear() / 52)
		if span.Has(opening) && span.Start <= series.YearStart(pandemicYear-yearsBefore)+slack {
			return calendar.Span{Start: opening, End: span.End}
		}
		if lastYear := series.Year(span.End - 1); span.End == series.YearStart(lastYear+1) {
			return calendar.Span{Start: series.YearStart(lastYear), End: span.End}.Within(span)
		}
	}
	return calendar.Span{Start: span.End - int(series.Frequency.PerYear()), End: span.End}.Within(span)
}

// Period returns the period of interest: the options "from" and "to", or fallback's ends where they are not given.
// A period that reaches past the counts is cut to them.
func Period(series *dataset.Series, options *option.Values, fallback calendar.Span) (calendar.Span, error) {
	counted := series.Counted()
	if counted.Len() == 0 {
		return counted, fault.New("The selection has no counts: every %s is missing. Choose another selection or file.", series.Frequency)
	}
	period, covers := fallback, series.SpanWords(counted)
	if from := From.Get(options); !from.IsZero() {
		at, err := series.Locate(from)
		if err != nil {
			return period, From.Refuse("%v.", err)
		}
		if at.Start >= counted.End {
			return period, From.Refuse("%s is after the last count, so there is nothing to compare or forecast. The data cover %s: choose an earlier start.", from, covers)
		}
		period.Start = at.Start
	}
	if to := To.Get(options); !to.IsZero() {
		at, err := series.Locate(to)
		if err != nil {
			return period, To.Refuse("%v.", err)
		}
		period.End = at.End
	}
	start := max(period.Start, counted.Start)
	if period = period.Within(counted); period.Len() == 0 {
		return period, To.Refuse("the period of interest starts with %s and ends before it. The data cover %s: choose a later end or an earlier start.", series.Words(start), covers)
	}
	From.Settle(options, series.Moment(period.Start))
	To.Settle(options, series.Moment(period.End-1))
	return period, nil
}

// PeriodNotes warns where the options "from" and "to" ask for more than the counts cover.
func PeriodNotes(series *dataset.Series, options *option.Values, period calendar.Span) []result.Note {
	from, to := From.Get(options), To.Get(options)
	asked, err := series.Span(calendar.Range{From: from, To: to})
	early, late := !from.IsZero() && asked.Start < period.Start, !to.IsZero() && asked.End > period.End
	if err != nil || (!early && !late) {
		return nil
	}
	return []result.Note{result.Warn("The period asked for reaches past the data, so it was cut to %s.", series.SpanWords(period))}
}

// WindowsOf returns the period of interest, each year in it, and each of the option "windows".
// The last are cut to covered, the periods that the method has a result for, with a note.
// A user's window replaces a year's of the same name.
func WindowsOf(line calendar.Timeline, options *option.Values, period, covered calendar.Span) ([]measure.Window, []result.Note, error) {
	var own []measure.Window
	var notes []result.Note
	named := map[string]bool{}
	for _, window := range Windows.Get(options) {
		if window.Name == measure.AllWindow {
			return nil, nil, Windows.Refuse("%q is the name of the whole period of interest. Give the window another.", measure.AllWindow)
		}
		asked, err := line.Span(window.Range)
		if err != nil {
			return nil, nil, Windows.Refuse("in %q, %v.", window.Name, err)
		}
		span := asked.Within(covered)
		if span.Len() == 0 {
			return nil, nil, Windows.Refuse("%q (%s) holds no %s of the results, which cover %s. Move the window, or widen the period.",
				window.Name, window.Range, line.Frequency, line.SpanWords(covered))
		}
		if span != asked {
			notes = append(notes, result.Warn("The window “%s” reaches past the results, so it was cut to %s.", window.Name, line.SpanWords(span)))
		}
		own, named[window.Name] = append(own, measure.Window{Name: window.Name, Span: span, Kind: measure.OwnWindow}), true
	}
	windows := []measure.Window{{Name: measure.AllWindow, Span: period}}
	for year := line.Year(period.Start); year != 0 && year <= line.Year(period.End-1); year++ {
		if name := strconv.Itoa(year); !named[name] {
			windows = append(windows, measure.Window{Name: name, Span: line.YearSpan(year).Within(period), Kind: measure.YearWindow})
		}
	}
	return append(windows, own...), notes, nil
}
