package robustar

import (
	"graunt/engine/internal/stat/fastmath"
)

const (
	// ordinary is the squared distance, in units of its normal variance, that needs no jump.
	ordinary = 2
	// A step whose chance of the jump is below negligible times the closing step's is not offered it.
	negligible = 1e-3
	// jumpTries is how many proposals a sweep makes where a jump may be needed.
	jumpTries = 2
)

// jumpProposal proposes the variances of a gap's steps. All come from their prior, but where the
// gap has far to go, one step may have its variance multiplied by enough to take the whole jump.
// Step j is chosen in proportion to inflation^(−k/2), which for a long jump tends to its
// posterior chance, |rho|^(jk).
type jumpProposal struct {
	shape float64
	prior gamma
	// calm is the chance that no step is inflated.
	calm  float64
	steps []jumpStep
	total float64
	// logCalm and logJump are the logarithms of the coefficients in density.
	logCalm, logJump float64
}

type jumpStep struct{ inflation, cumulative float64 }

// aim fits the proposal to a gap. Spread is the sum of the squared weights.
func (p *jumpProposal) aim(distance, spread float64, weights []float64, k float64) {
	p.shape, p.prior, p.steps = k/2, newGamma(k/2), p.steps[:0]
	excess := distance*distance - ordinary*spread
	if !(excess > 0) || k == normalK {
		return
	}
	p.calm = k / (k + excess/spread)
	p.total = 0
	need := (distance*distance - spread) / (k + 1)
	logClosing := fastmath.Log(1 + need)
	for j, w := range weights {
		inflation, chance := 1+need/(w*w), 1.0
		if j > 0 {
			chance = fastmath.Exp(p.shape * (logClosing - fastmath.Log(inflation)))
		}
		if chance < negligible || inflation > 1e250 {
			break
		}
		p.total += chance
		p.steps = append(p.steps, jumpStep{inflation, p.total})
	}
	p.logCalm = fastmath.Log(p.calm)
	p.logJump = fastmath.Log((1-p.calm)/p.total) + p.shape*logClosing
}

func (p *jumpProposal) tries() int {
	if len(p.steps) == 0 {
		return 1
	}
	return jumpTries
}

func (p *jumpProposal) draw(variances []float64, r *random) {
	p.prior.fill(variances, r)
	for j, drawn := range variances {
		variances[j] = p.shape / drawn
	}
	if len(p.steps) == 0 || r.uniform() < p.calm {
		return
	}
	j, u := 0, r.uniform()*p.total
	for j < len(p.steps)-1 && p.steps[j].cumulative <= u {
		j++
	}
	variances[j] *= p.steps[j].inflation
}

// density is the proposal's density over the prior's, as factor × exp(exponent):
//
//	exp(logCalm) + Σ exp(logJump − (k/2) (inflation[j] − 1) / variances[j])
func (p *jumpProposal) density(variances []float64) (exponent, factor float64) {
	if len(p.steps) == 0 {
		return 0, 1
	}
	const lost = -37 // A term this far down is lost in rounding.
	exponent, factor = p.logCalm, 1
	for j, step := range p.steps {
		term := p.logJump - p.shape*(step.inflation-1)/variances[j]
		switch {
		case term > exponent:
			exponent, factor = term, 1+factor*fastmath.Exp(exponent-term)
		case term-exponent > lost:
			factor += fastmath.Exp(term - exponent)
		}
	}
	return exponent, factor
}
