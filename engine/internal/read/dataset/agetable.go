package dataset

import (
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// Measure is what a table's numbers count.
type Measure string

// The measures.
const (
	Deaths     Measure = "deaths"
	Population Measure = "population"
	// Exposure is person-years lived.
	Exposure Measure = "exposure"
	// Rate is deaths per person-year, a life table's mx.
	Rate Measure = "rate"
	// Probability is the chance of dying before the next age, a life table's qx.
	Probability Measure = "probability"
)

// AgeBand is a band of whole years of age.
type AgeBand = panel.AgeBand

// Years is the calendar years from From to To, both included. They are one year, except in a life table that pools several.
// The zero value means that the file does not say.
type Years struct{ From, To int }

// AgeTable is one measure by year and age, for one selection. NaN is missing.
type AgeTable struct {
	// Files names the files that it came from.
	Files []string
	// Years ascend and may skip some.
	Years []Years
	// Ages ascend and neither overlap nor leave a gap.
	Ages []AgeBand
	// Values is indexed by year and then by age.
	Values [][]float64
	// MidYear says that a population is that of 1 July. Otherwise it is that of 1 January.
	MidYear bool
	Subject string
	Notes   []result.Note
}
