package agetrend

import (
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// rateCharts draws the observed and the projected rates at the chosen ages, on a log and on a plain scale.
func (a *analysis) rateCharts(places []int) []result.Chart {
	if len(places) == 0 {
		return nil
	}
	logarithmic := result.Chart{
		ID: "rates", View: "Log scale", Title: "Observed and projected death rates",
		Caption: "Points are observed rates and lines are the trends. Had a trend held, 95 points in 100 would fall inside its band. Each age has a scale of its own.",
		X:       report.TimeAxis(a.line), Y: result.Axis{Label: "Deaths a year per 100,000", Scale: result.Log},
	}
	for _, place := range places {
		layers := []result.Layer{a.fittedSpans()}
		for _, sex := range a.sexes {
			layers = append(layers, a.rateLayers(a.of(sex)[place])...)
		}
		logarithmic.Panels = append(logarithmic.Panels, result.Panel{Title: words.Capital(ageWords(a.ages[place])), Layers: layers})
	}
	plain := logarithmic
	plain.View, plain.Y.Scale, plain.Y.Zero = "Plain scale", result.Linear, true
	return []result.Chart{logarithmic, plain}
}

func (a *analysis) rateLayers(s *stratum) []result.Layer {
	band, line := sexLayer(result.Band, s.sex, ", projected", nil, nil), sexLayer(result.Line, s.sex, ", projected", nil, nil)
	points := sexLayer(result.Points, s.sex, ", observed", nil, nil)
	for year := a.shown.Start; year < a.shown.End; year++ {
		rate := func(deaths float64) float64 { return measure.Ratio(1e5*deaths, s.people[year]) }
		x := float64(a.line.Year(year))
		lower, upper := s.trend.bounds(a.rows[year], s.expected[year])
		band.AddRange(x, rate(lower), rate(upper))
		line.AddPoint(x, 1e5*s.rates[year])
		points.AddPoint(x, rate(s.deaths[year]))
	}
	return []result.Layer{band, line, points}
}

// coefficientCharts draws each term against age, for the sexes together and apart.
func (a *analysis) coefficientCharts() []result.Chart {
	axis, _ := a.ageAxis()
	draw := func(view string, sexes ...string) result.Chart {
		chart := result.Chart{
			ID: "coefficients", View: view, Title: "Coefficients against age",
			Caption: "Bands are 95% intervals. The intercept is the level in " + a.line.Words(a.model.origin) + ", and a trend of −0.01 is a fall of 2.3% a year.",
			X:       axis, Y: result.Axis{Label: "Effect on log10 of the death rate"},
		}
		if len(a.model.eras) > 0 {
			chart.Caption += " An era's terms add to those two."
		}
		for term, name := range a.model.terms() {
			panel := result.Panel{Title: words.Capital(name)}
			if term > 0 {
				panel.Layers = append(panel.Layers, result.ZeroRule())
			}
			for _, sex := range sexes {
				panel.Layers = append(panel.Layers, a.termLayers(sex, term)...)
			}
			chart.Panels = append(chart.Panels, panel)
		}
		return chart
	}
	if len(a.sexes) == 1 {
		return []result.Chart{draw("", a.sexes...)}
	}
	charts := []result.Chart{draw("Both sexes", a.sexes...)}
	for _, sex := range a.sexes {
		charts = append(charts, draw(words.Capital(sexWords(sex)), sex))
	}
	return charts
}

func (a *analysis) termLayers(sex string, term int) []result.Layer {
	band, line := sexLayer(result.Band, sex, "", nil, nil), sexLayer(result.Line, sex, "", nil, nil)
	line.Thin, line.Dashed = true, false
	for _, s := range a.of(sex) {
		estimate, se := s.trend.coefficient(term)
		band.AddRange(float64(s.age.From), estimate-s.trend.criticalValue*se, estimate+s.trend.criticalValue*se)
		line.AddPoint(float64(s.age.From), estimate)
	}
	return []result.Layer{band, line}
}

// aicCharts draws the evidence for a bend at each age, or nothing where the years are too few to fit one.
func (a *analysis) aicCharts() []result.Chart {
	axis, x := a.ageAxis()
	chart := result.Chart{
		ID: "aic", Title: "Straight or bent: the difference in AIC against age",
		Caption: "Above zero the quadratic trend describes the fitted years better, and below it the straight one. A difference under 2 means little.",
		X:       axis, Y: result.OneDecimal.Axis("AIC of linear less AIC of quadratic"),
		Layers: []result.Layer{result.ZeroRule()},
	}
	for _, sex := range a.sexes {
		gains := list.Map(a.of(sex), func(s *stratum) float64 { return s.trend.aic[0] - s.trend.aic[1] })
		if slices.ContainsFunc(gains, vector.Known) {
			chart.Layers = append(chart.Layers, sexLayer(result.Points, sex, "", x, gains))
		}
		if smoothed := loess(x, gains); smoothed != nil {
			chart.Layers = append(chart.Layers, sexLayer(result.Line, sex, ", smoothed", x, smoothed))
		}
	}
	if len(chart.Layers) == 1 {
		return nil
	}
	return []result.Chart{chart}
}
