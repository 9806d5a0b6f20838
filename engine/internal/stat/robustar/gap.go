package robustar

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// gap redraws a run of unknown values as one block.
//
// A t innovation is a normal one whose variance is scaled by 1/lambda, lambda ~ Gamma(k/2, k/2).
// Given the lambdas of its steps a gap is a Gaussian bridge, which is drawn exactly. The lambdas
// are moved with the bridge integrated out, so that a jump can pass from any step to any other.
//
// Slices run backwards in time: entry j is the step j before the closing one, and its innovation
// reaches the closing value with weight rho^j.
type gap struct {
	span
	// now is the chain's state, and next a candidate.
	now, next *bridge
	spare     []float64
}

// bridge is a gap under one set of parameters, in units of 1/√tau.
type bridge struct {
	// distance is the weighted sum of innovations that closes the gap.
	distance  float64
	weights   []float64
	variances []float64
	jumps     jumpProposal
	// logWeight is the density of the variances over that of proposing them. Its exponential
	// estimates the density of distance without bias, up to a constant.
	logWeight float64
}

func newGaps(spans []span) []gap {
	gaps := make([]gap, len(spans))
	for i, s := range spans {
		column := func() []float64 { return make([]float64, s.to-s.from) }
		gaps[i] = gap{
			span: s, spare: column(),
			now:  &bridge{weights: column(), variances: column()},
			next: &bridge{weights: column(), variances: column()},
		}
	}
	return gaps
}

// measure sets a bridge's weights and distance for the parameters p. It returns the sum of the squared weights.
func (g *gap) measure(b *bridge, s *series, p *parameters) (spread float64) {
	weight := 1.0
	for j := range b.weights {
		b.weights[j] = weight
		spread += weight * weight
		if weight *= p.rho; math.Abs(weight) < 1e-100 {
			weight = 0 // Subnormal numbers are slow.
		}
	}
	b.distance = math.Sqrt(p.tau) * (s.x[g.to-1] - p.alpha - weight*s.lead(g.from, p))
	return spread
}

// weigh is the logWeight that variances would have.
func (b *bridge) weigh(variances []float64) float64 {
	var total float64
	for j, w := range b.weights {
		total += w * w * variances[j]
	}
	exponent, factor := b.jumps.density(variances)
	return -b.distance*b.distance/(2*total) - exponent - 0.5*fastmath.Log(total*factor*factor)
}

// drawVariances draws them given the gap's values. It returns the sum of the squared weights.
func (g *gap) drawVariances(s *series, p *parameters, r *random) (spread float64) {
	variances, given := g.now.variances, newGamma((p.k+1)/2)
	given.fill(variances, r)
	for j, drawn := range variances {
		e := s.residual(g.to-1-j, p)
		variances[j] = (p.k + p.tau*e*e) / (2 * drawn)
	}
	return g.measure(g.now, s, p)
}

// mix draws the variances given the gap's values, and then offers them wholly new ones.
func (g *gap) mix(s *series, p *parameters, r *random) {
	b, spread := g.now, g.drawVariances(s, p, r)
	b.jumps.aim(b.distance, spread, b.weights, p.k)
	b.logWeight = b.weigh(b.variances)
	for range b.jumps.tries() {
		b.jumps.draw(g.spare, r)
		if logWeight := b.weigh(g.spare); r.accepts(logWeight - b.logWeight) {
			b.variances, g.spare, b.logWeight = g.spare, b.variances, logWeight
		}
	}
}

// propose draws the candidate bridge under p, and returns its logWeight.
func (g *gap) propose(s *series, p *parameters, r *random) float64 {
	b, spread := g.next, g.measure(g.next, s, p)
	b.jumps.aim(b.distance, spread, b.weights, p.k)
	b.jumps.draw(b.variances, r)
	b.logWeight = b.weigh(b.variances)
	return b.logWeight
}

// fill draws the gap's values given its variances: each innovation in turn, given that it and
// the later ones must cover the distance that is left.
func (g *gap) fill(s *series, p *parameters, r *random) {
	b, remaining := g.now, g.spare
	var total float64
	for j, w := range b.weights {
		total += w * w * b.variances[j]
		remaining[j] = total
	}
	left, scale := b.distance, 1/math.Sqrt(p.tau)
	for j := len(b.weights) - 1; j > 0; j-- {
		share := b.variances[j] / remaining[j]
		innovation := share*b.weights[j]*left + math.Sqrt(share*remaining[j-1])*r.normal()
		left -= b.weights[j] * innovation
		i := g.to - 1 - j
		s.x[i] = p.alpha + p.rho*s.lead(i, p) + scale*innovation
	}
}
