package linear

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/method"
)

// model is the least-squares fit of deaths = effect[slot] + slope * year. With the year centred
// within each slot, the slots' means and the slope are uncorrelated, so the fit needs no matrix.
type model struct {
	places []method.Place
	slots  []slot
	// sxx is the sum of squares of the centred years, and variance that of a residual.
	slope, sxx, variance float64
	freedom              int
	reach                float64
	// lastYear is the year beyond which the line is held level.
	lastYear int
}

// slot holds the number of counts of one week or month, their mean and their mean year.
type slot struct{ n, deaths, year float64 }

// fit uses the usable counts of a span, but not those of a week 53.
func fit(usable []float64, places []method.Place, slots int, span calendar.Span) model {
	m := model{places: places, slots: make([]slot, slots), lastYear: math.MaxInt}
	var counted []int
	for i := span.Start; i < span.End; i++ {
		if !math.IsNaN(usable[i]) && !places[i].Spare {
			counted = append(counted, i)
			s := &m.slots[places[i].Slot]
			s.n, s.deaths, s.year = s.n+1, s.deaths+usable[i], s.year+float64(places[i].Year)
		}
	}
	for i, s := range m.slots {
		m.slots[i] = slot{s.n, s.deaths / s.n, s.year / s.n}
	}
	for _, i := range counted {
		x := m.centredYear(i)
		m.sxx += x * x
		m.slope += x * usable[i]
	}
	m.slope /= m.sxx
	m.freedom = len(counted) - slots - 1
	for _, i := range counted {
		residual := usable[i] - m.line(i)
		m.variance += residual * residual / float64(m.freedom)
	}
	m.reach = excess.T95(float64(max(1, m.freedom)))
	return m
}

func (m *model) centredYear(i int) float64 {
	return float64(min(m.places[i].Year, m.lastYear)) - m.slots[m.places[i].Slot].year
}

// line is the fitted value, which may be negative.
func (m *model) line(i int) float64 {
	return m.slots[m.places[i].Slot].deaths + m.slope*m.centredYear(i)
}

// tally bounds a sum of k counts, of which c[s] are in slot s, by the variance
// sigma² (k + sum of c[s]²/n[s] + (sum of centred years)²/sxx).
type tally struct {
	*model
	inSlot              []float64
	sum, years, factors float64
}

func (m *model) newTally() excess.Tally {
	return &tally{model: m, inSlot: make([]float64, len(m.slots))}
}

func (t *tally) Add(i int) {
	at := t.places[i].Slot
	t.sum += max(0, t.line(i))
	t.years += t.centredYear(i)
	t.factors += 1 + (2*t.inSlot[at]+1)/t.slots[at].n
	t.inSlot[at]++
}

func (t *tally) Bounds() (sd, lower, upper float64) {
	sd = math.Sqrt(t.variance * (t.factors + t.years*t.years/t.sxx))
	return sd, max(0, t.sum-t.reach*sd), t.sum + t.reach*sd
}
