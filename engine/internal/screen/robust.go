package screen

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/stat/sample"
)

// known returns a copy of the values from start up to end that are not missing. The ends may lie off the slice.
func known(values []float64, start, end int) []float64 {
	span := calendar.Span{Start: start, End: end}.Within(calendar.Span{End: len(values)})
	return slices.DeleteFunc(slices.Clone(values[span.Start:span.End]), math.IsNaN)
}

// around returns the nearest values on each side of a span that are not missing, up to reach of them a side.
func around(values []float64, span calendar.Span, reach int) []float64 {
	near := make([]float64, 0, 2*reach)
	for _, side := range [2]struct{ from, step int }{{span.Start - 1, -1}, {span.End, 1}} {
		for i, enough := side.from, len(near)+reach; i >= 0 && i < len(values) && len(near) < enough; i += side.step {
			if !math.IsNaN(values[i]) {
				near = append(near, values[i])
			}
		}
	}
	return near
}

// sameTimeInOtherYears returns, for each of the years near period i that has any, the values within about a week of its date.
func sameTimeInOtherYears(line calendar.Timeline, values []float64, i int) [][]float64 {
	const years = 4
	var found [][]float64
	perYear := line.Frequency.PerYear()
	slack := int(perYear / 52)
	for year := -years; year <= years; year++ {
		at := i + int(math.Round(float64(year)*perYear))
		if same := known(values, at-slack, at+slack+1); year != 0 && len(same) > 0 {
			found = append(found, same)
		}
	}
	return found
}

// quantile sorts the values. It is NaN for none.
func quantile(values []float64, p float64) float64 {
	slices.Sort(values)
	return sample.Quantile(values, p)
}

func median(values []float64) float64 { return quantile(values, 0.5) }

// spread estimates the standard deviation of values about zero from their median size. It overwrites them.
func spread(values []float64) float64 {
	const normalMAD = 0.6745
	for i, value := range values {
		values[i] = math.Abs(value)
	}
	return median(values) / normalMAD
}
