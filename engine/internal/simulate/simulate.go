// Package simulate is the seeded generator behind the built-in examples and the tests with a known truth.
package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// Source is a seeded stream of random numbers.
type Source struct{ *rand.Rand }

// New returns the stream for a seed.
func New(seed uint64) Source {
	const stream = 1662
	return Source{rand.New(rand.NewPCG(seed, stream))}
}

// Poisson returns a count with the given mean.
func (s Source) Poisson(mean float64) float64 {
	if mean <= 0 {
		return 0
	}
	return distuv.Poisson{Lambda: mean, Src: s.Rand}.Rand()
}

// Wobble returns n steps of a stationary first-order autoregression with that correlation and standard deviation.
func (s Source) Wobble(n int, correlation, sd float64) []float64 {
	values, last := make([]float64, n), s.NormFloat64()
	for i := range values {
		last = correlation*last + math.Sqrt(1-correlation*correlation)*s.NormFloat64()
		values[i] = sd * last
	}
	return values
}

// Wave is the shape of an outbreak: 1 at the peak, falling away as half a bell curve of width rise before it and fall after.
func Wave(t, peak, rise, fall float64) float64 {
	z := (t - peak) / fall
	if t < peak {
		z = (t - peak) / rise
	}
	return math.Exp(-z * z / 2)
}

// Season is a northern yearly cycle with mean 1 and a sharp winter peak. phase is the time in years since any 1 January.
func Season(phase, strength float64) float64 {
	angle := 2 * math.Pi * (phase - 0.05)
	return 1 + strength*(math.Cos(angle)+0.3*math.Cos(2*angle))
}
