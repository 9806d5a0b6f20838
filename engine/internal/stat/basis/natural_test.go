package basis

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

// Two bases of one size span the same functions if one reproduces each column of the other.
func TestSpansWhatNsDoes(t *testing.T) {
	var cases []struct {
		Knots, X []float64
		Columns  [][]float64
	}
	text, err := os.ReadFile("testdata/reference.json")
	if err = errors.Join(err, json.Unmarshal(text, &cases)); err != nil || len(cases) == 0 {
		t.Fatal("no reference: ", err)
	}
	for _, c := range cases {
		basis, _ := NewNatural(c.Knots)
		design := mat.NewDense(len(c.X), len(c.Columns), nil)
		for j, column := range basis.Columns(c.X) {
			for row := range c.X {
				design.Set(row, j, column.At(row))
			}
		}
		for j, want := range c.Columns {
			var coefficients, got mat.VecDense
			if err := coefficients.SolveVec(design, mat.NewVecDense(len(want), want)); err != nil {
				t.Fatal(err)
			}
			if got.MulVec(design, &coefficients); !floats.EqualApprox(got.RawVector().Data, want, 1e-10) {
				t.Errorf("with knots %v, column %d of ns is not reproduced", c.Knots, j)
			}
		}
	}
}

func TestSumsToOneAndHasItsDerivatives(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		knots := rapid.SliceOfN(rapid.Float64Range(1, 9), 2, 9).Draw(t, "steps")
		floats.CumSum(knots, knots)
		basis, _ := NewNatural(knots)
		x := rapid.Float64Range(-5, knots[len(knots)-1]+5).Draw(t, "x")
		at := func(x float64, derivative int) []float64 {
			all := make([]float64, basis.Len()+order)
			first, values := basis.At(x, derivative)
			copy(all[first:], values[:])
			return all[:basis.Len()]
		}
		if sum := floats.Sum(at(x, 0)); !(math.Abs(sum-1) <= 1e-12) {
			t.Fatalf("the functions sum to %g", sum)
		}
		const h = 1e-6
		for derivative := range 2 {
			slope := at(x+h, derivative)
			floats.Sub(slope, at(x-h, derivative))
			if floats.Scale(1/(2*h), slope); !floats.EqualApprox(slope, at(x, derivative+1), 1e-5) {
				t.Fatalf("derivative %d is %v, want %v", derivative+1, at(x, derivative+1), slope)
			}
		}
	})
}

func TestRefusesKnotsThatDoNotAscend(t *testing.T) {
	for _, knots := range [][]float64{nil, {1}, {1, 1, 2}, {2, 1}, {1, math.NaN()}} {
		if _, ok := NewNatural(knots); ok {
			t.Errorf("%v was accepted", knots)
		}
	}
}
