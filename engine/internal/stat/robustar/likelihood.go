package robustar

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// block is how many terms share one logarithm. Their product seldom overflows.
const block = 256

// logLikelihood sums the log t densities of the steps in spans, up to a constant.
func (s *series) logLikelihood(at *point, spans ...span) float64 {
	if at.k == normalK {
		return s.normalLogLikelihood(at, spans)
	}
	kernel := kernel{at.rho, at.alpha * (1 - at.rho), at.tau / at.k}
	var sum float64
	steps := 0
	for _, part := range spans {
		steps += part.to - part.from
		first := 1.0
		if part.from == 0 && part.to > 0 {
			r := s.x[0] - at.alpha
			first += kernel.scale * r * r
			if part.from++; part.to == 1 {
				sum += fastmath.Log(first)
			}
		}
		for i := part.from; i < part.to; i += block {
			sum += kernel.logProduct(first, s.x[i-1:min(i+block, part.to)])
			first = 1
		}
	}
	return float64(steps)*at.logNormaliser - (at.k+1)/2*sum
}

func (s *series) normalLogLikelihood(at *point, spans []span) float64 {
	squares, steps := 0.0, 0
	for _, part := range spans {
		steps += part.to - part.from
		for i := part.from; i < part.to; i++ {
			r := s.residual(i, &at.parameters)
			squares += r * r
		}
	}
	return float64(steps)*at.logNormaliser - at.tau*squares/2
}

// kernel gives the terms 1 + scale (x[i] − rho x[i−1] − intercept)².
type kernel struct{ rho, intercept, scale float64 }

// logProduct is the logarithm of factor times the terms for x[1:].
func (k kernel) logProduct(factor float64, x []float64) float64 {
	// Two running products let the processor overlap the multiplications, and a long stride spares WebAssembly its costly loops.
	const stride = 8
	term := func(before, value float64) float64 {
		r := value - k.rho*before - k.intercept
		return 1 + k.scale*r*r
	}
	even, odd, i := factor, 1.0, 0
	for ; i+stride < len(x); i += stride {
		v := (*[stride + 1]float64)(x[i:])
		even *= term(v[0], v[1]) * term(v[1], v[2]) * (term(v[2], v[3]) * term(v[3], v[4]))
		odd *= term(v[4], v[5]) * term(v[5], v[6]) * (term(v[6], v[7]) * term(v[7], v[8]))
	}
	for ; i+1 < len(x); i++ {
		odd *= term(x[i], x[i+1])
	}
	switch product := even * odd; {
	case product <= math.MaxFloat64:
		return fastmath.Log(product)
	case len(x) == 2:
		return fastmath.Log(even) + fastmath.Log(odd)
	}
	middle := (len(x) - 1) / 2
	return k.logProduct(factor, x[:middle+1]) + k.logProduct(1, x[middle:])
}

// logGammaRatio is log(Γ(a + ½) / Γ(a)) + ½ log(scale), with one logarithm. It steps a up to where
// the asymptotic series is good to 1e-12.
func logGammaRatio(a, scale float64) float64 {
	ratio := 1.0
	if a < 8 {
		ratio, a = risingBy8(a)/risingBy8(a+0.5), a+8
	}
	r := 1 / a
	r2 := r * r
	return 0.5*fastmath.Log(scale*a*ratio*ratio) - r*(1.0/8-r2*(1.0/192-r2*(1.0/640-r2*(17.0/14336-r2*31.0/18432))))
}

// risingBy8 is a (a + 1) … (a + 7).
func risingBy8(a float64) float64 {
	ends := a * (a + 7)
	return ends * (ends + 6) * (ends + 10) * (ends + 12)
}
