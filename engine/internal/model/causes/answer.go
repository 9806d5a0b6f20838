package causes

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/words"
)

func rowNames(rows []row) []string { return list.Map(rows, func(r row) string { return r.Name }) }

// whatMoved names the largest rises and falls.
func (a *analysis) whatMoved() string {
	rose := list.Filter(a.ranked, func(r row) bool { return overall(r).Lower > 0 })
	fell := list.Filter(a.ranked, func(r row) bool { return overall(r).Upper < 0 })
	if slices.Reverse(fell); len(rose)+len(fell) == 0 {
		return "No cause rose or fell beyond its interval."
	}
	return words.Sentences(a.movers("rise", "more", rose), a.movers("fall", "fewer", fell))
}

// movers names the first of the causes that moved one way.
func (a *analysis) movers(noun, direction string, rows []row) string {
	if len(rows) == 0 {
		return ""
	}
	rows = rows[:min(len(rows), 2)]
	names := shortNames(rowNames(rows))
	for i, r := range rows {
		e, cover := overall(r), ""
		if e.Periods < overall(a.Whole).Periods {
			cover = " in the " + a.periods(e.Periods) + " with a count"
		}
		names[i] = fmt.Sprintf("%s (%s %s%s)", words.Quoted(names[i]), words.Count(math.Abs(e.Excess)), direction, cover)
	}
	return fmt.Sprintf("The %s in %s.", words.Agree(len(rows), "largest "+noun+" was", "largest "+noun+"s were"), words.All(names))
}

// noteLimits says how far the intervals can be trusted, and why some cells are empty.
func (a *analysis) noteLimits() {
	var omitted []string
	if a.rules.lags == 0 {
		omitted = append(omitted, fmt.Sprintf("each %s’s noise as independent of the last", a.line.Frequency))
	}
	if !a.rules.baselineError {
		omitted = append(omitted, "the fitted baseline as exact")
	}
	if len(omitted) > 0 {
		a.notes.Warn("The draws take %s, so intervals for sums over many %ss are too narrow, and their p-values too small.", words.List(omitted, 2), a.line.Frequency)
		a.notes.Offer(fault.Fix{Label: "Widen the intervals to allow for that", Options: map[string]any{"residuals": autocorrelated, "baseline_error": true}})
	}
	if len(a.strata) > 1 {
		a.notes.Inform("%s were fitted apart, and their draws added as though independent. Where they rise and fall together, intervals are too narrow.",
			quotedList(a.strata, 6))
	}
	tiny := list.Filter(a.everyRow(), func(r row) bool {
		return slices.ContainsFunc(r.Totals, nearZero) || slices.ContainsFunc(r.ByPeriod[a.period.Start:a.period.End], nearZero)
	})
	if len(tiny) > 0 {
		a.notes.Inform("P-scores and ratios are left empty for %s where less than one death a %s is expected: a share of nearly nothing says nothing.",
			inWords(rowNames(tiny)...), a.line.Frequency)
	}
}
