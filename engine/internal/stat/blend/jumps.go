package blend

import "math"

// A change that lasts longer than longestShock years is a step. A rise must last shortestRise years to be one.
const longestShock, shortestRise = 3.25, 2

// jump is a run of blocks that lies above or below the rest. Its evidence is net of what its kind needs.
type jump struct {
	first, last int
	step        bool
	evidence    float64
}

// search weighs jumps under one member. With K its covariance and y the values, pull is K⁻¹y and precision is K⁻¹.
type search struct {
	*combination
	pull      []float64
	precision triangle
	// evidence is the member's with no jump, and best is the best jump under any member so far.
	evidence float64
	best     jump
}

// likeliestJump tries every run of up to longest blocks under every member. It reports whether the best
// of them explains the blocks much better than the best member does with no jump.
func (c *combination) likeliestJump(longest int, mayStep bool) (jump, bool) {
	plain, n := math.Inf(-1), len(c.blocks)
	evidence := func(p *process) float64 { return searchPrior*p.evidence[0] + (p.evidence[n]-p.evidence[0])/tempering }
	for _, p := range c.processes {
		plain = max(plain, evidence(&p))
	}
	s, rows := search{combination: c, best: jump{evidence: plain}}, emptyTriangle(min(n, int(longestShock*float64(c.quarters))+1))
	for _, p := range c.processes {
		s.pull, s.precision, s.evidence = p.pull(), p.factor.precision(), evidence(&p)
		for last := range n {
			s.tryEven(last, longest, mayStep && last == n-1)
			s.tryUneven(last, longest, rows)
		}
	}
	return s.best, s.best.evidence > plain
}

func (s *search) years(first, last int) float64 {
	return float64(s.places[last]-s.places[first]+1) / float64(s.quarters)
}

// consider weighs a shift of a whole run, whose indicator x has score x'K⁻¹y and information x'K⁻¹x.
// The candidate's evidence holds what it has gained and must pay apart from that shift.
func (s *search) consider(candidate jump, score, information float64) {
	if !s.mayWin(candidate.evidence, score, information) {
		return
	}
	candidate.evidence += s.evidence + (score*score/(information+1/jumpVariance)-math.Log1p(jumpVariance*information))/2
	if candidate.evidence > s.best.evidence {
		s.best = candidate
	}
}

// mayWin is consider without the price of the shift.
func (s *search) mayWin(evidence, score, information float64) bool {
	return evidence+s.evidence+score*score/(information+1/jumpVariance)/2 > s.best.evidence
}

// tryEven tries the runs that end with block last and are shifted by one amount. One that reaches the end may be a step.
func (s *search) tryEven(last, longest int, mayStep bool) {
	score, information := 0.0, 0.0
	for first := last; first >= 0; first-- {
		years := s.years(first, last)
		brief := years <= longestShock && last-first < longest
		if !brief && !mayStep {
			return
		}
		score += s.pull[first]
		information += s.precision[first][first]
		for i := first + 1; i <= last; i++ {
			information += 2 * s.precision[i][first]
		}
		switch lasting := years > shortestRise || (years > 1 && score < 0); {
		case mayStep && lasting && first >= s.quarters:
			s.consider(jump{first, last, true, -stepEvidence}, score, information)
		case brief && score > 0:
			s.consider(jump{first, last, false, -riseEvidence}, score, information)
		case brief:
			s.consider(jump{first, last, false, -dipEvidence}, score, information)
		}
	}
}

// tryUneven tries the raised runs that end with block last and whose blocks also have a variance 1/lambda of their own,
// as in an epidemic of several waves. By the Woodbury identity that needs only the Cholesky factor L of the run's part
// of K⁻¹ + lambda I, which grows a row at a time. u is L⁻¹ times the run's pull, and v is L⁻¹ times ones.
func (s *search) tryUneven(last, longest int, L triangle) {
	lambda := 1 / (unevenSD * unevenSD)
	var u, v [16]float64
	var gain, uv, vv float64
	determinant := 1.0
	for k := 0; k <= last && k < longest && s.years(last-k, last) <= longestShock; k++ {
		first, row := last-k, L[k]
		for j := range k {
			row[j] = s.precision[last-j][first]
		}
		L[:k].forward(row)
		row[k] = math.Sqrt(s.precision[first][first] + lambda - dot(row[:k], row))
		u[k], v[k] = (s.pull[first]-dot(row[:k], u[:]))/row[k], (1-dot(row[:k], v[:]))/row[k]
		gain, determinant = gain+u[k]*u[k]/2, determinant*row[k]*unevenSD
		uv, vv = uv+u[k]*v[k], vv+v[k]*v[k]
		score, information := lambda*uv, lambda*(float64(k+1)-lambda*vv)
		// The determinant is at least 1, so its log, which is dear, can only take away.
		if k > 0 && uv > 0 && s.mayWin(gain-riseEvidence, score, information) {
			s.consider(jump{first, last, false, gain - math.Log(determinant) - riseEvidence}, score, information)
		}
	}
}
