package frame

import (
	"slices"

	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// Entry is some numbers of a table that were not used as values, and the reason.
type Entry struct {
	Count  int
	Reason string
	// Columns has their keys, where whole columns are meant.
	Columns []string
}

// Account says what became of the numbers in a sheet.
type Account struct {
	Used   int
	Unused []Entry
	// Estimated says that the counts come from a sample of the rows.
	Estimated bool
}

// Add enters some numbers under a reason.
func (a *Account) Add(count int, reason string, columns ...string) {
	if count <= 0 {
		return
	}
	at := slices.IndexFunc(a.Unused, func(e Entry) bool { return e.Reason == reason })
	if at < 0 {
		at, a.Unused = len(a.Unused), append(a.Unused, Entry{Reason: reason})
	}
	entry := &a.Unused[at]
	entry.Count += count
	for _, key := range columns {
		if !slices.Contains(entry.Columns, key) {
			entry.Columns = append(entry.Columns, key)
		}
	}
}

// Total is the number of numbers entered.
func (a *Account) Total() int {
	total := a.Used
	for _, entry := range a.Unused {
		total += entry.Count
	}
	return total
}

// AccountOf enters each number of a sheet, given the tables that are read from it.
func AccountOf(frames []*Frame) *Account {
	a, main := &Account{}, frames[0]
	main.enter(a)
	ofMain := a.Total()
	for _, f := range frames[1:] {
		f.enter(a)
	}
	a.Add(main.numbersAround()-(a.Total()-ofMain), "they stand in a title, a header, a note or a table that is not read")
	return a
}

// numbersAround counts the numbers of the sheet that lie outside the table's body.
func (f *Frame) numbersAround() (count int) {
	body := f.Block.Rows
	for row := range f.Cells.Rows() {
		within := len(body) > 0 && int(body[0]) == row
		if within {
			body = body[1:]
		}
		for column := 0; column < f.Cells.Width(row); column++ {
			if within && column == f.Block.Left {
				column = f.Block.Right - 1
			} else if f.Cells.Class(row, column) == layout.Number {
				count++
			}
		}
	}
	return count
}

// enter adds each number in the table's body to an account. Of a very large table it counts some rows, evenly spread.
func (f *Frame) enter(a *Account) {
	const mostCells = 20_000_000
	stride := f.Block.Size()/mostCells | 1
	a.Estimated = a.Estimated || stride > 1
	counts := make([]int, len(f.Columns))
	for row := 0; row < f.Rows(); row += stride {
		for i, c := range f.Columns {
			if c.Piece <= 1 && !c.NoNumbers && f.isNumber(int32(row), c) {
				counts[i] += stride
			}
		}
	}
	values, full := 0, stride == 1
	for i, c := range f.Columns {
		full = full && (!c.Role.IsMeasure() || counts[i] == f.Rows())
		switch {
		case c.Role.IsTime() || c.Role.IsDimension() || c.Role.IsDating():
			a.Add(counts[i], "they give periods or labels", c.Key)
		case c.Role == lexicon.Ignored:
			a.Add(counts[i], c.Reason, c.Key)
		case len(f.Strands) == 0:
			a.Add(counts[i], "the table could not be read")
		default:
			values += counts[i]
		}
	}
	if !f.Records {
		reason := "their rows hold rates, averages or other figures that are not counts"
		if len(f.Editions) > 1 {
			reason = "a later edition restates them, so they serve only to show the delays"
		}
		a.Add(values-f.enterStrands(a, stride, full), reason)
	}
}

func (f *Frame) isNumber(row int32, c *Column) bool {
	return f.Cells.Class(int(f.Block.Rows[row]), c.Index) == layout.Number
}

// enterStrands enters the strands' numbers by their periods, and returns how many there are.
// full says that every cell of theirs is a number.
func (f *Frame) enterStrands(a *Account, stride int, full bool) (entered int) {
	var byGrain [Impossible + 1]int
	finest := f.Grain()
	full = full && !slices.ContainsFunc(f.Periods, func(p Period) bool { return p.Grain != finest })
	for _, s := range f.Strands {
		if full {
			byGrain[finest] += len(s.Rows) * len(s.Columns)
			continue
		}
		for _, row := range s.Rows {
			if int(row)%stride != 0 {
				continue
			}
			time := f.Clock.At(int(row))
			for _, c := range s.Columns {
				if f.isNumber(row, c) {
					byGrain[f.Periods[f.PeriodAt[c.Moment][time]].Grain] += stride
				}
			}
		}
	}
	for at, count := range byGrain {
		switch grain := Grain(at); {
		case grain == finest || grain < Month:
			a.Used += count
		case grain == Unknown:
			a.Add(count, "their period is unknown")
		case grain == Impossible:
			a.Add(count, "the calendar does not have their period")
		default:
			a.Add(count, "they are totals over longer periods")
		}
		entered += count
	}
	return entered
}
