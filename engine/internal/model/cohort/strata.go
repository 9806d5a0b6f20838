package cohort

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/panel"
)

// holds reports whether a stratum of the deaths takes in one class of the projection.
func (p *people) holds(s panel.Labels, sex, class int) bool {
	age := p.youngest(sex) + class
	ofSex := s.Sex == "" || s.Sex == p.sexName(sex)
	ofAge := s.Age == "" || s.HasAge() && age >= s.Band.From && (s.Band.Open || age <= s.Band.To)
	return ofSex && ofAge
}

// canSplit reports whether the projection can be told apart by the strata's sexes, and each age that is counted lies in one stratum.
func (p *people) canSplit(strata []panel.Stratum) bool {
	const classes = 131
	for sex, table := range p.tables {
		top := table.Ages[len(table.Ages)-1]
		for class, counted := range p.countedAges(sex, classes) {
			holders := 0
			for _, s := range strata {
				if p.holds(s.Labels, sex, class) {
					holders++
				}
			}
			if projected := top.Open || p.youngest(sex)+class <= top.To; projected && counted && holders != 1 {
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
	rows := make([][]float64, len(strata))
	for k := range rows {
		rows[k] = make([]float64, len(b.mean))
		floats.AddScaled(rows[k], 0, b.mean) // Keeps the weeks with no forecast.
	}
	p, owners := b.begin(b.start, b.run.Start, b.assumptions), make([][]int, len(b.rates))
	for sex, counted := range p.counted {
		for class := range counted {
			owners[sex] = append(owners[sex], slices.IndexFunc(strata, func(s panel.Stratum) bool { return counted[class] && b.people.holds(s.Labels, sex, class) }))
		}
	}
	for p.advance(0); p.week < b.run.End; {
		week := p.week
		p.step()
		for sex, c := range p.sexes {
			for class, owner := range owners[sex] {
				if owner >= 0 {
					rows[owner][week] += c.dying[class]
				}
			}
		}
	}
	return rows
}
