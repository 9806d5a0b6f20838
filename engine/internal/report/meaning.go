package report

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/words"
)

// meaning says which years of a long period stand out, and what an interval that includes zero does and does not show.
func meaning(c *measure.Comparison, total measure.Total) string {
	years := list.Filter(c.Totals, func(t measure.Total) bool {
		return t.Kind == measure.YearWindow && t.Within(total.Span) == t.Span && t.Expected >= 1
	})
	const whyWide = "wide mainly because the trend is less sure with each year that it is carried forward."
	striking, trend, interval := standingOut(years), isTrendInDoubt(years), ""
	switch includesZero := total.Lower <= 0 && total.Upper >= 0; {
	case includesZero && trend:
		interval = "The interval for the whole period includes zero. It is " + whyWide
	case includesZero && striking != "":
		interval = "The interval for the whole period includes zero."
	case includesZero:
		interval = "The interval includes zero, so ordinary variation could explain the difference."
	case trend && total.Upper-total.Lower > math.Abs(total.Excess):
		interval = "The interval is " + whyWide
	}
	return words.Sentences(striking, interval)
}

// standingOut names those of several years whose own intervals exclude zero, or the most extreme where they are many.
func standingOut(years []measure.Total) string {
	const mostNamed = 5
	striking := list.Filter(years, func(t measure.Total) bool { return t.Lower > 0 || t.Upper < 0 })
	if len(years) < 2 || len(striking) == 0 {
		return ""
	}
	opening := "Year by year, deaths stand out in "
	if len(striking) > mostNamed {
		opening = fmt.Sprintf("Year by year, deaths stand out in %d of the %d years, and most in ", len(striking), len(years))
		size := func(year measure.Total) float64 { return math.Abs(year.PScore()) }
		least := slices.Sorted(slices.Values(list.Map(striking, size)))[len(striking)-mostNamed]
		striking = list.Filter(striking, func(year measure.Total) bool { return size(year) >= least })
	}
	names := list.Map(striking, func(year measure.Total) string { return year.Name + " (" + AboveOrBelow(year.PScore()) + ")" })
	return opening + words.All(names) + "."
}

// isTrendInDoubt reports whether most of the variance of the last whole year was not there in the first.
// Chance and weather are the same in every year, so what is added is the trend's.
func isTrendInDoubt(years []measure.Total) bool {
	longest := 0
	for _, year := range years {
		longest = max(longest, year.Periods)
	}
	whole := list.Filter(years, func(t measure.Total) bool { return 4*t.Periods >= 3*longest })
	if len(whole) < 2 {
		return false
	}
	first, last := whole[0].SD/whole[0].Expected, whole[len(whole)-1].SD/whole[len(whole)-1].Expected
	return last*last > 2*first*first
}
