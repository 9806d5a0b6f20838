package smooth

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/laplace"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func (a *analysis) notes(options *option.Values) []result.Note {
	var notes []result.Note
	for _, f := range a.fits() {
		notes = append(notes, f.gridNotes()...)
	}
	return slices.Concat(notes, a.approximationNotes(), a.historyNotes(options), a.forecastNotes(), a.sensitivityNotes(), a.PandemicNotes(a.learnt), a.summaryNotes())
}

// gridNotes says where the grid over the two standard deviations does not hold the whole posterior.
func (f *fit) gridNotes() (notes []result.Note) {
	if f.posterior.Cut {
		notes = append(notes, result.Warn("Under the priors %s, the posterior was cut off at the edge of the grid, which goes no further than a noise of %s and a drift of %s. The intervals are too narrow. "+
			"Counts so erratic usually mix different things: leave out any range that was counted differently, or choose smaller priors.",
			f.prior, words.Number(laplace.MostNoise), words.Number(laplace.MostWalk)))
	}
	if f.posterior.Unsettled > 0 {
		notes = append(notes, result.Warn("Under the priors %s, Newton's method did not settle at %s of the grid, so the posterior lacks that part and the intervals may be too narrow. "+
			"Choose a wider selection, or a smaller %s.", f.prior, words.Plural(f.posterior.Unsettled, "point"), f.prior.trend.Describe().Name))
	}
	return notes
}

// approximationNotes warns where the posterior of the trend, or of one count's noise, is far from normal.
func (a *analysis) approximationNotes() []result.Note {
	const fewDeaths, smallCount, muchNoise = 100, 5, 0.75
	deaths, _ := a.learntDeaths()
	mean, noise := deaths/float64(a.UsableIn(a.learnt)), a.posterior.Noise.Quantile(0.5)
	switch {
	case deaths < fewDeaths:
		return []result.Note{result.Warn("The counts are small: the baseline learns from only %s. With so few the Laplace approximation is weak and the priors weigh heavily, so take the intervals as rough. "+
			"A wider selection would give a surer answer.", words.Plural(deaths, "death"))}
	case mean < smallCount && noise > muchNoise:
		return []result.Note{result.Warn("The counts are small and come in bursts (sd_noise is about %s). The Laplace approximation is weak there, so take the noise and the intervals as rough. "+
			"A wider selection or longer periods would give a surer answer.", words.Number(noise))}
	case mean < smallCount:
		return []result.Note{result.Inform("The counts are small, about %s a %s. They say little about the noise, which is then much as its prior has it, and the Laplace approximation is a little less exact.",
			words.Number(mean), a.Frequency)}
	}
	return nil
}

func (a *analysis) historyNotes(options *option.Values) (notes []result.Note) {
	const shortYears = 2.9
	if usable := a.UsableIn(a.learnt); float64(usable) < shortYears*a.perYear() {
		notes = append(notes, result.Warn("The baseline has only %s of history, too short to tell the trend from the season or from one odd winter. Three years or more would give a surer answer.",
			method.YearsWords(a.Frequency, usable)))
	}
	var names []string
	ranges := slices.Clone(method.Exclude.Get(options))
	if !method.Exclude.Given(options) {
		ranges = []calendar.Range{{From: a.Moment(a.Period.Start)}}
	}
	for _, k := range append([]int{0}, a.ownWindows(options)...) {
		if window := a.windows[k]; a.UsableIn(window.Span) > 0 {
			name := "“" + window.Name + "”"
			if k == 0 {
				name = "the period of interest"
			}
			names, ranges = append(names, name), append(ranges, a.Range(window.Span))
		}
	}
	if len(names) > 0 {
		note := result.Warn("The baseline learns from counts in %s. The trend follows any excess there, and so hides some of it.", words.List(names, len(names)))
		notes = append(notes, note.WithFix(fault.Fix{Label: "Leave them out of the baseline", Options: map[string]any{"exclude": ranges}}))
	}
	return notes
}

// slope returns the trend's change in a year between two periods, on the log scale.
func (f *fit) slope(from, to int) float64 {
	return (f.summary.Trend.Mean[to] - f.summary.Trend.Mean[from]) * f.perYear() / float64(to-from)
}

// forecastNotes warns where the walk makes a poor forecast: when it ends on an odd slope, and when it has grown too unsure.
func (a *analysis) forecastNotes() (notes []result.Note) {
	const oddShift, vague = 0.05, 0.15
	last, end := a.learnt.End-1, a.Period.End-1
	recent, usual := a.slope(last-1, last), a.slope(a.learnt.Start, last)
	if shift := (recent - usual) * float64(end-last) / a.perYear(); end > last && math.Abs(shift) > oddShift {
		notes = append(notes, result.Warn("The forecast carries on the trend's last slope, %s, although over the whole history it was %s. If that last turn was only a hard or a mild season, the excess is too %s.",
			slopeWords(recent), slopeWords(usual), either(shift > 0, "low", "high")).WithFix(useEnsemble))
	}
	variances := excess.In(a.Period, a.summary.LogMean.Variance)
	if at := slices.Index(variances, slices.Max(variances)); math.Sqrt(variances[at]) > vague {
		notes = append(notes, result.Warn("At %s the baseline is unsure by a factor of %s either way, so the interval says little. End the period sooner, or add more history.",
			a.Words(a.Period.Start+at), words.Number(meanOf(excess.Z95*math.Sqrt(variances[at])))).WithFix(useEnsemble))
	}
	return notes
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

func slopeWords(slope float64) string {
	percent := 100 * (meanOf(slope) - 1)
	return either(percent < 0, "falling", "rising") + " by " + words.Percent(math.Abs(percent)) + " a year"
}

func (a *analysis) summaryNotes() []result.Note {
	last := a.learnt.End - 1
	note := result.Inform("The model is fitted to %s. At the end of that it has %s %s.", a.SpanWords(a.learnt), either(a.rates, "the death rate", "deaths"), slopeWords(a.slope(last-1, last)))
	if len(a.others) == 0 {
		note = note.WithFix(fault.Fix{Label: "Try other priors", Options: map[string]any{"sensitivity": true}})
	}
	notes := []result.Note{note}
	if a.Population != nil && !a.rates {
		notes = append(notes, result.Inform("Some %ss have a count but no population, so the model is for deaths and not for the death rate.", a.Frequency))
	}
	return notes
}
