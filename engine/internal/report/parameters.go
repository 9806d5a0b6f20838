package report

import (
	"math"

	"graunt/engine/internal/result"
)

// Parameter is a row of the table parameters. What a method does not have is NaN.
type Parameter struct {
	Name string
	// Meaning says in a few words what the parameter is.
	Meaning                               string
	Mean, SD, Q025, Q500, Q975, ESS, Rhat float64
}

// PointEstimate returns a parameter that has only a value.
func PointEstimate(name, meaning string, value float64) Parameter {
	nan := math.NaN()
	return Parameter{name, meaning, value, nan, nan, nan, nan, nan, nan}
}

// WithSD gives an estimate a standard deviation, and an interval of criticalValue of them each way.
func (p Parameter) WithSD(sd, criticalValue float64) Parameter {
	p.SD, p.Q025, p.Q500, p.Q975 = sd, p.Mean-criticalValue*sd, p.Mean, p.Mean+criticalValue*sd
	return p
}

// ParametersTable returns the table parameters.
func ParametersTable(rows []Parameter) *result.Table {
	table := &result.Table{Title: "Parameters"}
	for _, p := range rows {
		table.PutText("name", "Parameter", p.Name)
		table.PutText("meaning", "Meaning", p.Meaning)
		table.Put("mean", "Estimate", result.General, p.Mean)
		table.Put("sd", "SD", result.General, p.SD)
		table.Put("q025", "2.5%", result.General, p.Q025)
		table.Put("q500", "Median", result.General, p.Q500)
		table.Put("q975", "97.5%", result.General, p.Q975)
		table.PutCount("ess", "Effective draws", p.ESS)
		table.Put("rhat", "R-hat", result.ThreeDecimals, p.Rhat)
	}
	return table
}
