package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// model is what a run knows of ordinary times: the baseline, and the noise about it.
type model struct {
	method.Training
	// shown runs from the first count to the last, and control is the span that correlated errors were learnt from.
	shown, control calendar.Span
	// excluded marks the periods that the baseline does not learn from.
	excluded          []bool
	offset, residuals []float64
	baseline          *baseline
	counts            counts
	noise             noise
	main              episode
	notes             []result.Note
}

func yearEachSide(line calendar.Timeline, row int) calendar.Span {
	year := periodsIn(line, daysInYear)
	return calendar.Span{Start: row - year, End: row + year + 1}
}

func (m *model) note(notes ...result.Note) { m.notes = append(m.notes, notes...) }

// withPopulation sets aside the counts that have no population to be a rate of.
func (m *model) withPopulation(deaths []float64) []float64 {
	deaths = slices.Clone(deaths)
	for i, offset := range m.offset {
		if math.IsNaN(offset) {
			deaths[i] = math.NaN()
		}
	}
	return deaths
}

func (m *model) checkPopulation() error {
	counted := m.Period.Runs(func(i int) bool { return m.Recorded[i] && !math.IsNaN(m.offset[i]) })
	if runs := m.shown.Runs(func(i int) bool { return m.Recorded[i] && math.IsNaN(m.offset[i]) }); len(runs) > 0 {
		const remedy = "Correct the population, or take it out of the files to model the counts alone."
		count, names := report.RunWords(m.Timeline, runs)
		if len(counted) == 0 || len(m.shown.Runs(m.trains)) == 0 {
			return fault.New("The population is zero or missing for %s (%s), so there is no death rate to model. %s", count, names, remedy)
		}
		m.note(result.Warn("The population is zero or missing for %s, which the fit and the totals leave out: %s. %s", count, names, remedy))
	}
	if len(counted) == 0 {
		return method.From.Refuse("the period of interest, %s, has no count. Choose other dates.", m.SpanWords(m.Period))
	}
	return nil
}

// trains reports whether the baseline learns from period i.
func (m *model) trains(i int) bool { return m.counts.known(i) && !m.excluded[i] }

func (m *model) learnBaseline() error {
	runs := m.shown.Runs(m.trains)
	if len(runs) == 0 {
		return m.nothingToFit()
	}
	training, periods, deaths := result.Missing(m.Len), 0, 0.0
	for _, run := range runs {
		periods += copy(training[run.Start:], report.In(run, m.counts.observed))
		deaths += floats.Sum(report.In(run, training))
	}
	fitted := calendar.Span{Start: runs[0].Start, End: runs[len(runs)-1].End}
	if deaths == 0 {
		return fault.New("There are no deaths in the baseline, %s, so there is no rate to compare with. Select a larger group, or exclude less.", m.SpanWords(fitted))
	}
	asked, err := m.askedTerms(fitted, periods)
	if err != nil {
		return err
	}
	simpler, losses := asked.simpler()
	for i, form := range append([]terms{asked}, simpler...) {
		if m.baseline, err = fitBaseline(m.Timeline, form, training, m.offset, fitted); err != nil {
			return err
		}
		if m.baseline.determined(m.Period) || i == len(simpler) {
			if i > 0 {
				m.note(result.Warn("The baseline's %s in %s cannot determine all its terms over the whole time, so it was fitted with %s. "+
					"Ask for fewer trend knots or harmonics, exclude less, or select a larger group.",
					words.Plural(deaths, "death"), words.Plural(periods, string(m.Frequency)), losses[i-1]))
			}
			break
		}
	}
	m.counts.expected, m.counts.variance = m.baseline.Mean, m.baseline.variance
	return nil
}

func (m *model) nothingToFit() error {
	covers := m.SpanWords(m.shown)
	if method.Exclude.Given(m.Options) {
		return method.Exclude.Refuse("every count is excluded, so nothing is left to fit the baseline to. The data cover %s: exclude less.", covers)
	}
	return method.From.Refuse("everything from the start of the period on is excluded from the baseline, and no count comes before it. "+
		"The data cover %s: start later, add earlier years, or list the ranges to exclude.", covers).
		WithFix(setting("Fit the baseline to all the data", method.Exclude, []any{}))
}

// askedTerms reads the baseline's form from the options.
func (m *model) askedTerms(fitted calendar.Span, periods int) (terms, error) {
	line := m.Timeline
	form := terms{1, extrapolate.Get(m.Options), harmonics.Get(m.Options), weekday.Get(m.Options)}
	if trend.Get(m.Options) {
		form.knots = max(2, int(yearsIn(line, fitted)*trendKnotsPerYear.Get(m.Options))+1)
	}
	if form.weekday && line.Frequency != calendar.Daily {
		form.weekday = false
		m.note(result.Inform("Weekday effects need daily counts, so these %s ones were fitted without.", line.Frequency.Adjective()))
	}
	if most := (int(line.Frequency.PerYear()) - 1) / 2; form.harmonics > most {
		return form, harmonics.Refuse("%s counts cannot show more than %d harmonics. Ask for fewer.", line.Frequency.Adjective(), most).
			WithFix(setting("Use two harmonics", harmonics, 2))
	}
	if form.count() >= periods {
		refusal := fault.New("The baseline has %s but only %s to learn from. Exclude less, add earlier years, or ask for fewer harmonics and no trend.",
			words.Plural(form.count(), "term"), words.Plural(periods, string(line.Frequency)))
		if periods > 1 {
			refusal.Fixes = []fault.Fix{{Label: "Use one constant rate", Options: map[string]any{"trend": false, "harmonics": 0, "weekday": false}}}
		}
		return form, refusal
	}
	return form, nil
}
