package measure

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
)

// Alerts says how unusual each count of a stretch is. Its slices have a value for each period, NaN where there is none.
type Alerts struct {
	// Observed is the counts that are judged. Where that is a nowcast, Reported has them as they stand.
	Observed, Reported, Expected []float64
	// Z is the normal quantile of a count's place in its forecast, unless the method defines another.
	Z, Threshold []float64
}

// usualAlertRate is the share of ordinary counts above the upper end of a 95% range.
const usualAlertRate = 0.025

// Raised returns 1 for each count above its threshold and 0 for any other, or NaN where there is nothing to compare.
func (a Alerts) Raised() []float64 {
	// A constant series can pass its threshold by rounding alone.
	const rounding = 1e-7
	raised := make([]float64, len(a.Observed))
	for i, count := range a.Observed {
		if math.IsNaN(count + a.Expected[i]) {
			raised[i] = math.NaN()
		} else if count > a.Threshold[i]+rounding {
			raised[i] = 1
		}
	}
	return raised
}

// Latest returns the periods at the end of a period of interest that are watched: four weeks of days, a quarter of weeks,
// a year of months, or five years.
func Latest(frequency calendar.Frequency, period calendar.Span) calendar.Span {
	length := map[calendar.Frequency]int{calendar.Daily: 28, calendar.Weekly: 13, calendar.Monthly: 12, calendar.Yearly: 5}[frequency]
	return calendar.Span{Start: period.End - length, End: period.End}.Within(period)
}

// Alerts returns those of a span. Where only totals were asked for, only the Latest periods have any.
func (c *Comparison) Alerts(span calendar.Span) Alerts {
	in := func(values []float64) []float64 { return values[span.Start:span.End:span.End] }
	return Alerts{in(c.Deaths), in(c.AsReported()), in(c.Expected), in(c.Z), in(c.Threshold)}
}

// judge gives period i its z-score and threshold.
func (w *walk) judge(i int, band forecast.Interval) {
	if own := w.forecast.Alerts; own != nil {
		w.Z[i], w.Threshold[i] = own.Judge(w.Deaths, i)
	} else {
		w.Z[i], w.Threshold[i] = band.ZScore(w.Expected[i], w.Deaths[i]), band.Upper
	}
}
