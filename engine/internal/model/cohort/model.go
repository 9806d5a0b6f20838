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
	// classes are those of each sex in turn, the youngest first.
	classes []class
	season  func(week int) float64
}

// addClasses adds those of a sex whose rates are settled.
func (m *model) addClasses(s *sex) {
	for k, rate := range s.rates {
		c := class{s, s.youngest() + k, rate, m.people.counts(s.youngest() + k)}
		m.classes, s.counted = append(m.classes, c), append(s.counted, c.counted)
	}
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

// projection is the people at the start of a week.
type projection struct {
	model
	assumptions
	week int
	// alive and dying have a value for each class. Each of sexes works on its own stretch of them.
	alive, dying []float64
	sexes        []*cohorts
	// arrivals has each class's net migrants a week, or is nil.
	arrivals []float64
	// flows is what has come and gone so far, at every age.
	flows flows
	// emptied is the first class from which more were to emigrate than it held, or nil, and emptiedIn the week.
	emptied   *class
	emptiedIn int
}

type flows struct{ births, arrivals, deaths, passed float64 }

// begin ages a population by the model, forward or back, to the start of a week.
func (m model) begin(from census, start int, a assumptions) *projection {
	p := &projection{model: m, assumptions: a, week: start, alive: m.people.at(from), dying: make([]float64, len(m.classes))}
	first := 0
	for _, s := range m.people.sexes {
		end := first + len(s.rates)
		c := newCohorts(p.alive[first:end], s.rates)
		c.dying, first = p.dying[first:end], end
		for week := from.week; week < start; week++ {
			c.step(a.correction*m.season(week), s.counted)
		}
		for week := from.week - 1; week >= start; week-- {
			c.stepBack(a.correction * m.season(week))
		}
		c.births = c.alive[0] * (1 + a.extraBirths)
		p.sexes = append(p.sexes, c)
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
	for k, c := range p.sexes {
		if p.improvement != 0 {
			c.scaleRates(math.Pow(1-p.improvement/100, (float64(p.week)+0.5-p.origin)/stepsPerYear))
		}
		if deaths += c.expect(strength, p.people.sexes[k].counted); p.frozen {
			continue
		}
		p.flows.deaths += floats.Sum(c.dying)
		p.flows.births += c.births / stepsPerYear
		p.flows.passed += c.age()
	}
	p.migrate()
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
