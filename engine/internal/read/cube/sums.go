package cube

import (
	"cmp"
	"math"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// The functions here know a total by its counts, so they serve in any language.

func (d *Dimension) ids() []int {
	all := make([]int, len(d.Labels))
	for id := range all {
		all[id] = id
	}
	return all
}

// guessable reports whether the counts may decide what a label is.
func (l *Label) guessable() bool { return l.Plain() && !l.Origin.Given }

// disjoint returns labels that share no deaths and make up as much of the whole as some labels do.
func (d *Dimension) disjoint(ids []int) []int {
	parts := d.parts(ids)
	switch {
	case d.Role == lexicon.Cause:
		return d.outermost(parts)
	case d.banded(parts):
		if bands, found := d.tile(parts, d.extent(parts), false, true); found {
			return append(bands, slices.DeleteFunc(parts, func(id int) bool { return d.Labels[id].IsAge })...)
		}
	}
	return parts
}

// largest returns the part with the most deaths, and the rest. It returns no rest where a label is the total.
func (d *Dimension) largest(rows sample) (int, []int) {
	parts, sums := d.parts(d.ids()), rows.sums(len(d.Labels))
	if len(parts) < 2 || slices.ContainsFunc(d.Labels, func(l *Label) bool { return l.Total }) {
		return 0, nil
	}
	largest := slices.MaxFunc(parts, func(a, b int) int { return cmp.Compare(sums[a], sums[b]) })
	if d.Labels[largest].grouped {
		return 0, nil
	}
	return largest, d.disjoint(slices.DeleteFunc(parts, func(id int) bool { return id == largest }))
}

// findTotal takes the largest label for the total where, period after period, it is the sum of the others.
func (d *Dimension) findTotal(rows sample) {
	largest, rest := d.largest(rows)
	if l := d.Labels[largest]; len(rest) > 1 && !l.IsAge && l.Sex == "" && !l.Origin.Given {
		if times := rows.compare(largest, rest).multiple(); times > 0 {
			l.Total, l.Unknown, l.bySums, d.tangled = true, false, true, times > 1
		}
	}
}

// findSums sets aside each label that is exactly the sum of a run of those before or after it, and reports whether any is.
func (d *Dimension) findSums(rows sample) (found bool) {
	const mostLabels = 2000
	if len(d.Labels) > mostLabels || d.tangled {
		return false
	}
	sums, order := rows.sums(len(d.Labels)), d.parts(d.ids())
	// The smallest come first, so that a run may skip the subtotals within it.
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sums[a], sums[b]) })
	for _, id := range order {
		l := d.Labels[id]
		for _, step := range []int{1, -1} {
			if !l.guessable() || l.Overlaps {
				break
			}
			var run []int
			left := sums[id]
			for next := id + step; next >= 0 && next < len(d.Labels) && left > 1e-6; next += step {
				if other := d.Labels[next]; !other.Total && !other.Overlaps && sums[next] > 0 {
					run, left = append(run, next), left-sums[next]
				}
			}
			if len(run) > 1 && math.Abs(left) < 1e-6 {
				c := rows.compare(id, run)
				l.Overlaps = c.exact() && c.varied()
				found = found || l.Overlaps
			}
		}
	}
	return found
}

func (l *Label) namesCause() bool {
	return slices.ContainsFunc(append([]string{l.Text}, l.Aliases...), func(text string) bool {
		phrase := lexicon.Split(text)
		return phrase.Has(lexicon.CauseWords) || phrase.Has(lexicon.Except) || phrase.Has(lexicon.Remainder) || cell.HasICD(text)
	})
}

// saysAll reports whether a label among causes speaks of all deaths, and names no cause.
func (l *Label) saysAll() bool {
	phrase := lexicon.Split(l.Text)
	return l.guessable() && phrase.Has(lexicon.Total) && phrase.Has(lexicon.DeathWords) && !phrase.Has(lexicon.CauseWords) && !phrase.Has(lexicon.Except)
}

// findSuspect looks for a label that is not understood, and is too large to be added to the others on trust.
func (d *Dimension) findSuspect(rows sample) {
	largest, rest := d.largest(rows)
	if len(rest) == 0 {
		return
	}
	if plain := slices.IndexFunc(d.Labels, (*Label).guessable); d.Role == lexicon.Sex && d.bothSexes(d.ids()) && plain >= 0 {
		// Beside both sexes, a few deaths are those of unknown sex. Many are something else.
		const few = 0.1
		others := slices.DeleteFunc(d.parts(d.ids()), func(id int) bool { return id == plain })
		if rows.compare(plain, others).ratio() > few {
			d.suspect = d.Labels[plain]
		}
		return
	}
	if all := slices.IndexFunc(d.Labels, (*Label).saysAll); d.Role == lexicon.Cause && all >= 0 {
		d.suspect = d.Labels[all]
		return
	}
	l, c := d.Labels[largest], rows.compare(largest, rest)
	holdsRest := c.share(func(whole, rest float64) bool { return whole >= 0.97*rest }) >= 0.95
	var suspect bool
	switch ratio := c.ratio(); d.Role {
	case lexicon.Sex:
		suspect = len(rest) > 1 && ratio >= 0.95 || ratio >= 1.5
	case lexicon.Cause:
		// Of a few causes, one is often the largest. It stands out only if the others are known by name, or nearly make it up.
		suspect = holdsRest && !l.namesCause()
		d.mild = !slices.ContainsFunc(rest, func(id int) bool { return d.Labels[id].namesCause() }) && (len(rest) < 2 || ratio > 1.15)
	default:
		suspect = holdsRest && len(rest) > 1 && (ratio <= 1.03 || ratio <= 1.15 && len(c.whole) >= 8)
	}
	if suspect && l.guessable() {
		d.suspect = l
	}
}
