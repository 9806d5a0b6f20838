package causes

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/words"
)

// use is what becomes of a cause that the files list.
type use int

const (
	asPart use = iota
	asTotal
	// overlapping is a subtotal, or a cause whose deaths others count too.
	overlapping
	// patchy has too many missing counts to be fitted.
	patchy
	// pooled is a part that is not fitted, and so counts as other.
	pooled
)

const (
	// usualParts is the most causes that are fitted unless the user names more, up to mostParts.
	usualParts, mostParts = 40, 200
	// mostCompared is the most causes among which sums are sought, at a cost that grows as its cube.
	mostCompared = 80
	// A cause may miss a tenth of the baseline, and the causes together a quarter of it.
	mostMissing, mostMissingTogether = 0.1, 0.25
	// leastCounted is the share of the period of interest in which every fitted cause must have a count.
	leastCounted = 0.25
)

type refuser func(format string, args ...any) *fault.Error

func (c *cause) set(u use, format string, args ...any) {
	c.use, c.reason = u, fmt.Sprintf(format, args...)
}

func (p *plan) used(uses ...use) []*cause {
	return list.Filter(p.causes, func(c *cause) bool { return slices.Contains(uses, c.use) })
}

// largestFirst sorts by deaths, and then by name so that the files' order never matters.
func largestFirst(causes []*cause) []*cause {
	slices.SortFunc(causes, func(a, b *cause) int { return cmp.Or(cmp.Compare(b.deaths, a.deaths), strings.Compare(a.name, b.name)) })
	return causes
}

// chooseParts settles the use of every cause, and so the total.
func (p *plan) chooseParts() error {
	if len(p.used(asPart)) == 0 && len(p.used(overlapping)) > 0 {
		largestFirst(p.used(overlapping))[0].set(asPart, "")
	}
	p.settleTotal()
	p.dropSums()
	p.dropNested()
	p.dropPatchy()
	parts := largestFirst(p.used(asPart))
	for _, c := range parts[min(len(parts), usualParts):] {
		c.set(pooled, "Not among the %d largest causes.", usualParts)
	}
	if causesOption.Given(p.options) {
		if err := p.takeUsersParts(); err != nil {
			return err
		}
	}
	causesOption.Settle(p.options, namesOf(p.used(asPart)))
	p.noteChoice()
	return nil
}

// gapsIn counts the periods of the baseline that have no count.
func (p *plan) gapsIn(counts []float64) int {
	return len(list.Filter(list.Pick(counts, p.baseline), math.IsNaN))
}

func (p *plan) gappy(c *cause) bool {
	return float64(p.gapsIn(c.summed)) > mostMissing*float64(len(p.baseline))
}

// dropPatchy sets aside the causes with the most missing counts, since each such count also hides the remainder.
func (p *plan) dropPatchy() {
	parts, periods := largestFirst(p.used(asPart)), float64(len(p.baseline))
	gaps := map[*cause]int{}
	for _, c := range parts {
		gaps[c] = p.gapsIn(c.summed)
	}
	slices.SortStableFunc(parts, func(a, b *cause) int { return gaps[a] - gaps[b] })
	kept, counted := make([]float64, p.line.Len), p.countsInPeriod(p.anyDeaths().Deaths)
	for _, c := range parts {
		with := panel.Sum(kept, c.summed)
		switch {
		case p.gappy(c) || float64(p.gapsIn(with)) > mostMissingTogether*periods:
			c.set(patchy, "Suppressed or missing in %s of the baseline.", p.periods(gaps[c]))
		case float64(p.countsInPeriod(with)) < leastCounted*float64(counted):
			c.set(patchy, "It leaves too little of the period of interest with a count for every cause.")
		default:
			kept = with
		}
	}
}

func (p *plan) takeUsersParts() error {
	chosen, err := resolve(p.withOther(), causesOption.Get(p.options), causesOption.Refuse)
	if err != nil {
		return err
	}
	if len(chosen) > mostParts {
		return causesOption.Refuse("%d causes are more than the %d that can be fitted. Name fewer: the rest count as other.", len(chosen), mostParts)
	}
	for _, c := range p.causes {
		switch named := slices.Contains(chosen, c); {
		case named && c.use == asTotal:
			return causesOption.Refuse("%s is the total, which cannot be one of its own parts. Leave it out.", words.Quoted(c.name))
		case named && c.use == overlapping:
			p.notes.Warn("%s is fitted as you asked, but it may share deaths with other causes. Any that it shares with a fitted cause are counted twice.", words.Quoted(c.name))
			p.usersOwnTotal = true
			fallthrough
		case named && c.use != asPart:
			c.set(asPart, "You chose it.")
		case !named && c.use == asPart:
			c.set(pooled, "You did not choose it.")
		}
	}
	return nil
}

func (p *plan) noteChoice() {
	if names := namesOf(p.used(overlapping)); len(names) > 0 {
		p.notes.Inform("%s %s not fitted, so that no death is counted twice. The table of causes says what was chosen and why.",
			quotedList(names, 4), words.Agree(len(names), "is", "are"))
	}
	if names := namesOf(p.used(pooled)); len(names) > 0 && !causesOption.Given(p.options) {
		p.notes.Inform("The %d largest causes are fitted. The rest, %s in all, count as “other”.", usualParts, words.Count(len(names)))
	}
	if names := namesOf(p.used(patchy)); len(names) > 0 {
		fate := words.Agree(len(names), "Its", "Their") + " deaths count as “other”."
		if len(p.used(asTotal)) == 0 {
			fate = "With no all-cause count to go by, the total leaves " + words.Agree(len(names), "it", "them") + " out."
		}
		p.notes.Warn("%s %s too many suppressed or missing counts to be fitted. %s A wider selection would have fewer.",
			inWords(names...), words.Agree(len(names), "has", "have"), fate)
	}
}
