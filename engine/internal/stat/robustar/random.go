package robustar

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"graunt/engine/internal/stat/fastmath"
)

// xoshiro is the generator xoshiro256++ (Blackman and Vigna, 2021). The standard library's PCG
// needs 128-bit products, which WebAssembly lacks.
type xoshiro struct{ a, b, c, d uint64 }

func (s *xoshiro) Uint64() uint64 {
	a, b, c, d := s.a, s.b, s.c^s.a, s.d^s.b
	result := bits.RotateLeft64(a+s.d, 23) + a
	s.a, s.b, s.c, s.d = a^d, b^c, c^b<<17, bits.RotateLeft64(d, 45)
	return result
}

// random is one chain's source of variates.
type random struct {
	*rand.Rand
	source xoshiro
}

func newRandom(seed uint64, chain int) *random {
	seeds := rand.NewPCG(seed, uint64(chain))
	r := &random{source: xoshiro{seeds.Uint64(), seeds.Uint64(), seeds.Uint64(), seeds.Uint64() | 1}}
	r.Rand = rand.New(&r.source)
	return r
}

// uniform is on [0, 1).
func (r *random) uniform() float64 {
	return float64(int64(r.source.Uint64()>>11)) * 0x1p-53
}

// accepts is true with probability min(1, exp(logRatio)), and false for NaN.
func (r *random) accepts(logRatio float64) bool {
	return logRatio >= 0 || r.ExpFloat64() > -logRatio
}

// gamma draws from a gamma distribution of rate 1 (Marsaglia and Tsang, 2000). Unlike gonum's,
// it keeps its constants from draw to draw.
type gamma struct {
	d, c float64
	// boost is 1/shape for a shape under 1, which is drawn as Gamma(shape + 1) U^(1/shape).
	boost float64
}

func newGamma(shape float64) gamma {
	var g gamma
	if shape < 1 {
		g.boost = 1 / shape
		shape++
	}
	g.d = shape - 1.0/3
	g.c = 1 / math.Sqrt(9*g.d)
	return g
}

func (g *gamma) draw(r *random) float64 {
	for {
		z := r.NormFloat64()
		v := 1 + g.c*z
		if v <= 0 {
			continue
		}
		v *= v * v
		u, z2 := r.uniform(), z*z
		if u >= 1-0.0331*z2*z2 && fastmath.Log(u) >= z2/2+g.d*(1-v+fastmath.Log(v)) {
			continue
		}
		if g.boost > 0 {
			// The floor keeps a reciprocal finite where the shape is tiny.
			v *= max(fastmath.Exp(-g.boost*r.ExpFloat64()), 1e-100)
		}
		return g.d * v
	}
}
