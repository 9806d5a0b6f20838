package laplace

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/stat/sample"
)

type reference struct {
	Name              string
	Counts            []*float64
	Step, Noise, Walk float64
	Gap               [2]int
	Ahead             int
	Posterior         map[string]struct {
		Estimate
		ESS float64
	}
}

// The reference is Hamiltonian Monte Carlo on the model itself: see testdata/exact.R.
func TestAgreesWithAnExactSamplerOnSmallCounts(t *testing.T) {
	text, err := os.ReadFile("testdata/exact.json")
	var references []reference
	if err != nil || json.Unmarshal(text, &references) != nil || len(references) == 0 {
		t.Fatal("the reference cannot be read", err)
	}
	for _, r := range references {
		t.Run(r.Name, func(t *testing.T) {
			found := r.refit(t)
			for name, want := range r.Posterior {
				if !(want.ESS >= 5000) {
					t.Errorf("the reference for %s has an effective size of only %g", name, want.ESS)
				}
				got, whole := found[name], 0.0
				if name == "forecast" || name == "gap" {
					whole = 1 // a quantile of counts moves in whole steps
				}
				t.Logf("%-9s off by %+.3f, %+.3f and %+.3f SD", name, (got.Q025-want.Q025)/want.SD, (got.Q500-want.Q500)/want.SD, (got.Q975-want.Q975)/want.SD)
				near(t, "the mean of "+name, got.Mean, want.Mean, 0.05*want.SD)
				near(t, "the SD of "+name, got.SD, want.SD, 0.05*want.SD)
				near(t, "the median of "+name, got.Q500, want.Q500, max(whole, 0.05*want.SD))
				near(t, "the 2.5% point of "+name, got.Q025, want.Q025, max(whole, 0.2*want.SD))
				near(t, "the 97.5% point of "+name, got.Q975, want.Q975, max(whole, 0.2*want.SD))
			}
		})
	}
}

func (r reference) refit(t *testing.T) map[string]Estimate {
	n := len(r.Counts)
	counts := make([]float64, n)
	for i, count := range r.Counts {
		if counts[i] = math.NaN(); count != nil {
			counts[i] = *count
		}
	}
	f := fitAndDraw(t, seasonal(counts, r.Step), Priors{r.Noise, r.Walk}, 40_000, [2]int{n - r.Ahead, n}, [2]int{r.Gap[0], r.Gap[1] + 1})
	found := map[string]Estimate{"intercept": f.Intercept, "sd_noise": f.Noise.Estimate(), "sd_walk": f.Walk.Estimate()}
	for j, beta := range f.Beta {
		found[fmt.Sprintf("beta[%d]", j+1)] = beta
	}
	for k, name := range []string{"forecast", "gap"} {
		mean, sd := stat.MeanStdDev(f.sums[k], nil)
		found[name] = Estimate{mean, sd, sample.Quantile(f.sums[k], 0.025), sample.Quantile(f.sums[k], 0.5), sample.Quantile(f.sums[k], 0.975)}
	}
	return found
}
