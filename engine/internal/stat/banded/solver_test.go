package banded

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

// firstOrder whitens an autoregression of order 1 with this correlation.
type firstOrder float64

func (firstOrder) Order() int { return 1 }

func (r firstOrder) Whiten(values []float64, start int) {
	for i := len(values) - 1; i >= 0 && start+i > 0; i-- {
		if i > 0 {
			values[i] -= float64(r) * values[i-1]
		}
		values[i] /= math.Sqrt(float64(1 - r*r))
	}
}

func TestEqualsWholeMatrices(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		const rows = 40
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		columns := make([]Column, rapid.IntRange(1, 7).Draw(t, "columns"))
		design := mat.NewDense(rows, len(columns), nil)
		for j := range columns {
			columns[j].Start = random.IntN(rows - 12)
			for i := range 12 + random.IntN(1+(rows-12-columns[j].Start)*random.IntN(2)) {
				columns[j].Values = append(columns[j].Values, random.NormFloat64())
				design.Set(columns[j].Start+i, j, columns[j].Values[i])
			}
		}
		y, scale, known := make([]float64, rows), make([]float64, rows), slices.Repeat([]bool{true}, rows)
		for range 3 {
			known[random.IntN(rows)] = false
		}
		var kept []int
		for i := range y {
			if y[i], scale[i] = random.NormFloat64(), 1+random.Float64(); known[i] {
				kept = append(kept, i)
			}
		}
		correlation := rapid.SampledFrom([]float64{0, 0.7}).Draw(t, "correlation")
		solver := NewSolver(columns, known, nil)
		if correlation != 0 {
			solver = NewSolver(columns, known, firstOrder(correlation))
		}
		got := mat.NewVecDense(len(columns), solver.Solve(y, scale))

		x, response, errors := mat.NewDense(len(kept), len(columns), nil), mat.NewVecDense(len(kept), nil), mat.NewDense(len(kept), len(kept), nil)
		for a, i := range kept {
			x.SetRow(a, design.RawRowView(i))
			response.SetVec(a, y[i])
			for b, k := range kept {
				errors.Set(a, b, math.Pow(correlation, math.Abs(float64(i-k)))/(scale[i]*scale[k]))
			}
		}
		var weighted, covariance, want mat.Dense
		if err := weighted.Solve(errors, x); err != nil {
			t.Fatal(err)
		}
		covariance.Mul(x.T(), &weighted)
		if err := covariance.Inverse(&covariance); err != nil {
			t.Fatal(err)
		}
		want.Product(&covariance, weighted.T(), response)
		if !mat.EqualApprox(got, &want, 1e-9) || !mat.EqualApprox(solver.Covariance(), &covariance, 1e-9) {
			t.Fatal("the coefficients or their covariance differ")
		}
		start := random.IntN(rows)
		variances, sums, gradient := solver.Variances(), solver.SumVariances(start, y[start:]), mat.NewVecDense(len(columns), nil)
		for i := start; i < rows; i++ {
			row := design.RowView(i)
			gradient.AddScaledVec(gradient, y[i], row)
			if gap := math.Abs(variances[i]-mat.Inner(row, &covariance, row)) + math.Abs(sums[i-start]-mat.Inner(gradient, &covariance, gradient)); !(gap < 1e-8) {
				t.Fatalf("the variances of row %d are off by %g", i, gap)
			}
		}
	})
}

func TestColumnsThatAddNothingAreAliased(t *testing.T) {
	columns := []Column{{0, []float64{1, 1}}, {2, []float64{1}}, {}, {0, []float64{2, 2}}, {3, []float64{1}}}
	solver := NewSolver(columns, []bool{true, true, false, true}, nil)
	got := solver.Solve([]float64{2, 4, 9, 5}, []float64{1, 1, 1, 1})
	if !slices.Equal(solver.Aliased(), []int{1, 2, 3}) || !(math.Abs(got[0]-3)+math.Abs(got[4]-5)+math.Abs(got[1])+math.Abs(got[3]) <= 1e-12) {
		t.Errorf("got %v with %v aliased", got, solver.Aliased())
	}
}
