package causes

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// analysis is the method at work on one job.
type analysis struct {
	plan
	rules noiseRules
	// models has one for each stratum.
	models []*model
	// Builder and ranked are set when the fit is explained. ranked has the causes from the greatest excess to the least.
	*report.Builder
	ranked []row
}

// row is what gets a line in the tables: a cause, a merged group or the total, summed over the strata.
type row = *measure.Comparison

// Read returns the total alone, as the choice of its parts depends on the baseline.
func (a *analysis) Read(job method.Job) (*panel.Panel, error) {
	from, err := read(job)
	if err != nil {
		return nil, err
	}
	aside, err := job.Aside(from.line)
	if err != nil {
		return nil, err
	}
	for _, c := range from.causes {
		c.blank(aside)
	}
	return a.take(from), nil
}

func (a *analysis) take(from source) *panel.Panel {
	a.source = from
	a.fillLacking()
	a.trimTotal()
	return panel.Pooled(a.anyDeaths())
}

// Scope also splits the panel into each stratum's parts.
func (a *analysis) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	a.options = job.Options
	if err := a.settle(job.Backtest); err != nil {
		return method.Scope{}, err
	}
	*deaths = panel.Panel{Series: *a.series(a.total.summed)}
	for s := range a.strata {
		for _, c := range a.parts {
			deaths.Strata = append(deaths.Strata, panel.Stratum{Labels: panel.Labels{Cause: c.name}, Deaths: c.counts[s]})
		}
	}
	return method.Scope{Period: a.period, Withheld: a.withheld}, nil
}

func (a *analysis) Fit(ctx context.Context, train method.Training) (*method.Fit, error) {
	if a.baseline = list.Filter(a.baseline, func(t int) bool { return !train.Withheld[t] }); len(a.baseline) == 0 {
		return nil, train.TooShort("The method for causes", 2, train.Past())
	}
	if err := a.findSparse(); err != nil {
		return nil, err
	}
	rows, err := a.mergeGroups()
	if err != nil {
		return nil, err
	}
	a.rules.baselineError = baselineErrorOption.Get(a.options)
	if residualsOption.Get(a.options) == autocorrelated {
		a.rules.lags = map[calendar.Frequency]int{calendar.Weekly: 4, calendar.Monthly: 1}[a.line.Frequency]
	}
	x := newTerms(a.line, harmonicsOption.Get(a.options))
	if err := a.checkMemory(len(x.rows[0]), len(rows)); err != nil {
		return nil, err
	}
	for s := range a.strata {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		train.Progress("Fitting the total and the shares", float64(s)/float64(len(a.strata)))
		m, unfit := fitModel(x, a.training(s, train.Strata[s*len(a.parts):][:len(a.parts)]))
		if m == nil {
			return nil, a.refuseFit(s, unfit)
		}
		a.models = append(a.models, m)
	}
	return &method.Fit{
		Forecast:  a.simulation(rows).forecast(),
		Breakdown: &method.Breakdown{GroupsTable: "group_causes", Key: result.Column{Name: dimension, Label: "Cause"}, Parts: rows},
		Explain:   a.explain,
	}, nil
}

func (a *analysis) explain(_ context.Context, b *report.Builder) error {
	a.Builder, a.ranked = b, slices.Clone(b.Parts[1:])
	slices.SortFunc(a.ranked, func(x, y row) int {
		return cmp.Or(cmp.Compare(overall(y).Excess, overall(x).Excess), strings.Compare(x.Name, y.Name))
	})
	b.Answer.Detail = words.Sentences(b.Answer.Detail, a.whatMoved())
	a.noteMissing()
	a.noteZeros()
	a.notePending()
	a.noteLimits()
	b.AddNotes(a.notes...)

	b.LeadTable("ranking", a.rankingTable())
	b.LeadTable("causes", a.causesTable())
	b.EditTables(a.addToShared)
	b.AddTable("cumulative", a.cumulativeTable())

	b.ReplaceChart("cumulative", func(result.Chart) []result.Chart { return nil })
	b.ReplaceChart("observed", func(total result.Chart) []result.Chart {
		total.ID, total.Title = "total", "Observed and expected deaths in total"
		return append(a.views(a.rankedChart), total)
	})
	b.AddCharts("Each cause over time", slices.Concat([]result.Chart{a.observedChart()}, a.views(a.byPeriodChart), a.views(a.cumulativeChart))...)
	a.addCorrelations()
	b.Place(result.InOverview, "ranking")
	b.Place(result.InGroups, "Each cause over time", "cumulative")
	b.Place(result.InModel, "causes", "correlations")
	return nil
}

// overall is the row's total for the whole period of interest.
func overall(r row) measure.Total { return r.Totals[0] }

// everyRow lists the total and then the ranked causes.
func (a *analysis) everyRow() []row { return append([]row{a.Whole}, a.ranked...) }

// checkMemory refuses more draws than a browser's tab can be trusted to hold.
func (a *analysis) checkMemory(terms, rows int) error {
	const mostNumbers = 60_000_000
	draws, open := drawsOption.Get(a.options), 0
	for _, w := range a.windows {
		open = max(open, len(list.Filter(a.windows, func(other measure.Window) bool { return other.Has(w.Start) })))
	}
	// A drawer holds about so many values for each part and draw.
	held := a.rules.lags + 3
	if a.rules.baselineError {
		held += terms
	}
	most := mostNumbers / (len(a.strata)*len(a.parts)*held + (open+1)*rows)
	if draws <= most {
		return nil
	}
	return drawsOption.Refuse("%s draws of %s would take too much memory. Ask for %s or fewer, or for fewer causes, strata or windows.",
		words.Count(draws), words.Plural(len(a.strata)*len(a.parts), "fitted part"), words.Count(most)).
		WithFix(drawsOption.Fix("Take "+words.Count(most)+" draws", most))
}

func (a *analysis) refuseFit(stratum, part int) error {
	c, remedy := a.total, "Exclude less, choose a larger population or fewer causes, or lower the harmonics."
	if part != theTotal {
		c, remedy = a.parts[part], "Choose fewer causes, treat it as sparse, or lower the harmonics."
	}
	counts := list.Pick(c.counts[stratum], a.baseline)
	refusal := fault.New("%s%s has a count in %s of the baseline, with %s in all. That is too few, or leaves too much of the year bare, to fit a trend and a season. %s",
		words.Quoted(c.name), a.stratumWords(stratum), a.periods(len(vector.KnownAt(counts))), words.Plural(vector.KnownSum(counts), "death"), remedy)
	if harmonicsOption.Get(a.options) > 1 {
		refusal = refusal.WithFix(harmonicsOption.Fix("Use one harmonic", 1))
	}
	return refusal
}
