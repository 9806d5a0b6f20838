package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// residuals returns a row's log of observed over expected deaths in the baseline, or nil where none of its parts has residuals.
func (a *analysis) residuals(r row) []float64 {
	members := list.Filter(a.parts, func(c *cause) bool { return c.rowName() == r.Name })
	if len(a.models) == 1 && len(members) == 1 {
		return a.models[0].residuals[slices.Index(a.parts, members[0])]
	}
	if !slices.ContainsFunc(members, func(c *cause) bool { return slices.Contains(c.sparse, false) }) {
		return nil
	}
	residuals := result.Missing(a.line.Len)
	for _, t := range a.baseline {
		if r.Deaths[t] > 0 && r.Expected[t] > 0 {
			residuals[t] = math.Log(r.Deaths[t] / r.Expected[t])
		}
	}
	return residuals
}

// addCorrelations adds a table and a chart of the baseline residuals, for the rows that have any.
func (a *analysis) addCorrelations() {
	rows := list.Filter(a.ranked, func(r row) bool { return a.residuals(r) != nil })
	scores, sds := standardise(list.Map(rows, a.residuals), a.line.Len)
	// correlation is that of row i with row j some periods later. It is NaN where either never varies.
	correlation := func(i, j, lag int) float64 {
		if sds[i] == 0 || sds[j] == 0 {
			return math.NaN()
		}
		return lagged(scores[i], scores[j], lag)
	}
	n := len(rows)
	pairs := func(value func(i, j int) float64) []float64 {
		return list.Of(n*n, func(k int) float64 { return value(k/n, k%n) })
	}
	together := pairs(func(i, j int) float64 { return correlation(i, j, 0) })
	a.AddTable("correlations", &result.Table{
		Title: "Residual correlations", Folded: true,
		Caption: "A residual is the logarithm of observed over expected deaths, in the baseline. The last column takes the second cause one period later.",
		Columns: []result.Column{
			result.TextColumn("cause", "Cause", list.Of(n*n, func(k int) string { return rows[k/n].Name })),
			result.TextColumn("with", "With", slices.Repeat(rowNames(rows), n)),
			result.NumberColumn("correlation", "Correlation", result.ThreeDecimals, slices.Clone(together)),
			result.NumberColumn("covariance", "Covariance", result.General, pairs(func(i, j int) float64 { return lagged(scores[i], scores[j], 0) * sds[i] * sds[j] })),
			result.NumberColumn("lagged_correlation", "Lagged correlation", result.ThreeDecimals, pairs(func(i, j int) float64 { return correlation(i, j, 1) })),
		},
	})
	if n < 2 {
		return
	}
	for i := range n {
		together[i*n+i] = math.NaN()
	}
	axis, places := result.CategoryAxis("Cause", shortNames(rowNames(rows))), vector.Steps(n, 0, 1)
	a.AddCharts("How the causes move together", result.Chart{
		ID: "correlations", Title: "Residual correlations between causes", X: axis, Y: axis,
		Caption: "A positive value means that, in the baseline, the two causes tended to run above or below expectation together. Sparse causes are not shown.",
		Layers:  []result.Layer{{Mark: result.Heatmap, Label: "Correlation", Tone: result.Model, Format: result.ThreeDecimals, X: places, Y: places, Z: together}},
	})
}
