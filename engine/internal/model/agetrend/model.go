package agetrend

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/ols"
)

// model is the regression that every stratum shares:
//
//	log10(deaths / people) = b0 + b1 t + Σ over eras (b_e E + b_et E t) + b2 t²
type model struct {
	// origin is the year at which t is 0.
	origin    int
	eras      []era
	quadratic bool
}

type era struct {
	name string
	calendar.Span
	continues bool
}

// terms names the columns.
func (m model) terms() []string {
	terms := []string{"intercept", "trend"}
	for _, e := range m.eras {
		terms = append(terms, e.name+" intercept", e.name+" trend")
	}
	if m.quadratic {
		terms = append(terms, "quadratic")
	}
	return terms
}

// row returns a year's row of the design. In a projection, an era that continues has no end.
func (m model) row(year int, projecting bool) []float64 {
	t := float64(year - m.origin)
	row := append(make([]float64, 0, 3+2*len(m.eras)), 1, t)
	for _, e := range m.eras {
		if e.Has(year) || projecting && e.continues && year >= e.Start {
			row = append(row, 1, t)
		} else {
			row = append(row, 0, 0)
		}
	}
	if m.quadratic {
		row = append(row, t*t)
	}
	return row
}

func (m model) rows(years []int) [][]float64 {
	return list.Map(years, func(year int) []float64 { return m.row(year, false) })
}

func (m model) design(years []int) *ols.Design { return ols.Factorise(m.rows(years)) }

// bent returns the model with or without its quadratic term.
func (m model) bent(quadratic bool) model { return model{m.origin, m.eras, quadratic} }

// fits reports whether the years identify every term and leave a residual.
func (m model) fits(years []int) bool { return usable(m.design(years)) }

func usable(design *ols.Design) bool { return design.Aliased() == nil && design.Freedom() > 0 }

// settleModel reads the eras, and refuses a model that the fitted years cannot identify.
func (p *plan) settleModel() error {
	p.model = model{origin: p.fitted[0]}
	m, fitted := &p.model, p.yearWords(p.isFitted)
	for i, given := range namedEras.Get(p.options) {
		span, err := p.line.Span(given.Range)
		if err != nil {
			return namedEras.Refuse("in the era %q, %v.", given.Name, err)
		}
		m.eras = append(m.eras, era{given.Name, span, given.Flag})
		if m.design(p.fitted).Aliased() != nil {
			remove := namedEras.Fix("Remove “"+given.Name+"”", slices.Delete(slices.Clone(namedEras.Get(p.options)), i, i+1))
			return namedEras.Refuse("the era %q (%s) cannot be identified from the fitted years, %s. %s",
				given.Name, given.Range, fitted, p.whyUnidentified(span)).WithFix(remove)
		}
	}
	if m.quadratic = quadratic.Get(p.options); m.fits(p.fitted) {
		return nil
	}
	straighten := quadratic.Fix("Fit straight lines", false)
	if needed := len(m.terms()) + 1; len(p.fitted) < needed {
		refusal := p.tooFewYears("With "+some(m.terms())+" as its terms, the model needs", needed, ", drop a term")
		if m.quadratic && m.bent(false).fits(p.fitted) {
			refusal = refusal.WithFix(straighten)
		}
		return refusal
	}
	return quadratic.Refuse("the eras leave the fitted years, %s, no way to show a bend. Fit straight lines, or remove an era.", fitted).WithFix(straighten)
}

func (p *plan) whyUnidentified(span calendar.Span) string {
	switch inside := p.fittedIn(span); {
	case inside == 0:
		return "It holds none of them. Move the era, extend the fit over it, or remove it."
	case inside == 1:
		return "It holds only one of them, and its level and slope need two. Widen the era, or remove it and exclude that year from the baseline."
	case len(p.fitted)-inside < 2:
		return "It leaves fewer than two of them outside it, so it cannot be told from the trend itself. Shorten the era, fit more years, or remove it."
	default:
		return "With the eras listed before it, it leaves fewer than two years to tell it from them or from the trend. Change its years, fit more years, or remove it."
	}
}
