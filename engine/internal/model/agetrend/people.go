package agetrend

import (
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/words"
)

// extremeAge is the age from which an ordinary table may run out of people.
const extremeAge = 95

// checkPeople refuses a hole: a count in a fitted or a judged year whose population is zero or missing.
// Where the oldest ages run out of people and the request did not ask for them, it stops short of them instead.
func (p *plan) checkPeople() error {
	isHole := func(s *stratum, year int) bool {
		return !(s.people[year] > 0) && s.known(year) && (p.isFitted(year) || p.isJudged(year))
	}
	var holes []hole
	for _, s := range p.strata {
		for _, year := range p.shown.Where(func(year int) bool { return isHole(s, year) }) {
			holes = append(holes, hole{s, slices.Index(p.ages, s.age), year})
		}
	}
	if holes == nil {
		return nil
	}
	slices.SortStableFunc(holes, func(a, b hole) int { return a.place - b.place })
	first, state := holes[0], "zero"
	if math.IsNaN(first.people[first.year]) {
		state = "missing"
	}
	where := sexAt(first.sex, ageWords(first.age)) + " in " + p.line.Words(first.year)
	if first.place > 0 && first.age.From >= extremeAge && ageRange.Get(p.options).To.IsZero() {
		oldest := *p.counts
		oldest.keepAges(p.ages[first.place:])
		p.keepAges(p.ages[:first.place])
		p.notes.Warn("The population is %s for %s, so the results leave out %s, with %s in the period. To count them, select a wider top band of age.",
			state, where, ageWords(oldest.ages...), words.Plural(oldest.seriesOf(totalSex).DeathsIn(p.period), "death"))
		return nil
	}
	if len(holes) > 1 {
		where += " (and in " + words.Plural(len(holes)-1, "more cell") + ")"
	}
	refusal := inFiles(p.peopleFiles, "the population is %s for %s, so there is no death rate. Fill it in, merge that age into a wider band, or leave the age or the year out.", state, where)
	refusal.Fixes = append(p.yearsFixes(holes), p.fixesWithout(first.place, holes[len(holes)-1].place)...)
	return refusal
}

type hole struct {
	*stratum
	place, year int
}

// yearsFixes offers to leave the years of the holes out of the fit, where that would do.
func (p *plan) yearsFixes(holes []hole) []fault.Fix {
	holed := func(year int) bool { return slices.ContainsFunc(holes, func(h hole) bool { return h.year == year }) }
	if slices.ContainsFunc(p.shown.Where(holed), p.isJudged) || !p.model.fits(slices.DeleteFunc(slices.Clone(p.fitted), holed)) {
		return nil
	}
	ranges := slices.Concat(method.Exclude.Get(p.options), list.Map(p.shown.Runs(holed), p.line.Range))
	return []fault.Fix{{
		Label:   "Leave " + p.yearWords(holed) + " out of the fit",
		Options: map[string]any{method.Exclude.Describe().Name: ranges, fitYears.Describe().Name: p.line.Range(p.fitSpan())},
	}}
}

// fixesWithout offers the ages on each side of a run of bands.
func (c *counts) fixesWithout(first, last int) []fault.Fix {
	sides := [][]dataset.AgeBand{c.ages[:first], c.ages[last+1:]}
	return list.Map(list.Filter(sides, func(side []dataset.AgeBand) bool { return len(side) > 0 }), agesFix)
}
