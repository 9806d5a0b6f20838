package agetrend

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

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
	// years lists those that are simulated.
	years []int
	// shocks is indexed by fitted year and then by shock.
	shocks [][]float64
	// termPicks and yearPicks say which shock moves each term, and each year, in each pair of draws.
	termPicks, yearPicks [][]int
	// stretch turns a normal error into Student's in each draw, since the variances are estimates.
	stretch []float64
}

func newSimulation(random simulate.Source, draws int, years []int, fitted, terms int) *simulation {
	pairs := (draws + 1) / 2
	sim := &simulation{years: years, shocks: make([][]float64, fitted), stretch: make([]float64, 2*pairs)}
	for i := range sim.shocks {
		sim.shocks[i] = random.Wobble(pairs, 0, 1)
	}
	for range terms {
		sim.termPicks = append(sim.termPicks, random.Perm(pairs))
	}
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

// run simulates the sum of the strata. step is called after each.
func (sim *simulation) run(ctx context.Context, strata []*stratum, m model, step func()) (chance, error) {
	pairs := len(sim.stretch) / 2
	sums := make(chance, len(strata[0].deaths))
	for _, year := range sim.years {
		sums[year] = make([]float64, 2*pairs)
	}
	felt, up, down, drift := make([]float64, pairs), make([]float64, pairs), make([]float64, pairs), make([]float64, pairs)
	byTerm := make([][]float64, len(sim.termPicks))
	for term := range byTerm {
		byTerm[term] = make([]float64, pairs)
	}
	for _, s := range strata {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		combine(felt, sim.shocks, s.trend.pattern)
		for i, z := range felt {
			up[i], down[i] = s.trend.departures(z)
		}
		for term, picks := range sim.termPicks {
			for pair, pick := range picks {
				byTerm[term][pair] = felt[pick]
			}
		}
		for i, year := range sim.years {
			if s.known(year) && s.expected[year] > 0 {
				f := s.trend.forecast(m.row(year, true), s.expected[year])
				combine(drift, byTerm, f.loadings)
				rising, falling := sums[year][:pairs], sums[year][pairs:]
				for pair, pick := range sim.yearPicks[i] {
					over, under := growth(drift[pair])
					rising[pair] += f.reach*up[pick] - f.mean*over
					falling[pair] += f.reach*down[pick] - f.mean*under
				}
			}
		}
		step()
	}
	return sums, nil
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

// sum adds the draws of the groups over the years from start up to end.
func (sim *simulation) sum(groups []chance, start, end int) []float64 {
	sum := make([]float64, len(sim.stretch))
	for _, group := range groups {
		for _, draws := range group[start:end] {
			if draws != nil {
				floats.Add(sum, draws)
			}
		}
	}
	return sum
}

// spread returns the standard deviation of the draws, and the range that holds 95% of them once stretched about their mean.
// It overwrites them.
func (sim *simulation) spread(draws []float64) (sd, low, high float64) {
	mean, sd := stat.MeanStdDev(draws, nil)
	for i, draw := range draws {
		draws[i] = mean + (draw-mean)*sim.stretch[i]
	}
	sample.Sort(draws)
	return sd, sample.Quantile(draws, 0.025), sample.Quantile(draws, 0.975)
}
