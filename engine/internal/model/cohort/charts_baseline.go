package cohort

import (
	"fmt"
	"math"
	"strconv"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// firstYear is the total of the period's first year. It reports false where the period has no more than that year.
func (b *baseline) firstYear() (excess.Total, bool) {
	year := b.series.Year(b.period.Start)
	span := b.period
	span.End = min(span.End, b.series.YearStart(year+1))
	total := b.Total(measure.Window{Name: strconv.Itoa(year), Span: span})
	return total, span != b.period && total.Periods > 0
}

func (b *baseline) observedChart() result.Chart {
	chart := b.ObservedChart()
	chart.Y.Zero = true
	if b.totals[0].Periods == 0 {
		return chart
	}
	chart.Title = "Excess deaths: " + words.Count(b.totals[0].Excess) + " overall"
	if year, ok := b.firstYear(); ok {
		chart.Title = fmt.Sprintf("Excess deaths: %s in %s, and %s overall", words.Count(year.Excess), year.Name, words.Count(b.totals[0].Excess))
	}
	return chart
}

func (b *baseline) checkChart() result.Chart {
	comparison := excess.Comparison{Series: b.series, Shown: b.check.weeks, Expected: b.check.expected}
	comparison.Lower, comparison.Upper = b.weeklyBounds(b.check.expected)
	_, observed, expected := b.check.sums()
	chart := comparison.ObservedChart()
	chart.ID, chart.Half, chart.Y.Zero = "check", true, true
	chart.Title = fmt.Sprintf("Model check: %s projected, %s observed", words.Count(expected), words.Count(observed))
	chart.Caption = fmt.Sprintf("The same projection from %s, over ordinary weeks. The curve should run through the points.", b.check.from)
	return chart
}

// improvementChart shows how the answer moves with the method's most disputed assumption.
func (b *baseline) improvementChart() result.Chart {
	const steps = 6
	used := improvement.Get(b.options)
	low, high := min(-1, math.Floor(used)), max(2, math.Ceil(used))
	curve := result.Layer{Mark: result.Line, Label: "Excess", Tone: result.Excess}
	for i := range steps + 1 {
		percent := low + (high-low)*float64(i)/steps
		curve.X, curve.Y = append(curve.X, percent), append(curve.Y, b.excessUnder(percent))
	}
	return result.Chart{
		ID: "improvement", Half: b.check != nil, Title: "If death rates had kept falling",
		Caption: "The faster rates would have fallen, the fewer deaths were expected and the greater the excess. No data can settle this choice.",
		X:       result.Axis{Label: "Yearly improvement in death rates, %"},
		Y:       result.Axis{Label: "Excess deaths in the period", Format: result.Count, Zero: true},
		Layers: []result.Layer{
			result.ZeroRule(), curve,
			{Mark: result.Points, Label: "This run", Tone: result.Observed, X: result.Numbers{used}, Y: result.Numbers{b.totals[0].Excess}},
		},
	}
}
