package blend

import (
	"math"
	"slices"
)

// longestShock is in years. A change that lasts longer is a step.
const longestShock = 3.25

// jump is a run of blocks that lies above or below the rest. One that lasts to the end may be a step.
type jump struct {
	first, last int
	step        bool
	evidence    float64
}

// findShocks sets m.steps and returns the shocks, in order. It takes the likeliest jump, refits, and repeats
// while the evidence is strong (after Chen and Liu, 1993). At least three blocks in five are kept.
func (m *model) findShocks() []Span {
	const mostSteps = 3
	m.steps = nil
	blocks := m.observe()
	m.widen(blocks)
	least := max(len(blocks)*3/5, m.quarters+1)
	var aside []block
	setAside := func(first, end int) {
		aside = append(aside, blocks[first:end]...)
		blocks = slices.Delete(blocks, first, end)
	}
	for len(blocks) > max(least, 3) {
		found, ok := m.combine(blocks).likeliestJump(len(blocks)-least, len(m.steps) < mostSteps)
		if !ok {
			break
		}
		if found.step {
			m.steps = append(m.steps, blocks[found.first].at)
		} else {
			setAside(found.first, found.last+1)
		}
	}
	// A recent step with several shocks on top of it is no new level, but a crisis that has not ended.
	for k, step := range m.steps {
		since := func(b block) bool { return b.at >= step }
		first, later := slices.IndexFunc(blocks, since), slices.DeleteFunc(slices.Clone(aside), func(b block) bool { return b.at <= step })
		if float64(-step) < longestShock*float64(m.quarters) && len(later) > 1 && first >= 2*m.quarters {
			setAside(first, len(blocks))
			m.steps = slices.Delete(m.steps, k, k+1)
			break
		}
	}
	return joined(aside)
}

// widen raises the blocks' variances where their changes from a year before are typically larger than those allow,
// so that a restless series is not taken for a string of shocks. The median ignores true shocks.
func (m *model) widen(blocks []block) {
	const medianOfSquaredNormal = 0.455
	var changes, variances []float64
	for i, b := range blocks {
		for _, before := range blocks[max(0, i-m.quarters):i] {
			if before.at == b.at-m.quarters {
				changes = append(changes, b.value-before.value)
				variances = append(variances, b.chance+before.chance+m.persistence*(b.wave+before.wave))
			}
		}
	}
	if len(changes) < 4 {
		return
	}
	usual := median(changes)
	for i, change := range changes {
		changes[i] = (change - usual) * (change - usual) / variances[i]
	}
	factor := max(1, median(changes)/medianOfSquaredNormal)
	for i := range blocks {
		blocks[i].chance *= factor
		blocks[i].wave *= factor
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[(len(values)-1)/2] }

// likeliestJump tries every run of up to longest blocks under every member. It reports whether the best
// of them explains the blocks much better than the best member does with no jump.
func (c *combination) likeliestJump(longest int, mayStep bool) (jump, bool) {
	n := len(c.blocks)
	best, plain := jump{evidence: math.Inf(-1)}, math.Inf(-1)
	for k := range c.processes {
		p := &c.processes[k]
		evidence := p.evidence[0] + (p.evidence[n]-p.evidence[0])/tempering
		plain = max(plain, evidence)
		pull, precision := p.pull(), p.factor.precision()
		for last := range n {
			// For the run's indicator x, score is x'K⁻¹y and information is x'K⁻¹x.
			score, information := 0.0, 0.0
			for first := last; first >= 0; first-- {
				years := float64(c.blocks[last].at-c.blocks[first].at+1) / float64(c.quarters)
				step := mayStep && last == n-1 && years > 1 && first >= c.quarters
				brief := years <= longestShock && last-first < longest
				if !brief && last < n-1 {
					break
				}
				score += pull[first]
				information += precision[first][first]
				for i := first + 1; i <= last; i++ {
					information += 2 * precision[i][first]
				}
				gain := evidence + score*score/(information+1/jumpVariance)/2
				if gain > best.evidence && (step || brief) {
					if gain -= math.Log1p(jumpVariance*information) / 2; gain > best.evidence {
						best = jump{first, last, step, gain}
					}
				}
			}
		}
	}
	return best, best.evidence-plain > shockEvidence
}

// joined returns the blocks' periods in order, with neighbours joined.
func joined(blocks []block) []Span {
	slices.SortFunc(blocks, func(a, b block) int { return a.at - b.at })
	var spans []Span
	for i, b := range blocks {
		if i > 0 && blocks[i-1].at == b.at-1 {
			spans[len(spans)-1].End = b.End
		} else {
			spans = append(spans, b.Span)
		}
	}
	return spans
}
