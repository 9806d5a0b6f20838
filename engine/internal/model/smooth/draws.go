package smooth

import (
	"context"

	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/stat/sample"
)

// draws gathers the counts that might have been seen in ordinary times.
type draws struct {
	model  *model
	random simulate.Source
	// counts holds count draws of the model's drawn span, one after another.
	counts []float32
	count  int
	// paths holds a few draws of all periods, to be charted. They have a stream of their own.
	paths      [][]float64
	pathRows   int
	pathRandom simulate.Source
	// row is room for one draw, and column for every draw of one period.
	row, column []float64
}

// newDraws takes the draws that were asked for, or as many as so many fits have memory for.
func newDraws(m *model, fits int) *draws {
	const maxCells, minDraws, pathCells, minPaths, maxPaths = 36_000_000, 500, 60_000, 10, 100
	seed, n := uint64(method.Seed.Get(m.Options)), m.drawn.Len()
	d := &draws{
		model: m, random: simulate.New(seed), pathRandom: simulate.New(^seed), row: make([]float64, n),
		count: min(drawCount.Get(m.Options), max(minDraws, maxCells/fits/n)), pathRows: min(maxPaths, max(minPaths, pathCells/m.Len)),
	}
	d.counts, d.column = make([]float32, 0, d.count*n), make([]float64, d.count)
	return d
}

// take makes a component's share of the draws.
func (d *draws) take(ctx context.Context, c *laplace.Component, progress func(done float64)) error {
	const cellsBetweenReports = 20_000
	m := d.model
	sampler, stride := c.Sampler(m.drawn.End), 1+cellsBetweenReports/len(d.row)
	for range c.Share(d.count) {
		made := len(d.counts) / len(d.row)
		if made%stride == 0 {
			if progress(float64(made) / float64(d.count)); ctx.Err() != nil {
				return ctx.Err()
			}
		}
		for _, count := range drawCounts(&sampler, d.random, d.row) {
			d.counts = append(d.counts, float32(count))
		}
	}
	whole := c.Sampler(m.Len)
	for range c.Share(d.pathRows) {
		d.paths = append(d.paths, drawCounts(&whole, d.pathRandom, make([]float64, m.Len)))
	}
	return nil
}

// drawCounts fills counts with one joint draw, and returns it.
func drawCounts(sampler *laplace.Sampler, random simulate.Source, counts []float64) []float64 {
	sampler.Draw(random.Rand, counts)
	for i, logMean := range counts {
		counts[i] = random.Count(meanOf(logMean))
	}
	return counts
}

// at returns every draw of period i. They are valid until the next call.
func (d *draws) at(i int) []float64 {
	for k := range d.column {
		d.column[k] = d.one(k, i)
	}
	return d.column
}

// one returns draw k of period i.
func (d *draws) one(k, i int) float64 { return float64(d.counts[k*len(d.row)+i-d.model.drawn.Start]) }

// medians returns that of each period's draws, or NaN where it has none.
func (d *draws) medians() []float64 {
	medians := result.Missing(d.model.Len)
	var selector sample.Selector
	for i := d.model.drawn.Start; i < d.model.drawn.End; i++ {
		selector.Quantiles(medians[i:i+1], d.at(i), []float64{0.5})
	}
	return medians
}
