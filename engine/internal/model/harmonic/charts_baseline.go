package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/autoregression"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/stat/vector"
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

// component returns a part of the baseline at each x, as its 95% band and its line. Each x has a row of the design's
// columns from first on, and show takes the factor on the death rate.
func (b *baseline) component(covariance *mat.SymDense, first int, label string, x []float64, rows [][]float64, show func(factor float64) float64) []result.Layer {
	band, line, end := result.Model.Empty(result.Band, "95% band"), result.Model.Empty(result.Line, label), first+len(rows[0])
	at := func(logFactor float64) float64 { return show(min(math.Exp(logFactor), math.MaxFloat32)) }
	for i, row := range rows {
		weights := mat.NewVecDense(len(row), row)
		variance := b.Overdispersion() * mat.Inner(weights, covariance.SliceSym(first, end), weights)
		centre, margin := floats.Dot(row, b.Coefficients[first:end]), forecast.Z95*math.Sqrt(max(0, variance))
		band.AddRange(x[i], at(centre-margin), at(centre+margin))
		line.AddPoint(x[i], at(centre))
	}
	return []result.Layer{band, line}
}

func percentAbove(factor float64) float64 { return 100 * (factor - 1) }

var percentAxis = result.Percent.Axis("Deaths above the trend, %")

func (a analysis) trendChart(covariance *mat.SymDense) result.Chart {
	const maxPoints = 400
	var x []float64
	var rows [][]float64
	for _, place := range basis.EvenlySpaced(float64(a.shown.Start), float64(a.shown.End-1), min(maxPoints, a.shown.Len())) {
		i := int(math.Round(place))
		x = append(x, float64(a.Position(i)))
		rows = append(rows, list.Map(a.baseline.design[:a.baseline.knots], func(c banded.Column) float64 { return c.At(i) }))
	}
	axis, scale := report.DeathsAxis(a.Frequency), 1.0
	if a.Population != nil {
		axis, scale = result.Axis{Label: "Deaths a year per 1,000 people"}, 1000*a.Frequency.PerYear()
	}
	return result.Chart{
		ID: "trend", Title: "Trend", Half: true, X: report.TimeAxis(a.Timeline), Y: axis,
		Caption: "The baseline with its season taken out. The band widens where the trend is carried beyond the counts that it learnt from.",
		Layers:  a.baseline.component(covariance, 0, "Trend", x, rows, func(factor float64) float64 { return scale * factor }),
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
	season := a.baseline.component(covariance, a.baseline.seasonStart(), "Season", vector.Steps(length, 1, 1), slices.Concat(rows[ahead:], rows[:ahead]), percentAbove)
	axis := result.Axis{Label: "Time of year", Scale: result.DayOfYear}
	if a.Undated {
		axis = result.Axis{Label: "Week of each 52", Format: result.Plain}
	}
	return result.Chart{
		ID: "season", Title: "Season", Half: true, X: axis, Y: percentAxis,
		Caption: "How far deaths usually run above or below the trend at each time of year.",
		Layers:  append(season, result.ZeroRule()),
	}
}

func (a analysis) weekdayChart(covariance *mat.SymDense) result.Chart {
	days := a.baseline.component(covariance, a.baseline.weekdayStart(), "", vector.Steps(daysInWeek, 0, 1), weekdayRows, percentAbove)
	whiskers := result.Model.Empty(result.Intervals, "Effect and 95% interval")
	whiskers.X, whiskers.Y, whiskers.Lower, whiskers.Upper = days[1].Y, days[1].X, days[0].Lower, days[0].Upper
	names := []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}
	return result.Chart{
		ID: "weekday", Title: "Day of the week", Half: true,
		Caption: "How far each day usually runs above or below the week's level. A whisker that crosses zero shows no clear difference.",
		X:       result.Percent.Axis("Deaths above the week's level, %"),
		Y:       result.CategoryAxis("Day", names),
		Layers:  []result.Layer{report.NoExcessRule(), whiskers},
	}
}

func (a analysis) autocorrelationChart() result.Chart {
	const usualLags = 28
	lags := max(min(usualLags, int(a.Frequency.PerYear())), a.noise.process.Order())
	correlations, n := autoregression.Autocorrelations(a.residuals, lags)
	x, chance := vector.Steps(lags, 1, 1), chanceCorrelation(n)
	chart := result.Chart{
		ID: "autocorrelation", Title: "Autocorrelation of the residuals", Half: true,
		Caption: "Bars beyond the dashed lines mean that ordinary times come in good and bad spells, which independent errors ignore.",
		X:       result.Axis{Label: words.Capital(string(a.Frequency)) + "s apart", Format: result.Plain},
		Y:       result.General.Axis("Correlation"),
		Layers: []result.Layer{
			{Mark: result.Bars, Label: "Residuals", Tone: result.Muted, X: x, Y: correlations},
			result.Observed.Level("95% limits of chance", -chance, chance).AsDashed(),
		},
	}
	if a.noise.correlated {
		chart.Caption = "Bars are the control range's correlations. The line is the autoregression that the intervals allow for, and should follow them."
		chart.Layers = append(chart.Layers, result.Model.Line("Autoregression", x, a.noise.process.Correlations(lags)))
	}
	return chart
}
