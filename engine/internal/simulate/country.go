package simulate

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
)

// Ordinary returns counts with no excess on a dated timeline: a season, a trend, a winter epidemic of
// a different size each year, short spells of good and bad weather, and Poisson noise.
// yearly is about the deaths in the first year, and growth is their yearly change as a share.
func (s Source) Ordinary(line calendar.Timeline, yearly, growth float64) []float64 {
	first := line.Date(-1) + 1
	days := int(line.Date(line.Len-1)-first) + 1
	weather := s.Wobble(days, 0.92, 0.022)
	sizes, peaks := make([]float64, days/365+3), make([]float64, days/365+3)
	for winter := range sizes {
		sizes[winter], peaks[winter] = 0.1*s.ExpFloat64(), float64(winter)+0.08+0.05*s.NormFloat64()
	}
	opening := float64(first.YearDay()) / calendar.DaysPerYear
	counts, day := make([]float64, line.Len), 0
	for i := range counts {
		mean := 0.0
		for range line.Days(i) {
			years := float64(day) / calendar.DaysPerYear
			winter := int(opening + years + 0.5)
			epidemic := sizes[winter] * Wave(opening+years, peaks[winter], 0.05, 0.06)
			mean += math.Exp(growth*years) * (Season(opening+years, 0.09) + epidemic + weather[day])
			day++
		}
		counts[i] = s.Poisson(mean * yearly / calendar.DaysPerYear)
	}
	return counts
}

// AddWave adds an outbreak with the shape of Wave, in periods, and returns the deaths that it added.
func (s Source) AddWave(counts []float64, height, peak, rise, fall float64) (added float64) {
	for i := max(0, int(peak-3*rise)); i < len(counts); i++ {
		extra := s.Poisson(height * Wave(float64(i), peak, rise, fall))
		counts[i], added = counts[i]+extra, added+extra
	}
	return added
}

// DatedCSV writes counts as a table with the columns date and deaths. A missing count is left blank.
func DatedCSV(line calendar.Timeline, counts []float64) []byte {
	text := []byte("date,deaths\n")
	for i, count := range counts {
		if text = fmt.Appendf(text, "%s,", line.Date(i)); !math.IsNaN(count) {
			text = fmt.Appendf(text, "%.0f", count)
		}
		text = append(text, '\n')
	}
	return text
}
