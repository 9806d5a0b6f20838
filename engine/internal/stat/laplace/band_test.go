package laplace

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

// dense builds the precision matrix of the levels and beta entry by entry.
func dense(xs []quad, weight []float64, q, precision float64) *mat.SymDense {
	n := len(xs)
	matrix := mat.NewSymDense(n+Covariates, nil)
	add := func(scale float64, at []int, values ...float64) {
		v := mat.NewVecDense(n+Covariates, nil)
		for k, i := range at {
			v.SetVec(i, values[k])
		}
		matrix.SymRankOne(matrix, scale, v)
	}
	for i, x := range xs {
		add(weight[i], []int{i, n, n + 1, n + 2, n + 3}, 1, x.a, x.b, x.c, x.d)
		if i >= 2 {
			add(1/q, []int{i - 2, i - 1, i}, 1, -2, 1)
		}
	}
	for j := range Covariates {
		add(precision, []int{n + j}, 1)
	}
	return matrix
}

func TestBandAgreesWithDenseAlgebra(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		random := simulate.New(rapid.Uint64().Draw(r, "seed"))
		n, q := rapid.IntRange(3, 25).Draw(r, "n"), math.Exp(rapid.Float64Range(-8, 3).Draw(r, "log q"))
		b := band{x: make([]quad, n), links: make([]link, n)}
		weight, force, right := make([]float64, n), make([]float64, n), mat.NewVecDense(n+Covariates, nil)
		for i := range n {
			b.x[i], force[i] = quad{random.NormFloat64(), random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}, random.NormFloat64()
			if i == n/2 || i == n/2+1 || random.Float64() < 0.7 {
				weight[i] = math.Exp(random.NormFloat64())
			}
			right.SetVec(i, force[i])
			for j, x := range b.x[i].array() {
				right.SetVec(n+j, right.AtVec(n+j)+x*force[i])
			}
		}
		var factor mat.Cholesky
		var inverse mat.SymDense
		if !factor.Factorize(dense(b.x, weight, q, 0.5)) || factor.InverseTo(&inverse) != nil {
			r.Fatal("the dense matrix is singular")
		}
		var want mat.VecDense
		want.MulVec(&inverse, right)

		got, ofLevel, ofPredictor := newPath(n), make([]float64, n), make([]float64, n)
		b.factor(weight, q, 0.5)
		b.solve(force, 1, &got)
		b.variances(ofLevel, ofPredictor)
		same := func(what string, got, want float64) {
			if !(math.Abs(got-want) <= 1e-6*(1+math.Abs(want))) {
				r.Fatalf("%s is %g, want %g", what, got, want)
			}
		}
		same("the log determinant", b.logDet, factor.LogDet()+float64(n-2)*math.Log(q))
		for i := range n {
			row := mat.NewVecDense(n+Covariates, append(make([]float64, n), b.x[i].a, b.x[i].b, b.x[i].c, b.x[i].d))
			row.SetVec(i, 1)
			same("a level", got.level[i], want.AtVec(i))
			same("a level's variance", ofLevel[i], inverse.At(i, i))
			same("a predictor's variance", ofPredictor[i], mat.Inner(row, &inverse, row))
		}
		for j, beta := range got.beta.array() {
			same("a coefficient", beta, want.AtVec(n+j))
		}
	})
}

// A century of days with a stiff walk is least squares on a line, which has a closed form.
func TestBandKeepsItsDigitsWhenTheWalkIsStiff(t *testing.T) {
	const n = 36_525.0
	for _, q := range []float64{1e-30, 0} {
		b := band{x: make([]quad, n), links: make([]link, n)}
		force, got, ofLevel := make([]float64, n), newPath(n), make([]float64, n)
		for i := range force {
			force[i] = 3 + float64(i)/n
		}
		b.factor(slices.Repeat([]float64{1}, n), q, 1)
		b.solve(force, 1, &got)
		b.variances(ofLevel, make([]float64, n))
		near(t, "the log determinant", b.logDet, math.Log(n*n*(n*n-1)/12), 1e-9)
		near(t, "the first level", got.level[0], 3, 1e-9)
		near(t, "its variance", ofLevel[0], (4*n-2)/(n*(n+1)), 1e-13)
	}
}

func TestLikelihoodAgreesWithQuadrature(t *testing.T) {
	for _, sd := range []float64{0.01, 0.1, 0.5} {
		for _, c := range [][2]float64{{0, 0.1}, {0, 3}, {1, 0.2}, {2.5, 2}, {9, 4}, {1000, 990}} {
			value, predictor := c[0], math.Log(c[1])
			counts, weight := []count{{value: value, mean: 1}}, []float64{0}
			got, refinement := likelihood(counts, []float64{predictor}, weight, sd*sd)
			sum := 0.0
			for z := -9.0; z < 9; z += 0.01 {
				logMean := predictor + sd*z
				sum += 0.01 * math.Exp(value*logMean-math.Exp(logMean)-z*z/2-got) / math.Sqrt(2*math.Pi)
			}
			near(t, "the log likelihood's remainder", refinement, math.Log(sum), 1e-9+0.02*math.Pow(sd, 4))
		}
	}
}
