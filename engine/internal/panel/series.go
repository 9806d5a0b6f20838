// Package panel holds what is read from the files and given to a model: deaths and population by stratum and period.
// NaN is missing. Slices may be shared with other runs, so treat them as read-only.
package panel

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

// Series is the deaths of one selection, one value a period.
type Series struct {
	calendar.Timeline
	Deaths []float64
	// Late is set where the last counts have a nowcast. Deaths then holds that, if there is a baseline to set it against.
	Late *Late
	// Population is nil where the files have none.
	Population []float64
	// LastCensus is the day of the last population that the files give. Later ones are carried on.
	LastCensus calendar.Day
	// Season is the file's own seasonal factor d, or nil.
	Season []float64
	// Subject says whose deaths these are, such as "Ontario, 85 and over". It is empty where there was nothing to choose.
	Subject string
	// Notes say what was set aside, joined or assumed on the way.
	Notes []result.Note
	// Remarks are notes on the last counts, which matter only to a result that reaches them.
	Remarks []Remark
	// Unplaced has, by year, the deaths whose day, week or month is not known.
	Unplaced map[int]float64
}

// Remark is a note on the periods from one on.
type Remark struct {
	result.Note
	// Since is that period's Position, which stays true when days are summed to weeks.
	Since int
}

// Known reports whether period i has a count.
func (s *Series) Known(i int) bool { return !math.IsNaN(s.Deaths[i]) }

// Counted returns the span from the first period that has a count to the last.
func (s *Series) Counted() calendar.Span {
	span := s.All()
	for span.Len() > 0 && !s.Known(span.End-1) {
		span.End--
	}
	for span.Len() > 0 && !s.Known(span.Start) {
		span.Start++
	}
	return span
}

// KnownIn returns the number of periods of a span that have a count. The span may reach off the timeline.
func (s *Series) KnownIn(span calendar.Span) int {
	_, known := SumKnown(s.Deaths, span)
	return known
}

// DeathsIn returns the sum of a span's counts.
func (s *Series) DeathsIn(span calendar.Span) float64 {
	deaths, _ := SumKnown(s.Deaths, span)
	return deaths
}

// SumKnown returns the sum and the number of the values in a span that are not missing.
func SumKnown(values []float64, span calendar.Span) (sum float64, known int) {
	span = span.Within(calendar.Span{End: len(values)})
	for _, value := range values[span.Start:span.End] {
		if !math.IsNaN(value) {
			sum, known = sum+value, known+1
		}
	}
	return sum, known
}

// Sum adds rows period by period. A sum with a missing part is missing. It returns nil for no rows, or where any is nil.
func Sum(rows ...[]float64) []float64 {
	var sum []float64
	for _, row := range rows {
		if row == nil {
			return nil
		}
		if sum == nil {
			sum = make([]float64, len(row))
		}
		for i, value := range row {
			sum[i] += value
		}
	}
	return sum
}
