package excess

import "gonum.org/v1/gonum/stat/distuv"

// T95 returns the 97.5% point of Student's t distribution.
func T95(freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
}
