package frame

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// reader is a frame in the making.
type reader struct {
	*Frame
	settings Settings
	context  context
	// values are the columns of numbers that are used, and headings the lines that head runs of rows.
	values   []*Column
	headings *Column
	// cutWeeks says that weeks stop at New Year, although no label shows it.
	cutWeeks bool
	// others counts the rows that hold no measure of ours.
	others int
}

// Read returns the tables of a sheet that belong together, the largest first. There is always one.
// named says that the sheet is one of several.
func Read(file string, sheet *container.Sheet, named bool, settings Settings) []*Frame {
	const mostTables = 2000
	cells := layout.NewCells(sheet)
	empty := &Frame{File: file, cells: cells, block: &layout.Block{}}
	if named {
		empty.Sheet = sheet.Name
	}
	header := -1
	for row := 0; settings.HeaderLine > 0 && row < sheet.Rows() && sheet.Line(row) <= settings.HeaderLine; row++ {
		header = row
	}
	blocks := slices.DeleteFunc(cells.Find(header), func(b *layout.Block) bool { return len(b.Rows) == 0 })
	if len(blocks) == 0 {
		empty.Err = empty.Refuse(0, "it has no rows of data. It needs a header, and under that a row for each period, age or death.")
		return []*Frame{empty}
	}
	if len(blocks) > mostTables {
		empty.Err = empty.Refuse(0, "it holds more than %s separate tables. Save the one that you need on its own.", words.Count(mostTables))
		return []*Frame{empty}
	}
	var frames []*Frame
	for _, block := range blocks {
		f := *empty
		f.block = block
		r := &reader{Frame: &f, settings: settings}
		r.context = r.readContext(blocks[0])
		r.read()
		frames = append(frames, &f)
	}
	return together(frames)
}

func (r *reader) read() {
	if n := len(r.block.Header); n > 0 {
		r.HeaderLine = r.cells.Line(r.block.Header[n-1])
	}
	r.listColumns()
	r.findLabels()
	r.readHeadings()
	r.findValues()
	r.restoreTimes()
	r.readTimes()
	if r.Records = len(r.values) == 0 && r.areRecords(); r.Records {
		r.Sparse, r.values = true, []*Column{{index: -1, across: traits{measure: lexicon.Deaths}}}
	}
	r.checkCommas()
	if len(r.values) > 0 {
		r.makeStrands(r.findKeys())
	}
	r.check()
	for _, c := range r.Columns {
		c.Role, c.traits, c.times = cmp.Or(c.Role, lexicon.Ignored), nil, nil
		if !c.Role.IsTime() {
			c.keys, c.texts = nil, nil
		}
	}
	r.listSetAside()
}

// check refuses a table that lacks a column which it needs.
func (r *reader) check() {
	headers := make([]string, len(r.Columns))
	for i, c := range r.Columns {
		headers[i] = Quote(c.Key)
	}
	has := "Its columns are " + words.List(headers, 8) + "."
	dated := slices.ContainsFunc(r.Periods, func(p Period) bool { return p.Grain.IsTime() || p.Grain == Impossible })
	measures := slices.DeleteFunc(r.Measures(), func(m lexicon.Role) bool { return m == lexicon.Season })
	byAge := r.Dimension(string(lexicon.Age)) != nil
	switch {
	case len(r.values) > 0 && r.Strands == nil && r.Err != nil:
	case len(measures) == 0:
		r.Strands = nil
		r.Err = r.Refuse(r.HeaderLine, "no column holds counts of deaths or people: rates, averages and bounds do not serve. %s Head the counts “deaths” or “population”, or give a column that role.", has)
	case !byAge && (slices.Contains(measures, lexicon.Rate) || slices.Contains(measures, lexicon.Probability)) && !slices.Contains(measures, lexicon.Deaths):
		r.Strands = nil
		r.Err = r.Refuse(r.HeaderLine, "it has death rates but no column of ages. %s Add a column “age”, or use a table of counts.", has)
	case !dated && slices.ContainsFunc(r.Periods, func(p Period) bool { return p.Grain == Unused }) && !byAge:
		r.Strands = nil
		r.Err = r.Refuse(r.HeaderLine, "it has only quarters or totals over time. Use a table by day, week, month or year.")
	case !dated && (slices.Contains(measures, lexicon.Deaths) || !byAge && r.Guessed):
		r.Strands = nil
		r.Err = r.Refuse(r.HeaderLine, "no column gives the time. %s Add a column “date” or “week”, or “year” with “week” or “month”, or give a column that role.", has)
	}
}

func (r *reader) listSetAside() {
	for _, part := range []struct {
		n    int
		noun string
		rest string
	}{
		{len(r.block.Titles) + r.block.Preamble, "line", " above the table"},
		{r.block.Footnotes, "line", " under the table"},
		{len(r.cells.Comments), "comment", ""},
		{r.others, "row", " of rates, averages or other figures that are not counts"},
		{len(r.with(lexicon.Ignored)), "column", " not needed"},
	} {
		if part.n > 0 {
			r.SetAside = append(r.SetAside, words.Plural(part.n, part.noun)+part.rest)
		}
	}
	has := func(grain Grain) bool {
		return slices.ContainsFunc(r.Periods, func(p Period) bool { return p.Grain == grain })
	}
	if has(Unused) || has(Year) && !r.Yearly() {
		r.SetAside = append(r.SetAside, "totals over longer periods")
	}
	if has(Unknown) {
		r.SetAside = append(r.SetAside, "deaths of unknown period")
	}
}

// together keeps the largest table, and those that have its shape or add a measure. Where two would
// give the same counts twice, their titles become a dimension.
func together(frames []*Frame) []*Frame {
	size := func(f *Frame) int { return f.block.Size() * min(1, len(f.Strands)) }
	main := slices.MaxFunc(frames, func(a, b *Frame) int { return cmp.Or(size(a)-size(b), a.block.Size()-b.block.Size()) })
	kept, clash := []*Frame{main}, false
	for _, f := range frames {
		switch {
		case f == main:
		case len(f.Strands) > 0 && (SameShape(f, main) || !ShareMeasure(f, main) && !f.Guessed):
			clash = clash || slices.ContainsFunc(kept, func(other *Frame) bool { return Clash(f, other) })
			kept = append(kept, f)
		default:
			main.SetAside = append(main.SetAside, fmt.Sprintf("another table, from line %d", f.cells.Line(int(f.block.Rows[0]))))
		}
	}
	for i, f := range frames {
		if clash && slices.Contains(kept, f) && ShareMeasure(f, main) {
			f.addTitle(i + 1)
		}
	}
	return kept
}

func (f *Frame) addTitle(place int) {
	title := fmt.Sprintf("Table %d", place)
	if titles := f.ownTitles(); len(titles) > 0 {
		title = strings.Join(titles[len(titles)-1], ", ")
	}
	f.Dimensions = append(f.Dimensions, &Dimension{Name: "table", Role: lexicon.Other, Labels: []Label{plainLabel(title)}})
	for _, s := range f.Strands {
		s.Labels = append(slices.Clip(s.Labels), 0)
	}
}
