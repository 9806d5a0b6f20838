package cohort

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// stepsPerYear is the number of weekly steps that age a cohort by one year.
const stepsPerYear = 52

// cohorts is one sex's people by single year of age, on their way through the weeks.
type cohorts struct {
	alive []float64
	// dying is the deaths of each class in the last week.
	dying []float64
	// births is the class below the youngest: a constant, by default the starting size of the youngest.
	births float64
	// risks is q = 1 - exp(-m/52), the share of each class that dies in an average week.
	risks []float64
	rates []float64
}

// newCohorts works on the population in place.
func newCohorts(population, rates []float64) *cohorts {
	n := len(population)
	c := &cohorts{alive: population, dying: make([]float64, n), births: population[0], rates: rates, risks: make([]float64, n)}
	c.scaleRates(1)
	return c
}

// scaleRates sets the weekly risks from the yearly rates times a factor.
func (c *cohorts) scaleRates(factor float64) {
	risks, weekly := c.risks, factor/stepsPerYear
	for age, rate := range c.rates[:len(risks)] {
		// The usual case is written out, as a call would take most of the time.
		x := rate * weekly
		if risks[age] = -fastmath.SmallExpm1(-x); x > fastmath.Small {
			risks[age] = weeklyRisk(x)
		}
	}
}

// weeklyRisk is 1 - exp(-x).
func weeklyRisk(x float64) float64 {
	if x > fastmath.Small {
		return -math.Expm1(-x)
	}
	return -fastmath.SmallExpm1(-x)
}

// expect sets one week's deaths, D_i = strength q_i N_i, and returns their sum at the ages that are counted.
func (c *cohorts) expect(strength float64, counted []bool) float64 {
	n := len(c.alive)
	total, risks, dying, counted := 0.0, c.risks[:n], c.dying[:n], counted[:n]
	for age, alive := range c.alive {
		deaths := strength * risks[age] * alive
		if deaths > alive {
			deaths = alive
		}
		if dying[age] = deaths; counted[age] {
			total += deaths
		}
	}
	return total
}

// age takes out the week's dead and moves the rest on. It returns those who pass the oldest age.
//
//	S_i = N_i - D_i,   N_i <- S_i 51/52 + S_(i-1) / 52
func (c *cohorts) age() (passed float64) {
	below, people, dying := c.births, c.alive, c.dying[:len(c.alive)]
	for age, alive := range people {
		survivors := alive - dying[age]
		people[age] = survivors + (below-survivors)*(1.0/stepsPerYear)
		below = survivors
	}
	return below / stepsPerYear
}

// step runs one week with no migration.
func (c *cohorts) step(strength float64, counted []bool) float64 {
	deaths := c.expect(strength, counted)
	c.age()
	return deaths
}

// stepBack undoes one step. A class that would have had to be negative is left empty.
func (c *cohorts) stepBack(strength float64) {
	below := c.births
	for age, alive := range c.alive {
		survivors := max(0, (stepsPerYear*alive-below)/(stepsPerYear-1))
		c.alive[age] = survivors
		if risk := strength * c.risks[age]; risk < 1 {
			c.alive[age] /= 1 - risk
		}
		below = survivors
	}
}
