package infer

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// build makes the frame, once the roles of the times and values are settled.
func (tb *table) build() *frame.Frame {
	f := &frame.Frame{Source: tb.Source, Cells: tb.cells, Block: tb.block, HeaderLine: tb.headerLine(), Topic: tb.context.topic()}
	for _, c := range tb.columns {
		f.Columns = append(f.Columns, c.Column)
	}
	values := tb.values()
	axes, crossed := tb.readAxes(values)
	if !crossed {
		return f
	}
	weeks := tb.statedWeeks(axes)
	f.Timing = tb.timing(axes, weeks)
	if f.Records = len(values) == 0 && tb.areRecords(&f.Timing); f.Records {
		f.Sparse, values = true, []*column{{Column: &frame.Column{Index: -1}, across: traits{measure: lexicon.Deaths}}}
	} else {
		tb.checkCommas(values)
	}
	if len(values) == 0 {
		return f
	}
	f.Split = !f.Records && slices.ContainsFunc(tb.with(lexicon.Ignored), tb.isCohort)
	weaver{tb, f}.weave(labeller{tb, f.Clock, f.Records}.find(), columnSets(values))
	if !f.Records {
		tb.readValues(f)
	}
	tb.readDating(f)
	if revised, changed := tb.reviseWeeks(f, weeks); changed {
		weeks, f.Timing = revised, tb.timing(axes, revised)
	}
	tb.noteGuessedWeeks(f, weeks)
	if !f.Records {
		if f.Registered == nil {
			tb.differenceRunningTotals(f, axes.has(func(t cell.Time) bool { return t.Through > 0 && t.Form == cell.Settled }))
		}
		tb.readSplitYears(f)
		tb.claimMeasures(f, values)
		tb.noteUnused(values)
	}
	return f
}

// readValues reads the strands' numbers, and settles what only those can show.
func (tb *table) readValues(f *frame.Frame) {
	surveys := tb.readNumbers(f)
	f.SetStrands(filter(f.Strands, func(s *frame.Strand) bool { return s.Measure == lexicon.Deaths || !surveys[s.Measure].empty() }))
	tb.guessMeasure(f)
	tb.doubtPopulation(f)
	tb.leaveOutFractions(f)
	tb.findZeros(f, surveys[lexicon.Deaths])
}

// claimMeasures gives each column of values the role of what its first strand counts.
func (tb *table) claimMeasures(f *frame.Frame, values []*column) {
	measures := map[*frame.Column]lexicon.Role{}
	for _, s := range f.Strands {
		if measures[s.Columns[0]] != "" {
			continue // Strands share all their columns or none.
		}
		for _, c := range s.Columns {
			measures[c] = cmp.Or(measures[c], s.Measure)
		}
	}
	for _, c := range values {
		evidence := "the labels of the rows say what its numbers count"
		switch measure := measures[c.Column]; {
		case measure == "" || c.Role == measure:
			continue
		case c.across.measure != "":
			evidence = "the header says so"
		case f.Guessed:
			evidence = "it holds numbers, and no word says what else they count"
		case tb.context.measure == measure:
			evidence = "it holds numbers, and the title or the file's name says what they count"
		}
		weigh(claim{c, measures[c.Column], byUse, evidence})
	}
}

// columnSet is columns of values that differ only in their time.
type columnSet struct {
	traits
	columns []*frame.Column
}

func columnSets(values []*column) []*columnSet {
	var sets []*columnSet
	index := map[string]*columnSet{}
	for _, c := range values {
		t := c.says()
		key := fmt.Sprint(t.measure, t.scale, t.projected) + t.labelKey(true)
		if index[key] == nil {
			index[key] = &columnSet{traits: t}
			sets = append(sets, index[key])
		}
		index[key].columns = append(index[key].columns, c.Column)
	}
	return sets
}

// weaver crosses each set of row labels with each set of column labels.
type weaver struct {
	*table
	f *frame.Frame
}

func (w weaver) weave(labels []*labelling, sets []*columnSet) {
	const mostStrands = 1_000_000
	rowKeys := crossLabels(labels)
	// Records can do without their finest labels, such as the town or the exact cause.
	for w.f.Records && rowKeys.Count() > mostStrands/4 {
		finest := slices.MaxFunc(labels, func(a, b *labelling) int { return a.Count() - b.Count() })
		labels = slices.DeleteFunc(labels, func(k *labelling) bool { return k == finest })
		if rowKeys = crossLabels(labels); finest.column != nil {
			weigh(finest.column.claim(lexicon.Ignored, byUse, "its labels are too many to choose among"))
			w.note(result.Inform("The column %s of %s is left out, as its %s labels are too many. To choose among them, set another column's role to ignored.",
				frame.Quote(finest.column.Key), w.File, words.Count(finest.Count())))
		}
	}
	if rowKeys.Count()*len(sets) > mostStrands {
		w.fail(w.Refuse(0, "it has more than a million combinations of labels. Download fewer regions or causes, or set a column's role to ignored."))
		return
	}
	fallback, others := w.defaultMeasure(), 0
	var strands []*frame.Strand
	for id, rows := range rowKeys.Groups(w.rows()) {
		var down traits
		for _, k := range labels {
			down.add(k.traits[k.At(int(rowKeys.First[id]))])
		}
		if down.measure == lexicon.Ignored {
			others += len(rows)
			continue
		}
		for _, set := range sets {
			t := down
			t.add(set.traits)
			w.f.Guessed = w.f.Guessed || t.measure == "" && w.context.measure == ""
			if t.measure = cmp.Or(t.measure, fallback); t.measure != lexicon.Ignored {
				strands = append(strands, w.strand(t, rows, set.columns))
			}
		}
	}
	if others > 0 {
		w.setAside = append(w.setAside, words.Plural(others, "row")+" of rates, averages or other figures that are not counts")
	}
	w.f.SetStrands(strands)
	w.completeLabels()
}

