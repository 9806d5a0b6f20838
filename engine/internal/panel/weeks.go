package panel

import (
	"slices"
	"time"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

// InWeeks sums a daily panel to ISO weeks, with a note, and returns any other as it is.
// A week with a missing day is missing, and the part weeks at the two ends are dropped.
func (p *Panel) InWeeks() *Panel {
	if p.Frequency != calendar.Daily {
		return p
	}
	const week = 7
	monday := int(time.Monday-p.First.Weekday()+week) % week
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: max(0, p.Len-monday) / week, First: p.Date(monday + week - 1), Weeks: calendar.ISO}
	sumOver := func(divisor float64) func([]float64) []float64 {
		return func(daily []float64) []float64 {
			if daily == nil {
				return nil
			}
			weekly := make([]float64, line.Len)
			for i := range weekly {
				for _, value := range daily[monday+week*i:][:week] {
					weekly[i] += value
				}
				weekly[i] /= divisor
			}
			return weekly
		}
	}
	weekly := p.mapped(sumOver(1), sumOver(week))
	weekly.Timeline, weekly.Season = line, sumOver(week)(p.Season)
	if weekly.Everyone != nil {
		weekly.Everyone.Timeline = line
	}
	weekly.Notes = append(slices.Clip(p.Notes),
		result.Inform("The daily counts were summed to weeks from Monday to Sunday. A week is dated by its Sunday, and needs all seven days."))
	return weekly
}
