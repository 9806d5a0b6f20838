package blend

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// dense returns a member's covariance matrix and centred values, for gonum to solve in the textbook way.
func dense(c *combination, p *process) (*mat.Dense, *mat.VecDense) {
	n := len(c.blocks)
	covariance, values := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for i, a := range c.blocks {
		values.SetVec(i, a.value-c.priorMean(a.at))
		row := make([]float64, n)
		c.covariances(row, p, a.at, c.places)
		for j, b := range c.blocks {
			covariance.Set(i, j, row[j])
			if (a.at-b.at)%c.quarters == 0 {
				covariance.Set(i, j, covariance.At(i, j)+quarterVariance)
			}
		}
		covariance.Set(i, i, covariance.At(i, i)+a.chance+c.persistence*a.wave)
	}
	return covariance, values
}

func TestTheFactorGivesTheInverseAndEachTrial(t *testing.T) {
	s, _ := world{12, 7, 50_000, 0.01, 0.03}.draw(1)
	m := newModel(s)
	c := m.combine(m.observe())
	const first, end = 16, 20
	trial := c.trial(first, end)
	for k := range c.processes {
		covariance, values := dense(c, &c.processes[k])
		var inverse mat.Dense
		var pull, forecast mat.VecDense
		if inverse.Inverse(covariance) != nil || pull.SolveVec(covariance.Slice(0, first, 0, first), values.SliceVec(0, first)) != nil {
			t.Fatal("the covariance is singular")
		}
		for i, row := range c.processes[k].factor.precision() {
			for j, got := range row {
				if !(math.Abs(got-inverse.At(i, j)) <= 1e-8*inverse.At(i, i)) {
					t.Fatalf("member %d: entry %d, %d of the inverse is %g, want %g", k, i, j, got, inverse.At(i, j))
				}
			}
		}
		forecast.MulVec(covariance.Slice(first, end, 0, first), &pull)
		errors, size := 0.0, 0.0
		for i, b := range c.blocks[first:end] {
			errors, size = errors+b.size*(values.AtVec(first+i)-forecast.AtVec(i)), size+b.size
		}
		if !(math.Abs(trial.Errors[k]-errors/size) <= 1e-9) {
			t.Errorf("member %d: the trial's error is %g, and a forecast from the earlier blocks alone errs by %g", k, trial.Errors[k], errors/size)
		}
	}
}

func TestATallyEqualsTheDoubleSumOfCovariances(t *testing.T) {
	s, _ := world{weekly, 5, 50_000, 0, 0.04}.draw(1)
	f, periods := Fit(s), []int{262, 263, 264, 267, 268, 280}
	tally, want := f.NewTally(), 0.0
	for _, i := range periods {
		tally.Add(i)
		for _, j := range periods {
			want += f.Expected[i] * f.scatter.spread[f.slot[i]] * f.Expected[j] * f.scatter.spread[f.slot[j]] * math.Pow(f.scatter.correlation, math.Abs(float64(i-j)))
		}
	}
	if !(f.scatter.correlation >= 0.3) || !(math.Abs(tally.wave/want-1) <= 1e-12) {
		t.Errorf("with a correlation of %g the variance is %g, want %g", f.scatter.correlation, tally.wave, want)
	}
}
