package agetrend

import (
	"math"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/ols"
	"graunt/engine/internal/stat/vector"
)

// loess smooths y by local parabolas through the nearest three quarters of the points, with tricube weights
// (Cleveland, 1979), as R's loess does by default. It passes over missing values, and returns nil where the rest are too few.
func loess(x, y []float64) []float64 {
	const span, fewest = 0.75, 10
	known := vector.KnownAt(y)
	if len(known) < fewest {
		return nil
	}
	smooth := result.Missing(len(x))
	for at := known[0]; at <= known[len(known)-1]; at++ {
		distances := list.Map(known, func(i int) float64 { return math.Abs(x[i] - x[at]) })
		slices.Sort(distances)
		radius := distances[int(span*float64(len(known)))-1]
		var rows [][]float64
		var values []float64
		for _, i := range known {
			if d := (x[i] - x[at]) / radius; math.Abs(d) < 1 {
				near := 1 - math.Abs(d*d*d)
				root := near * math.Sqrt(near)
				rows, values = append(rows, []float64{root, root * d, root * d * d}), append(values, root*y[i])
			}
		}
		smooth[at] = ols.Factorise(rows).Solve(values).Coefficients[0]
	}
	return smooth
}
