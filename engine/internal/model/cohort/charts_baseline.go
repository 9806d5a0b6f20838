package cohort

import (
	"fmt"
	"math"
	"strconv"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/words"
)

// firstYear is the total of the period's first year. It reports false where the period has no more than that year.
func firstYear(c *measure.Comparison) (measure.Total, bool) {
	year, span := c.Year(c.Period.Start), c.Period
	span.End = min(span.End, c.YearStart(year+1))
	total := c.Sum(measure.Window{Name: strconv.Itoa(year), Span: span})
	return total, span != c.Period && total.Periods > 0
}

// titled gives the chart of observed deaths the excess as its title, and an axis from zero.
func titled(chart result.Chart, c *measure.Comparison) result.Chart {
	all := c.Totals[0]
	chart.Y.Zero = true
	if all.Periods == 0 {
		return chart
	}
	chart.Title = "Excess deaths: " + words.Count(all.Excess) + " overall"
	if year, ok := firstYear(c); ok {
		chart.Title = fmt.Sprintf("Excess deaths: %s in %s, and %s overall", words.Count(year.Excess), year.Name, words.Count(all.Excess))
	}
	return chart
}

func (b *baseline) checkChart(deaths *panel.Series) result.Chart {
	c := &measure.Comparison{Series: deaths, Shown: b.check.weeks, Expected: b.check.expected}
	for _, mean := range c.Expected {
		band := b.noise.interval(1, mean, 1)
		c.Lower, c.Upper = append(c.Lower, max(0, band.Lower)), append(c.Upper, band.Upper)
	}
	chart := report.ObservedChart(c)
	chart.ID, chart.Half, chart.Y.Zero = "check", true, true
	chart.Title = fmt.Sprintf("Model check: %s projected, %s observed", words.Count(b.check.total.Expected), words.Count(b.check.total.Observed))
	chart.Caption = fmt.Sprintf("The same projection from %s, over ordinary weeks. The curve should run through the points.", b.check.from)
	return chart
}

// improvementChart shows how the answer moves with the method's most disputed assumption.
func (b *baseline) improvementChart(c *measure.Comparison) result.Chart {
	const points = 5
	used := b.improvement
	low, high := min(-1, math.Floor(used)), max(3, math.Ceil(used))
	percents := basis.EvenlySpaced(low, high, points)
	excesses := list.Map(percents, func(percent float64) float64 { return b.totalImproving(percent, c).Excess })
	return result.Chart{
		ID: "improvement", Half: b.check != nil, Title: "If death rates had kept falling",
		Caption:  "The faster rates would have fallen, the fewer deaths were expected and the greater the excess. No data can settle this choice.",
		Controls: whatIfControls(c.Totals[0], improvement),
		X:        result.Axis{Label: "Yearly improvement in death rates, %"},
		Y:        result.Count.Axis("Excess deaths in the period"),
		Layers: []result.Layer{
			result.ZeroRule(), result.Excess.Line("Excess", percents, excesses),
			{Mark: result.Points, Label: "This run", Tone: result.Observed, X: result.Numbers{used}, Y: result.Numbers{c.Totals[0].Excess}},
		},
	}
}
