package cube

import (
	"maps"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// step is how a node makes one vector out of its children's.
type step uint8

const (
	// join takes each period from the one strand that has it.
	join step = iota
	add
	// fallBack takes each period from the first child that has all of its rows.
	fallBack
)

// node is a part of a plan. One with neither strands nor children has no rows.
type node struct {
	step     step
	strands  []*strand
	children []*node
	// optional says that it counts as zero where it has no row. With outside, that is only so before
	// its first row and after its last, and a note gives that name.
	optional bool
	outside  string
	// reach is set on one of several regions or groups that are added.
	reach *Reach
}

func split(strands []*strand, at int) map[int][]*strand {
	groups := map[int][]*strand{}
	for _, s := range strands {
		groups[s.labels[at]] = append(groups[s.labels[at]], s)
	}
	return groups
}

func ids(groups map[int][]*strand) []int { return slices.Sorted(maps.Keys(groups)) }

// planner plans the sum of some strands over one dimension.
type planner struct {
	*Query
	at     int
	d      *Dimension
	groups map[int][]*strand
}

// plan works out how strands are summed over the dimensions from one on.
func (q *Query) plan(strands []*strand, at int) (*node, error) {
	if at == len(q.Dimensions) || len(strands) == 0 {
		return &node{strands: strands}, nil
	}
	if q.Dimensions[at].Coarse {
		return q.plan(strands, at+1)
	}
	p := planner{q, at, q.Dimensions[at], split(strands, at)}
	c, present := q.choices[at], ids(p.groups)
	total := slices.IndexFunc(present, func(id int) bool { return p.d.Labels[id].Total })
	switch {
	case p.d.Role == lexicon.Cause && q.Measure != lexicon.Deaths:
		// A population that is repeated beside each cause is taken once.
		once := &node{step: fallBack}
		for _, id := range present {
			child, err := q.plan(p.groups[id], at+1)
			if err != nil {
				return nil, err
			}
			once.children = append(once.children, child)
		}
		return once, nil
	case c.narrows():
		return p.named(c)
	case total >= 0 && (!c.all || len(p.d.parts(present)) == 0):
		return p.total(present[total], present)
	case len(present) == 1 && p.d.Role != lexicon.Sex:
		return q.plan(strands, at+1)
	case (p.d.Role == lexicon.Region || p.d.Role == lexicon.Other) && !c.all && !c.total && !q.summed(p.d):
		if p.d.Role == lexicon.Other && q.successive(p.groups) {
			return q.plan(strands, at+1)
		}
		return nil, q.needsChoice(p.d, present)
	}
	return p.parts(present)
}

// summed reports whether a dimension needs no choice: in records, or among the regions of a chosen wider one.
func (q *Query) summed(d *Dimension) bool {
	for at, other := range q.Dimensions {
		if c := q.choices[at]; other.Coarse && d.Role == lexicon.Region && (c.narrows() || c.all) {
			return true
		}
	}
	return !slices.ContainsFunc(q.Frames, func(f *frame.Frame) bool { return !f.Records })
}

// successive reports whether groups follow each other in time, as final and provisional counts do.
func (q *Query) successive(groups map[int][]*strand) bool {
	var spans [][2]int
	for _, strands := range groups {
		first, last := q.spanOf(strands)
		if slices.ContainsFunc(spans, func(s [2]int) bool { return first <= s[1] && s[0] <= last }) {
			return false
		}
		spans = append(spans, [2]int{first, last})
	}
	return true
}

func (q *Query) spanOf(strands []*strand) (first, last int) {
	first, last = 1<<30, -1<<30
	for _, s := range strands {
		from, to := q.span(s)
		first, last = min(first, int(from)), max(last, int(to))
	}
	return first, last
}

func (p planner) sum(labels []int) (*node, error) {
	if len(labels) > 1 && !p.adds() {
		return nil, p.refuse(p.d, "its rates are given by %s, and rates cannot be added. Select one of %s, or add a population that is split likewise.", p.d.Name, p.d.list(labels))
	}
	sum := &node{step: add}
	for _, id := range labels {
		child, err := p.plan(p.groups[id], p.at+1)
		if err != nil {
			return nil, err
		}
		part := &node{step: add, children: []*node{child}, optional: p.d.Labels[id].Unknown && len(labels) > 1}
		if p.d.Role == lexicon.Cause && len(labels) > 1 && len(p.groups[id]) > 0 {
			part.outside = p.d.Labels[id].Text
		}
		if len(labels) > 1 && !part.optional && p.d.Role != lexicon.Age && p.d.Role != lexicon.Cause {
			part.reach = &Reach{Dimension: p.d, Label: p.d.Labels[id]}
		}
		sum.children = append(sum.children, part)
	}
	return sum, nil
}

// named sums the labels and ages that the selection names.
func (p planner) named(c choice) (*node, error) {
	for _, id := range c.labels {
		if l := p.d.Labels[id]; l.Overlaps && len(c.labels) > 1 && len(p.d.parts(c.labels)) > 0 {
			p.note(true, "%s may share deaths with the other selected labels. Any that it shares are counted twice.", frame.Quote(l.Text))
		}
		if l := p.d.Labels[id]; l.Renamed != "" {
			p.note(false, "%s is joined to %s of the earlier file, whose codes differ.", frame.Quote(l.Text), frame.Quote(l.Renamed))
		}
	}
	sum, err := p.sum(c.labels)
	for _, band := range c.bands {
		if err != nil {
			break
		}
		var tiled *node
		tiled, err = p.tiled(band)
		sum.children = append(sum.children, tiled)
	}
	return sum, err
}

// total takes the total, and where it has no row the sum of parts that surely make it up.
func (p planner) total(id int, present []int) (*node, error) {
	total, err := p.plan(p.groups[id], p.at+1)
	if l := p.d.Labels[id]; l.bySums {
		p.note(false, "%s is the sum of the other labels for %s, period after period, so it is read as their total.", frame.Quote(l.Text), p.d.Name)
	}
	parts := p.d.parts(present)
	whole := false
	switch p.d.Role {
	case lexicon.Sex:
		whole = p.d.bothSexes(parts)
	case lexicon.Age:
		whole = p.d.banded(parts) && p.d.extent(parts).From == 0 && p.d.extent(parts).End() > OldestTop
	case lexicon.Cause:
		// Only a file that has no total of its own.
		const fewest = 3
		parts = slices.DeleteFunc(parts, func(part int) bool {
			return slices.ContainsFunc(p.d.Labels[part].from, func(f *frame.Frame) bool { return slices.Contains(p.d.Labels[id].from, f) })
		})
		whole = len(parts) >= fewest
	}
	if !whole || !p.adds() || p.Sparse {
		return total, err
	}
	notes := p.Notes
	sum, partsErr := p.parts(parts)
	switch {
	case err != nil && partsErr == nil:
		return sum, nil
	case err == nil && partsErr == nil && len(p.Notes) == len(notes):
		return &node{step: fallBack, children: []*node{total, sum}}, nil
	}
	p.Notes = notes
	return total, err
}

func (d *Dimension) bothSexes(ids []int) bool {
	has := func(sex string) bool {
		return slices.ContainsFunc(ids, func(id int) bool { return d.Labels[id].Sex == sex })
	}
	return has(cell.Female) && has(cell.Male)
}

// parts sums all the labels that do not overlap.
func (p planner) parts(present []int) (*node, error) {
	parts := p.d.parts(present)
	switch {
	case p.d.tangled:
		return nil, p.refuse(p.d, "some labels for %s lie within others, so they cannot all be summed. Select the total, or name those to sum.", p.d.Name)
	case len(parts) == 0:
		return nil, p.needsChoice(p.d, present)
	case p.d.Role == lexicon.Age && p.d.banded(parts):
		return p.allAges(parts)
	case len(parts) > 1 && !p.trusting && !p.d.mild && slices.ContainsFunc(parts, func(id int) bool { return p.d.Labels[id] == p.d.suspect }):
		return nil, p.askIfTotal(parts)
	case p.d.Role == lexicon.Cause:
		parts = p.d.outermost(parts)
	case p.d.Role == lexicon.Sex && !p.Sparse && !p.d.bothSexes(parts) && p.d.Labels[parts[0]].Sex != "" && p.Dimension(string(lexicon.Cause)) == nil:
		p.note(len(p.d.Labels) > 1, "The %s are those of %ss only.", p.noun(), p.d.Labels[parts[0]].Sex)
	}
	if left := slices.DeleteFunc(slices.Clone(present), func(id int) bool {
		_, summed := slices.BinarySearch(parts, id)
		return summed || p.d.Labels[id].Total
	}); len(left) > 0 {
		var texts []string
		for _, id := range left {
			texts = append(texts, frame.Quote(p.d.Labels[id].Text))
		}
		p.note(false, "The sum over %s leaves out what overlaps other labels: %s.", p.d.Name, words.List(texts, 4))
	}
	return p.sum(parts)
}

func (c *Cube) noun() string {
	if c.Measure == lexicon.Deaths {
		return "deaths"
	}
	return string(c.Measure) + " figures"
}

// outermost drops the causes whose ICD codes lie within those of another.
func (d *Dimension) outermost(ids []int) []int {
	codes := map[int][]cell.ICDRange{}
	var wide []int
	for _, id := range ids {
		l := d.Labels[id]
		for _, text := range append([]string{l.Text}, l.Aliases...) {
			if codes[id] == nil {
				codes[id] = cell.ICD(text)
			}
		}
		if len(codes[id]) > 0 && (len(ids) < 500 || len(codes[id]) > 1 || codes[id][0].To != codes[id][0].From+"~") {
			wide = append(wide, id)
		}
	}
	within := func(inner, outer int) bool {
		return !slices.ContainsFunc(codes[inner], func(a cell.ICDRange) bool {
			return !slices.ContainsFunc(codes[outer], func(b cell.ICDRange) bool { return b.From <= a.From && a.To <= b.To })
		})
	}
	return slices.DeleteFunc(slices.Clone(ids), func(id int) bool {
		return len(codes[id]) > 0 && slices.ContainsFunc(wide, func(other int) bool { return within(id, other) && !within(other, id) })
	})
}

// NeedsChoice reports whether there is no answer until a label of the dimension is chosen.
func (c *Cube) NeedsChoice(d *Dimension) bool {
	q := &Query{Cube: c, choices: make([]choice, len(c.Dimensions))}
	return (d.Role == lexicon.Region || d.Role == lexicon.Other && !q.successive(split(c.strands, q.place(d)))) &&
		!d.Coarse && !q.summed(d) && !slices.ContainsFunc(d.Labels, func(l *Label) bool { return l.Total })
}
