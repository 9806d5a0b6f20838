package causes

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// roundingError is a difference in deaths that only arithmetic could have made.
const roundingError = 1e-6

// sumOf makes a cause of the sum of some others.
func (p *plan) sumOf(causes []*cause) *cause {
	sum := &cause{counts: vector.Zeros(len(p.strata), p.line.Len)}
	for _, c := range causes {
		for s, counts := range c.counts {
			floats.Add(sum.counts[s], counts)
		}
	}
	sum.addUp()
	return sum
}

func isOther(c *cause) bool { return strings.EqualFold(c.name, otherName) }

// withOther lists the causes that a user may name, of which "other" is always one.
func (p *plan) withOther() []*cause {
	if slices.ContainsFunc(p.causes, isOther) {
		return p.causes
	}
	return append(slices.Clone(p.causes), &cause{name: otherName, use: pooled})
}

func byName(causes []*cause) []*cause {
	slices.SortFunc(causes, func(a, b *cause) int { return strings.Compare(a.name, b.name) })
	return causes
}

// compose finds the total, and adds the part that makes the others up to it.
func (p *plan) compose() error {
	p.parts = byName(p.used(asPart))
	if totals := p.used(asTotal); len(totals) > 0 {
		p.total = totals[0]
	} else {
		summed := byName(p.used(asPart, pooled))
		if p.usersOwnTotal {
			summed = p.parts
		}
		p.total = p.sumOf(summed)
		p.total.name, p.total.use, p.total.reason = totalName, asTotal, "The sum of the parts."
		p.causes = append(p.causes, p.total)
	}
	left, err := p.leftOver()
	if err != nil || !left {
		return err
	}
	named := list.Filter(p.parts, func(c *cause) bool { return !isOther(c) })
	p.remainder = p.sumOf(named)
	p.remainder.name, p.remainder.reason = otherName, "The total less the other parts."
	for s, rest := range p.remainder.counts {
		for t, total := range p.total.counts[s] {
			rest[t] = max(0, total-rest[t])
		}
	}
	p.remainder.addUp()
	if own := slices.IndexFunc(p.causes, isOther); own >= 0 {
		p.remainder.name, p.remainder.aliases = p.causes[own].name, p.causes[own].aliases
		p.causes = slices.Delete(p.causes, own, own+1)
		p.notes.Inform("The files’ own %s also takes the deaths that no fitted cause accounts for.", words.Quoted(p.remainder.name))
	}
	p.causes, p.parts = append(p.causes, p.remainder), byName(append(named, p.remainder))
	return nil
}

// leftOver reports whether the parts leave any of the total, and refuses parts that exceed it.
func (p *plan) leftOver() (bool, error) {
	var over int
	var surplus, shortfall float64
	for s := range p.strata {
		for t, total := range p.total.counts[s][:p.seen] {
			parts := list.Map(p.parts, func(c *cause) float64 { return c.counts[s][t] })
			sum := vector.KnownSum(parts)
			switch gap := sum - total; {
			case gap > p.allowance(total):
				return false, p.refuseSurplus(s, t, sum)
			case gap > roundingError:
				over, surplus = over+1, surplus+gap
			case gap < -roundingError && !floats.HasNaN(parts):
				shortfall -= gap
			}
		}
	}
	if over > 0 {
		note := p.notes.Warn
		if p.rounding > 0 {
			note = p.notes.Inform
		}
		note("The causes add up to a little more than %s in %s, by %s in all, as rounded counts can. No remainder is counted there.",
			words.Quoted(p.total.name), p.periods(over), words.Plural(surplus, "death"))
	}
	// Rounding errs both ways alike, and leaves no remainder worth a part.
	const lopsided = 3
	return shortfall > lopsided*surplus || len(p.used(patchy)) > 0 && p.total.listed, nil
}

// allowance is how far rounded or perturbed parts may exceed their total.
func (p *plan) allowance(total float64) float64 {
	return max(2, 0.01*total, p.rounding*float64(len(p.parts)+1)/2)
}

// roundingBase returns the base to which an office rounded all the counts to hide small ones, or 0.
func (p *plan) roundingBase() float64 {
	for _, base := range []float64{10, 5, 3} {
		uneven := func(counts []float64) bool {
			return slices.ContainsFunc(counts[:p.seen], func(count float64) bool { return math.Mod(count, base) > 0 })
		}
		if !slices.ContainsFunc(p.causes, func(c *cause) bool { return slices.ContainsFunc(c.counts, uneven) }) {
			return base
		}
	}
	return 0
}

// refuseSurplus names the smallest cause without which the parts would fit.
func (p *plan) refuseSurplus(s, t int, sum float64) error {
	message := "the causes add up to " + words.Count(sum) + " " + report.During(p.line, calendar.Only(t)) + p.stratumWords(s) + ", more than the " +
		words.Count(p.total.counts[s][t]) + " of " + words.Quoted(p.total.name) + ". "
	for _, suspect := range slices.Backward(largestFirst(slices.Clone(p.parts))) {
		rest := list.Filter(p.parts, func(c *cause) bool { return c != suspect })
		sums, fits := p.sumOf(rest).counts[s], len(rest) > 0
		for u, total := range p.total.counts[s][:p.seen] {
			fits = fits && !(sums[u]-total > p.allowance(total))
		}
		if fits {
			return causesOption.Refuse("%sThey would fit without %s. Leave out any cause that overlaps others, or correct the file.", message, words.Quoted(suspect.name)).
				WithFix(causesOption.Fix("Leave out "+shortName(suspect.name), namesOf(rest)))
		}
	}
	return causesOption.Refuse("%sThe largest are %s. Choose causes that do not overlap, or correct the file.", message, inWords(namesOf(largestFirst(p.parts))...))
}

func (p *plan) stratumWords(s int) string {
	if p.strata[s] == "" {
		return ""
	}
	return " for " + words.Quoted(p.strata[s])
}

// checkParts refuses a total that cannot be split.
func (p *plan) checkParts() error {
	if len(p.parts) > 0 && p.countsInPeriod(p.total.summed) == 0 {
		return causesOption.Refuse("some cause is missing in every %s of the period of interest, so their total is unknown. Choose fewer causes, or add the all-cause count.", p.line.Frequency)
	}
	if len(p.parts) > 1 {
		return nil
	}
	refusal := fault.New("There is no cause beside the total, so there is nothing to share it among. Add a file with deaths by cause, or use harmonic regression on the one series.")
	switch gappy := namesOf(p.used(patchy)); {
	case len(gappy) > 0:
		refusal = fault.New("%s %s too many suppressed or missing counts to be fitted, which leaves too few causes. Choose a larger population, or use harmonic regression on the one series.",
			inWords(gappy...), words.Agree(len(gappy), "has", "have"))
	case causesOption.Given(p.options) && len(p.causes) > 2:
		refusal = causesOption.Refuse("the total cannot be shared among fewer than two parts. Choose more causes.").
			WithFix(causesOption.Fix("Use the usual causes", nil))
	case len(p.parts) == 1:
		refusal = fault.New("%s is the only cause, and this method shares a total among two or more. Add the other causes or the all-cause count, or use harmonic regression on the one series.", words.Quoted(p.parts[0].name))
	}
	if p.narrowed {
		refusal = refusal.WithFix(fault.Fix{Label: "Use every cause", Select: map[string][]string{dimension: {}}})
	}
	return refusal.WithFix(fault.Fix{Label: "Use harmonic regression", Method: "harmonic"})
}
