package agetrend

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/fastmath"
	"graunt/engine/internal/stat/vector"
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
	// bySex has draws of each sex's excess by year, and nil for a year that is not simulated.
	bySex [][][]float64
	// responses are kept for the joint draws of each window, as far as memory allows.
	responses map[*stratum]response
	// These are room for one stratum's part in each pair of draws.
	drift  []float64
	byTerm [][]float64
}

// response is how a stratum feels each shock, and the departures from its trend that the shock and its opposite bring.
type response struct{ felt, up, down []float64 }

func (sim *simulation) responseOf(s *stratum) response {
	const maxKept = 500_000
	r, kept := sim.responses[s]
	if pairs := len(sim.drift); !kept {
		r = response{make([]float64, pairs), make([]float64, pairs), make([]float64, pairs)}
		vector.Combine(r.felt, s.trend.pattern, sim.shocks)
		for i, z := range r.felt {
			r.up[i], r.down[i] = s.trend.departures(z)
		}
		if len(sim.responses)*pairs < maxKept {
			sim.responses[s] = r
		}
	}
	return r
}

func newSimulation(p *plan) *simulation {
	random := simulate.New(uint64(method.Seed.Get(p.options)))
	pairs, fitted, terms := (draws.Get(p.options)+1)/2, len(p.fitted), len(p.model.terms())
	sim := &simulation{plan: p, responses: map[*stratum]response{}, drift: make([]float64, pairs), byTerm: vector.Zeros(terms, pairs)}
	// The band opens from the year before the period.
	sim.years = p.shown.Where(func(year int) bool { return p.isJudged(year) || year >= p.fitSpan().End || year == p.period.Start-1 })
	sim.shocks = list.Of(fitted, func(int) []float64 { return random.Wobble(pairs, 0, 1) })
	picks := list.Of(terms+len(sim.years), func(int) []int { return random.Perm(pairs) })
	sim.termPicks, sim.yearPicks = picks[:terms], picks[terms:]
	freedom := distuv.ChiSquared{K: float64(fitted - terms), Src: random.Rand}
	sim.stretch = list.Of(2*pairs, func(int) float64 { return math.Sqrt(freedom.K / freedom.Rand()) })
	return sim
}

// run simulates the next sex.
func (sim *simulation) run(sex string) {
	byYear := make([][]float64, sim.line.Len)
	for _, year := range sim.years {
		byYear[year] = make([]float64, len(sim.stretch))
	}
	for _, s := range sim.of(sex) {
		sim.add(s, byYear)
	}
	sim.bySex = append(sim.bySex, byYear)
}

// add adds a stratum's draws to those of each year that has some.
func (sim *simulation) add(s *stratum, byYear [][]float64) {
	r := sim.responseOf(s)
	felt, drift := r.felt, sim.drift
	for term, picks := range sim.termPicks {
		for pair, pick := range picks {
			sim.byTerm[term][pair] = felt[pick]
		}
	}
	for i, year := range sim.years {
		if byYear[year] != nil && s.known(year) && s.expected[year] > 0 {
			f := sim.project(s, year)
			vector.Combine(drift, f.loadings, sim.byTerm)
			r.addDraws(byYear[year], drift, sim.yearPicks[i], f.mean, f.reach)
		}
	}
}

// addDraws adds one stratum's year to each pair of draws: its own departure, less the drift of its projection.
// A browser optimises this loop sooner as a function of its own.
func (r response) addDraws(draws, drift []float64, picks []int, mean, spread float64) {
	rising, falling, drift := draws[:len(picks)], draws[len(picks):][:len(picks)], drift[:len(picks)]
	for pair, pick := range picks {
		over, under := smallGrowth(drift[pair])
		if over > smallChange || under > smallChange {
			over, under = growth(drift[pair])
		}
		rising[pair] += spread*r.up[pick] - mean*over
		falling[pair] += spread*r.down[pick] - mean*under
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
	means := list.Map(sim.strata, func(s *stratum) []float64 { return s.counted(whole, s.expected) })
	newTally := func(strata []int) forecast.Tally {
		t := &tally{sim: sim, sexes: sim.bySex, means: means, draws: make([]float64, len(sim.stretch))}
		if strata != nil {
			t.sexes, t.means = sim.bySex[strata[0]/len(sim.ages):][:1], list.Pick(means, strata)
		}
		return t
	}
	return forecast.Forecast{Mean: means, NewTally: newTally, Joint: sim.joint(), Learnt: sim.fitSpan(), Shown: sim.shown}
}

// joint draws each stratum alone, from the same shocks as their sum.
func (sim *simulation) joint() func(years []int) [][]float64 {
	rows := sync.OnceValue(func() [][]float64 { return vector.Zeros(len(sim.strata), len(sim.stretch)) })
	return func(years []int) [][]float64 {
		into := make([][]float64, sim.line.Len)
		for k, row := range rows() {
			clear(row)
			for _, year := range years {
				into[year] = row
			}
			sim.add(sim.strata[k], into)
			sim.stretched(row, floats.Sum(list.Pick(sim.strata[k].expected, years)))
		}
		return rows()
	}
}

type tally struct {
	sim   *simulation
	sexes [][][]float64
	means [][]float64
	// expected is NaN once a year is added that was not simulated.
	expected float64
	draws    []float64
}

func (t *tally) Add(year int) {
	if !slices.Contains(t.sim.years, year) {
		t.expected = math.NaN()
		return
	}
	for _, byYear := range t.sexes {
		floats.Add(t.draws, byYear[year])
	}
	for _, mean := range t.means {
		t.expected += mean[year]
	}
}

// Interval holds 95% of the draws, once they are stretched about their mean.
func (t *tally) Interval() forecast.Interval {
	if math.IsNaN(t.expected) {
		return forecast.Symmetric(t.expected, t.expected, 0)
	}
	stretched := forecast.IntervalOf(t.sim.stretched(slices.Clone(t.draws), t.expected))
	return forecast.Interval{SD: stat.StdDev(t.draws, nil), Lower: stretched.Lower, Upper: stretched.Upper}
}

// stretched turns draws of the excess into draws of the deaths, in place.
func (sim *simulation) stretched(draws []float64, expected float64) []float64 {
	mean := stat.Mean(draws, nil)
	for i, draw := range draws {
		draws[i] = expected + mean + (draw-mean)*sim.stretch[i]
	}
	return draws
}
