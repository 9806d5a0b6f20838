package agetrend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/fastmath"
	"graunt/engine/internal/stat/sample"
)

// simulation is a parametric bootstrap of the excess that chance alone would show. Each draw gives every stratum
// new coefficients and a new residual for each year, and takes the deaths so simulated less those so projected.
//
// The shocks are shared. A shock is a vector z of normal numbers, one for each fitted year, and a stratum feels it as u·z,
// where u is its own residuals scaled to length 1. Two strata then move together exactly as their residuals did,
// and no matrix of correlations is formed. Draws come in pairs of opposite sign.
type simulation struct {
	*plan
	// years lists those that are simulated.
	years []int
	// shocks is indexed by fitted year and then by shock.
	shocks [][]float64
	// termPicks and yearPicks say which shock moves each term, and each year, in each pair of draws.
	termPicks, yearPicks [][]int
	// stretch turns a normal error into Student's in each draw, since the variances are estimates.
	stretch []float64
	// bySex has each sex's draws.
	bySex []chance
	// responses are kept for the joint draws of each window, as far as memory allows.
	responses map[*stratum]response
	// These are room for one stratum's part in each pair of draws.
	room   response
	drift  []float64
	byTerm [][]float64
}

// response is how a stratum feels each shock, and the departures from its trend that the shock and its opposite bring.
type response struct{ felt, up, down []float64 }

func newResponse(pairs int) response {
	return response{make([]float64, pairs), make([]float64, pairs), make([]float64, pairs)}
}

func (sim *simulation) responseOf(s *stratum) response {
	const maxKept = 500_000
	r, kept := sim.responses[s]
	if kept {
		return r
	}
	if r = sim.room; (len(sim.responses)+1)*len(r.felt) <= maxKept {
		r = newResponse(len(r.felt))
		sim.responses[s] = r
	}
	combine(r.felt, sim.shocks, s.trend.pattern)
	for i, z := range r.felt {
		r.up[i], r.down[i] = s.trend.departures(z)
	}
	return r
}

func newSimulation(random simulate.Source, draws int, p *plan) *simulation {
	// The band opens from the year before the period.
	years := p.shownYears(func(year int) bool { return p.isJudged(year) || year >= p.fitSpan().End || year == p.period.Start-1 })
	pairs, fitted, terms := (draws+1)/2, len(p.fitted), len(p.model.terms())
	sim := &simulation{plan: p, years: years, shocks: make([][]float64, fitted), stretch: make([]float64, 2*pairs)}
	for i := range sim.shocks {
		sim.shocks[i] = random.Wobble(pairs, 0, 1)
	}
	for range terms {
		sim.termPicks, sim.byTerm = append(sim.termPicks, random.Perm(pairs)), append(sim.byTerm, make([]float64, pairs))
	}
	sim.responses, sim.room, sim.drift = map[*stratum]response{}, newResponse(pairs), make([]float64, pairs)
	for range years {
		sim.yearPicks = append(sim.yearPicks, random.Perm(pairs))
	}
	freedom := distuv.ChiSquared{K: float64(fitted - terms), Src: random.Rand}
	for i := range sim.stretch {
		sim.stretch[i] = math.Sqrt(freedom.K / freedom.Rand())
	}
	return sim
}

// chance holds draws of a group's excess by year. It is nil for a year that is not simulated.
type chance [][]float64

// run simulates the sum of the strata.
func (sim *simulation) run(strata []*stratum) chance {
	sums := make(chance, sim.line.Len)
	for _, year := range sim.years {
		sums[year] = make([]float64, len(sim.stretch))
	}
	for _, s := range strata {
		sim.add(s, sums)
	}
	return sums
}

// add adds a stratum's draws to those of each year that has some.
func (sim *simulation) add(s *stratum, sums chance) {
	r := sim.responseOf(s)
	felt, up, down, drift := r.felt, r.up, r.down, sim.drift
	for term, picks := range sim.termPicks {
		for pair, pick := range picks {
			sim.byTerm[term][pair] = felt[pick]
		}
	}
	for i, year := range sim.years {
		if sums[year] != nil && s.known(year) && s.expected[year] > 0 {
			f := s.trend.project(sim.model.row(year, true), s.expected[year])
			combine(drift, sim.byTerm, f.loadings)
			rising, falling := sums[year][:len(felt)], sums[year][len(felt):]
			for pair, pick := range sim.yearPicks[i] {
				over, under := smallGrowth(drift[pair])
				if over > smallChange || under > smallChange {
					over, under = growth(drift[pair])
				}
				rising[pair] += f.reach*up[pick] - f.mean*over
				falling[pair] += f.reach*down[pick] - f.mean*under
			}
		}
	}
}

