package agetrend

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// ageAxis returns the axis of age and each band's place on it.
func (c *counts) ageAxis() (result.Axis, result.Numbers) {
	axis, places := result.Axis{Label: "Age", Format: result.Plain}, make(result.Numbers, len(c.ages))
	if c.banded() {
		axis.Label = "Age at the start of the band"
	}
	for i, band := range c.ages {
		places[i] = float64(band.From)
	}
	return axis, places
}

// sexLayer starts a layer in a sex's colour. Lines for males are dashed as well, for print.
func sexLayer(mark result.Mark, name string, x []float64) result.Layer {
	layer := result.Layer{Mark: mark, Label: words.Capital(sexWords(name)), Tone: result.Group, X: x}
	switch name {
	case "male":
		layer.Hue, layer.Dashed = 1, mark == result.Line
	case totalSex:
		layer.Hue = 2
	}
	return layer
}

// fittedSpans shades the fitted years.
func (p *plan) fittedSpans() result.Layer {
	layer := result.Layer{Mark: result.Spans, Label: "Fitted years", Tone: result.Muted}
	for _, run := range p.shown.Runs(p.isFitted) {
		layer.Lower = append(layer.Lower, float64(p.line.Year(run.Start))-0.5)
		layer.Upper = append(layer.Upper, float64(p.line.Year(run.End))-0.5)
	}
	return layer
}

func (a *analysis) observedChart(chart result.Chart) []result.Chart {
	chart.Caption = "Expected deaths are each age's population times its projected rate, summed. Had the trends held, 95 points in 100 would fall inside the band."
	chart.Layers = slices.Insert(chart.Layers, 0, a.fittedSpans())
	return []result.Chart{chart}
}

// missesChart draws each year's P-score, in which a trend of the wrong shape shows as a run.
func (a *analysis) missesChart() result.Chart {
	scores := func(deaths []float64) (percents result.Numbers) {
		for year := a.shown.Start; year < a.shown.End; year++ {
			percents = append(percents, pScore(deaths[year], a.Whole.Expected[year]))
		}
		return percents
	}
	x := report.Positions(a.line, a.shown)
	return result.Chart{
		ID: "misses", Title: "Deaths above and below trend, by year",
		Caption: "The fitted years should scatter around zero. A long run on one side means that the trends have the wrong shape, and may project badly.",
		X:       report.TimeAxis(a.line), Y: result.Axis{Label: "Excess as a share of expected deaths", Format: result.Percent, Zero: true},
		Layers: []result.Layer{
			a.fittedSpans(),
			{Mark: result.Band, Label: "95% range", Tone: result.Model, X: x, Lower: scores(a.Whole.Lower), Upper: scores(a.Whole.Upper)},
			result.ZeroRule(),
			{Mark: result.Points, Label: "P-score", Tone: result.Observed, X: x, Y: scores(a.Whole.Deaths)},
		},
	}
}

// accumulatedCharts draws the excess summed over age, for the whole period and for each year.
func (a *analysis) accumulatedCharts() []result.Chart {
	axis, x := a.ageAxis()
	layers := func(groups []sex, span calendar.Span) []result.Layer {
		layers := []result.Layer{result.ZeroRule()}
		for _, g := range groups {
			line := sexLayer(result.Line, g.name, x)
			line.Y = a.excessUpToAge(g, span)
			layers = append(layers, line)
		}
		return layers
	}
	whole := result.Chart{
		ID: "accumulated", Title: "Excess deaths accumulated over age, " + a.line.SpanWords(a.period),
		Caption: "A line climbs at the ages with more deaths than their trend, and falls at those with fewer. It ends at the total.",
		X:       axis, Y: result.Axis{Label: "Excess deaths up to that age", Format: result.Count, Zero: true},
		Layers: layers(a.groups(), a.period),
	}
	if a.period.Len() == 1 {
		return []result.Chart{whole}
	}
	yearly := whole
	yearly.View, whole.View = "Year by year", "Whole period"
	yearly.Layers, yearly.SharedY = nil, true
	for year := a.period.Start; year < a.period.End; year++ {
		yearly.Panels = append(yearly.Panels, result.Panel{Title: a.line.Words(year), Layers: layers(a.sexes, only(year))})
	}
	return []result.Chart{whole, yearly}
}

// heatMaps draws the P-score of each age and year, for everyone and for each sex.
func (a *analysis) heatMaps() []result.Chart {
	axis, y := a.ageAxis()
	if a.banded() {
		axis = result.Axis{Label: "Age", Scale: result.Categories}
		for i, band := range slices.Backward(a.ages) {
			y[i], axis.Categories = float64(len(axis.Categories)), append(axis.Categories, band.String())
		}
	}
	groups := a.groups()
	var charts []result.Chart
	for i := range groups {
		g := groups[(i+len(groups)-1)%len(groups)]
		cells := result.Layer{Mark: result.Heatmap, Label: "P-score", Tone: result.Excess, Format: result.Percent, X: report.Positions(a.line, a.shown), Y: y}
		cells.Z = make([]float64, len(a.ages)*a.shown.Len())
		for column := range a.shown.Len() {
			observed, expected := a.byAge(g, only(a.shown.Start+column))
			for age := range a.ages {
				cells.Z[age*a.shown.Len()+column] = pScore(observed[age], expected[age])
			}
		}
		opening := result.Layer{Mark: result.Rule, Label: "Start of the period", Tone: result.Observed, X: result.Numbers{float64(a.line.Year(a.period.Start)) - 0.5}}
		chart := result.Chart{
			ID: "heatmap", Title: "Deaths above and below trend, by age and year: " + sexWords(g.name),
			Caption: "Orange is more deaths than expected, and blue fewer. An upright stripe is a good or a bad year, and a diagonal one a birth cohort. " +
				"Ages with few deaths are speckled by chance.",
			X: report.TimeAxis(a.line), Y: axis, Layers: []result.Layer{cells, opening},
		}
		if slices.ContainsFunc(a.model.eras, func(e era) bool { return a.fittedIn(e.Span) == 2 }) {
			chart.Caption += " An era of two years is fitted exactly, so it shows as blank."
		}
		if len(groups) > 1 {
			chart.View = words.Capital(sexWords(g.name))
		}
		charts = append(charts, chart)
	}
	return charts
}
