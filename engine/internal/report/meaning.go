package report

import (
	"fmt"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/words"
)

// meaning says which years of a long period stand out, and what an interval that includes zero does and does not show.
func meaning(c *measure.Comparison, total measure.Total) []string {
	years := slices.DeleteFunc(slices.Clone(c.Totals), func(t measure.Total) bool {
		return t.Kind != measure.YearWindow || t.Within(total.Span) != t.Span || !(t.Expected >= 1)
	})
	var sentences []string
	striking := standingOut(years)
	if striking != "" {
		sentences = append(sentences, striking)
	}
	trend := isTrendInDoubt(years)
	switch includesZero := total.Lower <= 0 && total.Upper >= 0; {
	case includesZero && trend:
		return append(sentences, "The interval for the whole period includes zero. It is wide mainly because the trend is less sure with each year that it is carried forward.")
	case includesZero && striking != "":
		return append(sentences, "The interval for the whole period includes zero.")
	case includesZero:
		return append(sentences, "The interval includes zero, so ordinary variation could explain the difference.")
	case trend && total.Upper-total.Lower > max(total.Excess, -total.Excess):
		return append(sentences, "The interval is wide mainly because the trend is less sure with each year that it is carried forward.")
	}
	return sentences
}

// standingOut names those of several years whose own intervals exclude zero, or the most extreme where they are many.
func standingOut(years []measure.Total) string {
	const mostNamed = 5
	striking := slices.DeleteFunc(slices.Clone(years), func(t measure.Total) bool { return !(t.Lower > 0 || t.Upper < 0) })
	if len(years) < 2 || len(striking) == 0 {
		return ""
	}
	opening := "Year by year, deaths stand out in "
	if len(striking) > mostNamed {
		opening = fmt.Sprintf("Year by year, deaths stand out in %d of the %d years, and most in ", len(striking), len(years))
		sizes := make([]float64, len(striking))
		for i, year := range striking {
			sizes[i] = max(year.PScore(), -year.PScore())
		}
		least := slices.Sorted(slices.Values(sizes))[len(sizes)-mostNamed]
		striking = slices.DeleteFunc(striking, func(t measure.Total) bool { return max(t.PScore(), -t.PScore()) < least })
	}
	names := make([]string, len(striking))
	for i, year := range striking {
		names[i] = fmt.Sprintf("%s (%s)", year.Name, AboveOrBelow(year.PScore()))
	}
	return opening + words.List(names, len(names)) + "."
}

// isTrendInDoubt reports whether most of the variance of the last whole year was not there in the first.
// Chance and weather are the same in every year, so what is added is the trend's.
func isTrendInDoubt(years []measure.Total) bool {
	longest := 0
	for _, year := range years {
		longest = max(longest, year.Periods)
	}
	whole := slices.DeleteFunc(slices.Clone(years), func(t measure.Total) bool { return 4*t.Periods < 3*longest })
	if len(whole) < 2 {
		return false
	}
	first, last := whole[0].SD/whole[0].Expected, whole[len(whole)-1].SD/whole[len(whole)-1].Expected
	return last*last > 2*first*first
}
