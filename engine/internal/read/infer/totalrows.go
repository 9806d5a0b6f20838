package infer

import (
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// findTotalRows settles the rows whose time is words that cannot be read. They are a total, in any language, if their counts
// are the sum of the others'. Other words on the last row are set aside with a warning, and anywhere else refused by their line.
func (tb *table) findTotalRows(read rowTimes) {
	const slack = 0.01
	values := filter(tb.values(), func(c *column) bool { return c.numeric() && mayBeDeaths(c) })
	unread := func(t cell.Time) bool { return t.Form == cell.Unreadable || t.Form == cell.Unknown }
	if len(values) == 0 || !slices.ContainsFunc(read.times, unread) {
		return
	}
	sums := make([]float64, len(read.times))
	for row := range tb.rows() {
		if n := tb.number(row, values[0]); n > 0 {
			sums[read.clock.At(row)] += n
		}
	}
	// The key 0 has the sum of all years.
	byYear, periods := map[int]float64{}, map[int]int{}
	for id, t := range read.times {
		if t.Form == cell.Settled {
			for _, year := range slices.Compact([]int{0, t.Year}) {
				byYear[year], periods[year] = byYear[year]+sums[id], periods[year]+1
			}
		}
	}
	for id, t := range read.times {
		row := int(read.clock.First[id])
		text := read.written(row)
		switch sum := byYear[t.Year]; {
		case !unread(t):
		case periods[t.Year] > 2 && math.Abs(sums[id]-sum) <= slack*sum:
			read.times[id].Form = cell.Whole
		case t.Form == cell.Unreadable && row == tb.rows()-1 && row > 0 && isPhrase(text):
			read.times[id].Form = cell.Unused
			tb.note(result.Warn("%s, line %d: %s is no period, so the line is left out, with its %s. Rename it if it is one.",
				tb.Place(), tb.cells.Line(int(tb.block.Rows[row])), frame.Quote(text), words.Count(sums[id])))
		}
	}
}

// mayBeDeaths reports whether a column of values holds deaths, or says nothing else.
func mayBeDeaths(c *column) bool { return c.across.measure == "" || c.across.measure == lexicon.Deaths }

// isPhrase tells a remark from a date with a mistake in it.
func isPhrase(text string) bool {
	phrase := lexicon.Split(text)
	return len(strings.Fields(text)) > 3 || len(phrase) > 0 && lexicon.Aside.Holds(phrase[0])
}

func deathsText(count float64) string { return words.Plural(math.Round(count), "death") }
