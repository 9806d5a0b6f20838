package measure

import (
	"math"

	"graunt/engine/internal/calendar"
)

// Attributed sets the deaths reported from one cause beside the excess, over those periods of a window that have both.
type Attributed struct {
	Window
	Periods          int
	Reported, Excess float64
	// Ratio is the excess for each reported death. It has an interval only where every period of the total has a report.
	Ratio Estimate
}

// Attribute takes reported deaths for each period of the series, NaN where there is no report.
func (c *Comparison) Attribute(reported []float64) []Attributed {
	nan := math.NaN()
	rows := make([]Attributed, len(c.Totals))
	for k, total := range c.Totals {
		row := Attributed{Window: total.Window}
		for i := total.Start; i < total.End; i++ {
			if c.Counts(i) && !math.IsNaN(reported[i]) {
				row.Periods++
				row.Reported += reported[i]
				row.Excess += c.Deaths[i] - at(c.Expected, i)
			}
		}
		if row.Periods == 0 {
			row.Reported, row.Excess = nan, nan
		}
		row.Ratio = Estimate{Ratio(row.Excess, row.Reported), nan, nan}
		if row.Periods == total.Periods {
			row.Ratio.Lower, row.Ratio.Upper = Ratio(total.Lower, row.Reported), Ratio(total.Upper, row.Reported)
		}
		rows[k] = row
	}
	return rows
}

// Retime moves counts to another timeline. A period of another length is shared out by its days, and one that is
// not wholly covered is NaN. Weeks go to the week that is dated nearest. Both timelines are dated, or neither is.
func Retime(counts []float64, from, to calendar.Timeline) []float64 {
	if from.Frequency == to.Frequency {
		if from.Frequency == calendar.Weekly && !from.Undated {
			from.First -= 3
		}
		return to.Align(from, counts)
	}
	moved := make([]float64, to.Len)
	for i := range moved {
		for day := to.Date(i-1) + 1; day <= to.Date(i) && !math.IsNaN(moved[i]); day++ {
			if source := from.IndexFrom(day); from.All().Has(source) {
				moved[i] += counts[source] / float64(from.Days(source))
			} else {
				moved[i] = math.NaN()
			}
		}
	}
	return moved
}