// combine sets sum to the vectors times their weights. It takes four at a time, to pass over sum less often.
func combine(sum []float64, vectors [][]float64, weights []float64) {
	clear(sum)
	for ; len(weights) >= 4; vectors, weights = vectors[4:], weights[4:] {
		a, b, c, d := vectors[0][:len(sum)], vectors[1][:len(sum)], vectors[2][:len(sum)], vectors[3][:len(sum)]
		wa, wb, wc, wd := weights[0], weights[1], weights[2], weights[3]
		for i := range sum {
			sum[i] += wa*a[i] + wb*b[i] + wc*c[i] + wd*d[i]
		}
	}
	for k, weight := range weights {
		floats.AddScaled(sum, weight, vectors[k])
	}
}

// smallChange is the growth up to which smallGrowth is right to a part in 10⁹.
const smallChange = 0.2

// smallGrowth is growth by the series of cosh and sinh, which needs no call and no division.
func smallGrowth(x float64) (up, down float64) {
	s := x * x
	even, odd := s*(0.5+s*(1.0/24+s*(1.0/720))), x*(1+s*(1.0/6+s*(1.0/120+s*(1.0/5040))))
	return even + odd, even - odd
}

// widestDrift keeps the exponential finite where a rate of next to nothing has next to no precision.
const widestDrift = 50

// growth returns exp(x) - 1 and exp(-x) - 1.
func growth(x float64) (up, down float64) {
	if x*x > widestDrift*widestDrift {
		x = math.Copysign(widestDrift, x)
	}
	factor := fastmath.Exp(x)
	return factor - 1, 1/factor - 1
}

// forecast bounds everyone, or the ages of one sex. A missing count takes its expected deaths out of the sums with it.
func (sim *simulation) forecast(whole *panel.Series) forecast.Forecast {
	f := forecast.Forecast{Learnt: sim.fitSpan(), Shown: sim.shown}
	for _, s := range sim.strata() {
		f.Mean = append(f.Mean, s.counted(whole, s.expected))
	}
	f.Joint = sim.joint()
	f.NewTally = func(strata []int) forecast.Tally {
		t := &tally{sim: sim, groups: sim.bySex, means: f.Mean, draws: make([]float64, len(sim.stretch))}
		if strata != nil {
			t.groups, t.means = sim.bySex[strata[0]/len(sim.ages):][:1], f.Mean[strata[0]:][:len(strata)]
		}
		return t
	}
	return f
}

// joint draws each stratum alone, from the same shocks as their sum.
func (sim *simulation) joint() func(years []int) [][]float64 {
	var rows [][]float64
	return func(years []int) [][]float64 {
		strata := sim.strata()
		for len(rows) < len(strata) {
			rows = append(rows, make([]float64, len(sim.stretch)))
		}
		into := make(chance, sim.line.Len)
		for k, s := range strata {
			expected := 0.0
			clear(rows[k])
			for _, year := range years {
				into[year], expected = rows[k], expected+s.expected[year]
			}
			sim.add(s, into)
			sim.stretched(rows[k], expected)
		}
		return rows
	}
}

type tally struct {
	sim    *simulation
	groups []chance
	means  [][]float64
	// expected is NaN once a year is added that was not simulated.
	expected float64
	draws    []float64
}

func (t *tally) Add(year int) {
	if !slices.Contains(t.sim.years, year) {
		t.expected = math.NaN()
		return
	}
	for _, group := range t.groups {
		floats.Add(t.draws, group[year])
	}
	for _, mean := range t.means {
		t.expected += mean[year]
	}
}

// Interval holds 95% of the draws, once they are stretched about their mean.
func (t *tally) Interval() forecast.Interval {
	draws := t.sim.stretched(slices.Clone(t.draws), t.expected)
	if math.IsNaN(t.expected) {
		return forecast.Symmetric(t.expected, t.expected, 0)
	}
	sample.Sort(draws)
	return forecast.Interval{SD: stat.StdDev(t.draws, nil), Lower: sample.Quantile(draws, 0.025), Upper: sample.Quantile(draws, 0.975)}
}

// stretched turns draws of the excess into draws of the deaths, in place.
func (sim *simulation) stretched(draws []float64, expected float64) []float64 {
	mean := stat.Mean(draws, nil)
	for i, draw := range draws {
		draws[i] = expected + mean + (draw-mean)*sim.stretch[i]
	}
	return draws
}
