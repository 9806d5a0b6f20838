// Package harmonic fits a trend and a season to ordinary times, and a smooth curve to the departure from them
// (Acosta and Irizarry, "A Flexible Statistical Framework for Estimating Excess Mortality", 2022).
package harmonic

import (
	"context"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/stat/autoregression"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "harmonic",
	Title:   "Harmonic regression",
	Summary: "Fits a trend and a season to ordinary times, then shows how far and how long deaths rose after an event.",
	Answers: method.AfterAnEvent,
	Description: []string{
		"Expected deaths come from a quasi-Poisson regression on the times that you do not exclude. It has a slow trend, a season made of sines and cosines, " +
			"and if you wish a level for each day of the week. Where the files have a population, it models the death rate.",
		"Over the period of interest, a spline then follows the percentage by which deaths ran above or below that baseline. It may jump on the day of an event. " +
			"A detected run is a stretch in which the curve's whole 95% band is above zero. With correlated errors, the band and the totals allow for " +
			"the good and bad spells that an autoregression finds in a control range.",
	},
	Source:  "Acosta and Irizarry (2022), A Flexible Statistical Framework for Estimating Excess Mortality, and their R package excessmort.",
	Options: options,
	Lacks:   method.LacksFrequency(needs, calendar.Monthly),
	New:     func() method.Model { return &model{} },
	Example: example,
}

const needs = "The trend, season and event method needs daily, weekly or monthly deaths, or one row for each death."

// sinceEvent names the window from the event to the end of the period of interest.
const sinceEvent = "since the event"

func (m *model) Read(job method.Job) (*panel.Panel, error) {
	deaths, err := method.Usual{}.Read(job)
	if err == nil && deaths.Frequency == calendar.Yearly {
		return nil, fault.Needs(needs)
	}
	return deaths, err
}

// Scope takes the usual period, or a year each side of an event that the usual one would miss.
func (m *model) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	period := method.DefaultPeriod(&deaths.Series, job.Options)
	if event.Given(job.Options) && !method.From.Given(job.Options) {
		row, err := rowOf(deaths.Timeline, event.Get(job.Options))
		if missed := !period.Has(row) || row == period.Start; err == nil && missed && deaths.Counted().Has(row) {
			period = yearEachSide(deaths.Timeline, row).Within(deaths.Counted())
			m.notes.Inform("The usual period of interest would miss the event or its lead-up, so the period starts a year before it. Set its dates to change that.")
		}
	}
	scope, err := method.ScopeOf(job, deaths, period)
	if err != nil {
		return scope, err
	}
	// A control range that the user chose is learnt from whole, even where the baseline is not.
	m.excluded = slices.Clone(scope.Withheld)
	if span, err := deaths.Span(control.Get(job.Options)); err == nil && control.Given(job.Options) && errorModel.Get(job.Options) == correlated {
		span = span.Within(deaths.All())
		clear(scope.Withheld[span.Start:span.End])
	}
	return scope, nil
}

func (m *model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	m.Training, m.shown, m.offset = train, train.RecordedSpan(), logExposure(&train.Series)
	m.counts.observed = m.withPopulation(m.Deaths)
	for _, step := range []func() error{m.checkPopulation, m.learnBaseline, m.learnNoise, m.placeEvent} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	m.judgeBaseline()
	m.residuals = m.ordinaryResiduals()
	fit := &method.Fit{Forecast: forecast.OfSeries(m.baseline.Mean, m.baseline.fitted, m.newTally), Explain: m.explain}
	fit.Shown, fit.Band = m.shown, func(i int, _ []int) forecast.Interval {
		mu := m.baseline.Mean[i]
		return forecast.PowerNormal{Mean: mu, Variance: mu * (m.noise.dispersion + mu*m.counts.variance[i])}.Interval()
	}
	fit.SetAside = fit.Learnt.Runs(func(i int) bool { return m.excluded[i] && !m.Withheld[i] })
	if m.main.event != noEvent {
		fit.Headline = &measure.Window{Name: sinceEvent, Span: m.main.aftermath()}
	}
	return fit, nil
}

// spread is that of a sum in ordinary times.
type spread struct {
	*model
	errors *autoregression.RunningSum
	next   int
}

func (m *model) newTally() forecast.Tally {
	return forecast.SymmetricTally(m.baseline.Mean, &spread{model: m, errors: m.noise.process.NewSum()}, forecast.Z95)
}

func (s *spread) Add(i int) {
	for ; s.errors.Variance > 0 && s.next < i; s.next++ {
		s.errors.Add(0)
	}
	s.errors.Add(s.counts.expected[i] * s.noise.sd(s.counts, i, 1))
	s.next = i + 1
}

func (s *spread) SD() float64 { return math.Sqrt(s.errors.Variance) }
