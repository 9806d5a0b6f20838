package laplace

import "math"

// band factors the precision matrix of the walk and beta: a band of width five with a border of four.
//
// A Cholesky factor in the walk's own values would add weights of about 1 to a prior precision that passes
// 10¹⁶ for short steps and a small standard deviation, and lose them. So the elimination runs on a level and
// a slope, as an information filter does. With level_(i-1) = level_i + slope_i and slope_(i-1) = slope_i + bend_(i-1),
// the bends are independent with variance q, and only q appears, never 1/q. It is exact even at q = 0.
type band struct {
	x     []quad
	links []link
	// state is that of the last step.
	state
	// beta is the covariance of the coefficients.
	beta spread
	// logDet is the matrix's log determinant less that of the bends' prior precision.
	logDet float64
}

// state describes a level and its slope, given beta: their covariance, and how their means move with beta.
type state struct {
	levelVariance, covariance, slopeVariance float64
	levelByBeta, slopeByBeta                 quad
}

// stepBack turns the state of step i+1 into that of step i, whose link is l.
func (s *state) stepBack(l *link) {
	pull, kept := l.levelPull, 1-l.slopePull
	ll, ls, ss := s.levelVariance+2*s.covariance+s.slopeVariance, s.covariance+s.slopeVariance, s.slopeVariance
	s.levelVariance, s.covariance, s.slopeVariance = ll, kept*ls-pull*ll, kept*kept*ss-2*kept*pull*ls+pull*pull*ll+l.variance
	s.levelByBeta = s.levelByBeta.plus(s.slopeByBeta)
	s.slopeByBeta = s.slopeByBeta.times(kept).add(-pull, s.levelByBeta).add(-1, l.betaPull)
}

// link is the distribution of bend i, given level i, slope i+1 and beta. Its mean falls by each pull times its value.
type link struct {
	variance, levelPull, slopePull float64
	betaPull                       quad
}

// path is a value of the walk and beta.
type path struct {
	level, bend []float64
	beta        quad
}

func newPath(n int) path { return path{level: make([]float64, n), bend: make([]float64, n)} }

// factor eliminates the bends in order of time. weight is each count's curvature, and precision that of beta's prior.
func (b *band) factor(weight []float64, q, precision float64) {
	var ll, ls, ss float64 // the information so far on level and slope
	var lb, sb quad        // and between each of them and beta
	r0, r1, r2, r3 := quad{a: precision}, quad{b: precision}, quad{c: precision}, quad{d: precision}
	pivots := logSum{product: 1}
	xs, links := b.x[:len(weight)], b.links[:len(weight)]
	for i, w := range weight {
		x := xs[i]
		wx := x.times(w)
		ll, lb = ll+w, lb.plus(wx)
		r0, r1, r2, r3 = r0.add(x.a, wx), r1.add(x.b, wx), r2.add(x.c, wx), r3.add(x.d, wx)
		if i == len(weight)-1 {
			break
		}
		pivot := 1 + q*ss
		kept := 1 / pivot
		variance := q * kept
		levelPull, pull := variance*ls, sb.times(variance)
		l := &links[i]
		l.variance, l.levelPull, l.slopePull, l.betaPull = variance, levelPull, variance*ss, pull
		pivots = pivots.with(pivot)
		r0, r1, r2, r3 = r0.add(-sb.a, pull), r1.add(-sb.b, pull), r2.add(-sb.c, pull), r3.add(-sb.d, pull)
		ll, lb = ll-levelPull*ls, lb.add(-levelPull, sb)
		ls, ss, sb = ll+kept*ls, ll+kept*(2*ls+ss), lb.add(kept, sb)
	}
	det := ll*ss - ls*ls
	b.levelVariance, b.covariance, b.slopeVariance = ss/det, -ls/det, ll/det
	b.levelByBeta = lb.times(-b.levelVariance).add(-b.covariance, sb)
	b.slopeByBeta = lb.times(-b.covariance).add(-b.slopeVariance, sb)
	rows := [Covariates]quad{r0, r1, r2, r3}
	for j := range rows {
		rows[j] = rows[j].add(lb.array()[j], b.levelByBeta).add(sb.array()[j], b.slopeByBeta)
	}
	b.beta, b.logDet = invert(rows)
	b.logDet += pivots.value() + math.Log(det)
}

// solve multiplies a vector by the matrix's inverse. The vector is force at the levels, and share times X'force at beta:
// share is 1 for a force on the whole linear predictor, and 0 for one on the walk alone.
func (b *band) solve(force []float64, share float64, into *path) {
	var onLevel, onSlope float64
	var onBeta quad
	last := len(force) - 1
	for i, f := range force[:last] {
		l := &b.links[i]
		onBeta = onBeta.add(share*f, b.x[i]).add(-onSlope, l.betaPull)
		into.bend[i] = l.variance * onSlope
		onLevel += f - l.levelPull*onSlope
		onSlope += onLevel - l.slopePull*onSlope
	}
	onLevel += force[last]
	beta := b.beta.apply(onBeta.add(share*force[last], b.x[last]).add(onLevel, b.levelByBeta).add(onSlope, b.slopeByBeta))
	level := b.levelVariance*onLevel + b.covariance*onSlope + b.levelByBeta.dot(beta)
	slope := b.covariance*onLevel + b.slopeVariance*onSlope + b.slopeByBeta.dot(beta)
	into.beta, into.level[last] = beta, level
	for i := last - 1; i >= 0; i-- {
		l := &b.links[i]
		level += slope
		bend := into.bend[i] - l.levelPull*level - l.slopePull*slope - l.betaPull.dot(beta)
		slope += bend
		into.level[i], into.bend[i] = level, bend
	}
}

// variances gives the variance of each level, and of each level plus x·beta.
func (b *band) variances(ofLevel, ofPredictor []float64) {
	s := b.state
	for i := len(b.x) - 1; ; i-- {
		ofLevel[i] = s.levelVariance + b.beta.variance(s.levelByBeta)
		ofPredictor[i] = s.levelVariance + b.beta.variance(s.levelByBeta.plus(b.x[i]))
		if i == 0 {
			return
		}
		s.stepBack(&b.links[i-1])
	}
}
