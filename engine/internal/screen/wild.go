package screen

import (
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
)

// A wave climbs and falls through the counts beside its peak. A slip of the keyboard does not.
const (
	longestWild = 3
	// eventfulFactor is asked of a count at a time when deaths may well be high, and of one in a single stratum.
	eventfulFactor = 5
	// wildSDs is the least rise in Poisson standard deviations, taken on the square-root scale.
	wildSDs = 7
)

// wildFactor is how many times its neighbours a count must be in ordinary times. A longer period dilutes a real event more.
func wildFactor(frequency calendar.Frequency) float64 {
	switch frequency {
	case calendar.Daily:
		return 4
	case calendar.Weekly:
		return 2.5
	case calendar.Monthly:
		return 1.9
	default:
		return 1.6
	}
}

func wildCounts(line calendar.Timeline, counts []float64, times Times) []Finding {
	var found []Finding
	ordinary, previous := wildFactor(line.Frequency), math.NaN()
	for i := 0; i < len(counts); i++ {
		factor := ordinary
		if i >= times.Period.Start || times.Pandemic.Has(i) {
			factor = eventfulFactor
		}
		if counts[i] > factor*previous || math.IsNaN(previous) && counts[i] > 0 {
			if f, wild := wildFrom(line, counts, i, factor); wild {
				found, i = append(found, f), f.End-1
				continue
			}
		}
		previous = counts[i]
	}
	return found
}

// wildFrom tries the runs that start with period start.
func wildFrom(line calendar.Timeline, counts []float64, start int, factor float64) (Finding, bool) {
	// Days are set against a whole week on each side, as some offices register nothing at weekends.
	reach, longest := 2, longestWild
	if line.Frequency == calendar.Daily {
		reach = 7
	} else if line.Frequency != calendar.Weekly && factor < eventfulFactor {
		longest = 1
	}
	least, sum := math.Inf(1), 0.0
	for end := start + 1; end <= min(len(counts), start+longest) && counts[end-1] > 0; end++ {
		least, sum = min(least, counts[end-1]), sum+counts[end-1]
		if end < len(counts) && counts[end]*factor >= least {
			continue
		}
		span := calendar.Span{Start: start, End: end}
		beside := around(counts, span, reach)
		if len(beside) < 2 || !standsOver(least, slices.Max(beside), factor) {
			continue
		}
		// A sound count between two holes stands over its neighbours too, but not over the years around it.
		wider := around(counts, span, max(3, 2*line.Slots()))
		if standsOver(least, quantile(wider, 0.75), factor) && !recurs(line, counts, start, least/2) {
			return Finding{Kind: Wild, Span: span, Observed: sum, Usual: median(beside) * float64(span.Len())}, true
		}
	}
	return Finding{}, false
}

func standsOver(count, level, factor float64) bool {
	return count > factor*level && 2*(math.Sqrt(count)-math.Sqrt(level+1)) > wildSDs
}

// recurs reports whether the same time in two other years reaches a level, as a seasonal cause's peak does.
func recurs(line calendar.Timeline, counts []float64, i int, level float64) bool {
	if line.Frequency == calendar.Yearly {
		return false
	}
	years := 0
	for _, same := range sameTimeInOtherYears(line, counts, i) {
		if slices.Max(same) >= level {
			years++
		}
	}
	return years >= 2
}

// wildInStrata finds the wild counts that are lost in the sum, and large enough to move it.
func wildInStrata(p *panel.Panel, times Times, inWhole []Finding) []Finding {
	const leastShare = 0.02
	if len(p.Strata) < 2 {
		return nil
	}
	var found []Finding
	times.Period.Start = 0
	for _, stratum := range p.Strata {
		for _, f := range wildCounts(p.Timeline, stratum.Deaths, times) {
			known := slices.ContainsFunc(inWhole, func(other Finding) bool { return other.Within(f.Span).Len() > 0 })
			if !known && !stratum.IsRemainder() && f.Observed > leastShare*p.DeathsIn(f.Span) {
				labels := []string{stratum.Region, stratum.Sex, stratum.Age, stratum.Cause}
				f.Stratum = strings.Join(slices.DeleteFunc(labels, func(label string) bool { return label == "" }), ", ")
				found = append(found, f)
			}
		}
	}
	return found
}
