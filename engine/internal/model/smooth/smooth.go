// Package smooth is the Bayesian model of Wang, "Mortality in Ontario" (2021): Poisson counts with harmonics,
// a second-order random walk and independent noise. Package laplace holds the inference.
package smooth

import (
	"context"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "smooth",
	Title:   "Bayesian smooth trend",
	Summary: "Forecasts deaths from a season and a trend that may bend, with the full posterior of each wave's excess.",
	Description: []string{
		"Each count is Poisson. The logarithm of its mean is the sum of a yearly and a half-yearly cycle, a trend, and noise that is new in every period. " +
			"The trend is a second-order random walk: its slope drifts, so a forecast carries on the latest slope and grows less sure with time.",
		"The sizes of the noise and of the drift are learnt from the counts, each with an exponential prior that is set by its median. " +
			"The posterior is found by nested Laplace approximation, as in R-INLA.",
		"Joint draws from the posterior give the counts that might have been seen in ordinary times. A window's interval is the middle 95% of observed deaths less each draw's sum.",
	},
	Source:  "Wang, “Mortality in Ontario” (2021). The inference follows Rue, Martino and Chopin (2009).",
	Options: method.WithShared(own...),
	Lacks:   method.LacksDeaths,
	New:     func() method.Model { return &model{} },
	Example: example,
}

// Read cuts the series to its counts, since the walk sums to zero over all periods.
func (*model) Read(job method.Job) (*panel.Panel, error) {
	series, err := job.Series()
	if err != nil {
		return nil, err
	}
	trimmed := *series
	if counted := series.Counted(); counted.Len() > 0 {
		line := series.Slice(counted)
		trimmed.Timeline, trimmed.Deaths, trimmed.Population = line, line.Align(series.Timeline, series.Deaths), line.Align(series.Timeline, series.Population)
	}
	return panel.Pooled(&trimmed), nil
}

func (m *model) Fit(ctx context.Context, train method.Training) (*method.Fit, error) {
	priors, err := priorsOf(train.Options)
	if err != nil {
		return nil, err
	}
	if err := m.prepare(train); err != nil {
		return nil, err
	}
	a := &analysis{}
	for k, each := range priors {
		f := &fit{model: m, prior: each, draws: newDraws(m, len(priors))}
		if err := f.run(ctx, func(stage string, done float64) {
			train.Progress(either(k == 0, stage, "Refitting under other priors"), (float64(k)+done)/float64(len(priors)))
		}); err != nil {
			return nil, err
		}
		a.fits = append(a.fits, f)
	}
	a.fit = a.fits[0]
	return &method.Fit{Forecast: a.forecast(), Explain: a.explain}, a.checkForecast()
}

// analysis is the fit under the chosen priors, set beside the counts.
type analysis struct {
	*fit
	// fits has that one, and then the refits under other priors.
	fits  []*fit
	whole *measure.Comparison
	// own has the totals of the windows that the user named.
	own []measure.Total
	// median is that of each period's drawn counts.
	median []float64
	notes  result.Notes
}

func (a *analysis) explain(ctx context.Context, b *report.Builder) error {
	a.whole, a.totals, a.median = b.Whole, b.Whole.Totals, a.draws.medians()
	a.own = list.Filter(a.totals, func(t measure.Total) bool { return t.Kind == measure.OwnWindow })
	if err := a.measureRefits(ctx); err != nil {
		return err
	}
	b.Answer = a.answer()
	for _, judge := range []func(){a.judgeGrids, a.judgeApproximation, a.judgeHistory, a.judgeForecast, a.judgePriors, a.describeFit} {
		judge()
	}
	b.AddNotes(a.notes...)
	a.addColumns(b)
	if len(a.fits) > 1 {
		b.AddTable("sensitivity", a.sensitivityTable())
	}
	b.AddTable("parameters", a.parametersTable())

	b.ReplaceChart("observed", a.observedCharts)
	b.ReplaceChart("cumulative", func(shared result.Chart) []result.Chart {
		return []result.Chart{cropped(shared, max(a.yLimit(), a.totals[0].Observed+a.totals[0].Expected)), a.excessChart()}
	})
	b.AddCharts("The excess in each window", a.histograms()...)
	b.AddCharts("The fit", slices.Concat(a.trendCharts(), a.distributionCharts())...)
	b.AddCharts("Priors and posteriors", a.priorCharts()...)
	b.AddCharts("The data", a.dataCharts()...)
	b.Place(result.InData, "The data")
	b.Place(result.InChecks, "Priors and posteriors", "sensitivity")
	return nil
}

// at returns the place of each period of a span on the time axis.
func (m *model) at(span calendar.Span) result.Numbers { return report.Positions(m.Timeline, span) }
