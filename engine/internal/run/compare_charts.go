package run

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// totalsCharts gives one figure, with a view for each window.
func (c *comparison) totalsCharts(findings []*summary) []result.Chart {
	const maxViews = 12
	var charts []result.Chart
	for _, window := range c.windows[:min(len(c.windows), maxViews)] {
		if window.Name != measure.AllWindow && window.Span == c.period {
			continue
		}
		names := list.Map(findings, func(f *summary) string { return f.Method })
		estimates := list.Map(findings, func(f *summary) measure.Estimate { return f.totalOf(window.Name).Estimate() })
		view := window.Name
		if view == measure.AllWindow {
			view = "Whole period"
		}
		undrawn := dropWild(names, estimates)
		charts = append(charts, result.Chart{
			ID: "totals", View: view, Title: "Excess deaths by method, " + c.series.SpanWords(window.Span),
			Caption: "Each point is one method's answer to the same question. Where the intervals do not overlap, at least one of them is too narrow." + undrawn,
			X:       result.Count.Axis("Excess deaths"),
			Y:       result.CategoryAxis("Method", names),
			Layers:  []result.Layer{report.NoExcessRule(), report.IntervalsLayer("Excess, with its 95% interval", estimates)},
		})
	}
	return charts
}

// dropWild removes each interval that reaches so far beyond the others that it would flatten them, and says so for a caption.
// An estimate that is as far out goes too.
func dropWild(names []string, estimates []measure.Estimate) (said string) {
	const wildFactor = 8
	whole := list.Filter(estimates, func(e measure.Estimate) bool { return vector.Known(e.Value + e.Lower + e.Upper) })
	if len(whole) < 3 {
		return ""
	}
	median := func(of func(measure.Estimate) float64) float64 {
		return slices.Sorted(slices.Values(list.Map(whole, of)))[len(whole)/2]
	}
	centre := median(func(e measure.Estimate) float64 { return e.Value })
	reach := func(e measure.Estimate) float64 { return max(e.Upper-centre, centre-e.Lower) }
	limit := wildFactor * median(reach)
	for i, e := range estimates {
		if reach(e) > limit && limit > 0 {
			said += fmt.Sprintf(" Too wide to draw: %s, which gives %s (%s to %s).", names[i], words.Count(e.Value), words.Count(e.Lower), words.Count(e.Upper))
			if estimates[i].Lower, estimates[i].Upper = math.NaN(), math.NaN(); math.Abs(e.Value-centre) > limit {
				estimates[i].Value = math.NaN()
			}
		}
	}
	return said
}

// baselineCharts draws every method's baseline over the counts, and what each makes of the excess so far.
func (c *comparison) baselineCharts(findings []*summary) []result.Chart {
	line := c.series.Timeline
	shown := calendar.Span{Start: c.startYearsBack(1), End: c.period.End}.Within(line.All())
	baselines := result.Chart{
		ID: "baselines", Title: "The baselines", X: report.TimeAxis(line), Y: report.DeathsAxis(line.Frequency),
		Caption: "Each line is the deaths that one method expects. A gap between lines that looks small adds up, week after week, to the gap between the totals.",
	}
	observed := result.Observed.Points("Observed", report.Positions(line, shown), report.In(shown, c.series.Deaths))
	baselines.Layers = append(slices.Clone(recommended(findings).Doubts), observed)
	cumulative := result.Chart{
		ID: "cumulative", Title: "Cumulative excess by method", X: baselines.X,
		Y:       result.Count.Axis("Excess deaths so far"),
		Caption: "The lines part as time goes on: the further a baseline is carried, the more the choice of method matters.",
		Layers:  []result.Layer{result.ZeroRule()},
	}
	for _, f := range findings {
		own, width := f.Whole, 1
		if line.Frequency == calendar.Daily && own.Frequency == calendar.Weekly {
			// A week's total is drawn as a daily mean, in the middle of the week.
			width = 7
		} else if own.Frequency != line.Frequency {
			continue
		}
		expected := result.Layer{Mark: result.Line, Label: f.Method, Tone: result.Group, Hue: c.hue(f)}
		soFar := expected
		soFar.X, soFar.Y = report.Positions(own.Timeline, own.Period), report.In(own.Period, own.Cumulative())
		for i, x := range report.Positions(own.Timeline, own.All())[:own.Period.End] {
			if x >= observed.X[0] && own.Shown.Has(i) {
				expected.AddPoint(x-float64(width/2), own.Expected[i]/float64(width))
			}
		}
		baselines.Layers, cumulative.Layers = append(baselines.Layers, expected), append(cumulative.Layers, soFar)
	}
	return []result.Chart{baselines, cumulative}
}

// backtestChart has a panel for each method and a row for each year. Zero is the year's true count.
func (c *comparison) backtestChart(records []record) result.Chart {
	chart := result.Chart{
		ID: "backtest", Title: "Predictions of past years",
		Caption: "Each point is a year's deaths as predicted from the years before it, and the line at zero is what happened. " +
			"A good method has its points near the line, and 19 intervals in 20 crossing it.",
		X: result.Percent.Axis("Predicted minus actual deaths"),
		Y: result.CategoryAxis("Year", list.Map(c.years, c.yearName)),
	}
	for _, r := range records {
		held := result.Layer{Mark: result.Intervals, Label: "The 95% interval held", Tone: result.Model}
		missed := result.Layer{Mark: result.Intervals, Label: "It missed", Tone: result.Alert}
		for _, t := range r.trials {
			layer := &missed
			if t.held() {
				layer = &held
			}
			off := measure.Estimate{Value: t.Predicted - t.Truth, Lower: t.Lower - t.Truth, Upper: t.Upper - t.Truth}.PercentOf(t.Truth)
			layer.AddInterval(slices.Index(c.years, t.Year), off.Value, off.Lower, off.Upper)
		}
		chart.Panels = append(chart.Panels, result.Panel{
			Title:  fmt.Sprintf("%s: out by %s, held %d of %d", r.Method, words.Percent(r.meanError()), r.held(), len(r.trials)),
			Layers: []result.Layer{report.NoExcessRule(), held, missed},
		})
	}
	return chart
}
