package simulate

import "math"

// Count returns a Poisson count with the given mean, as Poisson does but faster, for methods that draw millions.
// The two give different counts from one seed. Past 10¹⁵, where chance is lost in rounding, it returns the mean.
func (s Source) Count(mean float64) float64 {
	const leastForRejection, largest = 10, 1e15
	switch {
	case mean >= largest:
		return mean
	case mean >= leastForRejection:
		return s.countByRejection(mean)
	case mean > 0:
		return s.countByInversion(mean)
	default:
		return 0
	}
}

func (s Source) countByInversion(mean float64) float64 {
	uniform := s.Float64()
	// exp(-mean) is at least 1 - mean, which settles most draws of a rare event.
	if uniform < 1-mean {
		return 0
	}
	count, chance := 0.0, math.Exp(-mean)
	for left := uniform - chance; left > 0 && chance > 0; left -= chance {
		count++
		chance *= mean / count
	}
	return count
}

// countByRejection is the transformed rejection with squeeze, PTRS, of Hörmann (1993).
func (s Source) countByRejection(mean float64) float64 {
	b := 0.931 + 2.53*math.Sqrt(mean)
	a := -0.059 + 0.02483*b
	squeeze := 0.9277 - 3.6224/(b-2)
	for {
		// One draw of 64 bits gives both uniforms.
		bits := s.Uint64()
		u, v := (float64(bits>>32)+0.5)/(1<<32)-0.5, (float64(bits&(1<<32-1))+0.5)/(1<<32)
		edge := 0.5 - math.Abs(u)
		count := math.Floor((2*a/edge+b)*u + mean + 0.43)
		if edge >= 0.07 && v <= squeeze {
			return count
		}
		if count < 0 || (edge < 0.013 && v > edge) {
			continue
		}
		if underPoisson(v*(1.1239+1.1328/(b-3.4))/(a/(edge*edge)+b), count, mean) {
			return count
		}
	}
}

// underPoisson reports whether height is at most the chance of that count. Stirling's series
// gives log(count!) to 10⁻¹⁰ from ten on, in a form that does not cancel at large means.
func underPoisson(height, count, mean float64) bool {
	if count < 10 {
		logFactorial, _ := math.Lgamma(count + 1)
		return math.Log(height) <= count*math.Log(mean)-mean-logFactorial
	}
	square := 1 / (count * count)
	series := (1.0/12 - square*(1.0/360-square/1260)) / count
	return math.Log(height*math.Sqrt(2*math.Pi*count)) <= count*math.Log1p((mean-count)/count)+(count-mean)-series
}
