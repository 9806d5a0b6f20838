package report

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

var yearAxis = result.Axis{Label: "Year", Format: result.Plain}

// yearly draws one figure of each whole year, and what was expected of those that are windows.
// figure returns the observed value, the expected one, and their difference with its interval.
func (m measures) yearly(label string, figure func(measure.Vitals) (observed, expected float64, change measure.Estimate)) []result.Layer {
	observed := result.Observed.Empty(result.Line, label)
	band, expected := result.Model.Empty(result.Band, "95% range"), result.Model.Empty(result.Line, "Expected")
	for _, year := range m.Years {
		x := float64(m.Whole.Year(year.Start))
		value, _, _ := figure(year)
		observed.AddPoint(x, value)
		if at := slices.IndexFunc(m.Windows, func(v measure.Vitals) bool { return v.Span == year.Span }); at >= 0 && m.Expects {
			value, due, change := figure(m.Windows[at])
			expected.AddPoint(x, due)
			band.AddRange(x, value-change.Upper, value-change.Lower)
		}
	}
	const mostMarked = 30
	var points result.Layer
	if len(observed.X) <= mostMarked {
		points = result.Observed.Points(label, observed.X, observed.Y)
	}
	if len(expected.X) == 1 {
		// One year has no length to draw a line along.
		const half = 0.3
		expected.X, expected.Y = result.Numbers{expected.X[0] - half, expected.X[0] + half}, slices.Repeat(expected.Y, 2)
		band.X, band.Lower, band.Upper = expected.X, slices.Repeat(band.Lower, 2), slices.Repeat(band.Upper, 2)
	}
	return result.Filled(band, expected, observed, points)
}

func (m measures) rateCharts() []result.Chart {
	if len(m.Years) < 2 || !slices.ContainsFunc(m.Years, hasRate) {
		return nil
	}
	crude := result.Layer{Mark: result.Line, Label: "Crude", Tone: result.Excess, Dashed: true}
	for _, year := range m.Years {
		crude.AddPoint(float64(m.Whole.Year(year.Start)), year.Rate.Crude)
	}
	return []result.Chart{{
		ID: "standardised", Title: "Standardised and crude death rates",
		Caption: "The standardised rate holds the ages at those of the " + m.Standard.Title + ". Where the crude rate rises against it, the population is ageing.",
		X:       yearAxis, Y: result.Axis{Label: "Deaths a year per 100,000", Format: result.OneDecimal},
		Layers: append(m.yearly("Standardised", func(v measure.Vitals) (float64, float64, measure.Estimate) {
			return v.Rate.Observed.Value, v.Rate.Expected, v.Rate.Excess
		}), crude),
	}}
}

func sexTitle(sex string) string {
	if sex == result.TotalLabel {
		return "Everyone"
	}
	return words.Capital(sex) + "s"
}

func (m measures) lifeCharts() []result.Chart {
	if len(m.Years) < 2 || !m.hasLives() {
		return nil
	}
	lead := m.leadWindow()
	var charts []result.Chart
	for at, e := range everyone(lead).At {
		age := fmt.Sprint("at ", e.Age)
		if e.Age == 0 {
			age = "at birth"
		}
		chart := result.Chart{
			ID: "life_expectancy", View: words.Capital(age), Title: "Life expectancy " + age, SharedY: true,
			Caption: "Each year's figure is the years to come were its death rates to last a lifetime.",
			X:       yearAxis, Y: result.Axis{Label: "Years", Format: result.TwoDecimals},
		}
		if m.Expects {
			chart.Caption += " In ordinary times it would fall inside the band 95 times in 100."
		}
		for _, life := range lead.Lives {
			layers := m.yearly("Observed", func(v measure.Vitals) (float64, float64, measure.Estimate) {
				if i := slices.IndexFunc(v.Lives, func(other measure.Life) bool { return other.Sex == life.Sex }); i >= 0 {
					e := v.Lives[i].At[at]
					return e.Observed.Value, e.Expected, e.Change
				}
				return math.NaN(), math.NaN(), measure.Estimate{}
			})
			chart.Panels = append(chart.Panels, result.Panel{Title: sexTitle(life.Sex), Layers: layers})
		}
		charts = append(charts, chart)
	}
	return charts
}

// decades sums a value for each band of the life tables to bands of about ten years, and draws them as bars.
func (m measures) decades(label string, values []float64) (result.Axis, []result.Layer) {
	axis, bars := result.Axis{Label: "Age", Scale: result.Categories}, result.Excess.Empty(result.Bars, label)
	var first panel.AgeBand
	for i, band := range m.LifeBands {
		const width, oldest = 10, 90
		if i == 0 || band.From >= first.From+width && first.From < oldest {
			first = band
			axis.Categories, bars.X, bars.Y = append(axis.Categories, ""), append(bars.X, float64(len(bars.X))), append(bars.Y, 0)
		}
		last := len(bars.Y) - 1
		axis.Categories[last], bars.Y[last] = first.Through(band).String(), bars.Y[last]+values[i]
	}
	return axis, []result.Layer{bars, result.ZeroRule()}
}

// mostViews is the most windows that a chart's switch offers.
const mostViews = 6

// partsCharts draws the ages' parts in each window's change, that of the lead first.
func (m measures) partsCharts() []result.Chart {
	if !m.hasLives() {
		return nil
	}
	lead, windows := m.leadWindow(), m.lifeWindows()
	windows = slices.DeleteFunc(windows[max(0, len(windows)-mostViews):], func(v measure.Vitals) bool { return v.Name == lead.Name })
	var charts []result.Chart
	for _, v := range append([]measure.Vitals{lead}, windows...) {
		if life := everyone(v); life.Expected != nil {
			chart := result.Chart{
				ID: "life_by_age", Title: "Which ages changed life expectancy " + m.when(v.Window),
				Caption: "The bars sum to the change at birth, " + words.Fixed(life.At[0].Change.Value, 2) + " years. One below the line is an age whose deaths shortened it.",
				Y:       result.TwoDecimals.Axis("Years of life expectancy"),
			}
			if chart.X, chart.Layers = m.decades("Part of the change", life.Observed.PartsOfChange(life.Expected)); len(windows) > 0 {
				chart.View = v.Name
			}
			charts = append(charts, chart)
		}
	}
	return charts
}

func (m measures) lostCharts() []result.Chart {
	if len(m.Windows) == 0 || m.Windows[m.Headline].Lost == nil {
		return nil
	}
	v := m.Windows[m.Headline]
	chart := result.Chart{
		ID: "years_lost", Title: "Years of life lost " + m.when(v.Window) + ", by age",
		Caption: "A death counts for more the younger it comes, so a few at young ages can outweigh many at old ones. A bar below the line is years gained.",
		Y:       result.Count.Axis("Years of life lost"),
	}
	chart.X, chart.Layers = m.decades("Years lost", list.Map(v.Lost.ByBand, func(e measure.Estimate) float64 { return e.Value }))
	return []result.Chart{chart}
}
