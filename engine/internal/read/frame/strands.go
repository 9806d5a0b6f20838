package frame

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/read/lexicon"
)

// makeStrands crosses each set of row labels with each set of column labels.
func (r *reader) makeStrands(columns []*Column) {
	const mostStrands = 1_000_000
	rowKeys, sets := crossColumns(columns), r.columnSets()
	// Records can do without their finest labels, such as the town or the exact cause.
	for r.Records && rowKeys.count() > mostStrands/4 {
		finest := slices.MaxFunc(columns, func(a, b *Column) int { return a.count() - b.count() })
		finest.Role, columns = lexicon.Ignored, slices.DeleteFunc(columns, func(c *Column) bool { return c == finest })
		r.SetAside = append(r.SetAside, "the labels of "+Quote(finest.Key)+", which are too many. To choose among them, set another column's role to ignored")
		rowKeys = crossColumns(columns)
	}
	if rowKeys.count()*len(sets) > mostStrands {
		r.fail(r.Refuse(0, "it has more than a million combinations of labels. Download fewer regions or causes, or set a column's role to ignored."))
		return
	}
	fallback := r.defaultMeasure()
	for id, rows := range rowKeys.groups(r.Rows()) {
		var down traits
		for _, c := range columns {
			down.add(c.traits[c.at(int(rowKeys.first[id]))])
		}
		if down.measure == lexicon.Ignored {
			r.others += len(rows)
			continue
		}
		for _, set := range sets {
			t := down
			t.add(set[0].across)
			r.Guessed = r.Guessed || t.measure == "" && r.context.measure == ""
			if t.measure = cmp.Or(t.measure, fallback); t.measure != lexicon.Ignored {
				r.addStrand(t, rows, set)
			}
		}
	}
	r.completeLabels()
	r.listMeasures()
	r.readNumbers()
	r.Strands = slices.DeleteFunc(r.Strands, func(s *Strand) bool { return s.Measure != lexicon.Deaths && s.numbers.empty() })
	r.guessMeasure()
	r.listMeasures()
	for _, s := range r.Strands {
		for _, c := range s.columns {
			c.Role = cmp.Or(c.Role, s.Measure)
		}
	}
	r.findZeros()
	r.findCutWeeks()
}

// columnSets groups the columns of values that differ only in their time.
func (r *reader) columnSets() [][]*Column {
	var sets [][]*Column
	index := map[string]int{}
	for _, c := range r.values {
		key := fmt.Sprint(c.across.measure, c.across.thousands) + c.across.labelKey(true)
		if _, seen := index[key]; !seen {
			index[key], sets = len(sets), append(sets, nil)
		}
		sets[index[key]] = append(sets[index[key]], c)
	}
	return sets
}

// defaultMeasure is that of numbers whose own header and labels name none.
func (r *reader) defaultMeasure() lexicon.Role {
	if r.context.measure == lexicon.Population && !r.Yearly() && r.Grain() != Month && r.context.has(lexicon.DeathWords) {
		return lexicon.Deaths
	}
	if r.context.has(lexicon.Per) && !r.Records && !slices.ContainsFunc(r.values, func(c *Column) bool { return !r.fractional(c) }) {
		return lexicon.Ignored
	}
	return cmp.Or(r.context.measure, lexicon.Deaths)
}

func (r *reader) addStrand(t traits, rows []int32, columns []*Column) {
	s := &Strand{Frame: r.Frame, Measure: t.measure, scale: 1, rows: rows, columns: columns}
	if t.thousands || t.measure == lexicon.Population && r.context.has(lexicon.Thousands) {
		s.scale = 1000
	}
	for _, g := range t.tags {
		if g.role == lexicon.Other && t.by.IsDimension() && t.by != lexicon.Age && t.by != lexicon.Sex && g.header != "heading" {
			g.role = t.by
		}
		r.label(s, g)
	}
	r.Strands = append(r.Strands, s)
}

// label puts a strand under a label. Of two labels for one dimension, the earlier is taken for a code of the later.
func (r *reader) label(s *Strand, g tag) {
	name := string(g.role)
	if g.role == lexicon.Other {
		name = g.header
	}
	at := slices.IndexFunc(r.Dimensions, func(d *Dimension) bool { return d.Name == name })
	if at < 0 {
		at = len(r.Dimensions)
		r.Dimensions = append(r.Dimensions, &Dimension{Name: name, Role: g.role, Coarse: g.coarse, index: map[string]int32{}})
	}
	for len(s.Labels) <= at {
		s.Labels = append(s.Labels, None)
	}
	d := r.Dimensions[at]
	if before := s.Labels[at]; before != None {
		if g.Total {
			return
		}
		if earlier := d.Labels[before]; !earlier.Total {
			g.Aliases = append(slices.Clip(g.Aliases), earlier.Text)
		}
	}
	id, seen := d.index[g.Key]
	if !seen {
		id = int32(len(d.Labels))
		d.index[g.Key], d.Labels = id, append(d.Labels, g.Label)
		for _, header := range append([]string{g.header}, g.also...) {
			if header != "" && !slices.Contains(d.Headers, header) {
				d.Headers = append(d.Headers, header)
			}
		}
	}
	s.Labels[at] = id
}

// completeLabels makes a strand that has no label a total, where others of its measure have one.
// It then adds what the titles say of the dimensions that the table lacks.
func (r *reader) completeLabels() {
	for at, d := range r.Dimensions {
		used := map[lexicon.Role]bool{}
		for _, s := range r.Strands {
			if len(s.Labels) <= at {
				s.Labels = append(s.Labels, None)
			}
			if s.Labels[at] != None && !used[s.Measure] {
				used[s.Measure] = true
			}
		}
		for _, s := range r.Strands {
			if s.Labels[at] == None && used[s.Measure] {
				r.label(s, tag{role: d.Role, header: map[bool]string{true: d.Name}[d.Role == lexicon.Other], Label: TotalLabel()})
			}
		}
	}
	for _, g := range r.context.tags {
		if r.Dimension(string(g.role)) == nil {
			for _, s := range r.Strands {
				r.label(s, g)
			}
		}
	}
}

// guessMeasure settles what a yearly table counts when no word says. Few of the dead are aged 5 to 39, and many of the living.
func (r *reader) guessMeasure() {
	if !r.Guessed || r.Records {
		return
	}
	guess := lexicon.Deaths
	if at := slices.IndexFunc(r.Dimensions, func(d *Dimension) bool { return d.Role == lexicon.Age }); at >= 0 && (r.Yearly() || r.Grain() == Month) {
		var young, all float64
		for _, s := range r.Strands[:min(len(r.Strands), 400)] {
			if s.Labels[at] == None || s.Measure != lexicon.Deaths || !r.Dimensions[at].Labels[s.Labels[at]].IsAge {
				continue
			}
			band, sum := r.Dimensions[at].Labels[s.Labels[at]].Band, s.Sum()
			all += sum
			young += sum * float64(max(0, min(band.End(), 40)-max(band.From, 5))) / float64(band.End()-band.From)
		}
		if young > all/4 {
			guess = lexicon.Population
		}
	} else if r.Yearly() && r.says(lexicon.Persons) {
		guess = lexicon.Population
	}
	for _, s := range r.Strands {
		if s.Measure == lexicon.Deaths && s.columns[0].across.measure == "" {
			s.Measure = guess
		}
	}
	if r.Yearly() && (guess != lexicon.Population || !r.says(lexicon.Persons)) {
		r.Assumed = append(r.Assumed, fmt.Sprintf("%s does not say what it counts, and was read as %s. If that is wrong, correct the column's role.", r.File, guess))
	}
}
