package cube

import (
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// OldestTop is the age from which a table's last band is taken to hold all who are older.
const OldestTop = 90

// extent returns the band from the youngest of the labels to the oldest.
func (d *Dimension) extent(ids []int) cell.Band {
	from, end := cell.Oldest, 0
	for _, id := range ids {
		if l := d.Labels[id]; l.IsAge {
			from, end = min(from, l.Band.From), max(end, l.Band.End())
		}
	}
	return cell.Between(from, end)
}

// tile returns the fewest labels, or else the most, that cover a band exactly. It returns false if none do.
// With gaps, an age that no label holds may be left out.
func (d *Dimension) tile(ids []int, band cell.Band, finest, gaps bool) ([]int, bool) {
	var (
		starting [cell.Oldest + 2][]int
		held     [cell.Oldest + 2]bool
		best     [cell.Oldest + 2][]int
		reached  [cell.Oldest + 2]bool
	)
	end := band.End()
	if top := d.extent(ids).End(); top > OldestTop && top > band.From {
		end = min(end, top)
	}
	for _, id := range ids {
		if l := d.Labels[id]; l.IsAge {
			starting[l.Band.From] = append(starting[l.Band.From], id)
			for age := l.Band.From; gaps && age < l.Band.End(); age++ {
				held[age] = true
			}
		}
	}
	reached[end] = true
	for age := end - 1; age >= band.From; age-- {
		if gaps && !held[age] {
			best[age], reached[age] = best[age+1], reached[age+1]
		}
		for _, id := range starting[age] {
			next := d.Labels[id].Band.End()
			if next <= end && reached[next] && (!reached[age] || (len(best[next])+1 > len(best[age])) == finest) {
				best[age], reached[age] = append([]int{id}, best[next]...), true
			}
		}
	}
	return best[band.From], reached[band.From]
}

// eras returns the sets of bands that have values at one time, since a table may change its bands over the years.
func (q *Query) eras(d *Dimension, groups map[int][]*strand) [][]int {
	const mostEras = 24
	all := slices.DeleteFunc(ids(groups), func(id int) bool { return !d.Labels[id].IsAge })
	if q.Sparse {
		return nil
	}
	spans, days := map[int][2]int{}, []int{}
	for _, id := range all {
		if first, last := q.spanOf(groups[id]); first <= last {
			spans[id], days = [2]int{first, last}, append(days, first, last)
		}
	}
	slices.Sort(days)
	var eras [][]int
	for _, day := range slices.Compact(days) {
		alive := slices.DeleteFunc(slices.Clone(all), func(id int) bool { span, has := spans[id]; return !has || day < span[0] || day > span[1] })
		if len(eras) < mostEras && !slices.ContainsFunc(eras, func(era []int) bool { return slices.Equal(era, alive) }) {
			eras = append(eras, alive)
		}
	}
	return eras
}

// tiled sums the labels that make up a band, by whichever bands each period has.
func (p planner) tiled(band cell.Band) (*node, error) {
	present := ids(p.groups)
	ways := &node{step: fallBack}
	var tried [][]int
	eras := [][]int{present}
	if id, exact := p.d.index[band.String()]; !exact || len(p.Frames) > 1 || p.d.overlapping(id, present) {
		eras = append(eras, p.eras(p.d, p.groups)...)
	}
	for _, era := range eras {
		labels, found := p.d.tile(era, band, false, p.Sparse)
		if !found || slices.ContainsFunc(tried, func(other []int) bool { return slices.Equal(other, labels) }) || len(labels) > 1 && !p.adds() && tried != nil {
			continue
		}
		sum, err := p.sum(labels)
		if err != nil {
			return nil, err
		}
		tried, ways.children = append(tried, labels), append(ways.children, sum)
	}
	if len(tried) == 0 {
		return nil, p.refuse(p.d, "the ages %s cannot be made from the bands of its %s, which are %s. Select ages that start and end where those do.", band, p.noun(), p.d.list(present))
	}
	return ways, nil
}

func (d *Dimension) overlapping(id int, among []int) bool {
	band := d.Labels[id].Band
	return slices.ContainsFunc(among, func(other int) bool {
		l := d.Labels[other]
		return other != id && l.IsAge && l.Band.From < band.End() && band.From < l.Band.End()
	})
}

// allAges sums a table's whole span of ages, and the deaths of unknown age.
func (p planner) allAges(parts []int) (*node, error) {
	extent := p.d.extent(parts)
	var unknown, strange []int
	for _, id := range parts {
		if l := p.d.Labels[id]; l.Unknown {
			unknown = append(unknown, id)
		} else if !l.IsAge {
			strange = append(strange, id)
		}
	}
	if len(strange) > 0 && p.adds() {
		return p.withStrange(parts, strange, unknown)
	}
	sum, err := p.tiled(extent)
	if labels, found := p.d.tile(parts, extent, false, true); err != nil && found && p.adds() {
		p.note(true, "The age bands of the %s leave gaps, so their sum is not all ages.", p.noun())
		sum, err = p.sum(labels)
	}
	if err != nil || len(unknown) == 0 {
		return sum, err
	}
	rest, err := p.sum(unknown)
	if err != nil {
		return nil, err
	}
	rest.optional = true
	return &node{step: add, children: []*node{sum, rest}}, nil
}

// Bands returns the ages that the selection names, or else the finest bands that every year has.
func (q *Query) Bands() ([]cell.Band, error) {
	d := q.Dimension(string(lexicon.Age))
	at := q.place(d)
	named, groups := q.choices[at].bands, split(q.chosen, at)
	if len(named) > 0 && q.adds() {
		return named, nil
	}
	extent := d.extent(ids(groups))
	labels, found := d.tile(ids(groups), extent, true, q.Sparse)
	if !found || len(labels) == 0 {
		return nil, q.gap(d, groups)
	}
	if strange := slices.DeleteFunc(d.parts(ids(groups)), func(id int) bool { return d.Labels[id].IsAge || d.Labels[id].Unknown }); len(strange) > 0 {
		q.note(true, "What could not be read as an age is left out: %s, with %s.", d.list(strange), q.amount(q.size(at, strange)))
	}
	edges := d.edges(labels)
	for _, era := range q.eras(d, groups) {
		own := d.extent(era)
		// A year that stops at a closed band merely has no values above it.
		if labels, found = d.tile(era, own, true, false); found && q.adds() {
			kept := d.edges(labels)
			edges = slices.DeleteFunc(edges, func(edge int) bool { return edge > own.From && edge < own.End() && !slices.Contains(kept, edge) })
		}
	}
	var bands []cell.Band
	for i := 1; i < len(edges); i++ {
		band := cell.Between(edges[i-1], edges[i])
		if len(named) == 0 || slices.ContainsFunc(named, func(b cell.Band) bool { return b.From < band.End() && band.From < b.End() }) {
			bands = append(bands, band)
		}
	}
	if len(bands) == 0 {
		return nil, q.refuse(d, "it has no rates for the selected ages. Its ages are %s.", extent)
	}
	return bands, nil
}

func (d *Dimension) edges(labels []int) []int {
	var edges []int
	for _, id := range labels {
		edges = append(edges, d.Labels[id].Band.From, d.Labels[id].Band.End())
	}
	return slices.Compact(edges)
}

// gap refuses bands that do not make an unbroken run, naming the first age that none holds.
func (q *Query) gap(d *Dimension, groups map[int][]*strand) error {
	present := ids(groups)
	extent := d.extent(present)
	for age := extent.From; age < extent.End(); age++ {
		if slices.ContainsFunc(present, func(id int) bool { l := d.Labels[id]; return l.IsAge && l.Band.From <= age && age < l.Band.End() }) {
			continue
		}
		older := slices.DeleteFunc(slices.Clone(present), func(id int) bool { return !d.Labels[id].IsAge || d.Labels[id].Band.From < age })
		next := groups[slices.MinFunc(older, func(a, b int) int { return d.Labels[a].Band.From - d.Labels[b].Band.From })][0]
		return next.Frame.Refuse(next.Line(), "age %d is missing before this line. Add it: the ages must run without a gap.", age)
	}
	return q.refuse(d, "the ages of its %s do not make one unbroken run: they are %s. Use a table whose bands follow each other.", q.noun(), d.list(present))
}

// InBand sums the selection within one band of ages.
func (q *Query) InBand(band cell.Band) (Vector, error) {
	at := q.place(q.Dimension(string(lexicon.Age)))
	within := &Query{Cube: q.Cube, Notes: q.Notes, choices: slices.Clone(q.choices)}
	within.choices[at] = choice{bands: []cell.Band{band}}
	for _, s := range q.chosen {
		if l := q.Dimensions[at].Labels[s.labels[at]]; l.IsAge && l.Band.From < band.End() && band.From < l.Band.End() {
			within.chosen = append(within.chosen, s)
		}
	}
	if _, found := q.Dimensions[at].tile(ids(split(within.chosen, at)), band, false, q.Sparse); !found {
		within.chosen = q.chosen
	}
	sums, err := within.Sum()
	q.Notes = within.Notes
	return sums, err
}

// describe names a strand's labels for a message, as in " for age 37".
func (c *Cube) describe(s *strand) string {
	var texts []string
	for at, d := range c.Dimensions {
		if l := d.Labels[s.labels[at]]; l.IsAge {
			texts = append(texts, "age "+l.Band.String())
		} else if len(d.Labels) > 1 {
			texts = append(texts, frame.Quote(l.Text))
		}
	}
	return words.List(texts, len(texts))
}
