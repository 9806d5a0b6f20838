package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// model is what a run knows of ordinary times: the baseline, and the noise about it.
type model struct {
	excess.Comparison
	options  *option.Values
	excluded []bool
	baseline *baseline
	counts   counts
	noise    noise
	// control is the span that correlated errors were learnt from.
	control calendar.Span
	notes   []result.Note
}

func newModel(series *dataset.Series, options *option.Values) (*model, error) {
	fallback, notes := defaultPeriod(series, options)
	period, err := method.Period(series, options, fallback)
	if err != nil {
		return nil, err
	}
	m := &model{Comparison: excess.Comparison{Series: series, Period: period, Shown: series.Counted()}, options: options, notes: notes}
	if m.excluded, err = method.Excluded(series.Timeline, options, period); err != nil {
		return nil, err
	}
	offset := logExposure(series)
	if err := m.takeCounts(offset); err != nil {
		return nil, err
	}
	if err := m.learnBaseline(offset); err != nil {
		return nil, err
	}
	if err := m.learnNoise(); err != nil {
		return nil, err
	}
	m.Lower, m.Upper = m.baseline.bounds(m.noise.dispersion)
	return m, nil
}

// defaultPeriod is the usual one, or a year each side of an event that the usual one would miss.
func defaultPeriod(series *dataset.Series, options *option.Values) (calendar.Span, []result.Note) {
	usual := method.DefaultPeriod(series, options)
	if !event.Given(options) || method.From.Given(options) {
		return usual, nil
	}
	row, err := rowOf(series.Timeline, event.Get(options))
	if err != nil || !series.Counted().Has(row) || (usual.Has(row) && row > usual.Start) {
		return usual, nil
	}
	return yearEachSide(series, row), []result.Note{result.Inform("The usual period of interest would miss the event or its lead-up, so the period starts a year before it. Set its dates to change that.")}
}

func yearEachSide(series *dataset.Series, row int) calendar.Span {
	year := periodsIn(series.Timeline, daysInYear)
	return calendar.Span{Start: row - year, End: row + year + 1}.Within(series.Counted())
}

func (m *model) note(notes ...result.Note) { m.notes = append(m.notes, notes...) }

// takeCounts sets aside the counts that have no population to be a rate of.
func (m *model) takeCounts(offset []float64) error {
	m.counts.observed = slices.Clone(m.Series.Deaths)
	runs := m.Shown.Runs(func(i int) bool { return m.Series.Known(i) && math.IsNaN(offset[i]) })
	for _, run := range runs {
		copy(m.counts.observed[run.Start:], result.Missing(run.Len()))
	}
	if len(runs) > 0 {
		const remedy = "Correct the population, or take it out of the files to model the counts alone."
		count, names := excess.RunWords(m.Series.Timeline, runs)
		if len(m.Period.Runs(m.counts.known)) == 0 || len(m.Shown.Runs(m.trains)) == 0 {
			return fault.New("The population is zero or missing for %s (%s), so there is no death rate to model. %s", count, names, remedy)
		}
		m.note(result.Warn("The population is zero or missing for %s, which the fit and the totals leave out: %s. %s", count, names, remedy))
	}
	if len(m.Period.Runs(m.counts.known)) == 0 {
		return method.From.Refuse("the period of interest, %s, has no count. Choose other dates.", m.Series.SpanWords(m.Period))
	}
	return nil
}

// trains reports whether the baseline learns from period i.
func (m *model) trains(i int) bool { return m.counts.known(i) && !m.excluded[i] }

func (m *model) learnBaseline(offset []float64) error {
	runs := m.Shown.Runs(m.trains)
	if len(runs) == 0 {
		return m.nothingToFit()
	}
	training, periods, deaths := result.Missing(m.Series.Len), 0, 0.0
	for _, run := range runs {
		periods += copy(training[run.Start:], excess.In(run, m.counts.observed))
		deaths += floats.Sum(excess.In(run, training))
	}
	fitted := calendar.Span{Start: runs[0].Start, End: runs[len(runs)-1].End}
	if deaths == 0 {
		return fault.New("There are no deaths in the baseline, %s, so there is no rate to compare with. Select a larger group, or exclude less.", m.Series.SpanWords(fitted))
	}
	asked, err := m.askedTerms(fitted, periods)
	if err != nil {
		return err
	}
	simpler, losses := asked.simpler()
	for i, form := range append([]terms{asked}, simpler...) {
		if m.baseline, err = fitBaseline(m.Series.Timeline, form, training, offset, fitted); err != nil {
			return err
		}
		if m.baseline.determined(m.Period) || i == len(simpler) {
			if i > 0 {
				m.note(result.Warn("The baseline's %s in %s cannot determine all its terms over the whole time, so it was fitted with %s. "+
					"Ask for fewer trend knots or harmonics, exclude less, or select a larger group.",
					words.Plural(deaths, "death"), words.Plural(periods, string(m.Series.Frequency)), losses[i-1]))
			}
			break
		}
	}
	m.Expected, m.counts.expected, m.counts.variance = m.baseline.Mean, m.baseline.Mean, m.baseline.variance
	return nil
}

func (m *model) nothingToFit() error {
	covers := m.Series.SpanWords(m.Shown)
	if method.Exclude.Given(m.options) {
		return method.Exclude.Refuse("every count is excluded, so nothing is left to fit the baseline to. The data cover %s: exclude less.", covers)
	}
	return method.From.Refuse("everything from the start of the period on is excluded from the baseline, and no count comes before it. "+
		"The data cover %s: start later, add earlier years, or list the ranges to exclude.", covers).
		WithFix(setting("Fit the baseline to all the data", method.Exclude, []any{}))
}

// askedTerms reads the baseline's form from the options.
func (m *model) askedTerms(fitted calendar.Span, periods int) (terms, error) {
	line := m.Series.Timeline
	form := terms{1, extrapolate.Get(m.options), harmonics.Get(m.options), weekday.Get(m.options)}
	if trend.Get(m.options) {
		form.knots = max(2, int(yearsIn(line, fitted)*trendKnotsPerYear.Get(m.options))+1)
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
