package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// causesTable shows what became of every cause that the files list.
func (a *analysis) causesTable() *result.Table {
	causes := largestFirst(slices.Clone(a.causes))
	return &result.Table{
		Title:   "The causes, and how each was used",
		Caption: "The parts do not overlap, and make up the total. The settings under “Causes” change which are fitted and which are sparse.",
		Columns: []result.Column{
			result.TextColumnOf("cause", "Cause", causes, func(c *cause) string { return c.name }),
			result.TextColumnOf("use", "Use", causes, a.useWords),
			result.TextColumnOf("reason", "Remark", causes, func(c *cause) string {
				if c.group == "" {
					return c.reason
				}
				return "Merged into " + quoted(c.group) + ". " + c.reason
			}),
			result.ColumnOf("deaths", "Deaths in the files", result.Count, causes, func(c *cause) float64 { return c.deaths }),
			result.ColumnOf("missing", words.Capital(string(a.line.Frequency))+"s missing", result.Count, causes, func(c *cause) float64 {
				return float64(a.line.Len - len(knownPeriods(c.summed)))
			}),
		},
	}
}

func (a *analysis) useWords(c *cause) string {
	switch {
	case c == a.total:
		return "total"
	case c.use == asPart && slices.Contains(c.sparse, true):
		return "sparse part"
	case c.use == asPart:
		return "part"
	case a.remainder != nil && (c.use == pooled || c.use == patchy && a.total.listed):
		return "in other"
	default:
		return "left out"
	}
}

// residualSummary describes the baseline residuals of the rows that have any.
type residualSummary struct {
	names []string
	// scores are standardised, so that their products are correlations.
	scores [][]float64
	sds    []float64
}

func (a *analysis) summariseResiduals() residualSummary {
	rows := filter(a.ranked, func(r row) bool { return a.residuals(r) != nil })
	scores, sds := standardise(each(rows, a.residuals))
	return residualSummary{rowNames(rows), scores, sds}
}

// correlation is that of row i with row j some periods later. It is NaN where either never varies.
func (r residualSummary) correlation(i, j, lag int) float64 {
	if r.sds[i] == 0 || r.sds[j] == 0 {
		return math.NaN()
	}
	return lagged(r.scores[i], r.scores[j], lag)
}

func (r residualSummary) table() *result.Table {
	var first, second []string
	var correlations, covariances, later []float64
	for i := range r.names {
		for j := range r.names {
			first, second = append(first, r.names[i]), append(second, r.names[j])
			correlations, later = append(correlations, r.correlation(i, j, 0)), append(later, r.correlation(i, j, 1))
			covariances = append(covariances, lagged(r.scores[i], r.scores[j], 0)*r.sds[i]*r.sds[j])
		}
	}
	return &result.Table{
		Title: "Residual correlations", Folded: true,
		Caption: "A residual is the logarithm of observed over expected deaths, in the baseline. The last column takes the second cause one period later.",
		Columns: []result.Column{
			result.TextColumn("cause", "Cause", first), result.TextColumn("with", "With", second),
			result.NumberColumn("correlation", "Correlation", result.ThreeDecimals, correlations),
			result.NumberColumn("covariance", "Covariance", result.General, covariances),
			result.NumberColumn("lagged_correlation", "Lagged correlation", result.ThreeDecimals, later),
		},
	}
}
