package smooth

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/forecast"
)

func TestCountQuantileAgreesWithQuadrature(t *testing.T) {
	for _, sd := range []float64{0, 0.03, 0.3, 1} {
		for _, mean := range []float64{0.01, 0.3, 2, 9, 150, 20_000} {
			atMost := func(count float64) (p float64) {
				const step = 0.005
				for z := -6.0; z < 6; z += step {
					p += step * distuv.UnitNormal.Prob(z) * distuv.Poisson{Lambda: mean * math.Exp(sd*z)}.CDF(count)
				}
				return p
			}
			for p, z := range map[float64]float64{0.025: -forecast.Z95, 0.975: forecast.Z95} {
				const slack = 0.004
				if got := countQuantile(math.Log(mean), sd*sd, z); !(atMost(got) >= p-slack) || !(atMost(got-1) <= p+slack) {
					t.Errorf("for a mean of %g and an SD of %g, the %g point is %g, which spans %g to %g", mean, sd, p, got, atMost(got-1), atMost(got))
				}
			}
		}
	}
}
