// Package cube pools one measure from any number of tables, and sums the strands that a selection asks for.
// It sees to it that a total is never added to its parts, and that a sum with a missing part is missing.
package cube

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// Cube is one measure over the labels and periods of several tables.
type Cube struct {
	Measure    lexicon.Role
	Frames     []*frame.Frame
	Dimensions []*Dimension
	Periods    []frame.Period
	// Sparse says that in every table a row left out is a zero.
	Sparse bool

	strands []*strand
	grains  map[*frame.Frame]frame.Grain
	// totals and downloads are worked out on demand.
	totals    map[*frame.Frame]map[calendar.Day]float64
	downloads map[[2]*frame.Frame]bool
}

// Dimension is the labels that the tables have under one name.
type Dimension struct {
	Name    string
	Role    lexicon.Role
	Headers []string
	Coarse  bool
	Labels  []*Label

	// tangled says that the labels overlap in a way that their names do not show.
	tangled bool
	// suspect is a label that is not understood, and that by its size may hold the deaths of the others.
	// With mild, that is less likely than not, and it is added with a warning.
	suspect *Label
	mild    bool
	index   map[string]int
}

// Label is one label of a dimension, under all the names that the tables give it.
type Label struct {
	frame.Label
	// Overlaps marks a subtotal, or a count of deaths that other labels count too. It is no part of the whole.
	Overlaps bool
	// Renamed is its name in an earlier file, where that differs.
	Renamed string

	// bySums says that it is a total by its counts, and not by its name.
	bySums bool
	// grouped says that it is one of several within a wider region.
	grouped bool
	from    []*frame.Frame
	// names has the keys of its texts, and short those of their plain names. Both are listed on first use.
	names, short []string
}

type strand struct {
	*frame.Strand
	labels []int
	// periods maps the table's periods to the cube's.
	periods []int32
	// first and last are the days between which it has values, once spanned is set.
	first, last calendar.Day
	spanned     bool
	// laid is its values by period, where they have been kept.
	laid Vector
}

// New pools a measure. It returns nil if no table has it.
func New(measure lexicon.Role, frames []*frame.Frame) *Cube {
	c := &Cube{Measure: measure, Sparse: true, grains: map[*frame.Frame]frame.Grain{}}
	c.totals, c.downloads = map[*frame.Frame]map[calendar.Day]float64{}, map[[2]*frame.Frame]bool{}
	var index map[frame.Period]int32
	for _, f := range frames {
		own := slices.DeleteFunc(slices.Clone(f.Strands), func(s *frame.Strand) bool { return s.Measure != measure })
		if len(own) == 0 {
			continue
		}
		c.Frames, c.Sparse = append(c.Frames, f), c.Sparse && f.Sparse
		c.grains[f] = f.Grain()
		periods := make([]int32, len(f.Periods))
		if index == nil {
			index, c.Periods = make(map[frame.Period]int32, len(periods)), make([]frame.Period, 0, len(periods))
		}
		for i, p := range f.Periods {
			p = c.placed(p, f)
			if _, seen := index[p]; !seen {
				index[p], c.Periods = int32(len(c.Periods)), append(c.Periods, p)
			}
			periods[i] = index[p]
		}
		c.add(f, own, periods)
	}
	if len(c.strands) == 0 {
		return nil
	}
	// A projection comes after the estimates that it continues.
	if slices.ContainsFunc(c.strands, func(s *strand) bool { return s.Projected }) {
		rank := map[bool]int{true: 1}
		slices.SortStableFunc(c.strands, func(a, b *strand) int { return rank[a.Projected] - rank[b.Projected] })
	}
	c.arrange()
	for d := range c.Dimensions {
		c.findOverlaps(d)
	}
	return c
}

// placed dates a yearly population by the day that it was counted.
func (c *Cube) placed(p frame.Period, f *frame.Frame) frame.Period {
	if p.Eve && c.Measure != lexicon.Population {
		return frame.Period{Grain: frame.Unused}
	}
	if p.Grain == frame.Year && p.Years == 0 && (c.Measure == lexicon.Population || c.Measure == lexicon.Exposure) {
		switch year := p.Day.Year(); {
		case c.Measure == lexicon.Exposure || f.Census == frame.MidYear:
			p.Day = calendar.Date(year, 7, 1)
		case f.Census == frame.NewYear:
			p.Day = calendar.Date(year, 1, 1)
		default:
			p.Day = calendar.Date(year+1, 1, 1)
		}
		if p.Eve {
			p.Day = calendar.Date(p.Day.Year()-1, 12, 31)
		}
	}
	return p
}

func (c *Cube) add(f *frame.Frame, own []*frame.Strand, periods []int32) {
	room := make([]strand, len(own))
	for i, s := range own {
		room[i] = strand{Strand: s, periods: periods}
		c.strands = append(c.strands, &room[i])
	}
	for at, from := range f.Dimensions {
		varies := slices.ContainsFunc(own, func(s *frame.Strand) bool { return s.Labels[at] != own[0].Labels[at] })
		if !varies && (own[0].Labels[at] == frame.None || from.Role == lexicon.Other && from.Name != "table") {
			continue
		}
		d := c.dimensionFor(from)
		ids := slices.Repeat([]int{frame.None}, len(from.Labels))
		for i := range room {
			s, id := &room[i], own[i].Labels[at]
			if id == frame.None {
				continue
			}
			if ids[id] == frame.None {
				ids[id] = c.Dimensions[d].take(from.Labels[id], from, f)
			}
			for len(s.labels) <= d {
				s.labels = append(s.labels, frame.None)
			}
			s.labels[d] = ids[id]
		}
	}
}

