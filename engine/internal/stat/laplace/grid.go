package laplace

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// depth is how far the log density must fall below its top before the grid stops growing.
	depth = 9
	// spacing is the grid's step in widths of the sharpest peak. Sums over a smooth density converge very fast in it.
	spacing    = 0.9
	mostPoints = 5000
)

// node is a point of the grid.
type node struct {
	cell       [2]int
	logDensity float64
	// weight is its share of the posterior.
	weight float64
}

// grid covers the posterior of the two log standard deviations.
type grid struct {
	origin, step place
	nodes        []node
	// Cut is set where the posterior was still high at MostNoise or MostWalk, or when the grid could grow no more.
	Cut bool
	// Unsettled counts the points that were left out because Newton's method failed there.
	Unsettled int
}

func (g *grid) place(cell [2]int) place {
	return place{g.origin[0] + g.step[0]*float64(cell[0]), g.origin[1] + g.step[1]*float64(cell[1])}
}

func (g *grid) nearest(at place) [2]int {
	return [2]int{int(math.Round((at[0] - g.origin[0]) / g.step[0])), int(math.Round((at[1] - g.origin[1]) / g.step[1]))}
}

// cover spreads out from the peaks until the density is negligible on every side, however long a tail may be.
func cover(density surface, peaks []peak) grid {
	top := slices.MaxFunc(peaks, func(a, b peak) int { return cmp.Compare(a.height, b.height) })
	peaks = slices.DeleteFunc(peaks, func(p peak) bool { return p.height < top.height-depth })
	g := grid{origin: top.at, step: top.width.times(spacing)}
	for _, p := range peaks {
		g.step = place{min(g.step[0], spacing*p.width[0]), min(g.step[1], spacing*p.width[1])}
	}
	var waiting [][2]int
	seen := map[[2]int]bool{}
	reach := func(cell [2]int) {
		if at := g.place(cell); at[0] > ceiling[0] || at[1] > ceiling[1] {
			g.Cut = true
		} else if !seen[cell] {
			seen[cell], waiting = true, append(waiting, cell)
		}
	}
	for _, p := range append(peaks, top) {
		reach(g.nearest(p.at))
	}
	highest := density(top.at)
	for len(waiting) > 0 && len(seen) < mostPoints {
		// The newest cell is beside the last one, whose mode is then a close start for Newton's method.
		cell := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		value := density(g.place(cell))
		if math.IsInf(value, -1) {
			g.Unsettled++
			continue
		}
		g.nodes, highest = append(g.nodes, node{cell: cell, logDensity: value}), max(highest, value)
		if value > highest-depth {
			for _, move := range [][2]int{{0, -1}, {0, 1}, {-1, 0}, {1, 0}} {
				reach([2]int{cell[0] + move[0], cell[1] + move[1]})
			}
		}
	}
	g.Cut = g.Cut || len(waiting) > 0
	g.weigh(highest)
	return g
}

func (p place) times(k float64) place { return place{k * p[0], k * p[1]} }

// weigh sets the weights, and puts the nodes in order of the walk's size.
func (g *grid) weigh(highest float64) {
	slices.SortFunc(g.nodes, func(a, b node) int {
		return cmp.Or(a.cell[walkAxis]-b.cell[walkAxis], a.cell[noiseAxis]-b.cell[noiseAxis])
	})
	total := 0.0
	for _, n := range g.nodes {
		total += math.Exp(n.logDensity - highest)
	}
	for i := range g.nodes {
		g.nodes[i].weight = math.Exp(g.nodes[i].logDensity-highest) / total
	}
}

// Posterior is the posterior of the two standard deviations, from which that of the rest follows.
type Posterior struct {
	Noise, Walk Marginal
	grid
	field *field
}

// Fit finds and covers the posterior of the standard deviations. progress takes a guess at the share that is done.
func Fit(ctx context.Context, problem Problem, priors Priors, progress func(done float64)) (*Posterior, error) {
	const usualPoints = 150
	f, points := newField(problem), 0.0
	density := func(at place) float64 {
		if ctx.Err() != nil {
			return math.Inf(-1)
		}
		points++
		progress(points / math.Hypot(points, usualPoints))
		return f.logEvidence(at) + priors.logDensity(at)
	}
	var g grid
	if peaks := findPeaks(density, priors); len(peaks) > 0 {
		g = cover(density, peaks)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(g.nodes) < 3 {
		return nil, ErrUnsettled
	}
	return &Posterior{Noise: g.marginal(noiseAxis), Walk: g.marginal(walkAxis), grid: g, field: f}, nil
}
