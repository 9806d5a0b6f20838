package infer

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/read/lexicon"
)

// makeStrands crosses each set of row labels with each set of column labels.
func (tb *table) makeStrands(columns []*column) {
	const mostStrands = 1_000_000
	rowKeys, sets := crossColumns(columns), t.columnSets()
	// Records can do without their finest labels, such as the town or the exact cause.
	for t.Records && rowKeys.Count() > mostStrands/4 {
		finest := slices.MaxFunc(columns, func(a, b *column) int { return a.Count() - b.Count() })
		finest.Role, columns = lexicon.Ignored, slices.DeleteFunc(columns, func(c *column) bool { return c == finest })
		t.SetAside = append(t.SetAside, "the labels of "+frame.Quote(finest.Key)+", which are too many. To choose among them, set another column's role to ignored")
		rowKeys = crossColumns(columns)
	}
	if rowKeys.Count()*len(sets) > mostStrands {
		tb.fail(tb.Refuse(0, "it has more than a million combinations of labels. Download fewer regions or causes, or set a column's role to ignored."))
		return
	}
	fallback := t.defaultMeasure()
	for id, rows := range rowKeys.groups(tb.rows()) {
		var down traits
		for _, c := range columns {
			down.add(c.traits[c.At(int(rowKeys.First[id]))])
		}
		if down.measure == lexicon.Ignored {
			t.others += len(rows)
			continue
		}
		for _, set := range sets {
			t := down
			t.add(set[0].across)
			t.Guessed = t.Guessed || t.measure == "" && tb.context.measure == ""
			if t.measure = cmp.Or(t.measure, fallback); t.measure != lexicon.Ignored {
				t.addStrand(t, rows, set)
			}
		}
	}
	t.completeLabels()
	t.listMeasures()
	t.readNumbers()
	t.Strands = slices.DeleteFunc(t.Strands, func(s *Strand) bool { return s.Measure != lexicon.Deaths && s.numbers.empty() })
	t.guessMeasure()
	t.listMeasures()
	for _, s := range t.Strands {
		for _, c := range s.columns {
			c.Role = cmp.Or(c.Role, s.Measure)
		}
	}
	t.findZeros()
	t.findCutWeeks()
}

// columnSets groups the columns of values that differ only in their time.
func (tb *table) columnSets() [][]*column {
	var sets [][]*column
	index := map[string]int{}
	for _, c := range t.values {
		key := fmt.Sprint(c.across.measure, c.across.thousands) + c.across.labelKey(true)
		if _, seen := index[key]; !seen {
			index[key], sets = len(sets), append(sets, nil)
		}
		sets[index[key]] = append(sets[index[key]], c)
	}
	return sets
}

// defaultMeasure is that of numbers whose own header and labels name none.
func (tb *table) defaultMeasure() lexicon.Role {
	if tb.context.measure == lexicon.Population && !t.Yearly() && t.Grain() != Month && tb.context.has(lexicon.DeathWords) {
		return lexicon.Deaths
	}
	if tb.context.has(lexicon.Per) && !t.Records && !slices.ContainsFunc(t.values, func(c *column) bool { return !t.fractional(c) }) {
		return lexicon.Ignored
	}
	return cmp.Or(tb.context.measure, lexicon.Deaths)
}

func (tb *table) addStrand(t traits, rows []int32, columns []*column) {
	s := &Strand{Frame: t.Frame, Measure: t.measure, scale: 1, rows: rows, columns: columns}
	if t.thousands || t.measure == lexicon.Population && tb.context.has(lexicon.Thousands) {
		s.scale = 1000
	}
	for _, g := range t.tags {
		if g.role == lexicon.Other && t.by.IsDimension() && t.by != lexicon.Age && t.by != lexicon.Sex && g.header != "heading" {
			g.role = t.by
		}
		t.label(s, g)
	}
	t.Strands = append(t.Strands, s)
}

// label puts a strand under a label. Of two labels for one dimension, the earlier is taken for a code of the later.
func (tb *table) label(s *Strand, g tag) {
	name := string(g.role)
	if g.role == lexicon.Other {
		name = g.header
	}
	at := slices.IndexFunc(t.Dimensions, func(d *Dimension) bool { return d.Name == name })
	if at < 0 {
		at = len(t.Dimensions)
		t.Dimensions = append(t.Dimensions, &Dimension{Name: name, Role: g.role, Coarse: g.coarse, index: map[string]int32{}})
	}
	for len(s.Labels) <= at {
		s.Labels = append(s.Labels, None)
	}
	d := t.Dimensions[at]
	if before := s.Labels[at]; before != None {
		if g.Total {
			return
		}
		if earlier := d.Labels[before]; !earlier.Total {
			g.Aliases = append(slices.Clip(g.Aliases), earlier.Text)
		}
	}
	id, seen := d.Index[g.Key]
	if !seen {
		id = int32(len(d.Labels))
		d.Index[g.Key], d.Labels = id, append(d.Labels, g.Label)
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
func (tb *table) completeLabels() {
	for at, d := range t.Dimensions {
		used := map[lexicon.Role]bool{}
		for _, s := range t.Strands {
			if len(s.Labels) <= at {
				s.Labels = append(s.Labels, None)
			}
			if s.Labels[at] != None && !used[s.Measure] {
				used[s.Measure] = true
			}
		}
		for _, s := range t.Strands {
			if s.Labels[at] == None && used[s.Measure] {
				t.label(s, tag{role: d.Role, header: map[bool]string{true: d.Name}[d.Role == lexicon.Other], Label: TotalLabel()})
			}
		}
	}
	for _, g := range tb.context.tags {
		if t.Dimension(string(g.role)) == nil {
			for _, s := range t.Strands {
				t.label(s, g)
			}
		}
	}
}

// guessMeasure settles what a yearly table counts when no word says. Few of the dead are aged 5 to 39, and many of the living.
func (tb *table) guessMeasure() {
	if !t.Guessed || t.Records {
		return
	}
	guess := lexicon.Deaths
	if at := slices.IndexFunc(t.Dimensions, func(d *Dimension) bool { return d.Role == lexicon.Age }); at >= 0 && (t.Yearly() || t.Grain() == Month) {
		var young, all float64
		for _, s := range t.Strands[:min(len(t.Strands), 400)] {
			if s.Labels[at] == None || s.Measure != lexicon.Deaths || !t.Dimensions[at].Labels[s.Labels[at]].IsAge {
				continue
			}
			band, sum := t.Dimensions[at].Labels[s.Labels[at]].Band, s.Sum()
			all += sum
			young += sum * float64(max(0, min(band.End(), 40)-max(band.From, 5))) / float64(band.End()-band.From)
		}
		if young > all/4 {
			guess = lexicon.Population
		}
	} else if t.Yearly() && tb.says(lexicon.Persons) {
		guess = lexicon.Population
	}
	for _, s := range t.Strands {
		if s.Measure == lexicon.Deaths && s.columns[0].across.measure == "" {
			s.Measure = guess
		}
	}
	if t.Yearly() && (guess != lexicon.Population || !tb.says(lexicon.Persons)) {
		t.Assumed = append(t.Assumed, fmt.Sprintf("%s does not say what it counts, and was read as %s. If that is wrong, correct the column's role.", tb.File, guess))
	}
}
