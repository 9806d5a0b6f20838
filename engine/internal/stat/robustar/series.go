package robustar

import (
	"cmp"
	"math"
	"slices"
)

// parameters are the model's four unknowns.
type parameters struct{ rho, k, alpha, tau float64 }

// span is the indices from from up to, but not including, to.
type span struct{ from, to int }

// series is a chain's copy of the data, with its current draws in the gaps.
//
// A step is the arrival at one value from the one before. A gap's span covers its unknown values
// and the known one that closes it. Unknowns after the last known value say nothing about the
// parameters, so they are left out of the likelihood and simulated afterwards.
type series struct {
	x []float64
	// steps counts the values up to the last known one.
	steps int
	// held gaps keep their values while the parameters leap. Carried gaps leap with them.
	held, carried []span
	// outside covers the steps that belong to no carried gap.
	outside []span
}

// The imputed values of long gaps would pin the parameters down, so they are carried if they make
// up carriedShare of the series. Each carried gap lowers the chance of a leap, hence the limit.
const (
	carriedShare = 0.15
	mostCarried  = 8
)

// newSeries starts each unknown at the known value that closes its gap.
func newSeries(x []float64) *series {
	s := &series{x: slices.Clone(x), steps: len(x)}
	for s.steps > 0 && math.IsNaN(x[s.steps-1]) {
		s.steps--
	}
	var gaps []span
	for i := 0; i < s.steps; i++ {
		from := i
		for math.IsNaN(x[i]) {
			i++
		}
		if i > from {
			gaps = append(gaps, span{from, i + 1})
		}
		for j := from; j < i; j++ {
			s.x[j] = x[i]
		}
	}
	s.divide(gaps)
	return s
}

// divide sorts the gaps into held and carried.
func (s *series) divide(gaps []span) {
	slices.SortStableFunc(gaps, func(a, b span) int { return cmp.Compare(b.to-b.from, a.to-a.from) })
	count, unknowns := 0, 0
	for _, gap := range gaps[:min(len(gaps), mostCarried)] {
		length := gap.to - gap.from - 1
		if float64(length) < carriedShare/mostCarried*float64(s.steps) {
			break
		}
		count, unknowns = count+1, unknowns+length
	}
	if float64(unknowns) < carriedShare*float64(s.steps) {
		count = 0
	}
	s.carried, s.held = gaps[:count], gaps[count:]
	slices.SortFunc(s.carried, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	from := 0
	for _, gap := range s.carried {
		s.outside = append(s.outside, span{from, gap.from})
		from = gap.to
	}
	s.outside = append(s.outside, span{from, s.steps})
}

// lead is the value before x[i], less alpha, so that mu[i] = alpha + rho lead.
func (s *series) lead(i int, p *parameters) float64 {
	if i == 0 {
		return 0
	}
	return s.x[i-1] - p.alpha
}

func (s *series) residual(i int, p *parameters) float64 {
	return s.x[i] - p.alpha - p.rho*s.lead(i, p)
}

// forecast draws the unknowns after the last known value.
func (s *series) forecast(p *parameters, r *random) {
	if s.steps == len(s.x) {
		return
	}
	// A t innovation is a normal one over the root of a gamma variate.
	g := newGamma(p.k / 2)
	g.fill(s.x[s.steps:], r)
	for i := s.steps; i < len(s.x); i++ {
		s.x[i] = p.alpha + p.rho*s.lead(i, p) + r.normal()*math.Sqrt(p.k/(2*p.tau*s.x[i]))
	}
}
