package blend

import "slices"

const medianOfSquaredNormal = 0.455

// findShocks sets m.steps and returns the shocks, in order. It takes the likeliest jump, refits, and repeats
// while the evidence is strong (after Chen and Liu, 1993). Then it looks for bursts. At least three blocks in five are kept.
func (m *model) findShocks() []Span {
	const maxSteps = 3
	m.steps = nil
	blocks := m.observe()
	m.widen(blocks)
	least := max(len(blocks)*3/5, m.quarters+1)
	var aside []block
	c := m.combine(blocks)
	for ; len(blocks) > max(least, 3); c = m.combine(blocks) {
		found, ok := c.likeliestJump(len(blocks)-least, len(m.steps) < maxSteps)
		if !ok {
			break
		}
		if found.step {
			m.steps = append(m.steps, blocks[found.first].at)
		} else {
			aside = append(aside, blocks[found.first:found.last+1]...)
			blocks = slices.Delete(blocks, found.first, found.last+1)
		}
	}
	for _, at := range c.findBursts() {
		if len(blocks) > max(least, 3) {
			i := slices.IndexFunc(blocks, func(b block) bool { return b.at == at })
			aside, blocks = append(aside, blocks[i]), slices.Delete(blocks, i, i+1)
		}
	}
	return joined(aside)
}

// widen raises the blocks' variances where their changes from a year before are typically larger than those allow,
// so that a restless series is not taken for a string of shocks. The median ignores true shocks.
func (m *model) widen(blocks []block) {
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
