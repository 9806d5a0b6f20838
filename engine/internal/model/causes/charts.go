package causes

import (
	"cmp"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

func (m metric) axis() result.Axis {
	return result.Axis{Label: m.unit, Format: m.format, Zero: m.neutral == 0}
}

// defined reports whether a row has a value in the period of interest.
func (m metric) defined(r row) bool { return vector.Known(m.value(overall(r))) }

// views draws a figure once for each metric that some cause has.
func (a *analysis) views(draw func(metric) result.Chart) (charts []result.Chart) {
	for _, m := range measures {
		omitted := list.Filter(a.ranked, func(r row) bool { return !m.defined(r) })
		if len(omitted) == len(a.ranked) {
			continue
		}
		chart := draw(m)
		if chart.View = m.label; omitted != nil {
			chart.Caption += " Not shown, having no count or an expectation near zero: " + inWords(rowNames(omitted)...) + "."
		}
		charts = append(charts, chart)
	}
	return charts
}

func (a *analysis) rankedChart(m metric) result.Chart {
	rows := list.Filter(a.ranked, m.defined)
	slices.SortStableFunc(rows, func(x, y row) int { return cmp.Compare(m.value(overall(y)), m.value(overall(x))) })
	rose, fell := result.Excess.Empty(result.Intervals, "Rose"), result.Model.Empty(result.Intervals, "Fell")
	unclear := result.Muted.Empty(result.Intervals, "No clear change")
	for i, e := range list.Map(rows, overall) {
		layer := &unclear
		if e.Lower > 0 {
			layer = &rose
		} else if e.Upper < 0 {
			layer = &fell
		}
		layer.AddInterval(i, m.value(e), m.lower(e), m.upper(e))
	}
	return result.Chart{
		ID: "ranked", Title: "Causes ranked by " + m.noun + ", " + a.line.SpanWords(a.period),
		Caption: "Causes to the right of the line rose, and those to its left fell. Where a 95% interval crosses the line, chance could explain the change.",
		X:       m.axis(), Y: result.CategoryAxis("Cause", shortNames(rowNames(rows))),
		Layers: result.Filled(result.Muted.Upright("", m.neutral), rose, unclear, fell),
	}
}

func panels(rows []row, layers func(row) []result.Layer) []result.Panel {
	titles := shortNames(rowNames(rows))
	if at := slices.Index(rowNames(rows), totalName); at >= 0 {
		titles[at] = "Total"
	}
	return list.Of(len(rows), func(i int) result.Panel { return result.Panel{Title: titles[i], Layers: layers(rows[i])} })
}

func (a *analysis) observedChart() result.Chart {
	x := report.Positions(a.line, a.line.All())
	return result.Chart{
		ID: "observed", Title: "Observed and expected deaths by cause",
		Caption: "In ordinary times the count stays inside the band 95 times in 100. The upright line opens the period of interest. Each panel has its own scale.",
		X:       report.TimeAxis(a.line), Y: report.DeathsAxis(a.line.Frequency),
		Panels: panels(a.ranked, func(r row) []result.Layer {
			return []result.Layer{
				result.Model.Band("95% range", x, r.Lower, r.Upper),
				result.Muted.Upright("", x[a.period.Start]).AsDashed(),
				result.Model.Line("Expected", x, r.Expected),
				result.Observed.Line("Observed", x, r.Deaths).AsThin(),
			}
		}),
	}
}

func (a *analysis) byPeriodChart(m metric) result.Chart {
	chart := a.measureChart(m, func(r row) []measure.Total { return r.ByPeriod[a.period.Start:a.period.End] })
	chart.ID, chart.Title = "by_period", words.Capital(m.noun)+" by cause and "+string(a.line.Frequency)
	chart.Caption = "Where the band clears the level line, the " + string(a.line.Frequency) + " was out of the ordinary. Each panel has its own scale."
	return chart
}

func (a *analysis) cumulativeChart(m metric) result.Chart {
	chart := a.measureChart(m, func(r row) []measure.Total { return r.SoFar })
	chart.ID, chart.Title = "cumulative", "Cumulative "+m.noun+" by cause"
	chart.Caption = "Each point covers the period of interest up to then, so a line ends at its cause’s overall figure. Each panel has its own scale."
	return chart
}

func (a *analysis) measureChart(m metric, estimates func(row) []measure.Total) result.Chart {
	x := report.Positions(a.line, a.period)
	return result.Chart{
		X: report.TimeAxis(a.line), Y: m.axis(),
		Panels: panels(list.Filter(a.everyRow(), m.defined), func(r row) []result.Layer {
			return []result.Layer{
				result.Excess.Band("95% interval", x, list.Map(estimates(r), m.lower), list.Map(estimates(r), m.upper)),
				result.Muted.Level("", m.neutral),
				result.Excess.Line(m.label, x, list.Map(estimates(r), m.value)),
			}
		}),
	}
}
