package nowcast

import (
	"math"
	"slices"
)

const (
	// steadiness is the least ratio of a year's lower quartile to its median in a series that is expected to keep its level.
	steadiness = 0.8
	// usualFall is how far under that quartile a month of deaths often lies, and fallSD the scale of any further fall.
	usualFall, fallSD = 0.05, 0.05
	// backlogSD is the doubt about the level that a backlog hides. surestBacklog is its greatest probability, as deaths can truly fall.
	backlogSD, surestBacklog = 0.07, 0.9
)

// allowForBacklog raises the last quarter's readings where even they lie well under the year before, and returns how likely that was needed.
// An office can hold deaths back for months, which no edition shows until they come. Deaths in a steady series seldom fall so far.
// With z the last month's further fall in standard deviations, the odds of a backlog are exp(z²/2) − 1.
func allowForBacklog(readings []reading, perYear int) (chance float64) {
	end := len(readings) - perYear/4
	if end < perYear/3 {
		return 0
	}
	var earlier []float64
	for _, r := range readings[max(0, end-perYear):end] {
		earlier = append(earlier, r.mean)
	}
	slices.Sort(earlier)
	usual, month := earlier[len(earlier)/4], readings[len(readings)-max(1, perYear/12):]
	if !(usual > steadiness*earlier[len(earlier)/2]) {
		return 0
	}
	fall := (1 - usualFall) * usual
	for _, r := range month {
		fall -= r.mean / float64(len(month))
	}
	z := max(0, fall) / math.Sqrt(square(fallSD*usual)+usual/float64(len(month)))
	chance = -surestBacklog * math.Expm1(-z*z/2)
	for i := end; i < len(readings); i++ {
		if r := &readings[i]; r.mean < usual {
			gap, hidden := usual-r.mean, usual+square(backlogSD*usual)
			r.mean, r.variance = r.mean+chance*gap, (1-chance)*r.variance+chance*hidden+chance*(1-chance)*gap*gap
		}
	}
	return chance
}
