package infer

import (
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// settleRunsOfMonths dates January-February, January-March and so on by their last months, where no month but January stands alone.
func settleRunsOfMonths(times []cell.Time) {
	has := func(test func(cell.Time) bool) bool { return slices.ContainsFunc(times, test) }
	if !has(func(t cell.Time) bool { return t.Through == 2 }) || !has(func(t cell.Time) bool { return t.Month == 1 }) || has(func(t cell.Time) bool { return t.Month > 1 }) {
		return
	}
	for i, t := range times {
		if t.Through > 0 {
			times[i].Form, times[i].Month = cell.Settled, t.Through
		}
	}
}

// settleRunsOfYears reads 2010-11 as two years, and not as November, where each such number follows its own year.
// Among single years, runs such as 2001-05 are averages or sums, and are not used.
func settleRunsOfYears(times []cell.Time) {
	const longest, fewestSingles = 10, 3
	span := func(t cell.Time) int { return (t.Week - t.Year%100 + 100) % 100 }
	numbered := filter(times, func(t cell.Time) bool { return t.Form == cell.Numbered })
	singles := countIf(times, func(t cell.Time) bool { return t.Form == cell.Settled && t.Year > 0 && t.LastYear+inYear(t) == 0 })
	split := len(numbered) > 1 && !slices.ContainsFunc(numbered, func(t cell.Time) bool { return span(t) != 1 })
	pooled := singles >= fewestSingles && !slices.ContainsFunc(numbered, func(t cell.Time) bool { return span(t) < 2 || span(t) > longest || span(t) != span(numbered[0]) })
	for i, t := range times {
		switch {
		case split && t.Form == cell.Numbered:
			times[i] = asRole(t, lexicon.Year)
		case pooled && (t.Form == cell.Numbered || t.LastYear > t.Year+1):
			times[i] = cell.Time{Form: cell.Unused}
		}
	}
}
