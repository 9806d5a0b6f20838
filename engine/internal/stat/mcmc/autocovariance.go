package mcmc

import (
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"
)

// directLags is about as many lags as can be summed directly for the cost of transforming.
const directLags = 128

// autocovariances gives the mean over centred chains of Σ x[t] x[t+lag] / length. Chains that mix
// well need few lags, which are summed on demand. Sticky ones get all of theirs from an FFT.
type autocovariances struct {
	chains *splitChains
	all    []float64
}

// pair returns the autocovariances at lag and lag+1.
func (a *autocovariances) pair(lag int) (first, second float64) {
	c := a.chains
	if lag >= directLags {
		if a.all == nil {
			if c.spectrum == nil {
				c.spectrum = newSpectrum(c.length)
			}
			a.all = c.spectrum.autocovariances(c)
		}
		return a.all[lag], a.all[lag+1]
	}
	for i := range c.count {
		chain, t := c.chain(i), 0
		// A stride of four spares WebAssembly its costly loops.
		for ; t+lag+4 < len(chain); t += 4 {
			x, y := (*[4]float64)(chain[t:]), (*[5]float64)(chain[t+lag:])
			first += x[0]*y[0] + x[1]*y[1] + x[2]*y[2] + x[3]*y[3]
			second += x[0]*y[1] + x[1]*y[2] + x[2]*y[3] + x[3]*y[4]
		}
		for ; t+lag+1 < len(chain); t++ {
			first, second = first+chain[t]*chain[t+lag], second+chain[t]*chain[t+lag+1]
		}
		first += chain[t] * chain[t+lag]
	}
	draws := float64(len(c.values))
	return first / draws, second / draws
}

// spectrum holds a transform long enough that no lag wraps round, and its buffers.
type spectrum struct {
	fft                 *fourier.FFT
	padded              []float64
	coefficients, power []complex128
}

func newSpectrum(length int) *spectrum {
	n := 1 << bits.Len(uint(2*length-1))
	return &spectrum{fourier.NewFFT(n), make([]float64, n), make([]complex128, n/2+1), make([]complex128, n/2+1)}
}

// autocovariances inverts the chains' mean power spectrum (the Wiener–Khinchin theorem).
func (s *spectrum) autocovariances(c *splitChains) []float64 {
	clear(s.padded)
	clear(s.power)
	scale := 1 / (float64(len(s.padded)) * float64(len(c.values)))
	for i := range c.count {
		copy(s.padded, c.chain(i))
		for f, z := range s.fft.Coefficients(s.coefficients, s.padded) {
			s.power[f] += complex(scale*(real(z)*real(z)+imag(z)*imag(z)), 0)
		}
	}
	return s.fft.Sequence(s.padded, s.power)[:c.length]
}
