package laplace

import (
	"context"
	"math"
	"slices"
)

// Curve is the posterior mean and variance of something at each step.
type Curve struct{ Mean, Variance []float64 }

func newCurve(n int) Curve { return Curve{make([]float64, n), make([]float64, n)} }

// add mixes in a distribution that makes up that share of the mixture so far.
func (c Curve) add(i int, share, mean, variance float64) {
	gap := mean - c.Mean[i]
	c.Mean[i] += share * gap
	c.Variance[i] += share * (variance + (1-share)*gap*gap - c.Variance[i])
}

// Summary is the posterior of the walk and beta, with the standard deviations integrated out.
type Summary struct {
	// Intercept is the walk's average over all steps, and Trend the walk less that average.
	Intercept Estimate
	Trend     Curve
	Beta      [Covariates]Estimate
	// LogMean is the linear predictor with its offset, and without noise.
	LogMean Curve
	// NoiseVariance is the posterior mean of the noise's variance.
	NoiseVariance float64
}

// slots is the number of equal parts in which the posterior is dealt out to the grid's points (systematic resampling).
// Most outer points get none, which saves their work, and those that get one stand for the tail around them.
const slots = 2000

// Summarise mixes the normal approximations over the grid, and passes each to visit, which may draw from it.
// They are made again one at a time, so that memory does not grow with the grid.
func (p *Posterior) Summarise(ctx context.Context, visit func(*Component) error) (*Summary, error) {
	f, n := p.field, len(p.field.x)
	s := &Summary{Trend: newCurve(n), LogMean: newCurve(n)}
	c, averaging, withAverage := newComponent(f), slices.Repeat([]float64{1 / float64(n)}, n), newPath(n)
	var intercept mixture
	var beta [Covariates]mixture
	reached := 0.0
	for _, point := range p.nodes {
		reached += point.weight
		if c.Before, c.After = c.After, math.Round(slots*reached)/slots; c.After == c.Before {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if math.IsInf(f.logEvidence(p.place(point.cell)), -1) {
			return nil, ErrUnsettled
		}
		c.prepare()
		f.solve(averaging, 0, &withAverage)
		weight := c.After - c.Before
		level, levelVariance, share := average(c.mean.level), average(withAverage.level), weight/c.After
		for i := range n {
			s.Trend.add(i, share, c.mean.level[i]-level, max(0, c.levelVariance[i]-2*withAverage.level[i]+levelVariance))
			s.LogMean.add(i, share, c.logMean[i], c.predictorVariance[i])
		}
		s.NoiseVariance += weight * f.noiseVariance
		intercept.add(weight, level, levelVariance)
		for j, unit := range identity {
			beta[j].add(weight, c.mean.beta.dot(unit), f.beta.variance(unit))
		}
		if err := visit(c); err != nil {
			return nil, err
		}
	}
	s.Intercept = intercept.estimate()
	for j := range beta {
		s.Beta[j] = beta[j].estimate()
	}
	return s, nil
}

func average(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}
