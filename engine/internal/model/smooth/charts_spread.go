package smooth

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/sample"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// histograms gives two figures with a view for each window, the user's own first: its total, and its single periods pooled.
func (a *analysis) histograms() []result.Chart {
	others := list.Filter(a.totals[1:], func(t measure.Total) bool { return t.Kind != measure.OwnWindow && t.Span != a.Period })
	var sums, singles []result.Chart
	for _, t := range slices.Concat(a.own, a.totals[:1], others) {
		if t.Periods == 0 || unbounded(t) {
			continue
		}
		counted, excesses := t.Where(a.whole.Known), slices.Repeat([]float64{t.Observed}, a.draws.count)
		for _, i := range counted {
			floats.Sub(excesses, a.draws.at(i))
		}
		sums = append(sums, histogram(result.Chart{
			ID: "window_total", Title: "Total excess", X: result.Axis{Label: "Excess deaths in all"},
			Caption: "Each draw gives one total for the window. The dashed lines hold 95% of them.",
		}, t.Name, excesses, "95% interval", t.Lower, t.Upper))
		singles = append(singles, histogram(result.Chart{
			ID: "window_periods", Title: "Excess in one " + string(a.Frequency), X: result.Axis{Label: "Excess deaths a " + string(a.Frequency)},
			Caption: fmt.Sprintf("The draws of all the window's %ss together, so the spread includes how they differ.", a.Frequency),
		}, t.Name, a.pooled(counted), "Average of the medians", a.perPeriod(t, a.median)))
	}
	return append(sums, singles...)
}

// pooled returns draws of the excess in each of some periods, from evenly spaced rows.
func (a *analysis) pooled(periods []int) (pool []float64) {
	const enough = 40_000
	for k := 0; k < a.draws.count; k += 1 + a.draws.count*len(periods)/enough {
		for _, i := range periods {
			pool = append(pool, a.whole.Deaths[i]-a.draws.one(k, i))
		}
	}
	return pool
}

// histogram completes a chart. Its bins are a whole number of deaths wide, or some would hold more values than their neighbours.
func histogram(chart result.Chart, window string, draws []float64, label string, marks ...float64) result.Chart {
	const aboutBins = 40
	var ends [2]float64
	new(sample.Selector).Quantiles(ends[:], draws, []float64{0.002, 0.998})
	low := math.Round(ends[0]) - 0.5
	width := max(1, math.Ceil((ends[1]-low)/aboutBins))
	bins := max(1, math.Ceil((ends[1]-low)/width))
	bars := report.Histogram(draws, low, low+bins*width, int(bins))
	bars.Label, bars.Tone = "Draws", result.Excess
	floats.Scale(100*width, bars.Y)
	chart.View, chart.Title, chart.Half = window, chart.Title+": "+window, true
	chart.X.Format, chart.Y = result.Count, result.Percent.Axis("Share of draws")
	chart.Layers = []result.Layer{bars, result.Observed.Upright(label, marks...).AsDashed()}
	return chart
}

// distributionCharts compares the distribution of the counts with that of each path, where the model learnt and where it forecasts.
func (a *analysis) distributionCharts() []result.Chart {
	charts := []result.Chart{a.distributionChart("Learnt from", a.All().Where(a.Known), "A model that fits keeps the dark line among the faint ones.")}
	if a.totals[0].Periods > 1 {
		charts = append(charts, a.distributionChart("Period of interest", a.Period.Where(a.whole.Known),
			"Excess deaths move the dark line to the right of the faint ones."))
	}
	return charts
}

func (a *analysis) distributionChart(view string, periods []int, reading string) result.Chart {
	const maxSteps = 150
	least, most := math.Inf(1), 0.0
	for _, i := range periods {
		least, most = min(least, a.whole.Deaths[i], a.whole.Lower[i]), max(most, a.whole.Deaths[i], a.whole.Upper[i])
	}
	most = min(most, a.yLimit())
	least = max(0, math.Floor(least-(most-least)/20))
	step := max(1, math.Ceil((most-least)/maxSteps))
	x := vector.Steps(int(1.05*(most-least)/step)+2, least, step)
	shares := func(counts []float64) []float64 {
		y := make([]float64, len(x))
		for _, i := range periods {
			if j := math.Ceil((counts[i] - least) / step); j < float64(len(y)) {
				y[int(max(0, j))]++
			}
		}
		return list.Map(floats.CumSum(y, y), func(atMost float64) float64 { return 100 * atMost / float64(len(periods)) })
	}
	return result.Chart{
		ID: "distribution", View: view, Title: "Cumulative distribution of the counts",
		Caption: fmt.Sprintf("The share of the %s with at most that many deaths. %s", words.Plural(len(periods), string(a.Frequency)), reading),
		X:       report.DeathsAxis(a.Frequency), Y: result.Percent.Axis("Share of " + string(a.Frequency) + "s"),
		Layers: []result.Layer{a.bundle(result.Model, x, shares), result.Observed.Line("Observed", x, shares(a.whole.Deaths))},
	}
}
