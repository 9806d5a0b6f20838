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
	general := func(name, label string, value func(Parameter) float64) result.Column {
		return result.ColumnOf(name, label, result.General, rows, value)
	}
	return &result.Table{
		Title: "Parameters",
		Columns: []result.Column{
			result.TextColumnOf("name", "Parameter", rows, func(p Parameter) string { return p.Name }),
			result.TextColumnOf("meaning", "Meaning", rows, func(p Parameter) string { return p.Meaning }),
			general("mean", "Estimate", func(p Parameter) float64 { return p.Mean }),
			general("sd", "SD", func(p Parameter) float64 { return p.SD }),
			general("q025", "2.5%", func(p Parameter) float64 { return p.Q025 }),
			general("q500", "Median", func(p Parameter) float64 { return p.Q500 }),
			general("q975", "97.5%", func(p Parameter) float64 { return p.Q975 }),
			result.ColumnOf("ess", "Effective draws", result.Count, rows, func(p Parameter) float64 { return p.ESS }),
			result.ColumnOf("rhat", "R-hat", result.ThreeDecimals, rows, func(p Parameter) float64 { return p.Rhat }),
		},
	}
}
