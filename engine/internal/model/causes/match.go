package causes

import (
	"cmp"
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/vector"
)

// matchAcrossFiles joins causes whose names differ only in their ICD codes, where one takes over from the other.
// The later gives the name, and the counts where both have one.
func (s *source) matchAcrossFiles() {
	byName := map[string][]*cause{}
	for _, c := range s.causes {
		if name := strings.ToLower(plainName(c.name)); c.deaths > 0 {
			byName[name] = append(byName[name], c)
		}
	}
	joined := map[*cause]bool{}
	for _, namesakes := range byName {
		slices.SortStableFunc(namesakes, func(a, b *cause) int { return cmp.Compare(b.lastCount(), a.lastCount()) })
		for i, later := range namesakes {
			for _, earlier := range namesakes[i+1:] {
				if !joined[later] && !joined[earlier] && later.continues(earlier) {
					later.absorb(earlier)
					joined[earlier] = true
				}
			}
		}
	}
	s.causes = slices.DeleteFunc(s.causes, func(c *cause) bool { return joined[c] })
}

func (c *cause) lastCount() int {
	at := vector.KnownAt(c.summed)
	return at[len(at)-1]
}

// continues reports whether c starts and ends after a namesake, and can be the same cause.
func (c *cause) continues(earlier *cause) bool {
	codes, before := icdRanges(c.name), icdRanges(earlier.name)
	return c.use == earlier.use && (len(codes) == 0 || len(before) == 0 || meet(codes, before)) &&
		c.lastCount() > earlier.lastCount() && slices.IndexFunc(c.summed, vector.Known) > slices.IndexFunc(earlier.summed, vector.Known)
}

func (c *cause) absorb(earlier *cause) {
	for s, counts := range c.counts {
		for t, count := range counts {
			if !vector.Known(count) {
				counts[t] = earlier.counts[s][t]
			}
		}
		c.lacking[s] = list.Filter(c.lacking[s], func(t int) bool { return slices.Contains(earlier.lacking[s], t) })
	}
	c.aliases, c.former = append(c.aliases, earlier.aliases...), append(c.former, earlier.name)
	c.selected = c.selected || earlier.selected
	c.addUp()
}
