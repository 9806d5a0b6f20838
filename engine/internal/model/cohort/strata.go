package cohort

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
)

// in reports whether a stratum of the deaths takes in the class.
func (c class) in(s panel.Stratum) bool {
	return (s.Sex == "" || s.Sex == c.sex.name) && (s.Age == "" || s.HasAge() && inBand(c.age, s.Band))
}

// canSplit reports whether the projection can be told apart by the strata's sexes, and each age that is counted lies in one stratum.
func (p *people) canSplit(strata []panel.Stratum) bool {
	const classes = 131
	for _, s := range p.sexes {
		top := s.table.Ages[len(s.table.Ages)-1]
		for age := s.youngest(); age < s.youngest()+classes && (top.Open || age <= top.To); age++ {
			if p.counts(age) && len(list.Filter(strata, class{sex: s, age: age}.in)) != 1 {
				return false
			}
		}
	}
	return true
}

// byStratum returns each stratum's expected deaths. Deaths of unknown sex or age are expected in none.
func (b *baseline) byStratum(strata []panel.Stratum) [][]float64 {
	if len(strata) == 1 {
		return [][]float64{b.mean}
	}
	// Zero times the mean keeps the weeks with no forecast.
	rows := list.Of(len(strata), func(int) []float64 { return floats.ScaleTo(make([]float64, len(b.mean)), 0, b.mean) })
	owners := list.Map(b.classes, func(c class) int { return slices.IndexFunc(strata, c.in) })
	p := b.begin(b.start, b.run.Start, b.assumptions)
	for p.advance(0); p.week < b.run.End; {
		week := p.week
		p.step()
		for k, owner := range owners {
			if owner >= 0 && b.classes[k].counted {
				rows[owner][week] += p.dying[k]
			}
		}
	}
	return rows
}
