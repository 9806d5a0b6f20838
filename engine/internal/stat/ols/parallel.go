package ols

import (
	"math"
	"slices"
)

// ParallelLines is the least-squares fit of y = effect[group] + slope × x. With x centred within each group,
// the groups' means and the slope are uncorrelated, so the fit needs no matrix.
type ParallelLines struct {
	// Variance is that of a residual, on Freedom degrees of freedom.
	Slope, Variance float64
	Freedom         int

	group  []int
	x      []float64
	groups []groupMeans
	// sxx is the sum of squares of the centred x.
	sxx float64
}

type groupMeans struct{ n, x, y float64 }

// FitParallelLines fits the rows whose y is not NaN. The others can be predicted. Groups count from 0.
func FitParallelLines(group []int, x, y []float64) *ParallelLines {
	l := &ParallelLines{group: group, x: x, groups: make([]groupMeans, slices.Max(group)+1), Freedom: -1}
	var rows []int
	for i := range y {
		if g := &l.groups[group[i]]; !math.IsNaN(y[i]) {
			rows, g.n, g.x, g.y = append(rows, i), g.n+1, g.x+x[i], g.y+y[i]
		}
	}
	for k, g := range l.groups {
		l.groups[k] = groupMeans{g.n, g.x / g.n, g.y / g.n}
		l.Freedom += max(0, int(g.n)-1)
	}
	for _, i := range rows {
		l.sxx += l.centred(i) * l.centred(i)
		l.Slope += l.centred(i) * y[i]
	}
	l.Slope /= l.sxx
	for _, i := range rows {
		residual := y[i] - l.At(i)
		l.Variance += residual * residual / float64(l.Freedom)
	}
	return l
}

func (l *ParallelLines) centred(row int) float64 { return l.x[row] - l.groups[l.group[row]].x }

// At returns the fitted mean of a row, or NaN where its group had nothing to fit.
func (l *ParallelLines) At(row int) float64 { return l.groups[l.group[row]].y + l.Slope*l.centred(row) }

// SlopeSE returns the standard error of the slope.
func (l *ParallelLines) SlopeSE() float64 { return math.Sqrt(l.Variance / l.sxx) }

// RowSum gathers rows whose new responses are to be summed.
type RowSum struct {
	lines      *ParallelLines
	inGroup    []float64
	x, factors float64
}

// NewSum returns an empty sum.
func (l *ParallelLines) NewSum() *RowSum {
	return &RowSum{lines: l, inGroup: make([]float64, len(l.groups))}
}

// Add adds a row.
func (s *RowSum) Add(row int) {
	g := s.lines.group[row]
	s.x += s.lines.centred(row)
	s.factors += 1 + (2*s.inGroup[g]+1)/s.lines.groups[g].n
	s.inGroup[g]++
}

// SD returns the standard deviation of the error in forecasting the sum of k rows, of which c[g] are in group g:
// σ √(k + Σ c[g]²/n[g] + (Σ centred x)²/sxx).
func (s *RowSum) SD() float64 { return math.Sqrt(s.lines.Variance * (s.factors + s.x*s.x/s.lines.sxx)) }
