package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
)

// maxVariance is the variance of log mu beyond which the counts do not determine a baseline.
// It comes of terms that can drive the mean to zero wherever there were no deaths.
const maxVariance = 25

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
func logExposure(series *panel.Series) []float64 {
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
	return len(b.Aliased) == 0 && slices.Max(report.In(b.fitted, b.variance)) < maxVariance && slices.Max(report.In(period, b.variance)) < maxVariance
}
