package method

import (
	"math"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// The options that all methods share.
var (
	From = option.Moment(option.Spec{
		Name: "from", Label: "From", Otherwise: "set by the data",
		Help: "The start of the period of interest.",
	})
	To = option.Moment(option.Spec{
		Name: "to", Label: "To", Otherwise: "the last count",
		Help: "The end of the period of interest, itself included.",
	})
	Windows = option.Windows(option.Spec{
		Name: "windows", Label: "Windows",
		Help: "Named stretches of time, such as a wave, each with a total of its own.",
	})
	Exclude = option.Ranges(option.Spec{
		Name: "exclude", Label: "Left out of the baseline", Section: "Baseline", Otherwise: "everything from the start of the period on",
		Help: "Ranges that the baseline must not learn from. When given, exactly these are left out.",
	})
	VaryHistory = option.Switch(option.Spec{
		Name: "vary_history", Label: "Vary the years", Section: "Baseline",
		Help: "Fits the baseline again from other starting years, and without each of its latest years.",
	}, false)
	SetAside = option.Ranges(option.Spec{
		Name: "set_aside", Label: "Counts set aside", Section: "Baseline", Otherwise: "none",
		Help: "Ranges whose counts are wrong. They are taken as missing, in the baseline and in every total.",
	})
	Nowcast = option.Switch(option.Spec{
		Name: "nowcast", Label: "Correct for late registrations", Section: "Baseline", Formerly: false,
		Help: "Estimates the last counts, where the files have dates of registration or several editions.",
	}, true)
	Seed = option.Integer(option.Spec{
		Name: "seed", Label: "Seed", Section: "Simulation",
		Help: "The same seed gives the same random draws.",
	}, 1, 0, math.MaxInt32)
)

// WithShared returns a method's own options among the shared ones, in the order of the page's form.
func WithShared(own ...option.Declared) []option.Declared {
	return append(append([]option.Declared{From, To, Windows}, own...), Exclude, SetAside, Nowcast, VaryHistory, Seed)
}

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

// Exclusions returns what is left out of the baseline: exactly the option "exclude" where it is given,
// and otherwise everything from the start of the period of interest on. Any further spans are added.
func Exclusions(line calendar.Timeline, options *option.Values, period calendar.Span, further ...calendar.Span) []calendar.Range {
	ranges := Exclude.Get(options)
	if !Exclude.Given(options) {
		ranges = []calendar.Range{line.Range(calendar.Span{Start: period.Start, End: line.Len})}
	}
	return slices.Concat(ranges, list.Map(further, line.Range))
}

// Excluded settles the Exclusions, and marks their periods.
func Excluded(line calendar.Timeline, options *option.Values, period calendar.Span) ([]bool, error) {
	ranges := Exclusions(line, options, period)
	Exclude.Settle(options, ranges)
	return marked(line, Exclude, ranges)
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

// Aside marks the periods of the option "set_aside". A model that keeps counts outside its panel removes those itself.
func (j Job) Aside(line calendar.Timeline) ([]bool, error) {
	return marked(line, SetAside, SetAside.Get(j.Options))
}

// marked marks the periods that lie in any of an option's ranges.
func marked(line calendar.Timeline, of option.Option[[]calendar.Range], ranges []calendar.Range) ([]bool, error) {
	within := make([]bool, line.Len)
	for _, each := range ranges {
		span, err := line.Span(each)
		if err != nil {
			return nil, of.Refuse("%v.", err)
		}
		span = span.Within(line.All())
		for i := span.Start; i < span.End; i++ {
			within[i] = true
		}
	}
	return within, nil
}
