package banded

import (
	"cmp"
	"slices"
	"sort"
)

// Whitener turns errors that are correlated from row to row into independent ones of the same variance.
type Whitener interface {
	// Order is how many earlier rows each row looks back on.
	Order() int
	// Whiten works in place on the rows from start on, taking the earlier rows as zero.
	Whiten(values []float64, start int)
}

// Solver fits one design again and again with new weights, as iterated least squares does.
// The methods that describe a fit describe the latest.
type Solver struct {
	known    []bool
	whitener Whitener
	// terms are in order of their last rows. Eliminating in that order keeps few of them open at once.
	terms   []term
	columns int
	factor  envelope
	below   [][]int
	// covariance is the inverse within the envelope, worked out when it is first needed.
	covariance envelope
	response   []float64
}

type term struct {
	Column
	// index is the column's place in the caller's list, or gapTerm.
	index int
	// white is the column after weighting and whitening.
	white Column
}

// gapTerm marks a term that gives a missing row a free value. Under correlated errors
// that equals leaving the row out of the covariance matrix, and keeps the band.
const gapTerm = -1

// NewSolver prepares to fit the rows that are known. A nil whitener means independent errors.
func NewSolver(columns []Column, known []bool, whitener Whitener) *Solver {
	s := &Solver{known: known, columns: len(columns), response: make([]float64, len(known))}
	reach := 0
	if whitener != nil && whitener.Order() > 0 {
		s.whitener, reach = whitener, whitener.Order()
		for row := range known {
			if !known[row] {
				s.terms = append(s.terms, term{Column: Column{row, []float64{0}}, index: gapTerm})
			}
		}
	}
	for j, column := range columns {
		s.terms = append(s.terms, term{Column: column, index: j})
	}
	slices.SortStableFunc(s.terms, func(a, b term) int { return cmp.Compare(a.End(), b.End()) })
	s.factor = make(envelope, len(s.terms))
	for k := range s.terms {
		t := &s.terms[k]
		t.white = Column{t.Start, make([]float64, min(t.End()+reach, len(known))-t.Start)}
		first := min(k, s.firstOpen(t.Start-reach))
		s.factor[k] = Column{first, make([]float64, k+1-first)}
	}
	s.below = s.factor.below()
	return s
}

// firstOpen returns the first term that has not ended before the row.
func (s *Solver) firstOpen(row int) int {
	return sort.Search(len(s.terms), func(k int) bool { return s.terms[k].End() > row })
}

// Solve returns the coefficients that fit y best, where row i has the standard deviation 1/scale[i].
// Both must be finite in every row. An aliased column gets zero.
func (s *Solver) Solve(y, scale []float64) []float64 {
	scale = slices.Clone(scale)
	for row, known := range s.known {
		if !known {
			scale[row] = 0
		}
	}
	response := Column{Values: s.response}
	s.whiten(response, term{Column: Column{Values: y}}, scale)
	solution := make([]float64, len(s.terms))
	for k, t := range s.terms {
		s.whiten(t.white, t, scale)
		for j := s.factor[k].Start; j <= k; j++ {
			*s.factor.cell(k, j) = t.white.dot(s.terms[j].white)
		}
		solution[k] = t.white.dot(response)
	}
	s.factor.factorise()
	s.factor.solve(solution)
	s.covariance = nil
	return s.inCallersOrder(solution)
}

func (s *Solver) whiten(dst Column, t term, scale []float64) {
	clear(dst.Values)
	addProducts(dst.Values[:len(t.Values)], 1, t.Values, scale[t.Start:t.End()])
	if t.index == gapTerm {
		dst.Values[0] = 1
	}
	if s.whitener != nil {
		s.whitener.Whiten(dst.Values, dst.Start)
	}
}

func (s *Solver) inCallersOrder(values []float64) []float64 {
	ordered := make([]float64, s.columns)
	for k, t := range s.terms {
		if t.index != gapTerm {
			ordered[t.index] = values[k]
		}
	}
	return ordered
}

// Aliased lists the columns that were left out because others explain them. Of dense columns, the later goes.
func (s *Solver) Aliased() []int {
	var aliased []int
	for k, t := range s.terms {
		if t.index != gapTerm && *s.factor.cell(k, k) == 0 {
			aliased = append(aliased, t.index)
		}
	}
	slices.Sort(aliased)
	return aliased
}
