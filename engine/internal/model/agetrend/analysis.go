package agetrend

import (
	"context"
	"math"
	"slices"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
)

// analysis is the fitted trends and what they add up to.
type analysis struct {
	*plan
	everyone group
	// bySex has one group for each sex of the counts.
	bySex []group
}

// group is one sex, or all, compared with its baseline.
type group struct {
	name string
	excess.Comparison
	// totals has one for each window.
	totals []excess.Total
	// observed and expected are indexed by age and then by year. Both are NaN where there is no count.
	observed, expected [][]float64
}

func analyse(ctx context.Context, c *counts, options *option.Values, progress func(string, float64)) (*analysis, error) {
	p, err := newPlan(c, options)
	if err != nil {
		return nil, err
	}
	if err := p.fitTrends(ctx); err != nil {
		return nil, err
	}
	random := simulate.New(uint64(method.Seed.Get(options)))
	sim := newSimulation(random, draws.Get(options), p.simulatedYears(), len(p.fitted), len(p.model.terms()))
	done, all := 0.0, float64(len(p.sexes)*len(p.ages))
	step := func() {
		done++
		progress("Simulating the intervals", done/all)
	}

	a, chances := &analysis{plan: p}, make([]chance, len(p.sexes))
	for i, each := range p.sexes {
		if chances[i], err = sim.run(ctx, each.strata, p.model, step); err != nil {
			return nil, err
		}
		a.bySex = append(a.bySex, p.newGroup(each.name, each.strata, sim, chances[i:i+1]))
	}
	a.everyone = p.newGroup(totalSex, p.strata(), sim, chances)
	return a, nil
}

// simulatedYears lists the judged years, those that were not fitted, and the one before the period, from which its band opens.
func (p *plan) simulatedYears() []int {
	var years []int
	for year := p.shown.Start; year < p.shown.End; year++ {
		if p.isJudged(year) || year >= p.fitSpan().End || year == p.period.Start-1 {
			years = append(years, year)
		}
	}
	return years
}

func (p *plan) newGroup(name string, strata []*stratum, sim *simulation, chances []chance) group {
	series := p.seriesOf(strata)
	g := group{name: name, Comparison: excess.Comparison{
		Series: series, Period: p.period, Shown: p.shown, Lower: result.Missing(p.line.Len), Upper: result.Missing(p.line.Len),
		Expected: sumCounted(series, strata, func(s *stratum) []float64 { return s.expected }),
	}}
	for _, year := range sim.years {
		if g.Counts(year) {
			_, low, high := sim.spread(sim.sum(chances, year, year+1))
			g.Lower[year], g.Upper[year] = max(0, g.Expected[year]+low), g.Expected[year]+high
		}
	}
	g.totals = g.Totals(p.windows)
	for i, total := range g.totals {
		if total.Periods > 0 {
			sd, low, high := sim.spread(sim.sum(chances, total.Start, total.End))
			g.totals[i].SD, g.totals[i].Lower, g.totals[i].Upper = sd, total.Excess-high, min(total.Excess-low, total.Observed)
		}
	}
	for range p.ages {
		g.observed, g.expected = append(g.observed, result.Missing(p.line.Len)), append(g.expected, result.Missing(p.line.Len))
	}
	for i, s := range strata {
		for year, age := p.shown.Start, i%len(p.ages); year < p.shown.End; year++ {
			if s.known(year) && !math.IsNaN(s.expected[year]) {
				addKnown(&g.observed[age][year], s.deaths[year])
				addKnown(&g.expected[age][year], s.expected[year])
			}
		}
	}
	return g
}

// groups returns each sex, and then everyone where there are several.
func (a *analysis) groups() []group {
	if len(a.bySex) == 1 {
		return a.bySex
	}
	return append(slices.Clone(a.bySex), a.everyone)
}

// upToAge sums observed and expected deaths over the years from start up to end, and from the youngest age up to each.
func (g group) upToAge(start, end int) (observed, expected []float64) {
	observed, expected = result.Missing(len(g.observed)), result.Missing(len(g.observed))
	for age := range observed {
		if age > 0 {
			observed[age], expected[age] = observed[age-1], expected[age-1]
		}
		for year := start; year < end; year++ {
			addKnown(&observed[age], g.observed[age][year])
			addKnown(&expected[age], g.expected[age][year])
		}
	}
	return observed, expected
}

func (g group) excessUpToAge(start, end int) []float64 {
	observed, expected := g.upToAge(start, end)
	for age := range observed {
		observed[age] -= expected[age]
	}
	return observed
}

func (p *plan) judgedYears() []int {
	var years []int
	for year := p.shown.Start; year < p.shown.End; year++ {
		if p.isJudged(year) {
			years = append(years, year)
		}
	}
	return years
}
