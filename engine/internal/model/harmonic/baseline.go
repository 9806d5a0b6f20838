package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/words"
)

// maxVariance is the variance of log mu beyond which the counts do not determine a baseline.
// It comes of terms that can drive the mean to zero wherever there were no deaths.
const maxVariance = 25

// baseline is the quasi-Poisson regression for the expected counts.
type baseline struct {
	terms
	*glm.Fit
	design []banded.Column
	// fitted reaches from the first period that the regression learnt from to the last.
	fitted calendar.Span
}

// logExposure returns the offset: the log of the population, and of a month's length.
// It is NaN where the population is missing or zero.
func logExposure(series *panel.Series) []float64 {
	return series.All().Map(func(i int) float64 {
		exposure := 1.0
		if series.Population != nil {
			exposure = series.Population[i]
		}
		if series.Frequency == calendar.Monthly {
			exposure *= float64(series.Days(i)) * series.Frequency.PerYear() / calendar.DaysPerYear
		}
		if exposure > 0 {
			return math.Log(exposure)
		}
		return math.NaN()
	})
}

// learnBaseline fits the form that was asked for, or else the first simpler one that the counts determine.
func (m *model) learnBaseline() error {
	training, fitted := panel.Blanked(m.counts.observed, m.excluded), calendar.Hull(m.shown.Runs(m.trains)...)
	deaths, periods := panel.SumKnown(training, fitted)
	if periods == 0 {
		return m.nothingToFit()
	}
	if deaths == 0 {
		return fault.New("There are no deaths in the baseline, %s, so there is no rate to compare with. Select a larger group, or exclude less.", m.SpanWords(fitted))
	}
	asked, err := m.askedTerms(fitted, periods)
	if err != nil {
		return err
	}
	forms, losses := asked.fallbacks()
	for _, form := range forms {
		design := form.columns(m.Timeline, fitted)
		fit, err := glm.Regression{Columns: design, Family: glm.QuasiPoisson, Offset: m.offset}.Fit(training)
		if err != nil {
			return err
		}
		variance := fit.Variances()
		floats.Scale(fit.Overdispersion(), variance)
		m.baseline, m.counts.expected, m.counts.variance = &baseline{form, fit, design, fitted}, fit.Mean, variance
		if len(fit.Aliased) == 0 && slices.Max(slices.Concat(report.In(fitted, variance), report.In(m.Period, variance))) < maxVariance {
			break
		}
	}
	if m.baseline.terms != asked {
		m.notes.Warn("The baseline's %s in %s cannot determine all its terms over the whole time, so it was fitted with %s. "+
			"Ask for fewer trend knots or harmonics, exclude less, or select a larger group.",
			words.Plural(deaths, "death"), words.Plural(periods, string(m.Frequency)), losses[m.baseline.terms])
	}
	return nil
}

// askedTerms reads the baseline's form from the options.
func (m *model) askedTerms(fitted calendar.Span, periods int) (terms, error) {
	line := m.Timeline
	form := terms{1, extrapolate.Get(m.Options), harmonics.Get(m.Options), weekday.Get(m.Options)}
	if trend.Get(m.Options) {
		years := (dayOf(line, fitted.End-1) - dayOf(line, fitted.Start)) / daysInYear
		form.knots = max(2, int(years*trendKnotsPerYear.Get(m.Options))+1)
	}
	if form.weekday && line.Frequency != calendar.Daily {
		form.weekday = false
		m.notes.Inform("Weekday effects need daily counts, so these %s ones were fitted without.", line.Frequency.Adjective())
	}
	if most := (int(line.Frequency.PerYear()) - 1) / 2; form.harmonics > most {
		return form, harmonics.Refuse("%s counts cannot show more than %d harmonics. Ask for fewer.", line.Frequency.Adjective(), most).
			WithFix(harmonics.Fix("Use two harmonics", 2))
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

func (m *model) nothingToFit() error {
	covers := m.SpanWords(m.shown)
	if method.Exclude.Given(m.Options) {
		return method.Exclude.Refuse("every count is excluded, so nothing is left to fit the baseline to. The data cover %s: exclude less.", covers)
	}
	return method.From.Refuse("everything from the start of the period on is excluded from the baseline, and no count comes before it. "+
		"The data cover %s: start later, add earlier years, or list the ranges to exclude.", covers).
		WithFix(method.Exclude.Fix("Fit the baseline to all the data", []any{}))
}
