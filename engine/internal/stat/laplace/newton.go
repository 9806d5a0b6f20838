package laplace

import "math"

// field finds the mode of the walk and beta for given standard deviations. Each search starts from the last one's end.
type field struct {
	Problem
	band
	counts []count
	// centre is the overall log rate. The walk is held as a departure from it, which keeps the sums small.
	centre        float64
	mode, next    path
	predictor     []float64
	weight, force []float64
	// noiseVariance and bendVariance belong to the place that was last asked for.
	noiseVariance, bendVariance float64
}

func newField(problem Problem) *field {
	n := len(problem.Counts)
	f := &field{
		Problem: problem, band: band{x: make([]quad, n), links: make([]link, n)},
		next: newPath(n), predictor: make([]float64, n), weight: make([]float64, n), force: make([]float64, n),
	}
	total, exposure := 0.0, 0.0
	for i, value := range problem.Counts {
		f.x[i] = quadOf(problem.X[i])
		if !math.IsNaN(value) {
			f.counts = append(f.counts, count{index: i, value: value})
			total, exposure = total+value, exposure+math.Exp(problem.Offset[i])
		}
	}
	f.centre = math.Log(total / exposure)
	f.restart()
	return f
}

func (f *field) restart() {
	f.mode = newPath(len(f.x))
	for i := range f.counts {
		c := &f.counts[i]
		c.mean = c.value + 0.5
		c.logMean = math.Log(c.mean)
	}
}

// logEvidence returns the log likelihood of two standard deviations, up to a constant, and leaves the mode and
// its factor in f. It is minus infinity where Newton's method does not settle.
func (f *field) logEvidence(at place) float64 {
	f.noiseVariance = math.Exp(2 * at[noiseAxis])
	f.bendVariance = math.Exp(2*at[walkAxis]) * f.Step * f.Step * f.Step
	// A search that fails from a distant start gets a second try from a level one.
	for range 2 {
		if value := f.search(); !math.IsNaN(value) && !math.IsInf(value, 0) {
			return value
		}
		f.restart()
	}
	return math.Inf(-1)
}

// search takes Newton steps, and halves any that lowers the density. It returns NaN on failure.
func (f *field) search() float64 {
	const mostSteps, rounding = 200, 1e-11
	best := math.Inf(-1)
	for range mostSteps {
		for i := range f.counts {
			at := f.counts[i].index
			f.predictor[at] = f.Offset[at] + f.centre + f.mode.level[at] + f.x[at].dot(f.mode.beta)
		}
		logLikelihood, refinement := likelihood(f.counts, f.predictor, f.weight, f.noiseVariance)
		value := logLikelihood - f.penalty(&f.mode)
		if math.IsNaN(value) {
			break
		}
		if value < best-rounding*(1+math.Abs(best)) {
			f.mode.halveTowards(&f.next)
			continue
		}
		best = value
		gain, settled := f.step()
		if settled {
			return logLikelihood + gain + refinement - f.penalty(&f.mode) - f.logDet/2
		}
	}
	return math.NaN()
}

// step moves the mode to the peak of the quadratic approximation, and leaves the old mode in f.next. It returns the rise
// in the log likelihood that the quadratic predicts, and whether the step was short enough to trust that and the factor.
func (f *field) step() (gain float64, settled bool) {
	const shortStep, slightGain, noGain = 2e-3, 1, 1e-7
	for i := range f.counts {
		c := &f.counts[i]
		f.force[c.index] = c.slope + f.weight[c.index]*(f.predictor[c.index]-f.Offset[c.index]-f.centre)
	}
	f.factor(f.weight, f.bendVariance, f.Precision)
	f.solve(f.force, 1, &f.next)
	f.mode, f.next = f.next, f.mode
	shift := f.mode.beta.add(-1, f.next.beta)
	length, short := 0.0, true
	for i := range f.counts {
		c := &f.counts[i]
		move := f.mode.level[c.index] - f.next.level[c.index] + f.x[c.index].dot(shift)
		gain += c.slope * move
		length += f.weight[c.index] * move * move
		short = short && move*move < shortStep*shortStep
	}
	return gain - length/2, length < noGain || (short && length < slightGain)
}

// penalty is minus the log prior density of a path, up to a constant.
func (f *field) penalty(p *path) float64 {
	squares := 0.0
	for _, bend := range p.bend {
		squares += bend * bend
	}
	return (squares/f.bendVariance + f.Precision*p.beta.dot(p.beta)) / 2
}

func (p *path) halveTowards(other *path) {
	for i := range p.level {
		p.level[i], p.bend[i] = (p.level[i]+other.level[i])/2, (p.bend[i]+other.bend[i])/2
	}
	p.beta = p.beta.plus(other.beta).times(0.5)
}
