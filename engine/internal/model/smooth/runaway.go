package smooth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// slope returns the trend's change in a year between two periods, on the log scale.
func (f *fit) slope(from, to int) float64 {
	return (f.summary.Trend.Mean[to] - f.summary.Trend.Mean[from]) * f.PeriodsPerYear() / float64(to-from)
}

// logSD returns the standard deviation of a period's log mean, noise aside.
func (f *fit) logSD(i int) float64 { return math.Sqrt(f.summary.LogMean.Variance[i]) }

// checkForecast refuses a fit that has run away from the counts. Zeros bound a log mean only from above, which a normal
// approximation cannot show, so it may allow huge means where there were no deaths. And a straight line on the log
// scale can outgrow any population.
func (f *fit) checkForecast() error {
	const looseSD, farAbove, runaway = 3, 3, 7
	top := math.Log(max(1, slices.Max(list.Filter(f.Deaths, vector.Known))))
	for i, logMean := range f.summary.LogMean.Mean {
		if sd := f.logSD(i); f.Known(i) && sd > looseSD && logMean+forecast.Z95*sd > top+farAbove {
			return fault.New("The deaths that the baseline could learn from are too few, or too bunched among zeros, for the Laplace approximation to fix a trend and a season. " +
				"Choose a wider selection, or leave out a stretch before counting began.").WithFix(method.UseEnsemble)
		}
		if f.drawn.Has(i) && logMean > top+runaway {
			return fault.New("The trend is so steep that at %s it would expect over a thousand times the largest count. "+
				"That follows a jump in the counts, as when counting begins. Leave out what came before the jump, or shorten the period.", f.Words(i)).WithFix(method.UseEnsemble)
		}
	}
	return nil
}

// unbounded reports whether a window's interval allows deaths beyond all reason, as it does some years ahead of a supple trend.
func unbounded(t measure.Total) bool {
	const times = 20
	return t.Observed-t.Lower > times*(max(t.Observed, t.Expected)+times)
}

// judgeForecast warns where the walk makes a poor forecast: when it ends on an odd slope, and when it has grown too unsure.
func (a *analysis) judgeForecast() {
	const oddShift, vague, hopeless = 0.05, 0.15, 100
	last, end := a.learnt.End-1, a.Period.End-1
	recent, usual := a.slope(last-1, last), a.slope(a.learnt.Start, last)
	if shift := (recent - usual) * float64(end-last) / a.PeriodsPerYear(); end > last && math.Abs(shift) > oddShift {
		a.notes.Warn("The forecast carries on the trend's last slope, %s, although over the whole history it was %s. If that last turn was only a hard or a mild season, the excess is too %s.",
			words.Trend(percent(recent)), words.Trend(percent(usual)), either(shift > 0, "low", "high"))
		a.notes.Offer(method.UseEnsemble)
	}
	at := a.Period.Start + floats.MaxIdx(report.In(a.Period, a.summary.LogMean.Variance))
	// Where chance alone is as large, the doubt is in the small counts and not in the forecast.
	if sd := a.logSD(at); sd > vague && sd*sd*max(a.whole.Expected[at], a.whole.Expected[last]) > 1 {
		factor := meanOf(forecast.Z95 * sd)
		a.notes.Warn("At %s the baseline is unsure by a factor of %s either way, so the interval says little. This model suits a period of months rather than years: end it sooner.",
			a.Words(at), either(factor > hopeless, "over "+words.Count(hopeless), words.Number(factor)))
		a.notes.Offer(method.UseEnsemble)
	}
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

// percent turns a change on the log scale into a percentage.
func percent(change float64) float64 { return 100 * (meanOf(change) - 1) }
