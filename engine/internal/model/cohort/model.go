package cohort

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

// model projects any of the files' populations along the series. Weeks are indices of the series, and may be negative.
type model struct {
	line   calendar.Timeline
	people *people
	// rates holds each sex's yearly death rate, for every single year of age that is projected.
	rates  [][]float64
	season func(week int) float64
}

// assumptions are what a projection takes beyond its files. Apart from the correction, zero changes nothing.
type assumptions struct {
	correction float64
	// improvement is the yearly fall of every rate in percent, counted from the start of the week origin.
	improvement, origin float64
	// frozen keeps the population as it starts.
	frozen bool
	// extraBirths is a share of the usual births, and migration the net arrivals a year.
	extraBirths, migration float64
}

// projection is the people of each sex at the start of a week.
type projection struct {
	model
	assumptions
	week    int
	sexes   []*cohorts
	counted [][]bool
	// arrivals has each class's net migrants a week, or is nil.
	arrivals [][]float64
	// flows is what has come and gone so far, at every age.
	flows flows
	// emptied is the first class from which more were to emigrate than it held, or nil.
	emptied *emptiedClass
}

type flows struct{ births, arrivals, deaths, passed float64 }

// begin moves a population to the start of a week.
func (m model) begin(from census, week int, a assumptions) *projection {
	p := &projection{model: m, assumptions: a, week: week}
	for sex, rates := range m.rates {
		c := m.opening(from, sex, week, a.correction)
		c.births *= 1 + a.extraBirths
		p.sexes, p.counted = append(p.sexes, c), append(p.counted, m.people.countedAges(sex, len(rates)))
	}
	if a.migration != 0 {
		p.arrivals = p.spreadMigrants(a.migration / stepsPerYear)
	}
	return p
}

// step runs one week, and returns its deaths at the ages that are counted.
// The rates are multiplied by (1 - improvement/100)^t, where t is the years from the origin to the middle of the week.
func (p *projection) step() (deaths float64) {
	strength := p.correction * p.season(p.week)
	for sex, c := range p.sexes {
		if p.improvement != 0 {
			c.scaleRates(math.Pow(1-p.improvement/100, (float64(p.week)+0.5-p.origin)/stepsPerYear))
		}
		if deaths += c.expect(strength, p.counted[sex]); p.frozen {
			continue
		}
		p.flows.deaths += floats.Sum(c.dying)
		p.flows.births += c.births / stepsPerYear
		p.flows.passed += c.age()
		if p.arrivals != nil {
			p.migrate(sex)
		}
	}
	p.week++
	return deaths
}

// advance steps to the start of a week.
func (p *projection) advance(week int) {
	for p.week < week {
		p.step()
	}
}

// expected projects a population through the weeks of run. It returns one value for each week of the series, NaN outside run.
func (m model) expected(from census, run calendar.Span, a assumptions) []float64 {
	expected, p := result.Missing(m.line.Len), m.begin(from, run.Start, a)
	for p.advance(0); p.week < min(run.End, len(expected)); {
		week := p.week
		expected[week] = p.step()
	}
	return expected
}

// opening returns one sex's people, aged forward or back by the model to the start of a week.
func (m model) opening(from census, sex, start int, correction float64) *cohorts {
	rates := m.rates[sex]
	counted := m.people.countedAges(sex, len(rates))
	c := newCohorts(m.people.singleYears(from, sex, rates), rates)
	for week := from.week; week < start; week++ {
		c.step(correction*m.season(week), counted)
	}
	for week := from.week - 1; week >= start; week-- {
		c.stepBack(correction * m.season(week))
	}
	c.births = c.alive[0]
	return c
}
