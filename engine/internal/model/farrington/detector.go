package farrington

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
)

// detector fits the baseline of any one period.
type detector struct {
	method.Training
	years, halfWindow, seasons, recent int
	// first is the first period that has a count.
	first int
}

func newDetector(train method.Training) (*detector, error) {
	o := train.Options
	d := &detector{train, years.Get(o), halfWindow.Get(o), seasons.Get(o), recentLeftOut.Get(o), train.Counted().Start}
	if train.Frequency == calendar.Monthly && !halfWindow.Given(o) {
		d.halfWindow = 1
	}
	if train.Frequency == calendar.Monthly && !recentLeftOut.Given(o) {
		d.recent = 6
	}
	halfWindow.Settle(o, d.halfWindow)
	recentLeftOut.Settle(o, d.recent)
	switch room := train.Slots() - 2*d.halfWindow; {
	case room < 1:
		return nil, halfWindow.Refuse("%d %ss each side is more than a year. Ask for fewer.", d.halfWindow, train.Frequency)
	case d.seasons > room:
		return nil, seasons.Refuse("with a half_window of %d, a year of %ss has room for %d at most. Ask for fewer.", d.halfWindow, train.Frequency, room)
	}
	return d, nil
}

// references returns a period, and then the one nearest to its date in each earlier year whose window the counts reach.
func (d *detector) references(period int) []int {
	list := []int{period}
	year, month, day := d.Date(period).Civil()
	for back := 1; back <= d.years; back++ {
		at := period - back*d.Slots()
		if d.Frequency == calendar.Weekly && !d.Undated {
			at = d.IndexFrom(calendar.Date(year-back, month, day) - 3)
		}
		if at-d.halfWindow < d.first {
			break
		}
		list = append(list, at)
	}
	return list
}

// history returns the rows of a period's regression. The last is the period itself.
func (d *detector) history(period int) calendar.Span {
	return calendar.Span{Start: slices.Min(d.references(period)) - d.halfWindow, End: period + 1}
}

// design returns an indicator of each season, and the counts to learn from. Season 0 is the windows around the references.
// The time between two windows is cut into the other seasons, the longer ones first.
func (d *detector) design(period int) (indicators [][]float64, y []float64) {
	rows, references := d.history(period), d.references(period)
	indicators, y = make([][]float64, d.seasons), result.Missing(rows.Len())
	for season := range indicators {
		indicators[season] = make([]float64, rows.Len())
	}
	i := rows.Start
	take := func(season, length int) {
		for end := min(i+length, rows.End); i < end; i++ {
			if indicators[season][i-rows.Start] = 1; i < period-d.recent {
				y[i-rows.Start] = d.Deaths[i]
			}
		}
	}
	for _, reference := range slices.Backward(references) {
		gap, others := reference-d.halfWindow-i, d.seasons-1
		for season := 1; season <= others; season++ {
			take(season, (gap+others-season)/others)
		}
		i = reference - d.halfWindow
		take(0, 2*d.halfWindow+1)
	}
	return indicators, y
}

// periodFit is the baseline of one period. Its slope, in a year, is NaN where it has no trend.
type periodFit struct {
	mean, dispersion, slope float64
	influence               banded.Column
}

// fit returns nil where the counts do not determine a baseline.
func (d *detector) fit(period int) (found *periodFit, residuals []float64) {
	rows := d.history(period)
	indicators, y := d.design(period)
	var fit *glm.Fit
	slope := math.NaN()
	if trend.Get(d.Options) && len(d.references(period)) > minYears {
		time := make([]float64, rows.Len())
		for row := range time {
			// A period is timed by its first day.
			time[row] = float64(d.Date(rows.Start+row-1)-d.Date(period-1)) / calendar.DaysPerYear
		}
		if fit = d.regress(append(indicators, time), y); fit != nil && d.keepsTrend(fit, y) {
			slope = fit.Coefficients[d.seasons]
		}
	}
	if math.IsNaN(slope) {
		if fit = d.regress(indicators, y); fit == nil {
			return nil, nil
		}
	}
	last := rows.Len() - 1
	influence := banded.Column{Start: rows.Start, Values: fit.Influence(last)}
	floats.Scale(math.Sqrt(fit.Overdispersion()), influence.Values)
	return &periodFit{fit.Mean[last], fit.Overdispersion(), slope, influence}, fit.Residuals()
}

// keepsTrend reports whether the trend is significant, and expects no more than the largest count.
func (d *detector) keepsTrend(fit *glm.Fit, y []float64) bool {
	t := fit.Coefficients[d.seasons] / math.Sqrt(fit.Dispersion*fit.Covariance().At(d.seasons, d.seasons))
	if math.IsNaN(t) {
		return false
	}
	p := 2 * distuv.StudentsT{Sigma: 1, Nu: float64(fit.Observations - fit.Rank)}.Survival(math.Abs(t))
	return p < trendP.Get(d.Options) && slices.ContainsFunc(y, func(count float64) bool { return count >= fit.Mean[len(y)-1] })
}

// regress fits twice. The second time, a count whose Anscombe residual s is large has a weight in proportion to 1/s².
func (d *detector) regress(columns [][]float64, y []float64) *glm.Fit {
	regression := glm.Regression{Columns: banded.Dense(columns), Family: glm.QuasiPoisson}
	fit, err := regression.Fit(y)
	if err != nil || !fit.Converged || slices.Contains(fit.Aliased, 0) || fit.Observations <= fit.Rank {
		return nil
	}
	if !reweight.Get(d.Options) {
		return fit
	}
	limit := reweightAbove.Get(d.Options)
	regression.Weights = make([]float64, len(y))
	for i, leverage := range fit.Leverages() {
		root := math.Sqrt(fit.Mean[i])
		s := 1.5 * (math.Cbrt(y[i]*y[i]/root) - root) / math.Sqrt(fit.Overdispersion()*(1-leverage))
		if alone := leverage > 1-1e-6; s > limit && !alone {
			regression.Weights[i] = 1 / (s * s)
		} else if !math.IsNaN(y[i]) {
			regression.Weights[i] = 1
		}
	}
	floats.Scale(float64(fit.Observations)/floats.Sum(regression.Weights), regression.Weights)
	if fit, err = regression.Fit(y); err != nil || !fit.Converged {
		return nil
	}
	return fit
}
