package measure

import (
	"context"
	"math"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
)

// Demography is the measures that need deaths and population by age.
type Demography struct {
	Standard Standard
	// RateBands and LifeBands are those of the standardised rates and of the life tables. Each is nil where there are none.
	RateBands, LifeBands []panel.AgeBand
	// Windows has one for each of the totals. Years has the observed side of every whole year that is shown.
	Windows, Years []Vitals
	// Expects says that the method forecast each age.
	Expects bool
	// UnknownShare is the share of the deaths in the period of interest that have no age, and so are left out.
	UnknownShare float64
	Gaps         []Gap
}

// Vitals are the measures of one window.
type Vitals struct {
	Window
	// Rate is NaN, and the others nil, where they are withheld.
	Rate  Rate
	Lives []Life
	Lost  *YearsLost
}

// AtBirth returns the life expectancy of both sexes together, or of the only one. It is NaN where that is withheld.
func (v Vitals) AtBirth() Expectancy {
	if v.Lives == nil {
		return Expectancy{Observed: noEstimate(), Expected: math.NaN(), Change: noEstimate()}
	}
	return v.Lives[len(v.Lives)-1].At[0]
}

// LostPer100k returns the years lost for each 100,000 people, or NaN.
func (v Vitals) LostPer100k() Estimate {
	if v.Lost == nil {
		return noEstimate()
	}
	return v.Lost.Per100k
}

// Gap says why a measure is withheld, for one window or with no name for all.
type Gap struct {
	Measure, Window string
	// Why is a sentence with no capital and no full stop, and may run on to a remedy.
	Why string
}

// The measures of a Gap.
const (
	StandardisedRates = "standardised rates"
	LifeExpectancy    = "life expectancy"
	YearsOfLifeLost   = "years of life lost"
)

// AgeQuestion is what is to be measured by age.
type AgeQuestion struct {
	Panel    *panel.Panel
	Whole    *Comparison
	Standard Standard
	// PersonYears says that the panel's population is already the exposure of each period.
	PersonYears bool
	// SomeCauses says that the deaths are not those from all causes.
	SomeCauses bool
	// TotalsOnly spares Years.
	TotalsOnly bool
	Seed       uint64
}

// dividerDraws puts the ends of an interval within about 3% of its half-width.
const dividerDraws = 2000

// ByAge measures each window. Where the panel has no ages with a population, it returns neither figures nor gaps.
func ByAge(ctx context.Context, f forecast.Forecast, q AgeQuestion) (*Demography, error) {
	a, problem := newAges(q.Panel, f.Mean, q.PersonYears)
	d := &Demography{Standard: q.Standard}
	if a == nil {
		d.withhold("", problem, StandardisedRates, LifeExpectancy)
		return d, nil
	}
	m := &measurer{Demography: d, ages: a}
	m.chooseBands(q.SomeCauses)
	if d.Expects = a.mean != nil; d.RateBands == nil && d.LifeBands == nil {
		return d, nil
	}
	var shares *divider
	if d.Expects && f.Joint == nil {
		shares = a.newDivider(simulate.New(q.Seed), dividerDraws, q.Whole.Period.Start)
	}
	for _, total := range q.Whole.Totals {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := a.count(total.Span, a.mean)
		switch {
		case len(c.periods) == 0 || !d.Expects:
		case f.Joint != nil:
			c.draws = f.Joint(c.periods)
		default:
			c.draws = shares.divide(c.expected, total)
		}
		if len(d.Windows) == 0 {
			d.UnknownShare = a.unknownShare(c)
		}
		v := m.vitals(total.Window, c)
		if v.Lost != nil && (total.Lower > 0 || total.Upper < 0) && v.Lost.Years.Value*total.Excess > 0 {
			v.Lost.PerDeath = v.Lost.Years.Value / total.Excess
		}
		d.Windows = append(d.Windows, v)
	}
	if !q.TotalsOnly {
		d.Years = m.everyYear(q.Whole.Shown)
	}
	return d, nil
}

func (d *Demography) withhold(window, why string, measures ...string) {
	for _, measure := range measures {
		if gap := (Gap{measure, window, why}); why != "" && !slices.Contains(d.Gaps, gap) {
			d.Gaps = append(d.Gaps, gap)
		}
	}
}

type measurer struct {
	*Demography
	*ages
	standard weighting
}

func (m *measurer) chooseBands(someCauses bool) {
	if m.Standard.Year != 0 {
		m.standard = m.own(m.Standard.Year)
	} else {
		m.standard = m.published(m.Standard)
	}
	switch {
	case len(m.standard.bands) == 1:
		m.withhold("", "one band of age leaves nothing to standardise. Select more ages", StandardisedRates)
	case math.IsNaN(m.standard.weights[0]):
		m.withhold("", "the files have no population in the year of the standard. Choose another", StandardisedRates)
	default:
		m.RateBands = m.standard.bands
	}
	problem := "a life table needs the deaths from all causes. Select their total"
	if !someCauses {
		m.LifeBands, problem = m.lifeBands()
	}
	m.withhold("", problem, LifeExpectancy)
}

func (m *measurer) vitals(window Window, c ageCounts) Vitals {
	v, problem := Vitals{Window: window, Rate: noRate()}, m.flaw(c)
	if problem != "" {
		m.withhold(window.Name, problem, StandardisedRates, LifeExpectancy)
		return v
	}
	if m.RateBands != nil {
		v.Rate, problem = m.standard.rate(c)
		m.withhold(window.Name, problem, StandardisedRates)
	}
	if m.LifeBands == nil {
		return v
	}
	if c.draws != nil {
		v.Lost, problem = m.yearsLost(m.LifeBands, c)
		m.withhold(window.Name, problem, YearsOfLifeLost)
	}
	if !m.isWhole(c) {
		m.withhold(window.Name, "it needs the counts of a whole year, since death rates rise and fall with the seasons", LifeExpectancy)
		return v
	}
	for _, sex := range m.sexes {
		life, problem := m.life(m.LifeBands, sex, c)
		if m.withhold(window.Name, problem, LifeExpectancy); problem == "" {
			v.Lives = append(v.Lives, life)
		}
	}
	return v
}

// isWhole reports whether the counts are of whole years. Those of a yearly series are, whichever are missing.
func (a *ages) isWhole(c ageCounts) bool {
	return a.Frequency == calendar.Yearly || wholeYears(a.Timeline, c.Span) > 0 && float64(len(c.periods)) >= completeShare*float64(c.Len())
}

// everyYear passes over what it must withhold in silence, since no table has a row for it.
func (m *measurer) everyYear(shown calendar.Span) []Vitals {
	gaps := m.Gaps
	defer func() { m.Gaps = gaps }()
	var years []Vitals
	for year := m.Year(shown.Start); year != 0 && year <= m.Year(shown.End-1); year++ {
		span := m.YearSpan(year).Within(m.All())
		if c := m.count(span, nil); m.isWhole(c) {
			years = append(years, m.vitals(Window{Name: strconv.Itoa(year), Span: span}, c))
		}
	}
	return years
}
