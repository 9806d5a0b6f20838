package banded

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Covariance returns the whole covariance matrix of the coefficients, with zeros for aliased columns.
// It grows with the square of their number, which Variances and SumVariances avoid.
func (s *Solver) Covariance() *mat.SymDense {
	covariance := mat.NewSymDense(s.columns, nil)
	for k, t := range s.terms {
		if t.index == gapTerm {
			continue
		}
		unit := make([]float64, len(s.terms))
		unit[k] = 1
		s.factor.solve(unit)
		for j, value := range s.inCallersOrder(unit) {
			covariance.SetSym(t.index, j, value)
		}
	}
	return covariance
}

// Covariances returns that of one row's fitted value with each row's.
func (s *Solver) Covariances(row int) []float64 {
	solution, covariances := make([]float64, len(s.terms)), make([]float64, len(s.known))
	for k, t := range s.terms {
		solution[k] = t.At(row)
	}
	s.factor.solve(solution)
	for k, t := range s.terms {
		addScaled(covariances[t.Start:t.End()], solution[k], t.Values)
	}
	return covariances
}

// LogDeterminant returns that of X'WX, without its aliased columns.
func (s *Solver) LogDeterminant() (sum float64) {
	for k := range s.terms {
		if reciprocal := *s.factor.cell(k, k); reciprocal > 0 {
			sum -= 2 * math.Log(reciprocal)
		}
	}
	return sum
}

func (s *Solver) inverse() envelope {
	if s.covariance == nil {
		s.covariance = s.factor.inverse(s.below)
	}
	return s.covariance
}

// front is a term with the later ones that overlap it. It holds every term that is not zero in a row
// for which that term is the first still open.
type front struct {
	terms []int
	// covariance is their lower triangle, row after row, with the elements off the diagonal doubled.
	covariance []float64
	scratch    []float64
}

func (s *Solver) moveFront(f *front, first int) {
	f.terms, f.covariance = f.terms[:0], f.covariance[:0]
	if first == len(s.terms) {
		return
	}
	inverse := s.inverse()
	f.terms = append(append(f.terms, first), s.below[first]...)
	for i, k := range f.terms {
		for _, j := range f.terms[:i] {
			f.covariance = append(f.covariance, 2**inverse.cell(k, j))
		}
		f.covariance = append(f.covariance, *inverse.cell(k, k))
	}
}

// variance returns w' Z w for weights w, one a term, that are zero outside the front.
func (f *front) variance(weights []float64) (total float64) {
	f.scratch = f.scratch[:0]
	rest := f.covariance
	for _, k := range f.terms {
		f.scratch = append(f.scratch, weights[k])
		row := rest[:len(f.scratch)]
		total, rest = total+dot(row, f.scratch)*weights[k], rest[len(row):]
	}
	return max(0, total)
}

// Variances returns the variance of the fitted value in each row, known or not.
func (s *Solver) Variances() []float64 {
	variances := make([]float64, len(s.known))
	for k, row := range s.inverse() {
		for i, covariance := range row.Values {
			if row.Start+i < k {
				covariance *= 2
			}
			start, left, right := s.terms[k].overlap(s.terms[row.Start+i].Column)
			addProducts(variances[start:start+len(left)], covariance, left, right)
		}
	}
	for row, variance := range variances {
		if variance < 0 {
			variances[row] = 0
		}
	}
	return variances
}

// SumVariances returns the variance of each running sum of the fitted values times the weights,
// which belong to the rows from start on.
//
// With g the sum's gradient, that is |L^-1 g|^2. Once a term has ended its element of g is final,
// so one step of forward substitution retires it, and what is left of g lies in the front.
func (s *Solver) SumVariances(start int, weights []float64) []float64 {
	variances, gradient := make([]float64, len(weights)), make([]float64, len(s.terms))
	var open front
	first, retired := s.firstOpen(start), 0.0
	s.moveFront(&open, first)
	for i, weight := range weights {
		row := start + i
		for first < len(s.terms) && s.terms[first].End() <= row {
			z := gradient[first] * *s.factor.cell(first, first)
			for _, k := range s.below[first] {
				gradient[k] -= z * *s.factor.cell(k, first)
			}
			first, retired = first+1, retired+z*z
			s.moveFront(&open, first)
		}
		for _, k := range open.terms {
			gradient[k] += weight * s.terms[k].At(row)
		}
		variances[i] = retired + open.variance(gradient)
	}
	return variances
}
