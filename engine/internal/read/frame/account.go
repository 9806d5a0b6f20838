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

// Account says what became of the numbers in a table's body.
type Account struct {
	Used   int
	Unused []Entry
}

// Add enters some numbers under a reason.
func (a *Account) Add(count int, reason string, columns ...string) {
	if count == 0 {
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

// Enter adds each number in the table's body to an account.
func (f *Frame) Enter(a *Account) {
	inStrands := f.enterStrands(a)
	for _, c := range f.Columns {
		if c.Piece > 1 {
			continue
		}
		count := 0
		for _, row := range f.Block.Rows {
			if f.Cells.Class(int(row), c.Index) == layout.Number {
				count++
			}
		}
		switch {
		case c.Role.IsTime() || c.Role.IsDimension():
			a.Add(count, "they give periods or labels", c.Key)
		case c.Role == lexicon.Ignored:
			a.Add(count, c.Reason, c.Key)
		case len(f.Strands) == 0:
			a.Add(count, "the table could not be read")
		default:
			a.Add(count-inStrands[c], "their rows hold rates, averages or other figures that are not counts")
		}
	}
}

// enterStrands enters the values, and returns how many each column has.
func (f *Frame) enterStrands(a *Account) map[*Column]int {
	inStrands := map[*Column]int{}
	if f.Records {
		return inStrands
	}
	var byGrain [Impossible + 1]int
	for _, s := range f.Strands {
		for _, c := range s.Columns {
			count := 0
			for _, row := range s.Rows {
				if f.Cells.Class(int(f.Block.Rows[row]), c.Index) == layout.Number {
					period, _ := s.Cell(row, c)
					byGrain[f.Periods[period].Grain]++
					count++
				}
			}
			inStrands[c] += count
		}
	}
	finest := f.Grain()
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
	}
	return inStrands
}
