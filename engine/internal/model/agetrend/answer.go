package agetrend

import (
	"fmt"
	"math"

	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
)

// whereAmongThem adds to the usual answer whose deaths were counted, and where among them the excess lies.
func (a *analysis) whereAmongThem() string {
	total := a.Whole.Totals[0]
	if total.Periods == 0 {
		return ""
	}
	var sexes []string
	for _, part := range a.Parts[1:] {
		if found := part.Totals[0]; found.Periods > 0 {
			sexes = append(sexes, report.MoreOrFewer(found.Excess)+" among "+sexWords(part.Name))
		}
	}
	text := fmt.Sprintf(" This counts %s at %s.", sexWords(a.sexes[0]), ageWords(a.ages...))
	if len(sexes) > 1 {
		text = fmt.Sprintf(" At %s, there were %s.", ageWords(a.ages...), some(sexes))
	}
	if start, end, sum := a.leadingDecade(math.Copysign(1, total.Excess)); end-start < len(a.ages) && math.Abs(sum) >= 1 {
		text += fmt.Sprintf(" The largest part, %s, was at %s.", report.MoreOrFewer(sum), ageWords(a.ages[start:end]...))
	}
	return text
}

// leadingDecade groups the bands by the decade of age in which they start, and returns the group whose excess goes furthest in a direction.
func (a *analysis) leadingDecade(direction float64) (start, end int, sum float64) {
	upTo, before, first := list.Map(a.upToAge(totalSex, a.period), sums.excess), 0.0, 0
	for i, band := range a.ages {
		if math.IsNaN(upTo[i]) || i+1 < len(a.ages) && a.ages[i+1].From/10 == band.From/10 {
			continue
		}
		if part := upTo[i] - before; direction*part > direction*sum {
			start, end, sum = first, i+1, part
		}
		before, first = upTo[i], i+1
	}
	return start, end, sum
}
