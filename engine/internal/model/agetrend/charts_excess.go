package agetrend

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// ageAxis returns the axis of age and each band's place on it.
func (c *counts) ageAxis() (result.Axis, []float64) {
	axis := result.Axis{Label: "Age", Format: result.Plain}
	if c.banded() {
		axis.Label = "Age at the start of the band"
	}
	return axis, list.Map(c.ages, func(band dataset.AgeBand) float64 { return float64(band.From) })
}

// sexLayer is a layer in a sex's colour, whose label ends with a remark. Lines for males are dashed as well, for print.
func sexLayer(mark result.Mark, sex, remark string, x, y []float64) result.Layer {
	return result.Layer{
		Mark: mark, Label: words.Capital(sexWords(sex)) + remark, X: x, Y: y,
		Tone: result.Group, Hue: map[string]int{"male": 1, totalSex: 2}[sex], Dashed: sex == "male" && mark == result.Line,
	}
}

// fittedSpans shades the fitted years.
func (p *plan) fittedSpans() result.Layer {
	return report.Shading(p.line, result.Muted, "Fitted years", p.shown.Runs(p.isFitted))
}

func (a *analysis) observedChart(chart result.Chart) []result.Chart {
	chart.Caption = "Expected deaths are each age's population times its projected rate, summed. Had the trends held, 95 points in 100 would fall inside the band."
	chart.Layers = slices.Insert(chart.Layers, 0, a.fittedSpans())
	return []result.Chart{chart}
}

// missesChart draws each year's P-score, in which a trend of the wrong shape shows as a run.
func (a *analysis) missesChart() result.Chart {
	scores := func(deaths []float64) []float64 {
		return a.shown.Map(func(year int) float64 { return sums{deaths[year], a.Whole.Expected[year]}.pScore() })
	}
	x := report.Positions(a.line, a.shown)
	return result.Chart{
		ID: "misses", Title: "Deaths above and below trend, by year",
		Caption: "The fitted years should scatter around zero. A long run on one side means that the trends have the wrong shape, and may project badly.",
		X:       report.TimeAxis(a.line), Y: result.Percent.Axis("Excess as a share of expected deaths"),
		Layers: []result.Layer{
			a.fittedSpans(),
			result.Model.Band("95% range", x, scores(a.Whole.Lower), scores(a.Whole.Upper)),
			result.ZeroRule(),
			result.Observed.Points("P-score", x, scores(a.Whole.Deaths)),
		},
	}
}

// accumulatedCharts draws the excess summed over age, for the whole period and for each year.
func (a *analysis) accumulatedCharts() []result.Chart {
	axis, x := a.ageAxis()
	layers := func(sexes []string, span calendar.Span) []result.Layer {
		layers := []result.Layer{result.ZeroRule()}
		for _, sex := range sexes {
			layers = append(layers, sexLayer(result.Line, sex, "", x, list.Map(a.upToAge(sex, span), sums.excess)))
		}
		return layers
	}
	whole := result.Chart{
		ID: "accumulated", Title: "Excess deaths accumulated over age, " + a.line.SpanWords(a.period),
		Caption: "A line climbs at the ages with more deaths than their trend, and falls at those with fewer. It ends at the total.",
		X:       axis, Y: result.Count.Axis("Excess deaths up to that age"),
		Layers: layers(a.groups(), a.period),
	}
	if a.period.Len() == 1 {
		return []result.Chart{whole}
	}
	yearly := whole
	yearly.View, whole.View = "Year by year", "Whole period"
	yearly.Layers, yearly.SharedY = nil, true
	for year := a.period.Start; year < a.period.End; year++ {
		yearly.Panels = append(yearly.Panels, result.Panel{Title: a.line.Words(year), Layers: layers(a.sexes, calendar.Only(year))})
	}
	return []result.Chart{whole, yearly}
}

// heatMaps draws the P-score of each age and year, for everyone and for each sex.
func (a *analysis) heatMaps() []result.Chart {
	axis, y := a.ageAxis()
	if a.banded() {
		axis = result.CategoryAxis("Age", nil)
		for i, band := range slices.Backward(a.ages) {
			y[i], axis.Categories = float64(len(axis.Categories)), append(axis.Categories, band.String())
		}
	}
	groups, last := a.groups(), len(a.groups())-1
	var charts []result.Chart
	for _, sex := range slices.Concat(groups[last:], groups[:last]) {
		cells := result.Layer{Mark: result.Heatmap, Label: "P-score", Tone: result.Excess, Format: result.Percent, X: report.Positions(a.line, a.shown), Y: y}
		cells.Z = make([]float64, len(a.ages)*a.shown.Len())
		for column := range a.shown.Len() {
			for age, cell := range a.byAge(sex, calendar.Only(a.shown.Start+column)) {
				cells.Z[age*a.shown.Len()+column] = cell.pScore()
			}
		}
		opening := result.Observed.Upright("Start of the period", report.Edge(a.line, a.period.Start))
		chart := result.Chart{
			ID: "heatmap", Title: "Deaths above and below trend, by age and year: " + sexWords(sex),
			Caption: "Orange is more deaths than expected, and blue fewer. An upright stripe is a good or a bad year, and a diagonal one a birth cohort. " +
				"Ages with few deaths are speckled by chance.",
			X: report.TimeAxis(a.line), Y: axis, Layers: []result.Layer{cells, opening},
		}
		if slices.ContainsFunc(a.model.eras, func(e era) bool { return a.fittedIn(e.Span) == 2 }) {
			chart.Caption += " An era of two years is fitted exactly, so it shows as blank."
		}
		if len(groups) > 1 {
			chart.View = words.Capital(sexWords(sex))
		}
		charts = append(charts, chart)
	}
	return charts
}
