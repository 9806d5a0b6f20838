package smooth

import (
	"context"

	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/laplace"
)

// draws gathers the counts that might have been seen in ordinary times.
type draws struct {
	model  *model
	random simulate.Source
	count  int
	// sums holds every draw of each window's deaths, over its periods that have a count.
	sums [][]float64
	// kept holds evenly spaced draws of the model's drawn span, one after another: all of them, unless that would be too large.
	kept     []float32
	keptRows int
	// paths holds a few draws of all periods, one after another, to be charted. They have a stream of their own.
	paths      []float64
	pathRows   int
	pathRandom simulate.Source
	// row and running are room for one draw and its running total.
	row, running []float64
}

// newDraws keeps single periods only where detailed is set.
func newDraws(m *model, options *option.Values, detailed bool) *draws {
	const keptCells, fewestKept, pathCells, fewestPaths, mostPaths = 6_000_000, 500, 60_000, 10, 100
	seed, n := uint64(method.Seed.Get(options)), m.drawn.Len()
	d := &draws{
		model: m, random: simulate.New(seed), pathRandom: simulate.New(^seed), count: drawCount.Get(options),
		sums: make([][]float64, len(m.windows)), row: make([]float64, n), running: make([]float64, n+1),
	}
	for k := range d.sums {
		d.sums[k] = make([]float64, 0, d.count)
	}
	if detailed {
		d.keptRows, d.pathRows = min(d.count, max(fewestKept, keptCells/n)), min(mostPaths, max(fewestPaths, pathCells/m.Len))
		d.kept, d.paths = make([]float32, 0, d.keptRows*n), make([]float64, 0, d.pathRows*m.Len)
	}
	return d
}

// take makes a component's share of the draws.
func (d *draws) take(ctx context.Context, c *laplace.Component, progress func(done float64)) error {
	const cellsBetweenReports = 20_000
	m := d.model
	sampler, stride := c.Sampler(m.drawn.End), 1+cellsBetweenReports/len(d.row)
	for range c.Share(d.count) {
		made := len(d.sums[0])
		if made%stride == 0 {
			if progress(float64(made) / float64(d.count)); ctx.Err() != nil {
				return ctx.Err()
			}
		}
		drawCounts(&sampler, d.random, d.row)
		d.addSums()
		if (made+1)*d.keptRows/d.count > made*d.keptRows/d.count {
			for _, count := range d.row {
				d.kept = append(d.kept, float32(count))
			}
		}
	}
	whole := c.Sampler(m.Len)
	for range c.Share(d.pathRows) {
		d.paths = d.paths[:len(d.paths)+m.Len]
		drawCounts(&whole, d.pathRandom, d.paths[len(d.paths)-m.Len:])
	}
	return nil
}

func drawCounts(sampler *laplace.Sampler, random simulate.Source, counts []float64) {
	sampler.Draw(random.Rand, counts)
	for i, logMean := range counts {
		counts[i] = random.Count(meanOf(logMean))
	}
}

func (d *draws) addSums() {
	m, total := d.model, 0.0
	for i, count := range d.row {
		if m.Known(m.drawn.Start + i) {
			total += count
		}
		d.running[i+1] = total
	}
	for k, window := range m.windows {
		d.sums[k] = append(d.sums[k], d.running[window.End-m.drawn.Start]-d.running[window.Start-m.drawn.Start])
	}
}

// keptAt fills into with the kept draws of period i.
func (d *draws) keptAt(i int, into []float64) {
	for row, at := 0, i-d.model.drawn.Start; row < len(into); row, at = row+1, at+len(d.row) {
		into[row] = float64(d.kept[at])
	}
}
