package ols_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"

	"graunt/engine/internal/stat/ols"
	"graunt/internal/seeded"
)

// reference is one fit by R's lm. A nil number is NA.
type reference struct {
	Name                    string
	X                       [][]float64
	Y, New, Residuals       []float64
	Coefficients            []*float64
	Covariance              [][]*float64
	Variance, AIC, Mean, SD float64
	Freedom                 int
}

func TestAgreesWithR(t *testing.T) {
	text, err := os.ReadFile("testdata/lm.json")
	if err != nil {
		t.Fatal(err)
	}
	var references []reference
	if err := json.Unmarshal(text, &references); err != nil || len(references) == 0 {
		t.Fatal("no references:", err)
	}
	for _, want := range references {
		t.Run(want.Name, func(t *testing.T) { compare(t, ols.Factorise(want.X).Solve(want.Y), want) })
	}
}

func compare(t *testing.T, fit *ols.Fit, want reference) {
	same := func(what string, got float64, want *float64) {
		t.Helper()
		if want == nil && !math.IsNaN(got) || want != nil && !scalar.EqualWithinAbsOrRel(got, *want, 1e-12, 1e-7) {
			t.Errorf("%s is %v, which is not lm's", what, got)
		}
	}
	var aliased []int
	for i, coefficient := range want.Coefficients {
		if coefficient == nil {
			aliased, coefficient = append(aliased, i), new(float64)
		}
		same("a coefficient", fit.Coefficients[i], coefficient)
		for j, covariance := range want.Covariance[i] {
			same("a covariance", fit.Covariance(i, j), covariance)
		}
	}
	if !slices.Equal(fit.Aliased(), aliased) || fit.Freedom() != want.Freedom {
		t.Errorf("aliased %v with %d degrees of freedom, want %v with %d", fit.Aliased(), fit.Freedom(), aliased, want.Freedom)
	}
	if !floats.EqualApprox(fit.Residuals, want.Residuals, 1e-8) {
		t.Errorf("residuals %v, want %v", fit.Residuals, want.Residuals)
	}
	same("the variance", fit.Variance(), &want.Variance)
	same("the AIC", fit.AIC(), &want.AIC)
	same("the forecast", fit.Predict(want.New), &want.Mean)
	same("the forecast by weights", floats.Dot(fit.Weights(want.New), want.Y), &want.Mean)
	same("the forecast's deviation", math.Sqrt(fit.Variance()*(1+fit.Leverage(want.New))), &want.SD)
}

func TestNoFreedomLeavesNoVariance(t *testing.T) {
	fit := ols.Factorise([][]float64{{1, 0, 0}, {1, 1, 1}}).Solve([]float64{3, 5})
	if !floats.EqualApprox(fit.Coefficients, []float64{3, 2, 0}, 1e-12) || !math.IsNaN(fit.Variance()) || !math.IsNaN(fit.AIC()) {
		t.Errorf("coefficients %v, variance %v, AIC %v", fit.Coefficients, fit.Variance(), fit.AIC())
	}
	if rank := ols.Factorise(nil).Solve(nil).Rank(); rank != 0 {
		t.Errorf("an empty design has rank %d", rank)
	}
}

// Small whole numbers make aliased columns, and more columns than rows, common.
func TestResidualsAreOrthogonalAndLeveragesSumToTheRank(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		entry := rapid.Map(rapid.IntRange(-2, 2), func(v int) float64 { return float64(v) })
		columns := rapid.IntRange(1, 5).Draw(t, "columns")
		x := rapid.SliceOfN(rapid.SliceOfN(entry, columns, columns), 1, 9).Draw(t, "x")
		fit := ols.Factorise(x).Solve(rapid.SliceOfN(entry, len(x), len(x)).Draw(t, "y"))
		products, leverage := make([]float64, columns), 0.0
		for i, row := range x {
			floats.AddScaled(products, fit.Residuals[i], row)
			leverage += fit.Leverage(row)
		}
		if !(floats.Norm(products, 2) <= 1e-9) || !(math.Abs(leverage-float64(fit.Rank())) <= 1e-9) {
			t.Fatalf("X'e = %v; leverages sum to %v at rank %d", products, leverage, fit.Rank())
		}
	})
}

func TestWhiteningDoesNotDependOnTheOrderOfTheRows(t *testing.T) {
	x, at := [][]float64{{1, -3}, {-1, 1}, {1, 7}}, []float64{1, 9}
	first, second := ols.Factorise(x).Whiten(at), ols.Factorise([][]float64{x[1], x[2], x[0]}).Whiten(at)
	if !floats.EqualApprox(first, second, 1e-12) || !(first[0] > 0) {
		t.Errorf("%v in one order, %v in another", first, second)
	}
}
