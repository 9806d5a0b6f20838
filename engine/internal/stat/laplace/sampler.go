package laplace

import (
	"math"
	"math/rand/v2"
)

// Sampler draws from a component, backwards in time from one step. It is valid as long as the component is.
type Sampler struct {
	component *Component
	end       int
	state
}

// Sampler returns one for stretches that stop just before step end.
func (c *Component) Sampler(end int) Sampler {
	s := Sampler{c, end, c.field.state}
	for i := len(c.logMean) - 1; i >= end; i-- {
		s.stepBack(&c.field.links[i-1])
	}
	return s
}

// Draw fills logMeans with one joint draw of the stretch, each step with fresh noise.
// The time taken depends on the stretch's length alone.
func (s *Sampler) Draw(random *rand.Rand, logMeans []float64) {
	c, f := s.component, s.component.field
	var beta quad
	for _, column := range f.beta {
		beta = beta.add(random.NormFloat64(), column)
	}
	level := math.Sqrt(s.levelVariance) * random.NormFloat64()
	bySlope := s.covariance / s.levelVariance
	slope := bySlope*level + math.Sqrt(max(0, s.slopeVariance-bySlope*s.covariance))*random.NormFloat64()
	level, slope = level+s.levelByBeta.dot(beta), slope+s.slopeByBeta.dot(beta)
	noise, first := math.Sqrt(f.noiseVariance), s.end-len(logMeans)
	for i := s.end - 1; ; i-- {
		logMeans[i-first] = c.logMean[i] + level + f.x[i].dot(beta) + noise*random.NormFloat64()
		if i == first {
			return
		}
		l := &f.links[i-1]
		level += slope
		slope += c.bendSD[i-1]*random.NormFloat64() - l.levelPull*level - l.slopePull*slope - l.betaPull.dot(beta)
	}
}
