package measure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// ages is a panel whose strata are bands of age, each with its people.
type ages struct {
	*panel.Panel
	// bands ascend, and leave no gap.
	bands []panel.AgeBand
	// sexes are those that get a life table: each that has a population of its own, and the total unless there is only one.
	sexes []string
	// people has each stratum's population, or nil where its deaths are set against that of others.
	people [][]float64
	// mean has each stratum's expected deaths, or is nil.
	mean        [][]float64
	personYears bool
}

// newAges returns nil for a panel that has no ages with a population, and a reason where they cannot be used.
func newAges(p *panel.Panel, mean [][]float64, personYears bool) (a *ages, problem string) {
	a = &ages{Panel: p, people: make([][]float64, len(p.Strata)), personYears: personYears}
	if len(mean) == len(p.Strata) {
		a.mean = mean
	}
	var unpeopled []string
	for k, s := range p.Strata {
		if !s.HasAge() || s.IsRemainder() || s.Cause != "" {
			continue
		}
		namesake := func(other panel.Stratum) bool {
			return other.Age == s.Age && other.Sex != s.Sex && other.BothSexes != nil
		}
		switch other := slices.IndexFunc(p.Strata, namesake); {
		case s.Population != nil:
			a.people[k], a.sexes = s.Population, append(a.sexes, cmp.Or(s.Sex, result.TotalLabel))
		case other < 0:
			unpeopled = append(unpeopled, s.Words())
			continue
		case other > k:
			a.people[k], a.sexes = s.BothSexes, append(a.sexes, result.TotalLabel)
		}
		a.bands = append(a.bands, s.Band)
	}
	if a.bands == nil {
		return nil, ""
	}
	if unpeopled != nil {
		return nil, "the files have no population for " + words.List(unpeopled, 3) + ". Add it, or select wider bands of age"
	}
	slices.Sort(a.sexes)
	if a.sexes = slices.Compact(a.sexes); slices.Contains(a.sexes, result.TotalLabel) {
		a.sexes = []string{result.TotalLabel}
	} else if len(a.sexes) > 1 {
		a.sexes = append(a.sexes, result.TotalLabel)
	}
	slices.SortFunc(a.bands, func(x, y panel.AgeBand) int { return x.From - y.From })
	a.bands = slices.Compact(a.bands)
	for i, band := range a.bands[1:] {
		if from := a.bands[i].To + 1; from < band.From {
			return nil, "the ages have a gap, as " + (panel.AgeBand{From: from, To: band.From - 1}).String() + " is missing. Add it, or select ages that run on"
		}
	}
	return a, ""
}

// oldestAge is the age from which all are one open band.
const oldestAge = 100

// merged joins the bands so that each starts at an age that is allowed.
func (a *ages) merged(starts func(age int) bool) []panel.AgeBand {
	var bands []panel.AgeBand
	for i, band := range a.bands {
		if last := len(bands) - 1; i == 0 || starts(band.From) && bands[last].From < oldestAge {
			bands = append(bands, band)
		} else {
			bands[last].To, bands[last].Open = band.To, band.Open
		}
	}
	// A table that runs past 100 has stopped for want of people.
	if last := &bands[len(bands)-1]; last.Open || last.To >= oldestAge {
		last.To, last.Open = last.From, true
	}
	return bands
}

// pooling lists the strata that make up each of some bands.
type pooling [][]int

func (a *ages) pooling(bands []panel.AgeBand, sex string) pooling {
	members := make(pooling, len(bands))
	for k, s := range a.Strata {
		if s.HasAge() && (sex == result.TotalLabel || s.Sex == sex) {
			at, found := slices.BinarySearchFunc(bands, s.Band.From, func(band panel.AgeBand, age int) int { return band.From - age })
			if !found {
				at--
			}
			if at >= 0 {
				members[at] = append(members[at], k)
			}
		}
	}
	return members
}

// sum turns a value for each stratum into one for each band.
func (p pooling) sum(values []float64) []float64 {
	sums := make([]float64, len(p))
	for band, strata := range p {
		for _, k := range strata {
			sums[band] += values[k]
		}
	}
	return sums
}

// ageCounts are each stratum's sums over the periods of a span in which all strata are known.
type ageCounts struct {
	calendar.Span
	periods []int
	// years is the length of those periods.
	years float64
	// expected is nil where nothing is.
	deaths, expected, personYears []float64
	// draws is set only for a window of the forecast.
	draws [][]float64
}

// completeShare is the share of a span's periods that must be known, which lets a year lack one week.
const completeShare = 0.98

