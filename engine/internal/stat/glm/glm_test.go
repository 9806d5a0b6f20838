package glm

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"graunt/engine/internal/stat/banded"
	"graunt/internal/seeded"
)

func TestEqualsR(t *testing.T) {
	var cases []struct {
		Name                                                 string
		Columns                                              [][]float64
		Y, Offset, Coefficients, Covariance, Mean, Variances []float64
		Weights, Leverages                                   []float64
		Theta, AIC                                           float64
		Rank                                                 int
		Deviance, Dispersion                                 float64
	}
	text, err := os.ReadFile("testdata/reference.json")
	if err = errors.Join(err, json.Unmarshal(text, &cases)); err != nil || len(cases) == 0 {
		t.Fatal("no reference: ", err)
	}
	for _, c := range cases {
		for i := range c.Y {
			if c.Y[i] < 0 {
				c.Y[i] = math.NaN()
			}
		}
		family := QuasiPoisson
		if c.Theta > 0 {
			family = NegativeBinomial(c.Theta)
		}
		fit, err := Regression{banded.Dense(c.Columns), family, c.Weights, c.Offset}.Fit(c.Y)
		if err != nil || !fit.Converged || fit.Rank != c.Rank {
			t.Fatalf("%s: got %+v, %v", c.Name, fit, err)
		}
		near := func(what string, got, want []float64, within float64) {
			if gap := floats.Distance(got, want, 2) / floats.Norm(want, 2); !(gap <= within) {
				t.Errorf("%s: %s is off by %g of its size", c.Name, what, gap)
			}
		}
		near("coefficients", fit.Coefficients, c.Coefficients, 1e-7)
		near("mean", fit.Mean, c.Mean, 1e-7)
		near("deviance", []float64{fit.Deviance}, []float64{c.Deviance}, 1e-7)
		if slices.Max(c.Weights) == 1 {
			near("the family's deviance", []float64{family.Deviance(c.Y, fit.Mean)}, []float64{c.Deviance}, 1e-7)
		}
		if c.Theta > 0 {
			near("AIC", []float64{fit.AIC()}, []float64{c.AIC}, 1e-7)
		}
		near("dispersion", []float64{fit.Dispersion}, []float64{c.Dispersion}, 1e-6)
		// As in R, the covariance has the weights from before the last step. The reference was run on much further.
		near("covariance", mat.DenseCopyOf(fit.Covariance()).RawMatrix().Data, c.Covariance, 1e-4)
		near("variances", fit.Variances(), c.Variances, 1e-4)
		near("leverages", fit.Leverages(), c.Leverages, 1e-4)
	}
}

func TestResidualsAreOrthogonalToTheColumns(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		y := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 0, 0.5, 1, 3, 40, 1000}), 1, 40).Draw(t, "y")
		columns := make([][]float64, rapid.IntRange(1, 4).Draw(t, "terms"))
		for j := range columns {
			for i := range y {
				columns[j] = append(columns[j], math.Cos(float64(j*i)))
			}
		}
		fit, err := Regression{Columns: banded.Dense(columns)}.Fit(y)
		if err != nil || !fit.Converged {
			t.Fatalf("got %+v, %v", fit, err)
		}
		for j, column := range columns {
			if score := floats.Dot(column, y) - floats.Dot(column, fit.Mean); !(math.Abs(score) < 1e-4*(1+floats.Sum(y))) {
				t.Fatalf("column %d has the score %g", j, score)
			}
		}
	})
}

func TestAsManyTermsAsCountsLeaveNoDispersion(t *testing.T) {
	fit, err := Regression{Columns: banded.Dense([][]float64{{1, 1}, {0, 1}, {3, 5}}), Family: QuasiPoisson}.Fit([]float64{4, 12})
	if err != nil || !slices.Equal(fit.Aliased, []int{2}) || !math.IsNaN(fit.Dispersion) || fit.Overdispersion() != 1 ||
		!floats.EqualApprox(fit.Coefficients, []float64{math.Log(4), math.Log(3), 0}, 1e-8) {
		t.Errorf("got %+v, %v", fit, err)
	}
}

func TestBadInput(t *testing.T) {
	for _, c := range []struct {
		x, y, offset float64
		want         error
	}{
		{1, math.NaN(), 0, ErrNoCounts}, {1, -1, 0, ErrBadValue}, {1, math.Inf(1), 0, ErrBadValue},
		{1, 1, math.Inf(-1), ErrBadValue}, {math.NaN(), 1, 0, ErrBadValue},
	} {
		if _, err := (Regression{Columns: banded.Dense([][]float64{{c.x}}), Offset: []float64{c.offset}}).Fit([]float64{c.y}); !errors.Is(err, c.want) {
			t.Errorf("%+v gave %v", c, err)
		}
	}
}

func TestInfluenceIsHowARefitMoves(t *testing.T) {
	r := Regression{
		Columns: banded.Dense([][]float64{{1, 1, 1, 1, 1}, {0, 1, 2, 3, 5}}), Weights: []float64{1, 0.3, 2, 1, 1},
	}
	y := []float64{10, 17, 14, 25, math.NaN()}
	fit, _ := r.Fit(y)
	const nudge = 1e-3
	for i, want := range fit.Influence(4)[:4] {
		moved := slices.Clone(y)
		moved[i] += nudge * math.Sqrt(fit.Mean[i])
		refit, _ := r.Fit(moved)
		if got := (refit.Mean[4] - fit.Mean[4]) / nudge; !(math.Abs(got/want-1) <= 0.01) {
			t.Errorf("count %d moves the mean by %v, want %v", i, got, want)
		}
	}
}
