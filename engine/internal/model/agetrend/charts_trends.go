package agetrend

import (
	"math"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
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
			layers = append(layers, a.rateLayers(sex.strata[place])...)
		}
		logarithmic.Panels = append(logarithmic.Panels, result.Panel{Title: words.Capital(ageWords(a.ages[place])), Layers: layers})
	}
	plain := logarithmic
	plain.View, plain.Y.Scale, plain.Y.Zero = "Plain scale", result.Linear, true
	return []result.Chart{logarithmic, plain}
}

func (a *analysis) rateLayers(s *stratum) []result.Layer {
	x := report.Positions(a.line, a.shown)
	band, line, points := sexLayer(result.Band, s.sex, x), sexLayer(result.Line, s.sex, x), sexLayer(result.Points, s.sex, x)
	band.Label, line.Label, points.Label = line.Label+", projected", line.Label+", projected", points.Label+", observed"
	for year := a.shown.Start; year < a.shown.End; year++ {
		rate := func(deaths float64) float64 { return measure.Ratio(1e5*deaths, s.people[year]) }
		lower, upper := s.trend.bounds(a.model.row(year, true), s.expected[year])
		band.Lower, band.Upper = append(band.Lower, rate(lower)), append(band.Upper, rate(upper))
		line.Y, points.Y = append(line.Y, 1e5*a.rate(s, year)), append(points.Y, rate(s.deaths[year]))
	}
	return []result.Layer{band, line, points}
}

// coefficientCharts draws each term against age, for the sexes together and apart.
func (a *analysis) coefficientCharts() []result.Chart {
	axis, _ := a.ageAxis()
	draw := func(view string, sexes []sex) result.Chart {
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
		return []result.Chart{draw("", a.sexes)}
	}
	charts := []result.Chart{draw("Both sexes", a.sexes)}
	for i, sex := range a.sexes {
		charts = append(charts, draw(words.Capital(sexWords(sex.name)), a.sexes[i:i+1]))
	}
	return charts
}

func (a *analysis) termLayers(of sex, term int) []result.Layer {
	_, x := a.ageAxis()
	band, line := sexLayer(result.Band, of.name, x), sexLayer(result.Line, of.name, x)
	line.Thin, line.Dashed = true, false
	for _, s := range of.strata {
		estimate, reach := s.trend.coefficients[term], s.trend.quantile*s.trend.se[term]
		band.Lower, band.Upper, line.Y = append(band.Lower, estimate-reach), append(band.Upper, estimate+reach), append(line.Y, estimate)
	}
	return []result.Layer{band, line}
}

// aicCharts draws the evidence for a bend at each age, or nothing where the years are too few to fit one.
func (a *analysis) aicCharts() []result.Chart {
	axis, x := a.ageAxis()
	chart := result.Chart{
		ID: "aic", Title: "Straight or bent: the difference in AIC against age",
		Caption: "Above zero the quadratic trend describes the fitted years better, and below it the straight one. A difference under 2 means little.",
		X:       axis, Y: result.Axis{Label: "AIC of linear less AIC of quadratic", Format: result.OneDecimal, Zero: true},
		Layers: []result.Layer{result.ZeroRule()},
	}
	for _, sex := range a.sexes {
		points := sexLayer(result.Points, sex.name, x)
		for _, s := range sex.strata {
			linear, bent := a.aics(s)
			points.Y = append(points.Y, linear-bent)
		}
		if slices.ContainsFunc(points.Y, func(y float64) bool { return !math.IsNaN(y) }) {
			chart.Layers = append(chart.Layers, points)
		}
		smoothed := sexLayer(result.Line, sex.name, x)
		if smoothed.Y = loess(x, points.Y); smoothed.Y != nil {
			smoothed.Label += ", smoothed"
			chart.Layers = append(chart.Layers, smoothed)
		}
	}
	if len(chart.Layers) == 1 {
		return nil
	}
	return []result.Chart{chart}
}
