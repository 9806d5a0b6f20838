package dataset

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// GivesPersonYears reports whether a panel's population is the person-years of each period, and not a number of people.
// An exposure beside weekly or monthly deaths may be either, and its size tells which.
func (c *Collection) GivesPersonYears(p *panel.Panel) bool {
	if p.Frequency == calendar.Yearly {
		return c.Has(Exposure)
	}
	return c.Has(Exposure) && !c.Has(Population) && deathsOverUsual(p.Timeline, p.Strata) > math.Sqrt(p.Frequency.PerYear())
}

// IsOfSomeCauses reports whether a selection leaves out some causes of death.
func (c *Collection) IsOfSomeCauses(selection Selection) bool {
	if !c.holds(Deaths, func(f *frame.Frame) bool { return f.Dimension(string(lexicon.Cause)) != nil }) {
		return false
	}
	return slices.ContainsFunc(c.Dimensions(selection), func(d Dimension) bool {
		chosen := slices.DeleteFunc(slices.Clone(d.Labels), func(l Label) bool { return !l.Chosen })
		return d.Name == string(lexicon.Cause) && len(chosen) > 0 && !slices.ContainsFunc(chosen, func(l Label) bool { return l.Total }) &&
			slices.ContainsFunc(d.Labels, func(l Label) bool { return !l.Chosen && !l.Total })
	})
}
