package average

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
)

// averages is the mean count of each week or month, and how each baseline year departed from it.
type averages struct {
	places calendar.Places
	// means is NaN for a slot that no year has.
	means []float64
	// departures has a row for each year with any count. They are scaled so that a slot
	// that some years lack still has the right sum of squares.
	departures    [][]float64
	criticalValue float64
}

// average takes the usable counts of the baseline, which ends where the period of interest starts.
func average(usable []float64, places calendar.Places, slots int, baseline calendar.Span) *averages {
	m := &averages{places: places, means: make([]float64, slots)}
	years := make([]float64, slots)
	var counted []int
	for i := baseline.Start; i < baseline.End; i++ {
		if !math.IsNaN(usable[i]) && !places[i].Spare {
			counted = append(counted, i)
			m.means[places[i].Slot] += usable[i]
			years[places[i].Slot]++
		}
	}
	for slot := range m.means {
		m.means[slot] /= years[slot]
	}
	lastBack := 0
	for _, i := range counted {
		if back := places.YearsBack(i, baseline.End); back != lastBack {
			m.departures, lastBack = append(m.departures, make([]float64, slots)), back
		}
		if slot := places[i].Slot; years[slot] > 1 {
			m.departures[len(m.departures)-1][slot] = (usable[i] - m.means[slot]) * math.Sqrt((1+1/years[slot])/(years[slot]-1))
		}
	}
	m.criticalValue = forecast.T95(float64(max(1, len(m.departures)-1)))
	return m
}

func (m *averages) expected(i int) float64 { return m.means[m.places[i].Slot] }

// tally bounds a sum by how the same weeks or months, summed, varied between the n baseline years:
// mean ± t(n-1) s sqrt(1 + 1/n). The range is never narrower than Poisson counts would give.
type tally struct {
	*averages
	sum    float64
	byYear []float64
}

func (m *averages) newTally() forecast.Tally {
	return &tally{averages: m, byYear: make([]float64, len(m.departures))}
}

func (t *tally) Add(i int) {
	t.sum += t.expected(i)
	for year, row := range t.departures {
		t.byYear[year] += row[t.places[i].Slot]
	}
}

func (t *tally) Interval() forecast.Interval {
	variance := 0.0
	for _, departure := range t.byYear {
		variance += departure * departure
	}
	poisson := math.Sqrt(t.sum * (1 + 1/float64(len(t.byYear))))
	sd := math.Sqrt(variance)
	half := max(t.criticalValue*sd, forecast.Z95*poisson)
	interval := forecast.Interval{SD: max(sd, poisson), Lower: t.sum - half, Upper: t.sum + half}
	if half > forecast.Z95*poisson {
		interval.Law = forecast.Student{Mean: t.sum, SD: sd, Freedom: float64(len(t.byYear) - 1)}
	}
	return interval
}
