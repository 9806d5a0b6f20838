package cube

import (
	"slices"

	"graunt/engine/internal/read/frame"
)

// Covered marks the periods of the tables that have any of the labels.
func (c *Cube) Covered(labels ...*Label) []bool {
	covered, seen := make([]bool, len(c.Periods)), map[*frame.Frame]bool{}
	for _, s := range c.strands {
		if seen[s.Frame] {
			continue
		}
		if seen[s.Frame] = true; slices.ContainsFunc(labels, func(l *Label) bool { return slices.Contains(l.from, s.Frame) }) {
			for _, period := range s.periods {
				covered[period] = true
			}
		}
	}
	return covered
}
