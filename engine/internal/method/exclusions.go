package method

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/option"
)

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
