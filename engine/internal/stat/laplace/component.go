package laplace

import "math"

// Component is the normal approximation at one point of the grid. It is valid only during the call that it is passed to.
type Component struct {
	field *field
	// Before and After are the shares of the posterior that come before it, and up to its end.
	Before, After float64
	// mean is that of the walk and beta, and logMean that of the linear predictor with its offset.
	mean                             path
	logMean                          []float64
	levelVariance, predictorVariance []float64
	// bendSD is the square root of each link's variance.
	bendSD, skew []float64
}

func newComponent(f *field) *Component {
	n := len(f.x)
	return &Component{
		field: f, mean: newPath(n), logMean: make([]float64, n), levelVariance: make([]float64, n),
		predictorVariance: make([]float64, n), bendSD: make([]float64, n), skew: make([]float64, n),
	}
}

// prepare moves from the field's mode to its mean. A Poisson likelihood is skewed, and to first order that shifts the
// mean as would a force on each linear predictor of half its variance times the third derivative of its log likelihood.
func (c *Component) prepare() {
	f := c.field
	f.variances(c.levelVariance, c.predictorVariance)
	for i := range f.counts {
		at := f.counts[i].index
		c.skew[at] = f.counts[i].third * c.predictorVariance[at] / 2
	}
	f.solve(c.skew, 1, &c.mean)
	c.mean.beta = c.mean.beta.plus(f.mode.beta)
	for i := range c.logMean {
		c.mean.level[i] += f.centre + f.mode.level[i]
		c.logMean[i] = f.Offset[i] + c.mean.level[i] + f.x[i].dot(c.mean.beta)
		c.bendSD[i] = math.Sqrt(f.links[i].variance)
	}
}

// Share returns how many of that number of draws fall to this component. Over all components they sum to it.
func (c *Component) Share(draws int) int {
	return int(math.Round(float64(draws)*c.After) - math.Round(float64(draws)*c.Before))
}
