package autoregression

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

func TestEqualsR(t *testing.T) {
	// In R: x <- sin((1:200)^2) + sin(1:200 / 3); ar(x, order.max = 4)$ar
	x := make([]float64, 200)
	for i := range x {
		x[i] = math.Sin(float64((i+1)*(i+1))) + math.Sin(float64(i+1)/3)
	}
	if got, want := Fit(x, 4).Coefficients(), []float64{0.317794436222, 0.280620680937}; !floats.EqualApprox(got, want, 1e-9) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestConstantOrMissingValuesAreWhiteNoise(t *testing.T) {
	for _, x := range [][]float64{nil, {2, 2, 2}, {math.NaN(), math.NaN()}} {
		if order := Fit(x, 5).Order(); order != 0 {
			t.Errorf("%v has order %d", x, order)
		}
	}
}

func TestAppliesItsCorrelationMatrix(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(rapid.Float64Range(-1, 1), 30, 60).Draw(t, "steps")
		weights := floats.ScaleTo(make([]float64, len(x)), 1, x)
		process, n := Fit(floats.CumSum(x, x), 6), len(x)
		correlations := append([]float64{1}, process.Correlations(n)...)
		matrix := mat.NewSymDense(n, nil)
		for i := range n {
			for j := i; j < n; j++ {
				matrix.SetSym(i, j, correlations[j-i])
			}
		}
		vector := mat.NewVecDense(n, weights)
		if got, want := process.SumVariances(weights)[n-1], mat.Inner(vector, matrix, vector); !(math.Abs(got-want) <= 1e-9) {
			t.Fatalf("the sum's variance is %g, want %g", got, want)
		}
		var solved mat.VecDense
		if err := solved.SolveVec(matrix, vector); err != nil {
			t.Fatal(err)
		}
		want := mat.Dot(vector, &solved)
		if process.Whiten(weights, 0); !(math.Abs(floats.Dot(weights, weights)-want) <= 1e-8*(1+want)) {
			t.Fatalf("the whitened sum of squares is %g, want %g", floats.Dot(weights, weights), want)
		}
	})
}

func TestYuleWalkerKeepsTheCorrelationsThatItWasGiven(t *testing.T) {
	// An AR(2) with coefficients 0.5 and 0.3 has autocorrelations 5/7, 23/35 and 19/35.
	p := YuleWalker([]float64{5.0 / 7, 23.0 / 35}, 1)
	if got := append(p.Correlations(3), p.Coefficients()...); !floats.EqualApprox(got, []float64{5.0 / 7, 23.0 / 35, 19.0 / 35, 0.5, 0.3}, 1e-12) {
		t.Errorf("got %v", got)
	}
	if got := YuleWalker([]float64{1.2}, 0.9).Correlations(2); !floats.EqualApprox(got, []float64{0.9, 0.81}, 1e-12) {
		t.Errorf("an impossible correlation gave %v", got)
	}
}
