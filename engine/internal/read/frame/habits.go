package frame

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/lexicon"
)

// findZeros notices a table that was tallied from records, and so has no row where there was no death:
// it has many ones, no zero or missing value, and many combinations of labels and period are absent.
func (r *reader) findZeros() {
	const fewestRows = 100
	if r.Records || len(r.Strands) < 2 || r.Rows() < fewestRows || len(r.values) > 1 {
		return
	}
	if s := r.Strands[0]; s.Measure != lexicon.Deaths || s.numbers.zero || s.numbers.least != 1 {
		return
	}
	ones, missing := 0, 0
	for _, s := range r.Strands {
		_ = s.Each(func(_ int32, value float64, _ Place) {
			if value == 1 {
				ones++
			} else if math.IsNaN(value) {
				missing++
			}
		})
	}
	if r.Sparse = missing == 0 && 50*ones > r.Rows() && 100*r.Rows() < 99*len(r.Strands)*len(r.Days()); r.Sparse {
		r.Assumed = append(r.Assumed, fmt.Sprintf("%s has many counts of one and none of zero, so a row that it leaves out counts as no deaths.", r.File))
	}
}

// findCutWeeks notices weeks that stop at New Year although they are numbered in the usual way: a year
// of 52 weeks has a week 53, which makes about one whole week with the next year's first.
func (r *reader) findCutWeeks() {
	at := slices.IndexFunc(r.Periods, func(p Period) bool { return p.Grain == Impossible && p.Years == 53 })
	if at < 0 || r.Records || len(r.Strands) == 0 {
		return
	}
	sums := map[Period]float64{}
	for _, s := range r.Strands {
		for _, row := range s.rows {
			for _, c := range s.columns {
				if value := s.numbers.of(r.cells.Code(int(r.block.Rows[row]), c.index)); value > 0 && s.Measure == lexicon.Deaths {
					sums[r.Periods[r.periodAt[c.moment][r.clock.at(int(row))]]] += value
				}
			}
		}
	}
	for _, p := range r.Periods[at:] {
		if p.Grain != Impossible || p.Years != 53 || sums[p] == 0 {
			continue
		}
		end, _ := r.Weeks.End(p.Day.Year(), 53)
		week := func(day calendar.Day) float64 { return sums[Period{Grain: Week, Day: day}] }
		usual := max(week(end-7), week(end+7))
		if week(end) == 0 {
			continue
		}
		if r.cutWeeks = sums[p]+week(end) < 1.3*usual && end.Year() > (end-6).Year(); !r.cutWeeks {
			return
		}
	}
	if r.cutWeeks {
		r.Periods, r.periodAt = nil, nil
		r.readTimes()
	}
}
