package causes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/ols"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// settleTotal keeps the largest of several totals. Without any, it takes a cause whose ICD codes span every chapter.
func (p *plan) settleTotal() {
	totals := largestFirst(p.used(asTotal))
	for _, c := range totals[min(1, len(totals)):] {
		c.set(overlapping, "A subtotal, or the total again.")
	}
	if parts := largestFirst(p.used(asPart)); len(totals) == 0 && len(parts) > 1 && spansEveryChapter(icdRanges(parts[0].name)) {
		parts[0].set(asTotal, "Its ICD codes span every chapter.")
	}
}

// dropSums knows subtotals and an unnamed total by their counts. From the smallest cause up, it asks whether each is
// the sum of some that were kept.
func (p *plan) dropSums() {
	// A sum with a missing part says nothing, so only nearly whole causes are tried.
	whole := list.Filter(largestFirst(p.used(asPart)), func(c *cause) bool { return c.deaths > 0 && !p.gappy(c) })
	whole = whole[:min(len(whole), mostCompared)]
	periods := vector.KnownAt(p.sumOf(whole).summed[:p.seen])
	// A sum of these is the total only if no other part has deaths.
	complete := len(whole) == len(list.Filter(p.used(asPart), func(c *cause) bool { return c.deaths > 0 }))
	var kept []*cause
	for i, c := range slices.Backward(whole) {
		switch members := summands(c, kept, periods); {
		case len(members) == 0:
			kept = append(kept, c)
		case i == 0 && len(members) == len(kept) && len(kept) > 1 && len(p.used(asTotal)) == 0 && complete:
			c.set(asTotal, "It equals the sum of the others.")
		default:
			c.set(overlapping, "It equals %s%s.", words.Agree(len(members), "", "the sum of "), inWords(namesOf(largestFirst(members))...))
		}
	}
}

// summands returns the causes that add up to c, but for rounding, or nil. Least squares proposes them.
// Counts that only happened to be alike would differ by more than Poisson noise, and a quarter of that is allowed.
func summands(c *cause, among []*cause, periods []int) []*cause {
	const spare, allowedNoise = 10, 0.25
	if len(among) == 0 || len(periods) < len(among)+spare {
		return nil
	}
	rows := list.Map(periods, func(t int) []float64 { return list.Map(among, func(other *cause) float64 { return other.summed[t] }) })
	gaps := list.Pick(c.summed, periods)
	deaths, varies := vector.KnownSum(gaps), slices.Min(gaps) < slices.Max(gaps)
	var members []*cause
	for j, weight := range ols.Factorise(rows).Solve(gaps).Coefficients {
		if math.Round(weight) == 1 {
			members = append(members, among[j])
			floats.Sub(gaps, list.Pick(among[j].summed, periods))
		}
	}
	// Two rare causes can agree by chance.
	if !varies || deaths < float64(len(periods)) || floats.Dot(gaps, gaps) > allowedNoise*allowedNoise*deaths {
		return nil
	}
	return members
}

// dropNested reads the ICD codes in the names. A chapter gives way to the causes within it where they make up
// nearly all of it, or where it holds most deaths of all and so says little. Otherwise they give way to it.
func (p *plan) dropNested() {
	parts := largestFirst(p.used(asPart))
	codes := map[*cause][]icdRange{}
	for _, c := range parts {
		codes[c] = icdRanges(c.name)
	}
	for i, outer := range parts {
		if outer.use != asPart || len(codes[outer]) == 0 {
			continue
		}
		met := list.Filter(parts[i+1:], func(c *cause) bool { return c.use == asPart && meet(codes[outer], codes[c]) })
		var within []*cause
		covered := 0.0
		for _, c := range met {
			if holds(codes[outer], codes[c]) && !p.gappy(c) && !slices.ContainsFunc(within, func(w *cause) bool { return meet(codes[w], codes[c]) }) {
				within, covered = append(within, c), covered+c.deaths
			}
		}
		const nearlyAll, most = 0.98, 0.75
		total := p.used(asTotal)
		if len(within) > 1 && (covered >= nearlyAll*outer.deaths || len(total) > 0 && outer.deaths > most*total[0].deaths) {
			outer.set(overlapping, "A subtotal, by its ICD codes.")
			continue
		}
		for _, c := range met {
			c.set(overlapping, "Its ICD codes overlap those of %s.", inWords(outer.name))
		}
	}
}
