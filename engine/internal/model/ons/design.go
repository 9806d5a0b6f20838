package ons

import (
	"math"
	"slices"
	"time"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/stat/banded"
)

// coarseGroups lists the strata of each coarse age group: under 30, 30 to 69, five-year bands, and 90 and over.
// A band that crosses one of those ends is a group of its own. Deaths of unknown age or sex are in none.
func coarseGroups(strata []panel.Stratum) (groups [][]int) {
	ends := []int{30, 70, 75, 80, 85, 90}
	groupOf := func(age int) int {
		at, _ := slices.BinarySearch(ends, age+1)
		return at
	}
	var keys []panel.AgeBand
	for s, stratum := range strata {
		if stratum.IsRemainder() {
			continue
		}
		key, first, last := stratum.Band, groupOf(stratum.Band.From), groupOf(stratum.Band.To)
		if key.Open {
			last = len(ends)
		}
		if first == last {
			key = panel.AgeBand{From: -1 - first}
		}
		if !slices.Contains(keys, key) {
			keys, groups = append(keys, key), append(groups, nil)
		}
		at := slices.Index(keys, key)
		groups[at] = append(groups[at], s)
	}
	return groups
}

// design is the regression of one period:
//
//	deaths ~ age + sex + t + week + coarse:sex + coarse:t + coarse:week + offset(log population)
//
// That gives each coarse group its own weeks, ages, sex and trend. With the rows in order of group and then of week,
// each column is zero outside one stretch, and a fit takes time in line with its rows.
type design struct {
	columns   []banded.Column
	y, offset []float64
	cells     []cell
}

// cell is the stratum and the period of a row.
type cell struct{ stratum, period int32 }

// addGroup adds the rows that a group learns from, and those of the target, whose counts it does not see.
// bySlot has the periods of each week or month of the year.
func (d *design) addGroup(m *model, strata []int, bySlot [][]int, target int, trend bool) {
	first := len(d.y)
	for _, periods := range bySlot {
		start := len(d.y)
		for _, i := range periods {
			for _, s := range strata {
				count := m.usable[s][i]
				if i == target {
					count = math.NaN()
				}
				if !math.IsNaN(count) || i == target && m.Strata[s].Population[i] > 0 {
					d.y, d.offset, d.cells = append(d.y, count), append(d.offset, m.logPopulation[s][i]), append(d.cells, cell{int32(s), int32(i)})
				}
			}
		}
		if len(d.y) > start {
			d.columns = append(d.columns, banded.Column{Start: start, Values: slices.Repeat([]float64{1}, len(d.y)-start)})
		}
	}
	// The first age and the first sex are the reference.
	for _, label := range []func(panel.Stratum) string{func(s panel.Stratum) string { return s.Age }, func(s panel.Stratum) string { return s.Sex }} {
		seen := []string{label(m.Strata[strata[0]])}
		for _, s := range strata {
			if level := label(m.Strata[s]); !slices.Contains(seen, level) {
				seen = append(seen, level)
				has := make([]float64, len(m.Strata))
				for _, other := range strata {
					if label(m.Strata[other]) == level {
						has[other] = 1
					}
				}
				d.addColumn(first, func(c cell) float64 { return has[c.stratum] })
			}
		}
	}
	if trend {
		d.addColumn(first, func(c cell) float64 { return float64(int(c.period) - target) })
	}
}

// addColumn adds one for the rows from first on.
func (d *design) addColumn(first int, value func(cell) float64) {
	values := make([]float64, len(d.cells)-first)
	for row, c := range d.cells[first:] {
		values[row] = value(c)
	}
	d.columns = append(d.columns, banded.Column{Start: first, Values: values})
}

// weekdays counts the days from Monday to Friday in each month.
func weekdays(line calendar.Timeline) []float64 {
	counts := make([]float64, line.Len)
	for i := range counts {
		for day := line.Date(i-1) + 1; day <= line.Date(i); day++ {
			if weekday := day.Weekday(); weekday != time.Saturday && weekday != time.Sunday {
				counts[i]++
			}
		}
	}
	return counts
}
