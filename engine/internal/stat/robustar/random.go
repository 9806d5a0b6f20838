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

func (s xoshiro) next() (xoshiro, uint64) {
	c, d := s.c^s.a, s.d^s.b
	return xoshiro{s.a ^ d, s.b ^ c, c ^ s.b<<17, d<<45 | d>>19}, bits.RotateLeft64(s.a+s.d, 23) + s.a
}

// random is one chain's source of variates. It makes them in batches, as in WebAssembly a call costs more than a variate.
type random struct {
	state             xoshiro
	uniforms, normals [256]float64
	// These index the last that were used, and wrap round at the end of a batch.
	lastUniform, lastNormal uint8
}

func newRandom(seed uint64, chain int) *random {
	seeds := rand.NewPCG(seed, uint64(chain))
	return &random{state: xoshiro{seeds.Uint64(), seeds.Uint64(), seeds.Uint64(), seeds.Uint64() | 1}, lastUniform: math.MaxUint8, lastNormal: math.MaxUint8}
}

// uniform is on (0, 1).
func (r *random) uniform() float64 {
	if r.lastUniform++; r.lastUniform == 0 {
		r.makeUniforms()
	}
	return r.uniforms[r.lastUniform]
}

func (r *random) normal() float64 {
	if r.lastNormal++; r.lastNormal == 0 {
		r.makeNormals()
	}
	return r.normals[r.lastNormal]
}

func (r *random) exponential() float64 { return -math.Log(r.uniform()) }

func (r *random) makeUniforms() {
	state := r.state
	for i := 0; i < len(r.uniforms); i += 2 {
		var first, second uint64
		state, first = state.next()
		state, second = state.next()
		r.uniforms[i], r.uniforms[i+1] = float64(int64(first>>11|1))*0x1p-53, float64(int64(second>>11|1))*0x1p-53
	}
	r.state = state
}

// The ziggurat of Marsaglia and Tsang (2000) covers exp(−x²/2) with layers of equal area. The lowest takes in the tail.
const layers, tailStart, layerArea = 256, 3.6541528853610088, 0.00492867323399

// layerWidths[i] is the half width of layer i, and layerFloors[i] the height at which it starts.
var layerWidths, layerFloors = ziggurat()

func ziggurat() (widths, floors [layers + 1]float64) {
	widths[1], floors[1], floors[layers] = tailStart, math.Exp(-tailStart*tailStart/2), 1
	widths[0] = layerArea / floors[1]
	for i := 2; i < layers; i++ {
		floors[i] = floors[i-1] + layerArea/widths[i-1]
		widths[i] = math.Sqrt(-2 * math.Log(floors[i]))
	}
	return widths, floors
}

func (r *random) makeNormals() {
	state := r.state
	for i := 0; i < len(r.normals); {
		var word uint64
		state, word = state.next()
		layer := word % layers
		x := float64(int64(word)>>11|1) * 0x1p-52 * layerWidths[layer]
		if math.Abs(x) >= layerWidths[layer+1] {
			r.state = state
			x = r.atEdge(x, layer)
			if state = r.state; x == 0 {
				continue
			}
		}
		r.normals[i] = x
		i++
	}
	r.state = state
}

// atEdge settles a point that may lie outside the curve. It returns a variate, or 0 to try again.
func (r *random) atEdge(x float64, layer uint64) float64 {
	if layer > 0 {
		if layerFloors[layer]+r.uniform()*(layerFloors[layer+1]-layerFloors[layer]) < fastmath.Exp(-x*x/2) {
			return x
		}
		return 0
	}
	for {
		if beyond := r.exponential() / tailStart; 2*r.exponential() > beyond*beyond {
			return math.Copysign(tailStart+beyond, x)
		}
	}
}

// accepts is true with probability min(1, exp(logRatio)), and false for NaN.
func (r *random) accepts(logRatio float64) bool {
	u := r.uniform()
	// 1 + x ≤ exp(x) ≤ 1/(1 − x) settles most cases.
	return u < 1+logRatio || u*(1-logRatio) < 1 && u < fastmath.Exp(logRatio)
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

// fill draws each element of into.
func (g *gamma) fill(into []float64, r *random) {
	for i := 0; i < len(into); {
		z := r.normal()
		v := 1 + g.c*z
		v *= v * v
		u, z2 := r.uniform(), z*z
		if v <= 0 || u >= 1-0.0331*z2*z2 && fastmath.Log(u) >= z2/2+g.d*(1-v+fastmath.Log(v)) {
			continue
		}
		if g.boost > 0 {
			// The floor keeps a reciprocal finite where the shape is tiny.
			v *= max(fastmath.Exp(g.boost*fastmath.Log(r.uniform())), 1e-100)
		}
		into[i] = g.d * v
		i++
	}
}
