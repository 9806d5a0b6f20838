package causes

import (
	"context"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/stat/sample"
)

// row is what gets a line in the tables: a cause, a merged group or the total, summed over the strata.
type row struct {
	name               string
	observed, expected []float64
	// parts are the indices of the parts that it sums. The total, which comes last, has all of them.
	parts []int

	// byPeriod has a value for each period of the series, soFar for each of the first window, and byWindow for each window.
	byPeriod, soFar, byWindow []estimate
}

// estimate sets observed deaths beside their draws, for one period or a sum over several.
// Every metric is monotone in the draw, so its quantiles follow from these.
type estimate struct {
	periods            int
	observed, expected float64
	// low, median and high are the 2.5%, 50% and 97.5% points of the draws.
	low, median, high float64
	sd, pValue        float64
}

func (e estimate) lowest() float64  { return e.low }
func (e estimate) highest() float64 { return e.high }

var probabilities = []float64{0.025, 0.5, 0.975}

// simulation streams draws through the rows, and keeps only their summaries.
type simulation struct {
	drawers []*drawer
	rows    []*row
	// windows start with the period of interest.
	windows     []calendar.Span
	draws       int
	alternative string
	selector    sample.Selector
}

// tally is a row's running sum over the periods of a window in which it has a count.
type tally struct {
	estimate
	draws []float64
}

func (s *simulation) run(ctx context.Context, progress func(done float64)) error {
	periods := len(s.rows[0].observed)
	deaths := matrix(len(s.rows), s.draws)
	tallies := make([][]tally, len(s.windows))
	for _, r := range s.rows {
		r.byWindow = make([]estimate, len(s.windows))
	}
	for t := range periods {
		if err := ctx.Err(); err != nil {
			return err
		}
		progress(float64(t) / float64(periods))
		s.draw(t, deaths)
		for i, r := range s.rows {
			r.byPeriod = append(r.byPeriod, s.summarisePeriod(t, r, deaths[i]))
		}
		for w, window := range s.windows {
			if t == window.Start {
				tallies[w] = each(s.rows, func(*row) tally { return tally{draws: make([]float64, s.draws)} })
			}
			if window.Has(t) {
				s.count(t, w, tallies[w], deaths)
			}
			if t == window.End-1 {
				tallies[w] = nil
			}
		}
	}
	return nil
}

// summed reports whether period t is in some window.
func (s *simulation) summed(t int) bool {
	return slices.ContainsFunc(s.windows, func(window calendar.Span) bool { return window.Has(t) })
}

// draw fills deaths with each row's draws for period t.
func (s *simulation) draw(t int, deaths [][]float64) {
	last := len(s.rows) - 1
	into := make([][]float64, len(s.rows[last].parts))
	for i, r := range s.rows[:last] {
		clear(deaths[i])
		for _, part := range r.parts {
			into[part] = deaths[i]
		}
	}
	summed := s.summed(t)
	for _, d := range s.drawers {
		d.add(t, summed, into)
	}
	combine(deaths[last], slices.Repeat([]float64{1}, last), deaths)
}

// count adds period t to the tallies of window w.
func (s *simulation) count(t, w int, tallies []tally, deaths [][]float64) {
	for i, r := range s.rows {
		sum := &tallies[i]
		if known(r.observed[t]) {
			sum.periods++
			sum.observed += r.observed[t]
			sum.expected += r.expected[t]
			addScaled(sum.draws, 1, deaths[i])
		}
		if w == 0 {
			r.soFar = append(r.soFar, s.summarise(sum.estimate, sum.draws))
		}
		if t == s.windows[w].End-1 {
			r.byWindow[w] = s.summarise(sum.estimate, sum.draws)
		}
	}
}

// summarisePeriod completes a row's estimate for period t. Draws that enter no sum may be reordered, and get no sd.
func (s *simulation) summarisePeriod(t int, r *row, draws []float64) estimate {
	e, d := estimate{periods: 1, observed: r.observed[t], expected: r.expected[t]}, s.drawers[0]
	if len(s.drawers) > 1 || len(r.parts) > 1 || d.errors != nil || d.residuals[r.parts[0]] == nil || s.summed(t) || !known(e.observed) {
		return s.summarise(e, draws)
	}
	d.ascending(t, r.parts[0], draws)
	e.low, e.median, e.high = sample.Quantile(draws, probabilities[0]), sample.Quantile(draws, probabilities[1]), sample.Quantile(draws, probabilities[2])
	below, _ := slices.BinarySearch(draws, e.observed)
	notAbove, _ := slices.BinarySearch(draws, math.Floor(e.observed)+1)
	e.pValue = pValue(len(draws)-notAbove, below, len(draws), s.alternative)
	return e
}

// summarise completes an estimate from its draws.
func (s *simulation) summarise(e estimate, draws []float64) estimate {
	if nan := math.NaN(); e.periods == 0 {
		return estimate{0, nan, nan, nan, nan, nan, nan, nan}
	}
	var quantiles [3]float64
	s.selector.Quantiles(quantiles[:], draws, probabilities)
	e.low, e.median, e.high = quantiles[0], quantiles[1], quantiles[2]

	var sum, squares float64
	var above, below int
	observed, centre := e.observed, e.median
	for _, draw := range draws {
		sum += draw - centre
		squares += (draw - centre) * (draw - centre)
		// The sign bit counts without a branch, which the processor could not predict.
		above += int(math.Float64bits(observed-draw) >> 63)
		below += int(math.Float64bits(draw-observed) >> 63)
	}
	n := float64(len(draws))
	e.sd = math.Sqrt(max(0, squares-sum*sum/n) / (n - 1))
	e.pValue = math.NaN()
	if known(observed) {
		e.pValue = pValue(above, below, len(draws), s.alternative)
	}
	return e
}

// pValue is the share of draws at least as extreme as the count, which is itself taken as one more draw.
func pValue(above, below, draws int, alternative string) float64 {
	rise, fall := float64(draws-below+1)/float64(draws+1), float64(draws-above+1)/float64(draws+1)
	switch alternative {
	case greater:
		return rise
	case less:
		return fall
	default:
		return min(1, 2*min(rise, fall))
	}
}
