package infer

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// repeatedHeaders claims all but one of the columns whose headers say the same. The counts stay, where the others are rates.
func repeatedHeaders(tb *table) (claims []claim) {
	kept := map[string]*column{}
	for _, c := range tb.values() {
		if c.across.time.Form == cell.Unused {
			continue
		}
		key := fmt.Sprint(c.across.time, c.across.projected, cmp.Or(c.across.measure, tb.context.measure, lexicon.Deaths)) + c.across.labelKey(false)
		loser := c
		if other := kept[key]; other == nil || tb.prefer(c, other) {
			kept[key], loser = c, other
		}
		switch {
		case loser == nil:
		case tb.areRatesOf(loser, kept[key]):
			claims = append(claims, loser.claim(lexicon.Rate, byComparison, "it repeats the header of a column of deaths, with small fractions"))
		default:
			claims = append(claims, loser.claim(lexicon.Ignored, byComparison, "another column with the same meaning holds the counts"))
		}
	}
	return claims
}

// areRatesOf reports whether a column holds the yearly rates for one person of another's deaths, as in HMD's weekly file.
func (tb *table) areRatesOf(rates, counts *column) bool {
	return rates.Header == counts.Header && !rates.timed() && mayBeDeaths(counts) && tb.has(lexicon.Week) && tb.mean(rates) < 1 && tb.fractional(rates)
}

// prefer reports whether a later column is more surely the counts than an earlier one. It refuses two that are as good.
func (tb *table) prefer(later, earlier *column) bool {
	merit := func(c *column) int {
		whole := tb.whole(c)
		return rank(c.given(), !c.blank(), tb.mean(c) >= 1 || whole, c.across.measure != "", whole)
	}
	a, b := merit(later), merit(earlier)
	const farLarger = 20
	switch {
	case a != b:
		return a > b
	case slices.Equal(tb.sample(later), tb.sample(earlier)) && !later.given():
	case a%2 == 0 && max(tb.mean(later), tb.mean(earlier)) > farLarger*min(tb.mean(later), tb.mean(earlier)):
		return tb.mean(later) > tb.mean(earlier)
	case later.across.time != (cell.Time{}):
		tb.fail(tb.Refuse(tb.headerLine(), "the period %s heads two columns. Remove one, or set its role to ignored.", frame.Quote(later.Header)))
	default:
		refusal := tb.Refuse(tb.headerLine(), "the columns %s and %s could each be the counts. Say which to use, by setting the other's role to ignored.", frame.Quote(earlier.Key), frame.Quote(later.Key))
		for _, pair := range [][2]*column{{earlier, later}, {later, earlier}} {
			refusal = refusal.WithFix(tb.Assignment("Use "+frame.Quote(pair[0].Key), lexicon.Ignored, pair[1].Key))
		}
		tb.fail(refusal)
	}
	return false
}
