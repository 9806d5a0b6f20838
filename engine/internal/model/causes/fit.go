package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/stat/ols"
	"graunt/engine/internal/stat/vector"
)

const (
	// smallCount is the count under which the logarithm is taken of the count plus a half.
	// That is defined at zero, and is nearly unbiased for the log of a Poisson mean.
	smallCount = 10
	// mostLeverage bounds the variance of a fitted value, in residual variances. Past it the fit is guesswork.
	mostLeverage = 12
)

// terms is what the total and every share are regressed on, one row a period.
type terms struct {
	rows [][]float64
	// offset is the log of each period's length against the usual one, which matters for months.
	offset []float64
}

// newTerms lays out an intercept, a straight trend and a cyclic season.
func newTerms(line calendar.Timeline, harmonics int) terms {
	x := terms{make([][]float64, line.Len), make([]float64, line.Len)}
	perYear := line.Frequency.PerYear()
	if line.Undated {
		perYear = calendar.UndatedWeeksPerYear
	}
	for t := range line.Len {
		years := (float64(t) - float64(line.Len)/2) / perYear
		x.rows[t] = basis.AppendFourier([]float64{1, years}, harmonics, years)
		if line.Frequency == calendar.Monthly {
			x.offset[t] = math.Log(float64(line.Days(t)) * perYear / calendar.DaysPerYear)
		}
	}
	return x
}

// design factorises the rows of some periods. It is nil where they cannot pin down the terms in every period.
func (x terms) design(periods []int) *ols.Design {
	if len(periods) < len(x.rows[0])+4 {
		return nil
	}
	design := ols.Factorise(list.Pick(x.rows, periods))
	if len(design.Aliased()) > 0 {
		return nil
	}
	// The season is judged at the middle of the fitted periods, so that a long forecast is not held against it.
	middle := x.rows[periods[len(periods)/2]][1]
	for _, row := range x.rows {
		if design.Leverage(slices.Concat([]float64{1, middle}, row[2:])) > mostLeverage {
			return nil
		}
	}
	return design
}

// training is the counts that a model learns from. NaN marks a period that it must not learn from.
type training struct {
	total  []float64
	parts  [][]float64
	sparse []bool
}

// model is the three-step fit of one stratum.
type model struct {
	x terms
	// expected is lambda p, by part and period.
	expected [][]float64
	// residuals is U = log observed - log(lambda p), NaN where nothing was learnt, and nil for a sparse part.
	residuals [][]float64
	// learntFrom is each part's deaths in the baseline.
	learntFrom []float64
	// design and periods are those of the total.
	design  *ols.Design
	periods []int
}

// theTotal stands for it among the indices of parts.
const theTotal = -1

// fitModel returns nil, and the part at fault, where the counts cannot pin down the terms.
func fitModel(x terms, data training) (m *model, unfit int) {
	m = &model{x: x, periods: vector.KnownAt(data.total), learntFrom: list.Map(data.parts, vector.KnownSum)}
	m.design, m.expected, m.residuals = x.design(m.periods), make([][]float64, len(data.parts)), make([][]float64, len(data.parts))
	lambda := fitTotal(x, data.total)
	if m.design == nil || lambda == nil {
		return nil, theTotal
	}
	for j, counts := range data.parts {
		if data.sparse[j] {
			m.expected[j] = slices.Repeat([]float64{meanShare(counts, data.total)}, len(lambda))
			continue
		}
		m.residuals[j] = logCounts(counts)
		if m.expected[j] = m.fitLog(m.residuals[j]); m.expected[j] == nil {
			return nil, j
		}
	}
	shareOut(m.expected, data.sparse, lambda)
	for j, residuals := range m.residuals {
		for t := range residuals {
			residuals[t] -= math.Log(m.expected[j][t])
		}
	}
	return m, 0
}

// fitTotal returns lambda, from a Poisson regression, or nil where that fails.
func fitTotal(x terms, total []float64) []float64 {
	fit, err := glm.Regression{Columns: banded.FromRows(x.rows), Family: glm.Poisson, Offset: x.offset}.Fit(total)
	if err != nil || !fit.Converged || !(slices.Min(fit.Mean) > 0) || math.IsInf(slices.Max(fit.Mean), 0) {
		return nil
	}
	return fit.Mean
}

// fitLog regresses a part's log count, and returns the exponential of the fit.
// A centred log-ratio is that log count less a term common to all parts. Least squares is linear and shares
// ignore a common factor, so both give the same shares, and here a missing cell spoils no other part's period.
func (m *model) fitLog(logs []float64) []float64 {
	periods, design := vector.KnownAt(logs), m.design
	if !slices.Equal(periods, m.periods) {
		if design = m.x.design(periods); design == nil {
			return nil
		}
	}
	fit := design.Solve(list.Map(periods, func(t int) float64 { return logs[t] - m.x.offset[t] }))
	return list.Map(m.x.rows, func(row []float64) float64 { return math.Exp(fit.Predict(row)) })
}

// shareOut turns the sparse parts' shares and the other parts' weights into deaths that sum to lambda.
func shareOut(parts [][]float64, sparse []bool, lambda []float64) {
	for t, total := range lambda {
		var taken, weight float64
		for j, part := range parts {
			if sparse[j] {
				taken += part[t]
			} else {
				weight += part[t]
			}
		}
		// Mean shares over different periods can miss 1 a little, which matters where they leave nothing.
		const leastLeft = 1e-9
		kept := min(taken, 1-leastLeft)
		if weight == 0 {
			kept = 1
		}
		for j, part := range parts {
			if !sparse[j] {
				part[t] *= total * (1 - kept) / weight
			} else if taken > 0 {
				part[t] *= total * kept / taken
			}
		}
	}
}

func meanShare(counts, total []float64) float64 {
	periods := list.Filter(vector.KnownAt(counts), func(t int) bool { return total[t] > 0 })
	return vector.KnownSum(list.Map(periods, func(t int) float64 { return counts[t] / total[t] })) / float64(max(1, len(periods)))
}

func logCounts(counts []float64) []float64 {
	half := 0.0
	if slices.ContainsFunc(counts, func(count float64) bool { return count < smallCount }) {
		half = 0.5
	}
	return list.Map(counts, func(count float64) float64 { return math.Log(count + half) })
}
