package result

// Window is a stretch of time that a result has totals for.
type Window struct {
	// Name is as the column "window" has it.
	Name string `json:"name"`
	// Dates are its first and last period in words, such as "March 2020 to May 2020".
	Dates string `json:"dates"`
	// Excess is that of the whole selection, where there is one. Lower and Upper are its 95% interval.
	Excess *float64 `json:"excess,omitempty"`
	Lower  *float64 `json:"lower,omitempty"`
	Upper  *float64 `json:"upper,omitempty"`
	// PScore and its interval are the same as percentages of the expected deaths.
	PScore      *float64 `json:"p_score,omitempty"`
	PScoreLower *float64 `json:"p_score_lower,omitempty"`
	PScoreUpper *float64 `json:"p_score_upper,omitempty"`
}
