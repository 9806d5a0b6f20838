package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/autoregression"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/words"
)

// componentCharts shows each part of the baseline, and what it leaves over.
func (a analysis) componentCharts() []result.Chart {
	covariance := a.baseline.Covariance()
	charts := []result.Chart{a.trendChart(covariance)}
	if a.baseline.harmonics > 0 {
		charts = append(charts, a.seasonChart(covariance))
	}
	if a.baseline.weekday {
		charts = append(charts, a.weekdayChart(covariance))
	}
	return append(charts, a.autocorrelationChart())
}

// component is a part of the baseline with its 95% limits.
type component struct{ estimate, lower, upper []float64 }

// component evaluates rows of the design's columns from first on, and passes the factors on the death rate through show.
func (b *baseline) component(covariance *mat.SymDense, first int, rows [][]float64, show func(factor float64) float64) (c component) {
	for _, row := range rows {
		variance := 0.0
		for j, left := range row {
			for k := 0; k < len(row) && left != 0; k++ {
				variance += left * row[k] * covariance.At(first+j, first+k)
			}
		}
		centre, margin := floats.Dot(row, b.Coefficients[first:first+len(row)]), forecast.Z95*math.Sqrt(b.Overdispersion()*max(0, variance))
		at := func(logFactor float64) float64 { return show(min(math.Exp(logFactor), math.MaxFloat32)) }
		c.estimate, c.lower, c.upper = append(c.estimate, at(centre)), append(c.lower, at(centre-margin)), append(c.upper, at(centre+margin))
	}
	return c
}

func (c component) layers(label string, x []float64) []result.Layer {
	return []result.Layer{
		{Mark: result.Band, Label: "95% band", Tone: result.Model, X: x, Lower: c.lower, Upper: c.upper},
		{Mark: result.Line, Label: label, Tone: result.Model, X: x, Y: c.estimate},
	}
}

func percentAbove(factor float64) float64 { return 100 * (factor - 1) }

var percentAxis = result.Axis{Label: "Deaths above the trend, %", Format: result.Percent, Zero: true}

func (a analysis) trendChart(covariance *mat.SymDense) result.Chart {
	const maxPoints = 400
	var x []float64
	var rows [][]float64
	for _, place := range basis.EvenlySpaced(float64(a.shown.Start), float64(a.shown.End-1), min(maxPoints, a.shown.Len())) {
		i, row := int(math.Round(place)), make([]float64, a.baseline.knots)
		for j := range row {
			row[j] = a.baseline.design[j].At(i)
		}
		x, rows = append(x, float64(a.Position(i))), append(rows, row)
	}
	axis, scale := report.DeathsAxis(a.Frequency), 1.0
	if a.Population != nil {
		axis, scale = result.Axis{Label: "Deaths a year per 1,000 people"}, 1000*a.Frequency.PerYear()
	}
	return result.Chart{
		ID: "trend", Title: "Trend", Half: true, X: report.TimeAxis(a.Timeline), Y: axis,
		Caption: "The baseline with its season taken out. The band widens where the trend is carried beyond the counts that it learnt from.",
		Layers:  a.baseline.component(covariance, 0, rows, func(factor float64) float64 { return scale * factor }).layers("Trend", x),
	}
}

func (a analysis) seasonChart(covariance *mat.SymDense) result.Chart {
	length := seasonLength(a.Timeline)
	// A month is dated by its last day, but its deaths centre on its middle.
	ahead := 1
	if a.Frequency == calendar.Monthly {
		ahead += daysInYear / 24
	}
	rows := a.baseline.seasonRows(length)
	season := a.baseline.component(covariance, a.baseline.seasonStart(), slices.Concat(rows[ahead:], rows[:ahead]), percentAbove)
	axis := result.Axis{Label: "Time of year", Scale: result.DayOfYear}
	if a.Undated {
		axis = result.Axis{Label: "Week of each 52", Format: result.Plain}
	}
	return result.Chart{
		ID: "season", Title: "Season", Half: true, X: axis, Y: percentAxis,
		Caption: "How far deaths usually run above or below the trend at each time of year.",
		Layers:  append(season.layers("Season", basis.EvenlySpaced(1, float64(length), length)), result.ZeroRule()),
	}
}

func (a analysis) weekdayChart(covariance *mat.SymDense) result.Chart {
	days := a.baseline.component(covariance, a.baseline.weekdayStart(), weekdayRows(), percentAbove)
	names := []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}
	return result.Chart{
		ID: "weekday", Title: "Day of the week", Half: true,
		Caption: "How far each day usually runs above or below the week's level. A whisker that crosses zero shows no clear difference.",
		X:       result.Axis{Label: "Deaths above the week's level, %", Format: result.Percent, Zero: true},
		Y:       result.Axis{Label: "Day", Scale: result.Categories, Categories: names},
		Layers: []result.Layer{
			{Mark: result.Rule, Tone: result.Muted, X: result.Numbers{0}},
			{
				Mark: result.Intervals, Label: "Effect and 95% interval", Tone: result.Model,
				X: days.estimate, Y: basis.EvenlySpaced(0, daysInWeek-1, daysInWeek), Lower: days.lower, Upper: days.upper,
			},
		},
	}
}

func (a analysis) autocorrelationChart() result.Chart {
	const usualLags = 28
	lags := max(min(usualLags, int(a.Frequency.PerYear())), a.noise.process.Order())
	correlations, n := autoregression.Autocorrelations(a.residuals, lags)
	x, chance := basis.EvenlySpaced(1, float64(lags), lags), chanceCorrelation(n)
	chart := result.Chart{
		ID: "autocorrelation", Title: "Autocorrelation of the residuals", Half: true,
		Caption: "Bars beyond the dashed lines mean that ordinary times come in good and bad spells, which independent errors ignore.",
		X:       result.Axis{Label: words.Capital(string(a.Frequency)) + "s apart", Format: result.Plain},
		Y:       result.Axis{Label: "Correlation", Zero: true},
		Layers: []result.Layer{
			{Mark: result.Bars, Label: "Residuals", Tone: result.Muted, X: x, Y: correlations},
			{Mark: result.Rule, Label: "95% limits of chance", Tone: result.Observed, Dashed: true, Y: result.Numbers{-chance, chance}},
		},
	}
	if a.noise.correlated {
		chart.Caption = "Bars are the control range's correlations. The line is the autoregression that the intervals allow for, and should follow them."
		chart.Layers = append(chart.Layers, result.Layer{Mark: result.Line, Label: "Autoregression", Tone: result.Model, X: x, Y: a.noise.process.Correlations(lags)})
	}
	return chart
}