func (a *ages) count(span calendar.Span, mean [][]float64) ageCounts {
	n := len(a.Strata)
	c := ageCounts{Span: span, deaths: make([]float64, n), personYears: make([]float64, n)}
	if mean != nil {
		c.expected = make([]float64, n)
	}
	var lived []float64 // In each of c.periods, by one person.
	for i := span.Start; i < span.End; i++ {
		if !a.isComplete(i, mean) {
			continue
		}
		years := float64(a.Days(i)) / 365.25
		if a.personYears && a.Frequency == calendar.Yearly {
			years = 1
		}
		c.periods, c.years = append(c.periods, i), c.years+years
		if a.personYears {
			years = 1
		}
		lived = append(lived, years)
	}
	for k := range a.Strata {
		c.deaths[k] = knownSumAt(a.Strata[k].Deaths, c.periods)
		if mean != nil {
			c.expected[k] = knownSumAt(mean[k], c.periods)
		}
		if people := a.people[k]; people != nil {
			for j, i := range c.periods {
				c.personYears[k] += lived[j] * people[i]
			}
		}
	}
	return c
}

func (a *ages) isComplete(i int, mean [][]float64) bool {
	for k, people := range a.people {
		lacking := math.IsNaN(a.Strata[k].Deaths[i]) || people != nil && math.IsNaN(people[i]) || mean != nil && math.IsNaN(mean[k][i])
		if lacking && !a.Strata[k].IsRemainder() {
			return false
		}
	}
	return true
}

// flaw says why no measure can be taken from the counts, or is empty.
func (a *ages) flaw(c ageCounts) string {
	if known := a.KnownIn(c.Span); len(c.periods) == 0 || float64(len(c.periods)) < completeShare*float64(known) {
		var lacking []string
		known = max(1, known)
		for k, s := range a.Strata {
			_, deaths := panel.SumKnown(s.Deaths, c.Span)
			if _, people := panel.SumKnown(a.people[k], c.Span); !s.IsRemainder() && (deaths < known || a.people[k] != nil && people < known) {
				lacking = append(lacking, s.Words())
			}
		}
		if lacking == nil {
			return "the counts or the forecast do not cover that time"
		}
		return "counts are missing for " + words.List(lacking, 3) + ". Fill them in, or use a file with wider bands of age"
	}
	const mostUnknown = 0.05
	if share := a.unknownShare(c); share > mostUnknown {
		return "over 5% of the deaths have no age. Share them out among the ages in the file"
	}
	bands := a.merged(func(int) bool { return true })
	for _, sex := range a.sexes {
		p := a.pooling(bands, sex)
		for i, personYears := range p.sum(c.personYears) {
			// Those who died in a year can outnumber those alive on an average day, but only among the very old, and by chance.
			const veryOld, chance = 90, 3
			deaths := 0.0
			for _, k := range p[i] {
				deaths += c.deaths[k]
			}
			if bands[i].From >= veryOld {
				deaths -= chance * math.Sqrt(deaths)
			}
			if who := whoWords(sex, bands[i]); deaths > 0 && personYears == 0 {
				return fmt.Sprintf("the population is zero for %s, although some died. Correct the population", who)
			} else if deaths > personYears/min(1, c.years) {
				return fmt.Sprintf("there are more deaths than people for %s. Check the population, which may be in thousands", who)
			}
		}
	}
	return ""
}

// unknownShare returns the share of the deaths that have no age.
func (a *ages) unknownShare(c ageCounts) float64 {
	var unknown, all float64
	for k, s := range a.Strata {
		if all += c.deaths[k]; !s.HasAge() {
			unknown += c.deaths[k]
		}
	}
	return unknown / max(all, 1)
}

// unpeopled says which band has nobody in it, if any.
func unpeopled(sex string, bands []panel.AgeBand, personYears []float64) string {
	if at := slices.Index(personYears, 0); at >= 0 {
		return fmt.Sprintf("the population is zero for %s. Correct it, or merge the oldest ages into a wider band", whoWords(sex, bands[at]))
	}
	return ""
}

func whoWords(sex string, band panel.AgeBand) string {
	if sex == result.TotalLabel {
		sex = ""
	}
	return panel.Labels{Sex: sex, Age: band.String()}.Words()
}

// wholeYears returns the number of years in a span, to the nearest week or day, or 0 where that is not whole.
func wholeYears(line calendar.Timeline, span calendar.Span) int {
	perYear, slack := line.Frequency.PerYear(), 0.0
	if perYear > 12 {
		slack = 1
	}
	if years := math.Round(float64(span.Len()) / perYear); math.Abs(float64(span.Len())-years*perYear) <= slack {
		return int(years)
	}
	return 0
}

func knownSumAt(values []float64, periods []int) (sum float64) {
	for _, i := range periods {
		if !math.IsNaN(values[i]) {
			sum += values[i]
		}
	}
	return sum
}
