// Package fastmath has the exponential and the logarithm for inner loops, where in WebAssembly math's would take
// most of the time. They look up the nearest of a table of points and cover the rest with a short Taylor series.
package fastmath

import "math"

const (
	tableBits    = 7
	tableSize    = 1 << tableBits
	mantissaBits = 52
	exponentBias = 1023
)

var logTable, expTable = elementaryTables()

type logEntry struct{ reciprocal, log float64 }

func elementaryTables() (logs [tableSize]logEntry, powers [tableSize]float64) {
	for i := range tableSize {
		centre := 1 + (float64(i)+0.5)/tableSize
		logs[i] = logEntry{1 / centre, math.Log(centre)}
		powers[i] = math.Exp2(float64(i) / tableSize)
	}
	return logs, powers
}

// Log is math.Log to within 1e-15 (1 + |log x|), which suits log densities.
func Log(x float64) float64 {
	if !(x >= 0x1p-1022 && x <= math.MaxFloat64) {
		return math.Log(x)
	}
	b := math.Float64bits(x)
	entry := &logTable[b>>(mantissaBits-tableBits)%tableSize]
	r := math.Float64frombits(b&(1<<mantissaBits-1)|exponentBias<<mantissaBits)*entry.reciprocal - 1
	r2 := r * r
	series := r + r2*(r*(1.0/3)-0.5+r2*(r*0.2-0.25-r2*(1.0/6)))
	return float64(int64(b>>mantissaBits)-exponentBias)*math.Ln2 + entry.log + series
}

// Exp is math.Exp to within a relative 1e-15 (1 + |x|).
func Exp(x float64) float64 {
	if !(math.Abs(x) < 700) {
		return math.Exp(x)
	}
	// Adding rounder leaves the nearest whole number in the low bits of the sum.
	const rounder = 3 << (mantissaBits - 1)
	sum := x*(tableSize/math.Ln2) + rounder
	steps := math.Float64bits(sum)
	r := x - (sum-rounder)*(math.Ln2/tableSize)
	r2 := r * r
	series := 1 + r + r2*(0.5+r*(1.0/6)+r2*(1.0/24+r*(1.0/120)))
	power := math.Float64frombits((steps>>tableBits + exponentBias) << mantissaBits)
	return power * expTable[steps%tableSize] * series
}

// Small is the largest size of an argument to SmallExpm1.
const Small = 0.03

// SmallExpm1 is math.Expm1 to within rounding for |x| up to Small. It is short enough to be inlined.
func SmallExpm1(x float64) float64 {
	return x * (1 + x*(1.0/2+x*(1.0/6+x*(1.0/24+x*(1.0/120+x*(1.0/720+x*(1.0/5040)))))))
}
