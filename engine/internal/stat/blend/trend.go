package blend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The prior variances of the log rate's level, of each quarter's own level, and of a step or a shock. All are vague.
const levelVariance, quarterVariance, jumpVariance = 1.0, 0.25, 0.1

// process is one member, conditioned on the blocks.
type process struct {
	// slope is the variance of the lasting slope, and variogram half that of the rest of the change over each lag, in blocks.
	slope     float64
	variogram []float64
	factor    triangle
	// surprises are the errors of forecasting each block from those before, in standard deviations.
	surprises []float64
	// evidence[n] is the log of the prior weight times the tempered likelihood of the first n blocks.
	evidence []float64
}

// combination is all the members on one set of blocks.
type combination struct {
	*model
	blocks []block
	// places has each block's at, and sameQuarter the indices of the blocks in each quarter of the year.
	places      []int
	sameQuarter [4][]int
	// centre is taken from every value, with the drift, so that the processes have mean zero.
	centre    float64
	processes []process
}

func (m *model) combine(blocks []block) *combination {
	c := &combination{model: m, blocks: blocks}
	for i, b := range blocks {
		c.places, c.sameQuarter[-b.at%m.quarters] = append(c.places, b.at), append(c.sameQuarter[-b.at%m.quarters], i)
		c.centre += b.value / float64(len(blocks))
	}
	for _, member := range priors[m.Basis].members {
		c.processes = append(c.processes, c.condition(member))
	}
	return c
}

// knots returns the number of blocks from the first to beyond both the last period and the year after the last count.
func (m *model) knots() int {
	ahead := max(1, m.Times[len(m.Times)-1]-m.end)
	return int(ahead*float64(m.quarters)) + 3 - m.blocks[0].at
}

func (c *combination) priorMean(at int) float64 {
	return c.centre + priors[c.Basis].drift*float64(at)/float64(c.quarters)
}

// covariances sets into[j] to the covariance of the trend in block a and in the block at places[j], which is not after the last count:
//
//	levelVariance + slope a b + γ(a) + γ(b) − γ(a − b) + jumpVariance × (the steps after both)
//
// γ is the variogram of a random walk plus an integrated Ornstein-Uhlenbeck process.
func (c *combination) covariances(into []float64, p *process, a int, places []int) {
	gamma := p.variogram
	own, slope := levelVariance+gamma[max(a, -a)], p.slope*float64(a)
	for j, b := range places[:len(into)] {
		into[j] = own + slope*float64(b) + gamma[-b] - gamma[max(a-b, b-a)]
	}
	for _, step := range c.steps {
		for j := 0; a < step && j < len(into) && places[j] < step; j++ {
			into[j] += jumpVariance
		}
	}
}

// variance is that of the trend in block a.
func (c *combination) variance(p *process, a int) float64 {
	sum := levelVariance + p.slope*float64(a*a) + 2*p.variogram[max(a, -a)]
	for _, step := range c.steps {
		if a < step {
			sum += jumpVariance
		}
	}
	return sum
}

func (c *combination) condition(member Member) process {
	perBlock := 1 / float64(c.quarters)
	p := process{slope: square(member.Slope * perBlock), variogram: make([]float64, c.knots())}
	bend, decay, left := square(member.Bend*member.BendYears), math.Exp(-perBlock/member.BendYears), 1.0
	for lag := range p.variogram {
		years := float64(lag) * perBlock
		p.variogram[lag] = member.Wander*member.Wander*years/2 + bend*(years/member.BendYears-1+left)
		left *= decay
	}
	p.factor, p.surprises, p.evidence = emptyTriangle(len(c.blocks)), make([]float64, len(c.blocks)), make([]float64, len(c.blocks)+1)
	for i, row := range p.factor {
		b := &c.blocks[i]
		c.covariances(row, &p, b.at, c.places)
		for _, j := range c.sameQuarter[-b.at%c.quarters] {
			if j > i {
				break
			}
			row[j] += quarterVariance
		}
		row[i] += b.chance + c.persistence*b.wave
		p.surprises[i] = b.value - c.priorMean(b.at)
	}
	p.evidence[0] = math.Log(member.Prior)
	for i, surprise := range p.factor.factorise().forward(p.surprises) {
		p.evidence[i+1] = p.evidence[i] - tempering*(surprise*surprise/2+math.Log(p.factor[i][i]))
	}
	return p
}

// pull returns the inverse of the covariance times the centred values.
func (p *process) pull() []float64 { return p.factor.backward(slices.Clone(p.surprises)) }

// weights returns the members' weights after the first n blocks.
func (c *combination) weights(n int) []float64 {
	best, sum := math.Inf(-1), 0.0
	for _, p := range c.processes {
		best = max(best, p.evidence[n])
	}
	weights := make([]float64, len(c.processes))
	for k, p := range c.processes {
		weights[k] = math.Exp(p.evidence[n] - best)
		sum += weights[k]
	}
	for k := range weights {
		weights[k] /= sum
	}
	return weights
}

// likelihoods returns each member's, untempered, as a share of the greatest.
func (c *combination) likelihoods() []float64 {
	found := make([]float64, len(c.processes))
	for k, p := range c.processes {
		found[k] = (p.evidence[len(c.blocks)] - p.evidence[0]) / tempering
	}
	best := floats.Max(found)
	for k := range found {
		found[k] = math.Exp(found[k] - best)
	}
	return found
}

// trend has a value for each block from the first on: the rate, the standard deviation of its log, and each member's rate.
type trend struct {
	rate, sd []float64
	members  [][]float64
}

// pastTrend returns the combined rate up to just after the last count.
func (c *combination) pastTrend() []float64 {
	return c.project(2-c.model.blocks[0].at, false).rate
}

func (c *combination) wholeTrend() trend { return c.project(c.knots(), true) }

// project mixes the members' predictions of the trend, with the quarters' own levels averaged.
// The variance is each member's own, plus their disagreement. It is left at zero in a block that was learnt from.
func (c *combination) project(knots int, withSD bool) trend {
	t := trend{rate: make([]float64, knots), sd: make([]float64, knots)}
	weights, shared := c.weights(len(c.blocks)), quarterVariance/float64(c.quarters)
	logs, across := make([][]float64, len(weights)), make([]float64, len(c.blocks))
	for k := range c.processes {
		p := &c.processes[k]
		pull := p.pull()
		pullSum := floats.Sum(pull)
		logs[k] = make([]float64, knots)
		for knot := range knots {
			at := knot + c.model.blocks[0].at
			c.covariances(across, p, at, c.places)
			logs[k][knot] = c.priorMean(at) + dot(across, pull) + shared*pullSum
			t.rate[knot] += weights[k] * logs[k][knot]
			if withSD && (at >= 0 || !slices.Contains(c.places, at)) {
				floats.AddConst(shared, across)
				p.factor.forward(across)
				t.sd[knot] += weights[k] * max(0, c.variance(p, at)+shared-dot(across, across))
			}
		}
	}
	for knot, mean := range t.rate {
		for k := range logs {
			t.sd[knot] += weights[k] * (logs[k][knot] - mean) * (logs[k][knot] - mean)
			if withSD {
				logs[k][knot] = math.Exp(logs[k][knot])
			}
		}
		t.rate[knot], t.sd[knot] = math.Exp(mean), math.Sqrt(t.sd[knot])
	}
	t.members = logs
	return t
}
