package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
)

// wildVariance is the variance of log mu beyond which the counts do not determine a baseline.
// It comes of terms that can drive the mean to zero wherever there were no deaths.
const wildVariance = 25

// baseline is the quasi-Poisson regression for the expected counts.
type baseline struct {
	terms
	*glm.Fit
	design []banded.Column
	// fitted reaches from the first period that the regression learnt from to the last.
	fitted calendar.Span
	// variance is that of the log of each Mean, the dispersion included.
	variance []float64
}

// logExposure returns the offset: the log of the population, and of a month's length.
// It is NaN where the population is missing or zero.
func logExposure(series *dataset.Series) []float64 {
	offset := make([]float64, series.Len)
	for i := range offset {
		exposure := 1.0
		if series.Population != nil {
			exposure = series.Population[i]
		}
		if series.Frequency == calendar.Monthly {
			exposure *= float64(series.Days(i)) * series.Frequency.PerYear() / calendar.DaysPerYear
		}
		if offset[i] = math.NaN(); exposure > 0 {
			offset[i] = math.Log(exposure)
		}
	}
	return offset
}

// fitBaseline learns from the counts of training that are not NaN, which lie in fitted.
func fitBaseline(line calendar.Timeline, form terms, training, offset []float64, fitted calendar.Span) (*baseline, error) {
	design := form.columns(line, fitted)
	fit, err := glm.Regression{Columns: design, Family: glm.QuasiPoisson, Offset: offset}.Fit(training)
	if err != nil {
		return nil, err
	}
	variance := fit.Variances()
	floats.Scale(fit.Overdispersion(), variance)
	return &baseline{form, fit, design, fitted, variance}, nil
}

// determined reports whether the counts fix every term, and so the mean where it was fitted and in the period.
func (b *baseline) determined(period calendar.Span) bool {
	return len(b.Aliased) == 0 && slices.Max(excess.In(b.fitted, b.variance)) < wildVariance && slices.Max(excess.In(period, b.variance)) < wildVariance
}

// bounds returns 95% limits for a new count. They are symmetric in its power 2/3,
// which takes out the skew of small counts (Farrington and others, 1996).
func (b *baseline) bounds(dispersion float64) (lower, upper []float64) {
	lower, upper = make([]float64, len(b.Mean)), make([]float64, len(b.Mean))
	for i, mean := range b.Mean {
		reach := excess.Z95 * 2 / 3 * math.Sqrt(dispersion/mean+b.variance[i])
		low, high := max(0, 1-reach), 1+reach
		lower[i], upper[i] = mean*low*math.Sqrt(low), mean*high*math.Sqrt(high)
	}
	return lower, upper
}
