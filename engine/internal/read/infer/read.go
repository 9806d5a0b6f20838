// Package infer gives meaning to the tables of a sheet. Small rules each claim a role for a column and give their
// evidence, and one function settles the claims by their strength. The periods, labels and strands follow from the roles.
// Texts are read once each, not once a cell.
package infer

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// Read returns the tables of a sheet that belong together, the largest first. There is always one.
func Read(source frame.Source, sheet *grid.Sheet) []*frame.Frame {
	const mostTables = 2000
	cells := layout.NewCells(sheet)
	header := -1
	for row := 0; source.Settings.HeaderLine > 0 && row < sheet.Rows() && sheet.Line(row) <= source.Settings.HeaderLine; row++ {
		header = row
	}
	blocks := slices.DeleteFunc(cells.Find(header), func(b *layout.Block) bool { return len(b.Rows) == 0 })
	if len(blocks) == 0 || len(blocks) > mostTables {
		refusal := source.Refuse(0, "it has no rows of data. It needs a header, and under that a row for each period, age or death.")
		if len(blocks) > 0 {
			refusal = source.Refuse(0, "it holds more than %s separate tables. Save the one that you need on its own.", words.Count(mostTables))
		}
		return []*frame.Frame{{Source: source, Err: refusal, Cells: cells, Block: &layout.Block{}}}
	}
	frames := make([]*frame.Frame, len(blocks))
	for i, block := range blocks {
		frames[i] = newTable(source, cells, block, blocks[0]).read()
	}
	return together(frames)
}

// read settles the roles in rounds. A round's rules see what the earlier rounds settled, and not each other's claims.
func (tb *table) read() *frame.Frame {
	tb.settle(givenRoles, declaredRoles, asides, hiddenHelpers, contentRoles, headerRoles, periodColumns, digitDates)
	tb.settle(flagColumns, loneNumbers, rowNames, bareYears, spelledTimes)
	tb.settle(daysOfYear, balancedCodes, numbersOfPeriods, spareQuarters, placeNames, rowNumbers, bounds, birthCohorts, powersOfTen)
	tb.settle(editionDates)
	tb.carryLabelsDown()
	tb.settle(breakdownColumns)
	tb.readHeaders()
	tb.readRunningTotals()
	tb.settle(editionColumns)
	tb.settle(namedNonCounts, otherEvents, fractionsAmongCauses, numbersUnderYears)
	tb.settle(personalDetails, paddedCodes)
	tb.settle(unexplainedNumbers)
	tb.settle(displacedCounts, totalsAmongPeriods, closingPopulations, totalsBesideNew)
	tb.settle(repeatedHeaders)

	tb.settle(unreadTimes, shortYears)
	tb.settle(spareTimes, timeUnits)

	f := tb.build()
	tb.check(f)
	tb.noteUndated(f)
	tb.finish(f)
	return f
}

// check refuses a table that lacks a column which it needs.
func (tb *table) check(f *frame.Frame) {
	has := func(test func(frame.Grain) bool) bool {
		return slices.ContainsFunc(f.Periods, func(p frame.Period) bool { return test(p.Grain) })
	}
	dated := has(func(g frame.Grain) bool { return g.IsTime() || g == frame.Impossible })
	byAge := f.Dimension(string(lexicon.Age)) != nil
	var problem string
	switch {
	case f.Strands == nil && tb.err != nil:
		return
	case !slices.ContainsFunc(f.Measures(), func(m lexicon.Role) bool { return m != lexicon.Season }):
		problem = "no column holds counts of deaths or people: rates, averages and bounds do not serve. %s Head the counts “deaths” or “population”, or give a column that role."
	case !byAge && (f.Holds(lexicon.Rate) || f.Holds(lexicon.Probability)) && !f.Holds(lexicon.Deaths):
		problem = "it has death rates but no column of ages. %s Add a column “age”, or use a table of counts."
	case !dated && has(func(g frame.Grain) bool { return g == frame.Unused }) && !byAge:
		problem = "it has only quarters or totals over time. %s Use a table by day, week, month or year."
	case !dated && (f.Holds(lexicon.Deaths) || !byAge && f.Guessed):
		problem = "no column gives the time. %s Add a column “date” or “week”, or “year” with “week” or “month”, or give a column that role."
	default:
		return
	}
	f.SetStrands(nil)
	tb.err = tb.Refuse(tb.headerLine(), problem, "Its columns are "+words.List(quotedKeys(tb.columns), 8)+".")
}

// finish hands the table's findings to its frame.
func (tb *table) finish(f *frame.Frame) {
	tb.settle(leftOver)
	for _, c := range tb.columns {
		c.Labels = tb.renamable(c)
		c.NoNumbers = c.Keys != nil && len(c.renames) == 0 && c.tally[layout.Number] == 0 && !slices.ContainsFunc(c.First, func(row int32) bool {
			return tb.cells.Class(int(tb.block.Rows[row]), c.Index) == layout.Number
		})
	}
	for _, line := range tb.block.Headings {
		if len(f.Headings) < mostListed && !slices.Contains(f.Headings, line.Text) {
			f.Headings = append(f.Headings, line.Text)
		}
	}
	f.Err, f.Notes, f.SetAside = tb.err, tb.notes, tb.setAside
	for _, part := range []struct {
		n          int
		noun, rest string
	}{
		{len(tb.block.Titles) + tb.block.Preamble, "line", " above the table"},
		{tb.block.Footnotes, "line", " under the table"},
		{len(tb.cells.Comments), "comment", ""},
		{len(tb.with(lexicon.Ignored)), "column", " not needed"},
	} {
		if part.n > 0 {
			f.SetAside = append(f.SetAside, words.Plural(part.n, part.noun)+part.rest)
		}
	}
	has := func(grain frame.Grain) bool {
		return slices.ContainsFunc(f.Periods, func(p frame.Period) bool { return p.Grain == grain })
	}
	if has(frame.Unused) || has(frame.Year) && !f.Yearly() {
		f.SetAside = append(f.SetAside, "totals over longer periods")
	}
	if has(frame.Unknown) {
		f.SetAside = append(f.SetAside, "deaths of unknown period")
	}
}

// together keeps the largest table, and those that have its shape or add a measure. Where two would
// give the same counts twice, their titles become a dimension.
func together(frames []*frame.Frame) []*frame.Frame {
	size := func(f *frame.Frame) int { return f.Block.Size() * min(1, len(f.Strands)) }
	main := slices.MaxFunc(frames, func(a, b *frame.Frame) int { return cmp.Or(size(a)-size(b), a.Block.Size()-b.Block.Size()) })
	kept, clash := []*frame.Frame{main}, false
	for _, f := range frames {
		switch {
		case f == main:
		case len(f.Strands) > 0 && (frame.SameShape(f, main) || !frame.ShareMeasure(f, main) && !f.Guessed):
			clash = clash || slices.ContainsFunc(kept, func(other *frame.Frame) bool { return frame.Clash(f, other) })
			kept = append(kept, f)
		default:
			main.SetAside = append(main.SetAside, fmt.Sprintf("another table, from line %d", f.Line(0)))
			noteOtherTable(main, f)
		}
	}
	if clash {
		addTitles(slices.DeleteFunc(frames, func(f *frame.Frame) bool { return !slices.Contains(kept, f) || !frame.ShareMeasure(f, main) }))
	}
	return kept
}
