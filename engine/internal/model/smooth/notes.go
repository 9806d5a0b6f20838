package smooth

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// judgeGrids says where the grid over the two standard deviations does not hold the whole posterior.
func (a *analysis) judgeGrids() {
	for _, f := range a.fits {
		if f.posterior.Cut {
			a.notes.Warn("Under the priors %s, the posterior was cut off at the edge of the grid, which goes no further than a noise of %s and a drift of %s. Do not rely on the intervals. "+
				"Counts so erratic usually mix different things: leave out any range that was counted differently, or choose smaller priors.",
				f.prior, words.Number(laplace.MostNoise), words.Number(laplace.MostWalk))
		}
		if f.posterior.Unsettled > 0 {
			a.notes.Warn("Under the priors %s, Newton's method did not settle at %s of the grid, so the posterior lacks that part and the intervals may be too narrow. "+
				"Choose a wider selection, or a smaller “%s”.", f.prior, words.Plural(f.posterior.Unsettled, "point"), f.prior.trend.Describe().Label)
		}
	}
}

// judgeApproximation warns where the posterior of the trend, or of one count's noise, is far from normal.
func (a *analysis) judgeApproximation() {
	// fewDeaths is the history below which the normal approximation to the trend and season is rough.
	const fewDeaths, smallCount, muchNoise, looseSD = 100, 5, 0.75, 1.5
	deaths := a.DeathsIn(a.learnt)
	mean, noise := deaths/float64(a.KnownIn(a.learnt)), a.posterior.Noise.Quantile(0.5)
	switch {
	case deaths < fewDeaths:
		a.notes.Warn("The counts are small: the baseline learns from only %s. With so few the Laplace approximation is weak and the priors weigh heavily, so take the intervals as rough. "+
			"A wider selection would give a surer answer.", words.Plural(deaths, "death"))
	case slices.Max(list.Map(vector.KnownAt(a.Deaths), a.logSD)) > looseSD: // It is large only in long runs of zeros.
		a.notes.Warn("The counts are zero or very small for long stretches, or through the same season of every year. The Laplace approximation is weak there, and its upper bounds are too high. " +
			"Choose a wider selection, or leave out a stretch before counting began.")
	case mean < smallCount && noise > muchNoise:
		a.notes.Warn("The counts are small and come in bursts (sd_noise is about %s). The Laplace approximation is weak there, so take the noise and the intervals as rough. "+
			"A wider selection or longer periods would give a surer answer.", words.Number(noise))
	case mean < smallCount:
		a.notes.Inform("The counts are small, about %s a %s. They say little about the noise, which is then much as its prior has it, and the Laplace approximation is a little less exact.",
			words.Number(mean), a.Frequency)
	}
	if overshoot := a.overshoot(); overshoot != 1 {
		a.notes.Warn("The model's noise does not suit these counts, as when small ones are rounded: its mean is %s times theirs. Expected deaths are scaled down to match them, "+
			"but the intervals allow far too many. Choose a wider selection, or another method.", words.Number(overshoot))
		a.notes.Offer(method.UseEnsemble)
	}
}

// judgeHistory warns of too little to learn from, and of counts that should not be learnt from.
func (a *analysis) judgeHistory() {
	const shortYears, farInSDs = 2.9, 6
	if usable := a.KnownIn(a.learnt); float64(usable) < shortYears*a.PeriodsPerYear() {
		a.notes.Warn("The baseline has only %s of history, too short to tell the trend from the season or from one odd winter. Three years or more would give a surer answer.",
			report.YearsWords(a.Frequency, usable))
	}
	var names []string
	var spans []calendar.Span
	for k, window := range slices.Concat(a.totals[:1], a.own) {
		if a.KnownIn(window.Span) > 0 {
			names, spans = append(names, either(k == 0, "the period of interest", words.Quoted(window.Name))), append(spans, window.Span)
		}
	}
	if len(names) > 0 {
		a.notes.Warn("The baseline learns from counts in %s. The trend follows any excess there, and so hides some of it.", words.All(names))
		a.notes.Offer(a.leaveOut(spans))
	}
	// Counts that normal noise cannot explain inflate it for all the others.
	outliers := a.learnt.Runs(func(i int) bool {
		count, expected := a.Deaths[i]+0.5, a.whole.Expected[i]+0.5
		return math.Abs(math.Log(count/expected)) > farInSDs*math.Sqrt(a.summary.NoiseVariance+1/math.Sqrt(count*expected))
	})
	if len(outliers) > 0 {
		count, names := report.RunWords(a.Timeline, outliers)
		a.notes.Warn("The baseline learns from %s far outside its range: %s. Such counts pull the trend and widen every interval.", count, names)
		a.notes.Offer(a.leaveOut(outliers))
	}
}

func (m *model) leaveOut(spans []calendar.Span) fault.Fix {
	return method.Exclude.Fix("Leave them out of the baseline", method.Exclusions(m.Timeline, m.Options, m.Period, spans...))
}

func (a *analysis) describeFit() {
	last := a.learnt.End - 1
	a.notes.Inform("The model is fitted to %s. At the end of that it has %s %s.", a.SpanWords(a.learnt), either(a.rates, "the death rate", "deaths"), words.Trend(percent(a.slope(last-1, last))))
	if len(a.fits) == 1 {
		a.notes.Offer(sensitivity.Fix("Try other priors", true))
	}
	if a.draws.count < drawCount.Get(a.Options) {
		a.notes.Inform("Over so long a time there is memory for only %s.", words.Plural(a.draws.count, "draw"))
	}
	if a.Population != nil && !a.rates {
		a.notes.Inform("Some %ss have a count but no population, so the model is for deaths and not for the death rate.", a.Frequency)
	}
}
