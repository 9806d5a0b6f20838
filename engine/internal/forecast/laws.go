package forecast

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Law is the distribution of a count, as far as alerts need it.
type Law interface {
	// ZScore returns the normal quantile of a count's place in the distribution.
	ZScore(count float64) float64
}

// PowerNormal is a count whose power 2/3 is normal, which takes out the skew of small counts (Farrington and others, 1996).
type PowerNormal struct{ Mean, Variance float64 }

// scaled returns the mean and the standard deviation of that power, by the delta method.
func (p PowerNormal) scaled() (mean, sd float64) {
	root := math.Cbrt(p.Mean)
	return root * root, 2.0 / 3 * math.Sqrt(p.Variance) / root
}

// ZScore is (count^⅔ - mean^⅔) over its standard deviation.
func (p PowerNormal) ZScore(count float64) float64 {
	mean, sd := p.scaled()
	return (math.Cbrt(count*count) - mean) / sd
}

// At returns the count that has a z-score, or zero where none is so low.
func (p PowerNormal) At(z float64) float64 {
	mean, sd := p.scaled()
	power := max(0, mean+z*sd)
	return power * math.Sqrt(power)
}

// Interval returns the 95% range.
func (p PowerNormal) Interval() Interval {
	return Interval{SD: math.Sqrt(p.Variance), Lower: p.At(-Z95), Upper: p.At(Z95), Law: p}
}

// Student is a count that follows Student's t about its mean.
type Student struct{ Mean, SD, Freedom float64 }

// ZScore returns the normal score that has the same tail.
func (s Student) ZScore(count float64) float64 {
	t := standardised(count-s.Mean, s.SD)
	if math.IsNaN(t) {
		return t
	}
	z := -mathext.NormalQuantile(distuv.StudentsT{Sigma: 1, Nu: s.Freedom}.Survival(math.Abs(t)))
	// The second term takes over only where the tail underflows (Wallace, 1959).
	return math.Copysign(min(z, math.Sqrt(s.Freedom*math.Log1p(t*t/s.Freedom))), t)
}

// standardised returns gap / scale. With no spread it is NaN, unless there is no gap either.
func standardised(gap, scale float64) float64 {
	const rounding = 1e-7
	switch {
	case math.Abs(gap) < rounding:
		return 0
	case scale < rounding:
		return math.NaN()
	}
	return gap / scale
}

// drawn is the distribution of some draws.
type drawn []float64

// ZScore counts equal draws by half. Past the last draw, it grows in proportion to the distance from their mean.
func (d drawn) ZScore(count float64) float64 {
	var below, sum float64
	least, most, n := d[0], d[0], float64(len(d))
	for _, draw := range d {
		if sum += draw; draw < count {
			below++
		} else if draw == count {
			below += 0.5
		}
		if draw < least {
			least = draw
		} else if draw > most {
			most = draw
		}
	}
	z, mean := mathext.NormalQuantile((below+0.5)/(n+1)), sum/n
	if edge := min(max(count, least), most); edge != count {
		// Draws of a rare event may all be zero. A count is a whole death at least.
		z *= 1 + math.Abs(count-edge)/max(1, math.Abs(edge-mean))
	}
	return z
}

// ZScore returns a count's place in the interval's Law. With none, each side of the mean is half a normal distribution.
func (i Interval) ZScore(mean, count float64) float64 {
	switch {
	case math.IsNaN(count):
		return count
	case i.Law != nil:
		return i.Law.ZScore(count)
	case count > mean:
		return Z95 * standardised(count-mean, i.Upper-mean)
	default:
		return Z95 * standardised(count-mean, mean-i.Lower)
	}
}
