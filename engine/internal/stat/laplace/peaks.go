package laplace

import "math"

// surface is the log posterior density of the two log standard deviations, up to a constant.
type surface func(at place) float64

// peak is a local maximum. width holds the standard deviation along each axis that its curvature implies.
type peak struct {
	at, width place
	height    float64
}

const widest = 0.6

// findPeaks returns the local maxima. There can be several. A stiff walk with much noise and a supple walk with little
// may both fit, and a narrow prior on the noise can keep a peak of its own, far from the one that the counts make.
// So it comes at the noise from below and from above, and follows each ridge that it finds.
func findPeaks(density surface, priors Priors) []peak {
	const usualNoise, muchNoise, stiffWalk = 0.05, 1.0, 0.01
	start := func(noise float64) peak {
		p := peak{at: place{math.Log(noise), math.Log(min(priors.Walk, stiffWalk) / 2)}, width: place{widest / 2, widest / 2}}
		p.climb(density, noiseAxis)
		return p
	}
	high, low := start(muchNoise), start(min(priors.Noise, usualNoise))
	peaks := peaksAlong(density, low)
	if high.at[noiseAxis]-low.at[noiseAxis] > 2*(high.width[noiseAxis]+low.width[noiseAxis]) {
		peaks = append(peaks, peaksAlong(density, high)...)
	}
	return peaks
}

// peaksAlong follows a ridge across all larger sizes of the walk, and climbs from each of its high points.
func peaksAlong(density surface, here peak) []peak {
	const stride, hopeless = 0.8, 100
	var ridge []peak
	for best := math.Inf(-1); here.at[walkAxis] < ceiling[walkAxis]; here.at[walkAxis] += stride {
		here.climb(density, noiseAxis)
		ridge, best = append(ridge, here), max(best, here.height)
		if here.height < best-hopeless || math.IsInf(here.height, -1) {
			break
		}
	}
	var peaks []peak
	for i, top := range ridge {
		if top.height < ridge[max(i-1, 0)].height || top.height < ridge[min(i+1, len(ridge)-1)].height {
			continue
		}
		const mostRounds = 20
		for range mostRounds {
			if moved := top.climb(density, walkAxis) + top.climb(density, noiseAxis); moved < 0.5 {
				break
			}
		}
		if !math.IsInf(top.height, -1) {
			peaks = append(peaks, top)
		}
	}
	return peaks
}

// climb moves to the maximum along one axis by fitting parabolas, and returns how many widths it moved.
func (p *peak) climb(density surface, axis int) float64 {
	const mostSteps, narrowest = 40, 1e-3
	start, reach, lastMove := p.at[axis], 1.5, 0.0
	for range mostSteps {
		h := p.width[axis]
		p.at[axis] = min(p.at[axis], ceiling[axis]-h)
		below, above := p.at, p.at
		below[axis], above[axis] = p.at[axis]-h, p.at[axis]+h
		low, middle, high := density(below), density(p.at), density(above)
		p.height = middle
		if math.IsInf(low+middle+high, -1) {
			break
		}
		slope, curvature := (high-low)/(2*h), max((2*middle-low-high)/(h*h), 1e-9)
		if slope*lastMove < 0 {
			reach /= 2
		}
		move := min(max(slope/curvature, -reach), reach, ceiling[axis]-h-p.at[axis])
		p.at[axis], lastMove = p.at[axis]+move, move
		p.width[axis] = min(max(1/math.Sqrt(curvature), narrowest, h/4), widest)
		if math.Abs(move) < 1.5*h && h < 1.5*p.width[axis] {
			p.height += move * (slope - curvature*move/2)
			break
		}
	}
	return math.Abs(p.at[axis]-start) / p.width[axis]
}
