package robustar

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
	"graunt/engine/internal/stat/sample"
)

const (
	// leastFit is the fewest positions to which a proposal is fitted, and mostFit the most.
	leastFit, mostFit = 25, 4000
	// A sweep makes enough leaps, up to mostLeaps, that all fail only with chance stayChance.
	mostLeaps, stayChance = 4, 0.12
)

// newChain starts a chain at a random point, more widely spread than the posterior: rho and k
// anywhere in their priors, tau within a factor of 20 of the residuals' precision, and alpha
// several standard deviations either side of its estimate.
func newChain(x []float64, priors Priors, r *random) *chain {
	s := newSeries(x)
	c := &chain{
		random: r, series: s, held: newGaps(s.held), carried: newGaps(s.carried),
		coordinates: newCoordinates(priors), at: new(point), next: new(point),
		plan: plan{rounds: 1, sliceEvery: 1},
	}
	within := func(reach float64) float64 { return reach * (2*r.uniform() - 1) }
	c.at.position = vector{rhoAxis: 0.5 + within(0.45), kAxis: 0.5 + within(0.45), alphaAxis: within(4)}
	c.coordinates.locate(c.at)
	guess := c.at.parameters
	guess.alpha, guess.tau = roughFit(x, guess.rho, priors)
	if c.at.position[tauAxis] = within(3); priors.FixedTau == 0 {
		c.at.position[tauAxis] += fastmath.Log(guess.tau)
	} else {
		guess.tau = priors.FixedTau
	}
	c.coordinates.anchor(s, &guess)
	c.coordinates.locate(c.at)
	return c
}

// roughFit estimates alpha and tau from medians of the known values.
func roughFit(x []float64, rho float64, priors Priors) (alpha, tau float64) {
	var known []float64
	for _, v := range x {
		if !math.IsNaN(v) {
			known = append(known, v)
		}
	}
	if len(known) == 0 {
		return priors.AlphaMean, 1 / priors.TauRate
	}
	sizes := append([]float64(nil), known...)
	sample.Sort(sizes)
	alpha = sample.Quantile(sizes, 0.5)
	previous := alpha
	for i, v := range known {
		sizes[i], previous = math.Abs(v-alpha-rho*(previous-alpha)), v
	}
	sample.Sort(sizes)
	scale, half := sample.Quantile(sizes, 0.5), float64(len(known))/2
	return alpha, (1 + half) / (priors.TauRate + half*scale*scale)
}

// warmUp lets the chain settle, and then fits the proposal in stages, each of which samples with
// the fit of the one before. Nothing adapts afterwards, so the kept draws are a Markov chain.
func (c *chain) warmUp(sweeps int, work *meter) error {
	settled := sweeps / 10
	for range settled {
		if err := work.tick(); err != nil {
			return err
		}
		c.sweep()
		c.reanchor()
	}
	visited := make([]point, 0, min(sweeps, mostFit))
	thin, done := 1+sweeps/mostFit, settled
	for stage, end := range []int{sweeps / 5, 2 * sweeps / 5, sweeps} {
		for ; done < end; done++ {
			if err := work.tick(); err != nil {
				return err
			}
			if c.sweep(); done%thin == 0 {
				visited = append(visited, *c.at)
			}
		}
		if len(visited) < leastFit {
			continue
		}
		c.refit(visited)
		if stage == 0 {
			visited = visited[:0] // These may still recall the start.
		}
	}
	return nil
}

// reanchor suits the coordinates to the present point. It moves the point only where alpha is
// absurdly far from its estimate, a distance that slice updates would be slow to cover.
func (c *chain) reanchor() {
	const absurd = 10
	c.coordinates.anchor(c.series, &c.at.parameters)
	c.at.position = c.coordinates.restate(c.at)
	c.at.position[alphaAxis] = max(-absurd, min(c.at.position[alphaAxis], absurd))
	c.coordinates.locate(c.at)
}

// refit fits the proposal to the points visited, and plans sweeps by how the last one fared.
func (c *chain) refit(visited []point) {
	c.reanchor()
	positions := make([]vector, len(visited))
	for i := range visited {
		positions[i] = c.coordinates.restate(&visited[i])
	}
	c.proposal = fitProposal(positions)
	switch {
	case c.proposal == nil:
		c.plan = plan{rounds: 1, sliceEvery: 1}
	case c.leaps == 0:
		c.plan = plan{rounds: 1, leaps: 3, sliceEvery: 2}
	default:
		c.plan = planFor(float64(c.landings)/float64(c.leaps), len(c.held) > 0)
	}
	c.leaps, c.landings = 0, 0
}

// planFor leans on slice updates the more, the lower the share of leaps that are accepted.
func planFor(acceptance float64, holdsGaps bool) plan {
	leaps := 1
	for stay := 1 - acceptance; stay > stayChance && leaps < mostLeaps; stay *= 1 - acceptance {
		leaps++
	}
	switch {
	case acceptance > 0.48 && holdsGaps:
		// Where leaps do well, it is the held values that tie one draw to the next.
		return plan{2, 2, 64}
	case acceptance > 0.48:
		// One more leap costs less than the slices that it replaces.
		return plan{1, max(3, leaps), 64}
	case acceptance > 0.35:
		return plan{1, leaps, 4}
	case acceptance > 0.1:
		return plan{1, leaps, 1}
	}
	return plan{1, 2, 1}
}