func (c *Cube) dimensionFor(from *frame.Dimension) int {
	at := slices.IndexFunc(c.Dimensions, func(d *Dimension) bool { return d.Role == from.Role && lexicon.Key(d.Name) == lexicon.Key(from.Name) })
	if at < 0 {
		at = len(c.Dimensions)
		c.Dimensions = append(c.Dimensions, &Dimension{Name: from.Name, Role: from.Role, Coarse: from.Coarse, index: map[string]int{}})
	}
	c.Dimensions[at].Headers = append(c.Dimensions[at].Headers, from.Headers...)
	return at
}

// take adds a table's label, or finds it under the name that an earlier table gave it.
func (d *Dimension) take(label frame.Label, among *frame.Dimension, f *frame.Frame) int {
	id, seen := d.index[label.Key]
	if !seen && len(d.Labels) > 0 && d.Labels[0].from[0] != f {
		id, seen = d.earlier(label, among, f)
	}
	if !seen {
		id, d.Labels = len(d.Labels), append(d.Labels, &Label{Label: label})
	}
	known := d.Labels[id]
	if seen && known.Text != label.Text {
		known.Aliases = slices.Concat(known.Aliases, label.Aliases, []string{label.Text})
	}
	if seen && known.Key != label.Key && d.Role == lexicon.Cause {
		known.Renamed = label.Text
		if lastDay(f) > lastDay(known.from[0]) {
			known.Aliases, known.Renamed, known.Text = append(known.Aliases, known.Text), known.Text, label.Text
		}
	}
	d.index[label.Key], known.from = id, append(known.from, f)
	return id
}

func lastDay(f *frame.Frame) calendar.Day { return slices.Max(append(f.Days(), 0)) }

// earlier finds a label of another table that has the same code, or for a cause the same name with other ICD codes.
func (d *Dimension) earlier(label frame.Label, among *frame.Dimension, f *frame.Frame) (int, bool) {
	for _, alias := range label.Aliases {
		if id, seen := d.index[lexicon.Key(alias)]; seen && !slices.Contains(d.Labels[id].from, f) {
			return id, true
		}
	}
	const mostCauses = 500
	if d.Role != lexicon.Cause || len(d.Labels) > mostCauses || len(among.Labels) > mostCauses {
		return 0, false
	}
	name := func(text string) string { before, _, _ := strings.Cut(text, "("); return lexicon.Key(before) }
	own := name(label.Text)
	if slices.ContainsFunc(among.Labels, func(l frame.Label) bool { return l.Key != label.Key && name(l.Text) == own }) {
		return 0, false
	}
	same := func(l *Label) bool { return name(l.Text) == own }
	id := slices.IndexFunc(d.Labels, same)
	return id, id >= 0 && !slices.ContainsFunc(d.Labels[id+1:], same)
}

// arrange puts the dimensions in the order in which they are summed over. A table that lacks one gives its
// total, unless the others name just one region, which is then taken for that table's too.
func (c *Cube) arrange() {
	order := []lexicon.Role{lexicon.Region, lexicon.Other, lexicon.Cause, lexicon.Sex, lexicon.Age}
	before := slices.Clone(c.Dimensions)
	slices.SortStableFunc(c.Dimensions, func(a, b *Dimension) int { return slices.Index(order, a.Role) - slices.Index(order, b.Role) })
	room := make([]int, len(c.strands)*len(before))
	for to, d := range c.Dimensions {
		from, lacking := slices.Index(before, d), frame.None
		for i, s := range c.strands {
			id := frame.None
			if from < len(s.labels) {
				id = s.labels[from]
			}
			if id == frame.None && lacking == frame.None {
				if lacking = 0; d.Role != lexicon.Region || len(d.Labels) > 1 {
					lacking = d.take(frame.TotalLabel(), &frame.Dimension{}, s.Frame)
				}
			}
			if id == frame.None {
				id = lacking
			}
			room[i*len(before)+to] = id
		}
	}
	for i, s := range c.strands {
		s.labels = room[i*len(before) : (i+1)*len(before)]
	}
}

// Dimension returns the dimension of that name, or nil.
func (c *Cube) Dimension(name string) *Dimension {
	for _, d := range c.Dimensions {
		if d.Name == name {
			return d
		}
	}
	return nil
}

// Files names the files that the cube draws on.
func (c *Cube) Files() []string {
	var names []string
	for _, f := range c.Frames {
		if !slices.Contains(names, f.File) {
			names = append(names, f.File)
		}
	}
	return names
}

// span returns the first and last day on which a strand has a value. The first is the later where it has none.
func (c *Cube) span(s *strand) (first, last calendar.Day) {
	if !s.spanned {
		s.first, s.last = s.Span(c.Periods, s.periods)
		s.spanned = true
	}
	return s.first, s.last
}
