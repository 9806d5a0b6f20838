package robustar

import (
	"graunt/engine/internal/stat/fastmath"
)

// chain is one Markov chain over the parameters and the unknown values.
type chain struct {
	random        *random
	series        *series
	held, carried []gap
	coordinates   coordinates
	// at is the chain's state, and next a candidate.
	at, next *point

	// proposal is nil until warm-up has fitted one.
	proposal *proposal
	plan     plan
	// sweeps, leaps and landings count the sweeps, and the leaps tried and accepted.
	sweeps, leaps, landings int
}

// plan is the work of a sweep: so many rounds of so many leaps, and slice updates every so many sweeps.
type plan struct{ rounds, leaps, sliceEvery int }

// sweep updates every unknown up to the last known value.
func (c *chain) sweep() {
	for round := range c.plan.rounds {
		c.round(round == 0)
	}
	if c.sweeps++; c.sweeps%c.plan.sliceEvery == 0 {
		c.slice()
	}
}

// round redraws the gaps, and then leaps. Only the first of a sweep offers the held gaps a new jump, which is the dear part.
func (c *chain) round(first bool) {
	for i := range c.held {
		if first {
			c.held[i].mix(c.series, &c.at.parameters, c.random)
		} else {
			c.held[i].drawVariances(c.series, &c.at.parameters, c.random)
		}
		c.held[i].fill(c.series, &c.at.parameters, c.random)
	}
	for i := range c.carried {
		c.carried[i].mix(c.series, &c.at.parameters, c.random)
	}
	if c.proposal != nil {
		c.leap()
	}
	for i := range c.carried {
		c.carried[i].fill(c.series, &c.at.parameters, c.random)
	}
}

// leap makes independence Metropolis–Hastings updates of the parameters, together with the
// variances of the carried gaps.
func (c *chain) leap() {
	current := c.logOutside(c.at) - c.proposal.logDensity(&c.at.position)
	for i := range c.carried {
		current += c.carried[i].now.logWeight
	}
	c.leaps += c.plan.leaps
	for range c.plan.leaps {
		logProposal := c.proposal.draw(&c.next.position, c.random)
		if !c.coordinates.locate(c.next) {
			continue
		}
		candidate := c.logOutside(c.next) - logProposal
		for i := range c.carried {
			candidate += c.carried[i].propose(c.series, &c.next.parameters, c.random)
		}
		if !c.random.accepts(candidate - current) {
			continue
		}
		c.at, c.next, current = c.next, c.at, candidate
		for i := range c.carried {
			g := &c.carried[i]
			g.now, g.next = g.next, g.now
		}
		c.landings++
	}
}

// logOutside is the log posterior without the carried gaps' logWeights. Each of those is a density
// in units of 1/√tau, which is allowed for here.
func (c *chain) logOutside(at *point) float64 {
	density := at.logPrior + c.series.logLikelihood(at, c.series.outside...)
	if len(c.carried) > 0 {
		density += float64(len(c.carried)) / 2 * fastmath.Log(at.tau)
	}
	return density
}

// logPosterior is the log density of a position given every value up to the last known one.
func (c *chain) logPosterior(at *point) float64 {
	return at.logPrior + c.series.logLikelihood(at, span{0, c.series.steps})
}

// slice makes a slice update along each axis of the proposal, or of the coordinates before there
// is one. It needs no good fit, so it keeps the chain moving where leaps fail.
func (c *chain) slice() {
	// Widths are in standard deviations. The rare wide one can reach another mode.
	const usual, wide, wideShare = 10, 200, 0.125
	density := c.logPosterior(c.at)
	for axis := range axes {
		var direction vector
		direction[axis] = 1
		if c.proposal != nil {
			for i := range axes {
				direction[i] = c.proposal.factor[i][axis]
			}
		}
		width := float64(usual)
		if c.random.uniform() < wideShare {
			width = wide
		}
		density = c.sliceAlong(&direction, width, density)
	}
}

// sliceAlong shrinks a randomly placed interval towards the present point until a draw from it
// lies in the slice (Neal, 2003). It returns the new logPosterior.
func (c *chain) sliceAlong(direction *vector, width, density float64) float64 {
	const patience = 100 // By then the interval is within rounding of the present point.
	level := density - c.random.exponential()
	low := -width * c.random.uniform()
	high := low + width
	for range patience {
		step := low + (high-low)*c.random.uniform()
		for i := range axes {
			c.next.position[i] = c.at.position[i] + step*direction[i]
		}
		if c.coordinates.locate(c.next) {
			if candidate := c.logPosterior(c.next); candidate >= level {
				c.at, c.next = c.next, c.at
				return candidate
			}
		}
		if step < 0 {
			low = step
		} else {
			high = step
		}
	}
	return density
}
