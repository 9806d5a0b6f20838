// Package dataset turns cells into dated series and age tables: it finds each column's role,
// joins files and applies a selection.
package dataset

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

// Selection maps a dimension, by its role or its header, to the labels that are summed.
type Selection map[string][]string

// Series is the deaths of one selection, one value a period. NaN is missing.
// Its slices may be shared with other runs, so treat them as read-only.
type Series struct {
	calendar.Timeline
	Deaths []float64
	// Population is nil where the files have none.
	Population []float64
	// Season is the file's own seasonal factor d, or nil.
	Season []float64
	// Subject says whose deaths these are, such as "Ontario, 85 and over". It is empty where there was nothing to choose.
	Subject string
	// Notes say what was set aside, joined or assumed on the way.
	Notes []result.Note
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
