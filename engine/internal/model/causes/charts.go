package causes

import (
	"cmp"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func (m metric) axis() result.Axis {
	return result.Axis{Label: m.unit, Format: m.format, Zero: m.neutral == 0}
}

func (m metric) inTitle() string {
	return map[string]string{"excess": "excess deaths", "p_score": "P-score", "ratio": "mortality ratio"}[m.name]
}

// defined keeps the rows for which a metric has a value in the period of interest.
func (m metric) defined(rows []row) []row {
	return filter(rows, func(r row) bool { return known(m.value(overall(r))) })
}

// omitted says which rows a chart of the metric cannot show.
func (m metric) omitted(rows []row) string {
	names := rowNames(filter(rows, func(r row) bool { return !known(m.value(overall(r))) }))
	if len(names) == 0 {
		return ""
	}
	return " Not shown, having no count or an expectation near zero: " + inWords(names) + "."
}

func positions(n int) result.Numbers {
	values := make(result.Numbers, n)
	for i := range values {
		values[i] = float64(i)
	}
	return values
}

// views draws a figure once for each metric that some cause has.
func (a *analysis) views(draw func(metric) result.Chart) []result.Chart {
	return each(filter(measures, func(m metric) bool { return len(m.defined(a.ranked)) > 0 }), func(m metric) result.Chart {
		chart := draw(m)
		chart.View, chart.Caption = m.label, chart.Caption+m.omitted(a.ranked)
		return chart
	})
}

func (a *analysis) rankedChart(m metric) result.Chart {
	rows := m.defined(a.ranked)
	slices.SortStableFunc(rows, func(x, y row) int { return cmp.Compare(m.value(overall(y)), m.value(overall(x))) })
	chart := result.Chart{
		ID: "ranked", Title: "Causes ranked by " + m.inTitle() + ", " + a.line.SpanWords(a.period),
		Caption: "Causes to the right of the line rose, and those to its left fell. Where a 95% interval crosses the line, chance could explain the change.",
		X:       m.axis(), Y: result.Axis{Label: "Cause", Scale: result.Categories, Categories: shortNames(rowNames(rows))},
		Layers: []result.Layer{{Mark: result.Rule, Tone: result.Muted, X: result.Numbers{m.neutral}}},
	}
	rose := result.Layer{Mark: result.Intervals, Label: "Rose", Tone: result.Excess}
	fell := result.Layer{Mark: result.Intervals, Label: "Fell", Tone: result.Model}
	unclear := result.Layer{Mark: result.Intervals, Label: "No clear change", Tone: result.Muted}
	for i, r := range rows {
		e, layer := overall(r), &unclear
		if e.Lower > 0 {
			layer = &rose
		} else if e.Upper < 0 {
			layer = &fell
		}
		layer.X, layer.Y = append(layer.X, m.value(e)), append(layer.Y, float64(i))
		layer.Lower, layer.Upper = append(layer.Lower, m.lower(e)), append(layer.Upper, m.upper(e))
	}
	chart.Layers = append(chart.Layers, filter([]result.Layer{rose, unclear, fell}, func(l result.Layer) bool { return len(l.X) > 0 })...)
	return chart
}

func panels(rows []row, layers func(row) []result.Layer) []result.Panel {
	titles := shortNames(rowNames(rows))
	drawn := make([]result.Panel, len(rows))
	for i, r := range rows {
		if r.Name == totalName {
			titles[i] = "Total"
		}
		drawn[i] = result.Panel{Title: titles[i], Layers: layers(r)}
	}
	return drawn
}

func (a *analysis) observedChart() result.Chart {
	x := report.Positions(a.line, a.line.All())
	return result.Chart{
		ID: "observed", Title: "Observed and expected deaths by cause",
		Caption: "In ordinary times the count stays inside the band 95 times in 100. The upright line opens the period of interest. Each panel has its own scale.",
		X:       report.TimeAxis(a.line), Y: report.DeathsAxis(a.line.Frequency),
		Panels: panels(a.ranked, func(r row) []result.Layer {
			return []result.Layer{
				{Mark: result.Band, Label: "95% range", Tone: result.Model, X: x, Lower: r.Lower, Upper: r.Upper},
				{Mark: result.Rule, Tone: result.Muted, Dashed: true, X: result.Numbers{x[a.period.Start]}},
				{Mark: result.Line, Label: "Expected", Tone: result.Model, X: x, Y: r.Expected},
				{Mark: result.Line, Label: "Observed", Tone: result.Observed, Thin: true, X: x, Y: r.Deaths},
			}
		}),
	}
}

func (a *analysis) byPeriodChart(m metric) result.Chart {
	chart := a.measureChart(m, func(r row) []measure.Total { return r.ByPeriod[a.period.Start:a.period.End] })
	chart.ID, chart.Title = "by_period", words.Capital(m.inTitle())+" by cause and "+string(a.line.Frequency)
	chart.Caption = "Where the band clears the level line, the " + string(a.line.Frequency) + " was out of the ordinary. Each panel has its own scale."
	return chart
}

func (a *analysis) cumulativeChart(m metric) result.Chart {
	chart := a.measureChart(m, func(r row) []measure.Total { return r.SoFar })
	chart.ID, chart.Title = "cumulative", "Cumulative "+m.inTitle()+" by cause"
	chart.Caption = "Each point covers the period of interest up to then, so a line ends at its cause’s overall figure. Each panel has its own scale."
	return chart
}

func (a *analysis) measureChart(m metric, estimates func(row) []measure.Total) result.Chart {
	x := report.Positions(a.line, a.period)
	return result.Chart{
		X: report.TimeAxis(a.line), Y: m.axis(),
		Panels: panels(m.defined(a.everyRow()), func(r row) []result.Layer {
			return []result.Layer{
				{Mark: result.Band, Label: "95% interval", Tone: result.Excess, X: x, Lower: each(estimates(r), m.lower), Upper: each(estimates(r), m.upper)},
				{Mark: result.Rule, Tone: result.Muted, Y: result.Numbers{m.neutral}},
				{Mark: result.Line, Label: m.label, Tone: result.Excess, X: x, Y: each(estimates(r), m.value)},
			}
		}),
	}
}

func (r residualSummary) chart() result.Chart {
	n := len(r.names)
	cells := result.Missing(n * n)
	for i := range n {
		for j := range n {
			if i != j {
				cells[j*n+i] = r.correlation(i, j, 0)
			}
		}
	}
	axis := result.Axis{Label: "Cause", Scale: result.Categories, Categories: shortNames(r.names)}
	return result.Chart{
		ID: "correlations", Title: "Residual correlations between causes",
		Caption: "A positive value means that, in the baseline, the two causes tended to run above or below expectation together. Sparse causes are not shown.",
		X:       axis, Y: axis,
		Layers: []result.Layer{{Mark: result.Heatmap, Label: "Correlation", Tone: result.Model, Format: result.ThreeDecimals, X: positions(n), Y: positions(n), Z: cells}},
	}
}
