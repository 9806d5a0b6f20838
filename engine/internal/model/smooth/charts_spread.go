package smooth

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/sample"
	"graunt/engine/internal/words"
)

// histograms gives two figures with a view for each window, the user's own first: its total, and its single periods pooled.
func (a *analysis) histograms() []result.Chart {
	order := a.ownWindows()
	for k := range len(a.windows) - len(order) {
		if k == 0 || a.windows[k].Span != a.Period {
			order = append(order, k)
		}
	}
	var sums, singles []result.Chart
	for _, k := range order {
		t := a.whole.Totals[k]
		if t.Periods == 0 || unbounded(t) {
			continue
		}
		excesses := make([]float64, a.draws.count)
		floats.AddConst(t.Observed, excesses)
		for i := t.Start; i < t.End; i++ {
			if a.whole.Known(i) {
				floats.Sub(excesses, a.draws.at(i))
			}
		}
		sums = append(sums, histogram(result.Chart{
			ID: "window_total", Title: "Total excess", X: result.Axis{Label: "Excess deaths in all"},
			Caption: "Each draw gives one total for the window. The dashed lines hold 95% of them.",
		}, t.Name, excesses, "95% interval", t.Lower, t.Upper))
		singles = append(singles, histogram(result.Chart{
			ID: "window_periods", Title: "Excess in one " + string(a.Frequency), X: result.Axis{Label: "Excess deaths a " + string(a.Frequency)},
			Caption: fmt.Sprintf("The draws of all the window's %ss together, so the spread includes how they differ.", a.Frequency),
		}, t.Name, a.pooled(t), "Average of the medians", a.perPeriod(t, a.median)))
	}
	return append(sums, singles...)
}

// pooled returns draws of the excess in every period of a window, from evenly spaced rows.
func (a *analysis) pooled(t measure.Total) []float64 {
	const enough = 40_000
	var pool []float64
	width := a.drawn.Len()
	for row := 0; row < a.draws.count; row += 1 + a.draws.count*t.Periods/enough {
		for i := t.Start; i < t.End; i++ {
			if a.whole.Known(i) {
				pool = append(pool, a.whole.Deaths[i]-float64(a.draws.counts[row*width+i-a.drawn.Start]))
			}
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
	for i := range bars.Y {
		bars.Y[i] *= 100 * width
	}
	chart.View, chart.Title, chart.Half = window, chart.Title+": "+window, true
	chart.X.Format, chart.Y = result.Count, result.Axis{Label: "Share of draws", Format: result.Percent, Zero: true}
	chart.Layers = []result.Layer{bars, {Mark: result.Rule, Label: label, Tone: result.Observed, Dashed: true, X: marks}}
	return chart
}

// distributionCharts compares the distribution of the counts with that of each path, where the model learnt and where it forecasts.
func (a *analysis) distributionCharts() []result.Chart {
	charts := []result.Chart{a.distributionChart("Learnt from", a.Known, "A model that fits keeps the dark line among the faint ones.")}
	if a.whole.Totals[0].Periods > 1 {
		charts = append(charts, a.distributionChart("Period of interest", func(i int) bool { return a.Period.Has(i) && a.whole.Known(i) },
			"Excess deaths move the dark line to the right of the faint ones."))
	}
	return charts
}

func (a *analysis) distributionChart(view string, takes func(i int) bool, reading string) result.Chart {
	const maxSteps = 150
	least, most := math.Inf(1), 0.0
	var periods []int
	for i, count := range a.whole.Deaths {
		if takes(i) {
			periods = append(periods, i)
			least, most = min(least, count, a.whole.Lower[i]), max(most, count, a.whole.Upper[i])
		}
	}
	most = min(most, a.yLimit())
	least = max(0, math.Floor(least-(most-least)/20))
	step := max(1, math.Ceil((most-least)/maxSteps))
	x := make(result.Numbers, int(1.05*(most-least)/step)+2)
	for j := range x {
		x[j] = least + step*float64(j)
	}
	shares := func(counts []float64) result.Numbers {
		y := make(result.Numbers, len(x))
		for _, i := range periods {
			if j := math.Ceil((counts[i] - least) / step); j < float64(len(y)) {
				y[int(max(0, j))]++
			}
		}
		sum := 0.0
		for j, here := range y {
			sum += here
			y[j] = 100 * sum / float64(len(periods))
		}
		return y
	}
	bundle := result.Layer{Mark: result.Bundle, Label: "Draws", Tone: result.Model, X: x}
	for path := range slices.Chunk(a.draws.paths, a.Len) {
		bundle.Y = append(bundle.Y, shares(path)...)
	}
	return result.Chart{
		ID: "distribution", View: view, Title: "Cumulative distribution of the counts",
		Caption: fmt.Sprintf("The share of the %s with at most that many deaths. %s", words.Plural(len(periods), string(a.Frequency)), reading),
		X:       report.DeathsAxis(a.Frequency), Y: result.Axis{Label: "Share of " + string(a.Frequency) + "s", Format: result.Percent, Zero: true},
		Layers: []result.Layer{bundle, {Mark: result.Line, Label: "Observed", Tone: result.Observed, X: x, Y: shares(a.whole.Deaths)}},
	}
}