// defaultMeasure is that of numbers whose own header and labels name none.
func (w weaver) defaultMeasure() lexicon.Role {
	if w.context.measure == lexicon.Population && !w.f.Yearly() && w.f.Grain() != frame.Month && w.context.has(lexicon.DeathWords) {
		return lexicon.Deaths
	}
	if w.context.has(lexicon.Per) && !w.f.Records && 2*countIf(w.values(), w.fractional) > countIf(w.values(), func(c *column) bool { return !c.blank() }) {
		return lexicon.Ignored
	}
	return cmp.Or(w.context.measure, lexicon.Deaths)
}

func (w weaver) strand(t traits, rows []int32, columns []*frame.Column) *frame.Strand {
	s := &frame.Strand{Frame: w.f, Measure: t.measure, Projected: t.projected, Rows: rows, Columns: columns, Scale: cmp.Or(t.scale, 1)}
	switch scale := w.context.scale; {
	case t.scale > 0 || scale == 0 || w.f.Records:
	case t.measure == lexicon.Population:
		s.Scale = scale
	case t.measure == lexicon.Deaths && (w.context.scalesDeaths || w.hasDecimalDeaths()) && !slices.ContainsFunc(w.values(), func(c *column) bool { return !mayBeDeaths(c) && c.across.measure != lexicon.Ignored }):
		s.Scale = scale
		w.note(result.Inform("The name or title of %s gives its numbers in units of %s, so the deaths were multiplied by that.", w.Place(), words.Count(scale)))
	case t.measure == lexicon.Deaths && !w.context.has(lexicon.PopulationWords) && !w.says(lexicon.PopulationWords):
		w.note(result.Warn("The name or title of %s speaks of units of %s, but its deaths were read as they stand. If they are in those units, multiply them out in the file.", w.Place(), words.Count(scale)))
	}
	for _, g := range t.tags {
		if (g.role == lexicon.Other || g.role == lexicon.Age && g.Plain()) && t.by.IsDimension() && t.by != lexicon.Age && t.by != lexicon.Sex && g.header != HeadingKey {
			g.role = t.by
		}
		w.label(s, g)
	}
	return s
}

// label puts a strand under a label. Of two labels for one dimension, the earlier is taken for a code of the later.
func (w weaver) label(s *frame.Strand, g tag) {
	name := string(g.role)
	if g.role == lexicon.Other {
		name = g.header
	}
	at := slices.IndexFunc(w.f.Dimensions, func(d *frame.Dimension) bool { return d.Name == name })
	if at < 0 {
		at = len(w.f.Dimensions)
		w.f.Dimensions = append(w.f.Dimensions, &frame.Dimension{Name: name, Role: g.role, Coarse: g.coarse})
	}
	for len(s.Labels) <= at {
		s.Labels = append(s.Labels, frame.None)
	}
	d := w.f.Dimensions[at]
	if before := s.Labels[at]; before != frame.None {
		if g.Total {
			return
		}
		if earlier := d.Labels[before]; !earlier.Total {
			g.Aliases = append(slices.Clip(g.Aliases), earlier.Text)
		}
	}
	id, isNew := d.Add(g.Label)
	if s.Labels[at] = id; !isNew {
		return
	}
	for _, header := range append([]string{g.header}, g.also...) {
		if header != "" && !slices.Contains(d.Headers, header) {
			d.Headers = append(d.Headers, header)
		}
	}
}

// completeLabels makes a strand that has no label a total, where others of its measure have one.
// It then adds what the titles say of the dimensions that the table lacks.
func (w weaver) completeLabels() {
	for at, d := range w.f.Dimensions {
		used := map[lexicon.Role]bool{}
		for _, s := range w.f.Strands {
			if len(s.Labels) <= at {
				s.Labels = append(s.Labels, frame.None)
			}
			if s.Labels[at] != frame.None && !used[s.Measure] {
				used[s.Measure] = true
			}
		}
		for _, s := range w.f.Strands {
			if s.Labels[at] == frame.None && used[s.Measure] {
				s.Labels[at], _ = d.Add(frame.TotalLabel())
			}
		}
	}
	for _, g := range w.context.tags {
		if w.f.Dimension(string(g.role)) == nil {
			for _, s := range w.f.Strands {
				w.label(s, g)
			}
		}
	}
}

// hasDecimalDeaths reports whether the numbers have a decimal point, which bears out a multiplier in the file's name.
func (w weaver) hasDecimalDeaths() bool {
	c := w.values()[0]
	return !w.context.has(lexicon.PopulationWords) && (w.fractional(c) || w.cells.Separator == ',' && !w.whole(c))
}
