package cohort

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
)

// migrationRate is the standard schedule of Rogers and Castro (1981): children who move with their parents,
// a peak of young adults, and a floor.
func migrationRate(age float64) float64 {
	return 0.02*math.Exp(-0.1*age) + 0.06*math.Exp(-0.1*(age-20)-math.Exp(-0.4*(age-20))) + 0.003
}

// spreadMigrants shares a total among the classes, in proportion to the present size of each times its migrationRate.
func (p *projection) spreadMigrants(total float64) []float64 {
	shares := list.Of(len(p.alive), func(k int) float64 { return p.alive[k] * migrationRate(float64(p.classes[k].age)+0.5) })
	if sum := floats.Sum(shares); sum > 0 {
		floats.Scale(total/sum, shares)
	}
	return shares
}

// migrate adds one week's net arrivals. No more leave a class than it holds.
func (p *projection) migrate() {
	for k, arriving := range p.arrivals {
		if arriving < -p.alive[k] {
			if arriving = -p.alive[k]; p.emptied == nil {
				p.emptied, p.emptiedIn = &p.classes[k], p.week
			}
		}
		p.alive[k] += arriving
		p.flows.arrivals += arriving
	}
}
