package robustar

import "math"

// In WebAssembly math.Log and math.Exp would take a third of the sampler's time. These versions
// look up the nearest of a table of points and cover the rest with a short Taylor series.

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

// log is math.Log to within 1e-15 (1 + |log x|), which suits log densities.
func log(x float64) float64 {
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

// exp is math.Exp to within a relative 1e-15 (1 + |x|).
func exp(x float64) float64 {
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
