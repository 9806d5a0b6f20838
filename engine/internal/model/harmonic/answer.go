package harmonic

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// answer gives the total since the event, or that of the whole period, and then how far and how long deaths rose.
func (a analysis) answer() result.Answer {
	answer := a.Answer(a.headline.Total)
	if a.headline.Periods == 0 {
		return answer
	}
	runs := slices.DeleteFunc(slices.Clone(a.detected), func(run total) bool { return run.End <= a.headline.Start || run.Periods == 0 })
	if len(runs) == 0 {
		answer.Detail += " At no one time is the effect curve clearly above the baseline."
		return answer
	}
	largest := slices.MaxFunc(runs, func(a, b total) int { return cmp.Compare(a.Excess, b.Excess) })
	lead := "Deaths were clearly raised"
	if len(runs) > 1 {
		lead = fmt.Sprintf("The largest of %d detected runs was", len(runs))
	}
	answer.Detail += fmt.Sprintf(" %s %s, with %s and a peak %s above the baseline.", lead,
		excess.During(a.Series.Timeline, largest.Span), words.Plural(largest.Excess, "excess death"), words.Percent(100*largest.peak))
	return answer
}
