package causes

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// analysis is a plan that has been fitted and simulated.
type analysis struct {
	*plan
	rules  noiseRules
	models []*model
	// whole is the total's row, and ranked the others from the greatest excess to the least.
	whole  *row
	ranked []*row
}

func analyse(ctx context.Context, p *plan, progress func(stage string, done float64)) (*analysis, error) {
	a := &analysis{plan: p, rules: noiseRules{baselineError: baselineErrorOption.Get(p.options)}}
	if residualsOption.Get(p.options) == autocorrelated {
		a.rules.lags = map[calendar.Frequency]int{calendar.Weekly: 4, calendar.Monthly: 1}[p.line.Frequency]
	}
	x := newTerms(p.line, harmonicsOption.Get(p.options))
	s := &simulation{
		rows: p.rows, draws: drawsOption.Get(p.options), alternative: alternativeOption.Get(p.options),
		windows: each(p.windows, func(w measure.Window) calendar.Span { return w.Span }),
	}
	if err := a.checkMemory(s.draws, len(x.rows[0])); err != nil {
		return nil, err
	}
	const fitting = 0.1
	random := simulate.New(uint64(method.Seed.Get(p.options)))
	for stratum := range p.strata {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress("Fitting the total and the shares", fitting*float64(stratum)/float64(len(p.strata)))
		m, err := fitModel(x, p.training(stratum))
		if err != nil {
			return nil, a.refuseFit(stratum, err)
		}
		for _, r := range p.rows {
			addScaled(r.expected, 1, addUp(p.line.Len, pick(m.expected, r.parts)...))
		}
		a.models, s.drawers = append(a.models, m), append(s.drawers, newDrawer(x, m, a.rules, s.draws, random))
	}
	p.noteZeros()
	if err := s.run(ctx, func(done float64) { progress("Simulating deaths by cause", fitting+(1-fitting)*done) }); err != nil {
		return nil, err
	}
	last := len(p.rows) - 1
	a.whole, a.ranked = p.rows[last], slices.Clone(p.rows[:last])
	slices.SortFunc(a.ranked, func(x, y *row) int {
		return cmp.Or(cmp.Compare(absolute.value(y.overall()), absolute.value(x.overall())), strings.Compare(x.name, y.name))
	})
	return a, nil
}

// overall is the row's estimate for the whole period of interest.
func (r *row) overall() estimate { return r.byWindow[0] }

// everyRow lists the total and then the ranked causes.
func (a *analysis) everyRow() []*row { return append([]*row{a.whole}, a.ranked...) }

// listed has the total and then the causes in an order that no count decides, so that two runs' tables line up.
func (a *analysis) listed() []*row { return append([]*row{a.whole}, a.rows[:len(a.rows)-1]...) }

// checkMemory refuses more draws than a browser's tab can be trusted to hold.
func (a *analysis) checkMemory(draws, terms int) error {
	const mostNumbers = 60_000_000
	open := 0
	for _, w := range a.windows {
		open = max(open, len(filter(a.windows, func(other measure.Window) bool { return other.Has(w.Start) })))
	}
	most := mostNumbers / (len(a.strata)*numbersPerDraw(len(a.parts), terms, a.rules) + (open+1)*len(a.rows))
	if draws <= most {
		return nil
	}
	return drawsOption.Refuse("%s draws of %s would take too much memory. Ask for %s or fewer, or for fewer causes, strata or windows.",
		words.Count(draws), words.Plural(len(a.strata)*len(a.parts), "fitted part"), words.Count(most)).
		WithFix(fault.Fix{Label: "Take " + words.Count(most) + " draws", Options: map[string]any{"draws": most}})
}

func (a *analysis) refuseFit(stratum int, err error) error {
	failure, _ := errors.AsType[tooFewError](err)
	c, remedy := a.total, "Exclude less, choose a larger population or fewer causes, or lower the harmonics."
	if failure.part >= 0 {
		c, remedy = a.parts[failure.part], "Choose fewer causes, treat it as sparse, or lower the harmonics."
	}
	counts := pick(c.counts[stratum], a.baseline)
	refusal := fault.New("%s%s has a count in %s of the baseline, with %s in all. That is too few, or leaves too much of the year bare, to fit a trend and a season. %s",
		quoted(c.name), a.stratumWords(stratum), words.Plural(len(knownPeriods(counts)), string(a.line.Frequency)), words.Plural(knownSum(counts), "death"), remedy)
	if harmonicsOption.Get(a.options) > 1 {
		refusal = refusal.WithFix(fault.Fix{Label: "Use one harmonic", Options: map[string]any{"harmonics": 1}})
	}
	return refusal
}

// residuals returns a row's log of observed over expected deaths in the baseline, or nil where none of its parts has residuals.
func (a *analysis) residuals(r *row) []float64 {
	if len(a.models) == 1 && len(r.parts) == 1 {
		return a.models[0].residuals[r.parts[0]]
	}
	if !slices.ContainsFunc(pick(a.parts, r.parts), func(c *cause) bool { return slices.Contains(c.sparse, false) }) {
		return nil
	}
	residuals := slices.Repeat([]float64{math.NaN()}, a.line.Len)
	for _, t := range a.baseline {
		if r.observed[t] > 0 && r.expected[t] > 0 {
			residuals[t] = math.Log(r.observed[t] / r.expected[t])
		}
	}
	return residuals
}
