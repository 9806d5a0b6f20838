package agetrend

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// projection is how far chance may part one year's deaths from their projection.
type projection struct {
	// loadings are the weights with which independent standard normal errors make up the error of the projected log rate.
	loadings []float64
	// mean is the level about which both are simulated. A projection exp(log mean + error) overshoots on average,
	// so mean lies below the expected deaths by that much.
	mean float64
	// reach turns a departure into deaths, and sd is the standard deviation that results, to first order.
	reach, sd float64
}

func (p *plan) project(s *stratum, year int) projection {
	t, drift, residual := s.trend, 1.0, 1.0
	if t.regression == leastSquares {
		drift, residual = t.countingNoise(p.rows[year], s.expected[year])
	}
	f := projection{loadings: t.design.Whiten(p.rows[year])}
	floats.Scale(drift*t.scale, f.loadings)
	f.mean = s.expected[year] * math.Exp(-floats.Dot(f.loadings, f.loadings)/2)
	if t.regression == leastSquares {
		f.reach, f.sd = residual*f.mean, residual*f.mean*t.scale
	} else {
		f.reach, f.sd = t.scale*math.Sqrt(f.mean), t.scale*math.Sqrt(f.mean)
	}
	return f
}

// departures turns a standard normal z, and -z, into residuals: log-normal under least squares, and normal for counts.
func (t *trend) departures(z float64) (up, down float64) {
	if t.regression != leastSquares {
		return z, -z
	}
	return growth(t.scale * z)
}

// countingNoise allows for what least squares does not: a log rate is noisier in a year with fewer deaths. Of the residual variance,
// 1 / deaths is taken to be Poisson's, as far as the variance goes, and only the rest to be the same in every year.
// It returns, for a row and its expected deaths, the factors on the errors of its coefficients and of its residual.
func (t *trend) countingNoise(row []float64, expected float64) (drift, residual float64) {
	usual, weights := stat.Mean(t.noise, nil), t.design.Weights(row)
	share := min(1, usual/(t.scale*t.scale))
	factor := func(noise float64) float64 { return math.Sqrt(1 - share + share*noise/usual) }
	floats.Mul(weights, weights)
	return factor(stat.Mean(t.noise, weights)), factor(1 / expected)
}

// bounds returns the range that holds a new count 95 times in 100: under least squares the usual prediction interval,
// and for counts one that is symmetric in their square root.
func (t *trend) bounds(row []float64, expected float64) (lower, upper float64) {
	drift := t.scale * math.Sqrt(t.design.Leverage(row))
	if t.regression == leastSquares {
		factor := math.Exp(min(widestDrift, t.criticalValue*math.Hypot(t.scale, drift)))
		return expected / factor, expected * factor
	}
	root := math.Sqrt(expected)
	reach := t.criticalValue * math.Hypot(t.scale, root*drift) / 2
	low, high := max(0, root-reach), root+reach
	return low * low, high * high
}
