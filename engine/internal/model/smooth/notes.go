package smooth

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/words"
)

// fewDeaths is the history below which the normal approximation to the trend and season is rough.
const fewDeaths = 100

func (a *analysis) notes() []result.Note {
	var notes []result.Note
	for _, f := range a.fits() {
		notes = append(notes, f.gridNotes()...)
	}
	return slices.Concat(notes, a.approximationNotes(), a.overshootNotes(), a.historyNotes(), a.outlierNotes(), a.forecastNotes(), a.sensitivityNotes(), a.summaryNotes())
}

// gridNotes says where the grid over the two standard deviations does not hold the whole posterior.
func (f *fit) gridNotes() (notes []result.Note) {
	if f.posterior.Cut {
		notes = append(notes, result.Warn("Under the priors %s, the posterior was cut off at the edge of the grid, which goes no further than a noise of %s and a drift of %s. Do not rely on the intervals. "+
			"Counts so erratic usually mix different things: leave out any range that was counted differently, or choose smaller priors.",
			f.prior, words.Number(laplace.MostNoise), words.Number(laplace.MostWalk)))
	}
	if f.posterior.Unsettled > 0 {
		notes = append(notes, result.Warn("Under the priors %s, Newton's method did not settle at %s of the grid, so the posterior lacks that part and the intervals may be too narrow. "+
			"Choose a wider selection, or a smaller “%s”.", f.prior, words.Plural(f.posterior.Unsettled, "point"), f.prior.trend.Describe().Label))
	}
	return notes
}

func (f *fit) overshootNotes() []result.Note {
	overshoot := f.overshoot()
	if overshoot == 1 {
		return nil
	}
	note := result.Warn("The model's noise does not suit these counts, as when small ones are rounded: its mean is %s times theirs. Expected deaths are scaled down to match them, "+
		"but the intervals allow far too many. Choose a wider selection, or another method.", words.Number(overshoot))
	return []result.Note{note.WithFix(method.UseEnsemble)}
}

// approximationNotes warns where the posterior of the trend, or of one count's noise, is far from normal.
func (a *analysis) approximationNotes() []result.Note {
	const smallCount, muchNoise, looseSD = 5, 0.75, 1.5
	deaths, _ := a.learntDeaths()
	mean, noise := deaths/float64(a.KnownIn(a.learnt)), a.posterior.Noise.Quantile(0.5)
	switch {
	case deaths < fewDeaths:
		return []result.Note{result.Warn("The counts are small: the baseline learns from only %s. With so few the Laplace approximation is weak and the priors weigh heavily, so take the intervals as rough. "+
			"A wider selection would give a surer answer.", words.Plural(deaths, "death"))}
	case a.maxLogSD() > looseSD:
		return []result.Note{result.Warn("The counts are zero or very small for long stretches, or through the same season of every year. The Laplace approximation is weak there, and its upper bounds are too high. " +
			"Choose a wider selection, or leave out a stretch before counting began.")}
	case mean < smallCount && noise > muchNoise:
		return []result.Note{result.Warn("The counts are small and come in bursts (sd_noise is about %s). The Laplace approximation is weak there, so take the noise and the intervals as rough. "+
			"A wider selection or longer periods would give a surer answer.", words.Number(noise))}
	case mean < smallCount:
		return []result.Note{result.Inform("The counts are small, about %s a %s. They say little about the noise, which is then much as its prior has it, and the Laplace approximation is a little less exact.",
			words.Number(mean), a.Frequency)}
	}
	return nil
}

func (a *analysis) historyNotes() (notes []result.Note) {
	const shortYears = 2.9
	if usable := a.KnownIn(a.learnt); float64(usable) < shortYears*a.perYear() {
		notes = append(notes, result.Warn("The baseline has only %s of history, too short to tell the trend from the season or from one odd winter. Three years or more would give a surer answer.",
			report.YearsWords(a.Frequency, usable)))
	}
	var names []string
	var spans []calendar.Span
	for _, k := range append([]int{0}, a.ownWindows()...) {
		if window := a.windows[k]; a.KnownIn(window.Span) > 0 {
			name := "“" + window.Name + "”"
			if k == 0 {
				name = "the period of interest"
			}
			names, spans = append(names, name), append(spans, window.Span)
		}
	}
	if len(names) > 0 {
		note := result.Warn("The baseline learns from counts in %s. The trend follows any excess there, and so hides some of it.", words.List(names, len(names)))
		notes = append(notes, note.WithFix(a.leaveOut(spans)))
	}
	return notes
}

// leaveOut offers to exclude the spans, besides what is excluded already.
func (m *model) leaveOut(spans []calendar.Span) fault.Fix {
	ranges := slices.Clone(method.Exclude.Get(m.Options))
	if !method.Exclude.Given(m.Options) {
		ranges = []calendar.Range{m.Range(calendar.Span{Start: m.Period.Start, End: m.Len})}
	}
	for _, span := range spans {
		ranges = append(ranges, m.Range(span))
	}
	return fault.Fix{Label: "Leave them out of the baseline", Options: map[string]any{"exclude": ranges}}
}

// outlierNotes names the counts that normal noise cannot explain, which inflate it for all the others.
func (a *analysis) outlierNotes() []result.Note {
	const farInSDs = 6
	runs := a.learnt.Runs(func(i int) bool {
		count, expected := a.Deaths[i]+0.5, a.whole.Expected[i]+0.5
		return math.Abs(math.Log(count/expected)) > farInSDs*math.Sqrt(a.summary.NoiseVariance+1/math.Sqrt(count*expected))
	})
	if len(runs) == 0 {
		return nil
	}
	count, names := report.RunWords(a.Timeline, runs)
	note := result.Warn("The baseline learns from %s far outside its range: %s. Such counts pull the trend and widen every interval.", count, names)
	return []result.Note{note.WithFix(a.leaveOut(runs))}
}

func (a *analysis) summaryNotes() []result.Note {
	last := a.learnt.End - 1
	note := result.Inform("The model is fitted to %s. At the end of that it has %s %s.", a.SpanWords(a.learnt), either(a.rates, "the death rate", "deaths"), slopeWords(a.slope(last-1, last)))
	if len(a.others) == 0 {
		note = note.WithFix(fault.Fix{Label: "Try other priors", Options: map[string]any{"sensitivity": true}})
	}
	notes := []result.Note{note}
	if a.draws.count < drawCount.Get(a.Options) {
		notes = append(notes, result.Inform("Over so long a time there is memory for only %s.", words.Plural(a.draws.count, "draw")))
	}
	if a.Population != nil && !a.rates {
		notes = append(notes, result.Inform("Some %ss have a count but no population, so the model is for deaths and not for the death rate.", a.Frequency))
	}
	return notes
}
