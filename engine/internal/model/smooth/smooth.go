// Package smooth is the Bayesian model of Wang, "Mortality in Ontario" (2021): Poisson counts with harmonics,
// a second-order random walk and independent noise. Package laplace holds the inference.
package smooth

import (
	"context"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/method"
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
	Run:     run,
	Example: example,
}

// analysis is a fit set beside the counts.
type analysis struct {
	*fit
	comparison excess.Comparison
	totals     []excess.Total
	periodic   periodic
	// others holds the refits under other priors, where they are asked for.
	others []*fit
}

func run(ctx context.Context, job method.Job) (*result.Result, error) {
	priors, err := priorsOf(job.Options)
	if err != nil {
		return nil, err
	}
	m, err := newModel(job)
	if err != nil {
		return nil, err
	}
	fits := make([]*fit, len(priors))
	for k, each := range priors {
		fits[k] = &fit{model: m, prior: each, draws: newDraws(m, job.Options, k == 0)}
		progress := func(stage string, done float64) {
			if k > 0 {
				stage = "Refitting under other priors"
			}
			job.Progress(stage, method.TasksShare*(float64(k)+done)/float64(len(priors)))
		}
		if err := fits[k].run(ctx, progress); err != nil {
			return nil, err
		}
	}
	if err := fits[0].checkForecast(); err != nil {
		return nil, err
	}
	job.Progress("Summarising the draws", method.TasksShare)
	return newAnalysis(fits[0], fits[1:]).report(job), nil
}

func newAnalysis(f *fit, others []*fit) *analysis {
	a := &analysis{fit: f, others: others, comparison: f.compare(), periodic: f.draws.periodic()}
	a.totals = f.sum(a.comparison)
	a.comparison.Lower, a.comparison.Upper = a.bounds()
	return a
}

func (a *analysis) report(job method.Job) *result.Result {
	found := result.New()
	found.Answer = a.answer(job.Options)
	found.AddNotes(slices.Concat(method.PeriodNotes(a.Series, job.Options, a.Period), a.cuts, excess.LeftOutNotes(a.Series, a.windows), a.notes(job.Options), a.Notes)...)

	found.AddTable("totals", a.totalsTable())
	if len(a.others) > 0 {
		found.AddTable("sensitivity", a.sensitivityTable())
	}
	found.AddTable("parameters", a.parametersTable())
	found.AddTable("series", a.seriesTable())

	found.AddCharts("", a.observedCharts()...)
	if a.Period.Len() > 1 {
		found.AddCharts("", a.cumulativeChart(), a.excessChart())
	}
	found.AddCharts("The excess in each window", a.histograms(job.Options)...)
	found.AddCharts("The fit", slices.Concat(a.trendCharts(), a.distributionCharts())...)
	found.AddCharts("Priors and posteriors", a.priorCharts()...)
	found.AddCharts("The data", a.dataCharts()...)
	return found
}

// at returns the place of each period of a span on the time axis.
func (m *model) at(span calendar.Span) result.Numbers { return excess.Positions(m.Timeline, span) }
