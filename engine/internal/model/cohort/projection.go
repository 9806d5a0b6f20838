package cohort

import (
	"math"
	"slices"

	"graunt/engine/internal/stat/fastmath"
)

// stepsPerYear is the number of weekly steps that age a cohort by one year.
const stepsPerYear = 52

// cohorts is one sex's people by single year of age, on their way through the weeks.
type cohorts struct {
	alive []float64
	// births is the class below the youngest: a constant, the starting size of the youngest.
	births float64
	// risks is q = 1 - exp(-m/52), the share of each class that dies in an average week.
	risks []float64
	rates []float64
}

func newCohorts(population, rates []float64) *cohorts {
	c := &cohorts{alive: slices.Clone(population), births: population[0], rates: rates, risks: make([]float64, len(population))}
	c.scaleRates(1)
	return c
}

// scaleRates sets the weekly risks from the yearly rates times a factor.
func (c *cohorts) scaleRates(factor float64) {
	for age := range c.risks {
		c.risks[age] = weeklyRisk(c.rates[age] * factor / stepsPerYear)
	}
}

// weeklyRisk is 1 - exp(-x).
func weeklyRisk(x float64) float64 {
	if x > fastmath.Small {
		return -math.Expm1(-x)
	}
	return -fastmath.SmallExpm1(-x)
}

// step runs one week with risks times strength, and returns the deaths at the ages that are counted:
//
//	D_i = strength q_i N_i,   S_i = N_i - D_i,   N_i <- S_i 51/52 + S_(i-1) / 52
func (c *cohorts) step(strength float64, counted []bool) float64 {
	total, below := 0.0, c.births
	for age, alive := range c.alive {
		deaths := strength * c.risks[age] * alive
		if deaths > alive {
			deaths = alive
		}
		if counted[age] {
			total += deaths
		}
		survivors := alive - deaths
		c.alive[age] = survivors + (below-survivors)*(1.0/stepsPerYear)
		below = survivors
	}
	return total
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

// assumptions are the two numbers that scale the rates.
type assumptions struct {
	correction float64
	// improvement is the yearly fall of every rate, in percent.
	improvement float64
}

// project adds to deaths[j] the deaths of step j+1, in which the seasonal factor is season[j]
// and the rates are multiplied by (1 - improvement/100)^((j + 0.5)/52).
func (c *cohorts) project(deaths, season []float64, counted []bool, a assumptions) {
	weekly := math.Pow(1-a.improvement/100, 1.0/stepsPerYear)
	factor := math.Sqrt(weekly)
	for j := range deaths {
		if a.improvement != 0 {
			c.scaleRates(factor)
			factor *= weekly
		}
		deaths[j] += c.step(a.correction*season[j], counted)
	}
}
