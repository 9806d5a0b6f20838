package laplace

import (
	"math"
	"slices"
)

// Estimate describes the posterior of one number.
type Estimate struct{ Mean, SD, Q025, Q500, Q975 float64 }

// Marginal is the posterior of a standard deviation.
type Marginal struct {
	// The density of its logarithm, and its cumulative distribution, at equal steps from first.
	first, step         float64
	density, cumulative []float64
}

// marginal sums the grid across the other axis, and fills in between its lines by cubics in the log density.
func (g *grid) marginal(axis int) Marginal {
	const parts, negligible = 32, 1e-9
	least, most := math.MaxInt, math.MinInt
	for _, n := range g.nodes {
		least, most = min(least, n.cell[axis]), max(most, n.cell[axis])
	}
	logs := make([]float64, max(most-least+1, 3))
	for _, n := range g.nodes {
		logs[n.cell[axis]-least] += n.weight
	}
	for i, sum := range logs {
		logs[i] = math.Log(max(sum, negligible))
	}
	// A parabola continues each end by one line, which gives the outer cubics their slopes.
	last := len(logs) - 1
	logs = slices.Concat([]float64{3*(logs[0]-logs[1]) + logs[2]}, logs, []float64{3*(logs[last]-logs[last-1]) + logs[last-2]})
	m := Marginal{first: g.origin[axis] + g.step[axis]*float64(least), step: g.step[axis] / parts}
	total := 0.0
	for i := range last*parts + 1 {
		line := min(i/parts, last-1)
		height := math.Exp(catmullRom(logs[line:line+4], float64(i-line*parts)/parts))
		if i > 0 {
			total += m.step * (height + m.density[i-1]) / 2
		}
		m.density, m.cumulative = append(m.density, height), append(m.cumulative, total)
	}
	for i := range m.density {
		m.density[i], m.cumulative[i] = m.density[i]/total, m.cumulative[i]/total
	}
	return m
}

// catmullRom goes from y[1] to y[2] as t goes from 0 to 1. It is exact for a parabola, and so for a normal density.
func catmullRom(y []float64, t float64) float64 {
	return y[1] + t/2*(y[2]-y[0]+t*(2*y[0]-5*y[1]+4*y[2]-y[3]+t*(3*(y[1]-y[2])+y[3]-y[0])))
}

// Quantile returns the value below which lies the share p of the posterior, for 0 < p < 1.
func (m Marginal) Quantile(p float64) float64 {
	above, _ := slices.BinarySearch(m.cumulative, p)
	back := (m.cumulative[above] - p) / (m.cumulative[above] - m.cumulative[above-1])
	return math.Exp(m.first + m.step*(float64(above)-back))
}

// Density returns the posterior density at a standard deviation. It is zero off the grid.
func (m Marginal) Density(sd float64) float64 {
	position := (math.Log(sd) - m.first) / m.step
	if !(position >= 0 && position < float64(len(m.density)-1)) {
		return 0
	}
	i := int(position)
	return (m.density[i] + (position-float64(i))*(m.density[i+1]-m.density[i])) / sd
}

// Estimate gives the moments and quantiles.
func (m Marginal) Estimate() Estimate {
	var mean, square float64
	for i := 1; i < len(m.cumulative); i++ {
		sd, share := math.Exp(m.first+m.step*(float64(i)-0.5)), m.cumulative[i]-m.cumulative[i-1]
		mean, square = mean+share*sd, square+share*sd*sd
	}
	return Estimate{mean, math.Sqrt(square - mean*mean), m.Quantile(0.025), m.Quantile(0.5), m.Quantile(0.975)}
}

// mixture is a weighted sum of normal distributions. The weights sum to one.
type mixture []struct{ weight, mean, sd float64 }

func (m *mixture) add(weight, mean, variance float64) {
	*m = append(*m, mixture{{weight, mean, math.Sqrt(variance)}}...)
}

func (m mixture) estimate() Estimate {
	var e Estimate
	for _, part := range m {
		e.Mean += part.weight * part.mean
	}
	for _, part := range m {
		e.SD += part.weight * (part.sd*part.sd + (part.mean-e.Mean)*(part.mean-e.Mean))
	}
	e.SD = math.Sqrt(e.SD)
	// By Chebyshev's inequality the three quantiles lie within seven standard deviations.
	quantile := func(p float64) float64 {
		x := e.Mean
		for reach := 3.5 * e.SD; reach > 1e-5*e.SD; reach /= 2 {
			below := 0.0
			for _, part := range m {
				below += part.weight * math.Erfc((part.mean-x)/(part.sd*math.Sqrt2)) / 2
			}
			x += math.Copysign(reach, p-below)
		}
		return x
	}
	e.Q025, e.Q500, e.Q975 = quantile(0.025), quantile(0.5), quantile(0.975)
	return e
}
