package agetrend

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// extremeAge is the age from which an ordinary table may run out of people.
const extremeAge = 95

// hole is a count that has no people to divide by.
type hole struct {
	*stratum
	place, year int
}

// holes lists those in the fitted and the judged years, youngest first.
func (p *plan) holes() []hole {
	var holes []hole
	for place := range p.ages {
		for _, sex := range p.sexes {
			s := sex.strata[place]
			for year, people := range s.people {
				if !(people > 0) && s.known(year) && (p.isFitted(year) || p.isJudged(year)) {
					holes = append(holes, hole{s, place, year})
				}
			}
		}
	}
	return holes
}

// checkPeople refuses a zero or missing population. Where the oldest ages run out of people and the request
// did not ask for them, it stops short of them instead.
func (p *plan) checkPeople(options *option.Values) error {
	holes := p.holes()
	if len(holes) == 0 {
		return nil
	}
	first, state := holes[0], "zero"
	if math.IsNaN(first.people[first.year]) {
		state = "missing"
	}
	place := first.words() + " in " + p.line.Words(first.year)
	if first.place > 0 && first.age.From >= extremeAge && ageRange.Get(options).To.IsZero() {
		p.notes = append(p.notes, result.Warn("The population is %s for %s, so the results leave out %s, with %s in the period. To count them, select a wider top band of age.",
			state, place, ageWords(p.ages[first.place:]...), words.Plural(p.deathsFrom(first.place), "death")))
		p.keepAges(0, first.place)
		return nil
	}
	if len(holes) > 1 {
		place += " (and in " + words.Plural(len(holes)-1, "more cell") + ")"
	}
	refusal := inFiles(p.peopleFiles, "the population is %s for %s, so there is no death rate. Fill it in, merge that age into a wider band, or leave the age or the year out.", state, place)
	refusal.Fixes = p.holeFixes(holes, options)
	return refusal
}

func (p *plan) deathsFrom(place int) float64 {
	sum := 0.0
	for _, sex := range p.sexes {
		for _, s := range sex.strata[place:] {
			for _, deaths := range s.deaths[p.period.Start:p.period.End] {
				addKnown(&sum, deaths)
			}
		}
	}
	return sum
}

// holeFixes offers to leave out the years of the holes, or the ages on one side of them.
func (p *plan) holeFixes(holes []hole, options *option.Values) []fault.Fix {
	var fixes []fault.Fix
	holed := func(year int) bool { return slices.ContainsFunc(holes, func(h hole) bool { return h.year == year }) }
	left := slices.DeleteFunc(slices.Clone(p.fitted), holed)
	if !slices.ContainsFunc(holes, func(h hole) bool { return p.isJudged(h.year) }) && p.model.fits(left) {
		ranges := append([]calendar.Range{}, method.Exclude.Get(options)...)
		for _, run := range p.line.All().Runs(holed) {
			ranges = append(ranges, p.line.Range(run))
		}
		fixes = append(fixes, fault.Fix{
			Label:   "Leave " + p.yearWords(holed) + " out of the fit",
			Options: map[string]any{method.Exclude.Describe().Name: ranges, fitYears.Describe().Name: p.line.Range(p.fitSpan())},
		})
	}
	if younger := p.ages[:holes[0].place]; len(younger) > 0 {
		fixes = append(fixes, agesFix(younger))
	}
	if older := p.ages[holes[len(holes)-1].place+1:]; len(older) > 0 {
		fixes = append(fixes, agesFix(older))
	}
	return fixes
}
