package causes

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func rowNames(rows []row) []string { return each(rows, func(r row) string { return r.Name }) }

// whatMoved names the largest rises and falls.
func (a *analysis) whatMoved() string {
	rose := filter(a.ranked, func(r row) bool { return overall(r).Lower > 0 })
	fell := filter(a.ranked, func(r row) bool { return overall(r).Upper < 0 })
	if slices.Reverse(fell); len(rose)+len(fell) == 0 {
		return " No cause rose or fell beyond its interval."
	}
	return a.movers("rise", "more", rose) + a.movers("fall", "fewer", fell)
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
			cover = " in the " + words.Plural(e.Periods, string(a.line.Frequency)) + " with a count"
		}
		names[i] = fmt.Sprintf("%s (%s %s%s)", quoted(names[i]), words.Count(math.Abs(e.Excess)), direction, cover)
	}
	return fmt.Sprintf(" The %s in %s.", agree(rows, "largest "+noun+" was", "largest "+noun+"s were"), words.List(names, len(names)))
}

// resultNotes say how far the intervals can be trusted, and why some cells are empty.
func (a *analysis) resultNotes() []result.Note {
	var notes []result.Note
	var omitted []string
	if a.rules.lags == 0 {
		omitted = append(omitted, fmt.Sprintf("each %s’s noise as independent of the last", a.line.Frequency))
	}
	if !a.rules.baselineError {
		omitted = append(omitted, "the fitted baseline as exact")
	}
	if len(omitted) > 0 {
		notes = append(notes, result.Warn("The draws take %s, so intervals for sums over many %ss are too narrow, and their p-values too small.", words.List(omitted, 2), a.line.Frequency).
			WithFix(fault.Fix{Label: "Widen the intervals to allow for that", Options: map[string]any{"residuals": autocorrelated, "baseline_error": true}}))
	}
	if len(a.strata) > 1 {
		notes = append(notes, result.Inform("%s were fitted apart, and their draws added as though independent. Where they rise and fall together, intervals are too narrow.",
			words.List(each(a.strata, quoted), 6)))
	}
	tiny := filter(a.everyRow(), func(r row) bool {
		return slices.ContainsFunc(r.Totals, nearZero) || slices.ContainsFunc(r.ByPeriod[a.period.Start:a.period.End], nearZero)
	})
	if len(tiny) > 0 {
		notes = append(notes, result.Inform("P-scores and ratios are left empty for %s where less than one death a %s is expected: a share of nearly nothing says nothing.",
			inWords(rowNames(tiny)), a.line.Frequency))
	}
	return notes
}
