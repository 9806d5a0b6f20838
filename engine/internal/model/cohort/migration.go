package cohort

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// migrationRate is the standard schedule of Rogers and Castro (1981): children who move with their parents,
// a peak of young adults, and a floor.
func migrationRate(age float64) float64 {
	return 0.02*math.Exp(-0.1*age) + 0.06*math.Exp(-0.1*(age-20)-math.Exp(-0.4*(age-20))) + 0.003
}

// spreadMigrants shares a total among the classes, in proportion to the present size of each times its migrationRate.
func (p *projection) spreadMigrants(total float64) [][]float64 {
	shares, sum := make([][]float64, len(p.sexes)), 0.0
	for sex, c := range p.sexes {
		for class, alive := range c.alive {
			shares[sex] = append(shares[sex], alive*migrationRate(float64(p.people.youngest(sex)+class)+0.5))
		}
		sum += floats.Sum(shares[sex])
	}
	for sex := 0; sex < len(shares) && sum > 0; sex++ {
		floats.Scale(total/sum, shares[sex])
	}
	return shares
}

type emptiedClass struct{ age, week int }

// migrate adds one week's net arrivals. No more leave a class than it holds.
func (p *projection) migrate(sex int) {
	alive := p.sexes[sex].alive
	for class, arriving := range p.arrivals[sex] {
		if arriving < -alive[class] {
			if arriving = -alive[class]; p.emptied == nil {
				p.emptied = &emptiedClass{p.people.youngest(sex) + class, p.week}
			}
		}
		alive[class] += arriving
		p.flows.arrivals += arriving
	}
}
