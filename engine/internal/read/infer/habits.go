package infer

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/lexicon"
)

// findZeros notices a table that was tallied from records, and so has no row where there was no death:
// it has many ones, no zero or missing value, and many combinations of labels and period are absent.
func (tb *table) findZeros() {
	const fewestRows = 100
	if t.Records || len(t.Strands) < 2 || tb.rows() < fewestRows || len(t.values) > 1 {
		return
	}
	if s := t.Strands[0]; s.Measure != lexicon.Deaths || s.numbers.zero || s.numbers.least != 1 {
		return
	}
	ones, missing := 0, 0
	for _, s := range t.Strands {
		_ = s.Each(func(_ int32, value float64, _ Place) {
			if value == 1 {
				ones++
			} else if math.IsNaN(value) {
				missing++
			}
		})
	}
	if t.Sparse = missing == 0 && 50*ones > tb.rows() && 100*tb.rows() < 99*len(t.Strands)*len(t.Days()); t.Sparse {
		t.Assumed = append(t.Assumed, fmt.Sprintf("%s has many counts of one and none of zero, so a row that it leaves out counts as no deaths.", tb.File))
	}
}

// findCutWeeks notices weeks that stop at New Year although they are numbered in the usual way: a year
// of 52 weeks has a week 53, which makes about one whole week with the next year's first.
func (tb *table) findCutWeeks() {
	at := slices.IndexFunc(t.Periods, func(p Period) bool { return p.Grain == Impossible && p.Years == 53 })
	if at < 0 || t.Records || len(t.Strands) == 0 {
		return
	}
	sums := map[Period]float64{}
	for _, s := range t.Strands {
		for _, row := range s.rows {
			for _, c := range s.columns {
				if value := s.numbers.of(tb.cells.Code(int(tb.block.Rows[row]), c.Index)); value > 0 && s.Measure == lexicon.Deaths {
					sums[t.Periods[t.periodAt[c.moment][t.clock.At(int(row))]]] += value
				}
			}
		}
	}
	for _, p := range t.Periods[at:] {
		if p.Grain != Impossible || p.Years != 53 || sums[p] == 0 {
			continue
		}
		end, _ := t.Weeks.End(p.Day.Year(), 53)
		week := func(day calendar.Day) float64 { return sums[Period{Grain: Week, Day: day}] }
		usual := max(week(end-7), week(end+7))
		if week(end) == 0 {
			continue
		}
		if t.cutWeeks = sums[p]+week(end) < 1.3*usual && end.Year() > (end-6).Year(); !t.cutWeeks {
			return
		}
	}
	if t.cutWeeks {
		t.Periods, t.periodAt = nil, nil
		t.readTimes()
	}
}
