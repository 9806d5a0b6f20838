package report

import (
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// Histogram returns the density of the draws in equal bins from low to high, where low < high.
// Draws outside that range are not drawn, but still count towards the whole.
func Histogram(draws []float64, low, high float64, bins int) result.Layer {
	width := (high - low) / float64(bins)
	edges, heights := vector.Steps(bins+1, low, width), make(result.Numbers, bins)
	each := 1 / (width * float64(len(draws)))
	for _, draw := range draws {
		if draw >= low && draw <= high {
			heights[min(bins-1, int((draw-low)/width))] += each
		}
	}
	return result.Layer{Mark: result.Histogram, Tone: result.Model, X: edges, Y: heights}
}
