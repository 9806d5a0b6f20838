package causes

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func rowNames(rows []*row) []string { return each(rows, func(r *row) string { return r.name }) }

// totalOf puts a row's estimate for window w in the form that every method shares.
func (a *analysis) totalOf(r *row, w int) excess.Total {
	total := excess.Comparison{Series: a.series(r.observed), Expected: r.expected}.Total(a.windows[w])
	e := r.byWindow[w]
	total.SD, total.Lower, total.Upper = e.sd, absolute.lower(e), absolute.upper(e)
	return total
}

func (a *analysis) answer() result.Answer {
	answer := excess.Comparison{Series: a.series(a.whole.observed)}.Answer(a.totalOf(a.whole, 0))
	rose := filter(a.ranked, func(r *row) bool { return absolute.lower(r.overall()) > 0 })
	fell := filter(a.ranked, func(r *row) bool { return absolute.upper(r.overall()) < 0 })
	slices.Reverse(fell)
	answer.Detail = strings.TrimSpace(answer.Detail + a.movers("rise", "more", rose) + a.movers("fall", "fewer", fell))
	if len(rose)+len(fell) == 0 {
		answer.Detail += " No cause rose or fell beyond its interval."
	}
	return answer
}

// movers names the first of the causes that moved one way.
func (a *analysis) movers(noun, direction string, rows []*row) string {
	if len(rows) == 0 {
		return ""
	}
	rows = rows[:min(len(rows), 2)]
	names := shortNames(rowNames(rows))
	for i, r := range rows {
		e, cover := r.overall(), ""
		if e.periods < a.whole.overall().periods {
			cover = " in the " + words.Plural(e.periods, string(a.line.Frequency)) + " with a count"
		}
		names[i] = fmt.Sprintf("%s (%s %s%s)", quoted(names[i]), words.Count(math.Abs(absolute.value(e))), direction, cover)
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
	if method.Exclude.Given(a.options) && slices.ContainsFunc(a.baseline, a.period.Has) {
		notes = append(notes, result.Warn("The baseline learns from part of the period of interest, which draws the excess towards zero."))
	}
	tiny := filter(a.everyRow(), func(r *row) bool {
		return slices.ContainsFunc(r.byWindow, estimate.nearZero) || slices.ContainsFunc(r.byPeriod[a.period.Start:a.period.End], estimate.nearZero)
	})
	if len(tiny) > 0 {
		notes = append(notes, result.Inform("P-scores and ratios are left empty for %s where less than one death a %s is expected: a share of nearly nothing says nothing.",
			inWords(rowNames(tiny)), a.line.Frequency))
	}
	return notes
}
