package blend

import "math"

// findBursts returns the places of the blocks that hold a month or so of deaths far above the rest, as after a hurricane.
// A whole quarter dilutes such a burst, so that the search for shocks can miss it in a restless series.
// The usual size of a month's departure is taken from their median, which the burst itself cannot inflate.
func (c *combination) findBursts() []int {
	m := c.model
	if m.slots == 1 {
		return nil
	}
	expected, length := m.expected(c.pastTrend()), int(m.PerYear/12)
	var starts []int
	var scores, squares []float64
	for start := m.learnt.Start; start+length <= m.learnt.End; start += max(1, length/4) {
		var deaths, mean, wave float64
		for i := start; i < start+length; i++ {
			deaths, mean, wave = deaths+m.usable[i], mean+expected[i], wave+expected[i]*m.usualSpread[m.slot[i]]
		}
		// The square root steadies the variance of small counts. A month's wave has about twice the variance of a quarter's.
		score := 2 * (math.Sqrt(deaths) - math.Sqrt(mean)) / math.Sqrt(1+2*m.usualPersistence*wave*wave/mean)
		if !math.IsNaN(score) {
			starts, scores, squares = append(starts, start), append(scores, score), append(squares, score*score)
		}
	}
	if len(scores) == 0 {
		return nil
	}
	limit := burstScore * math.Sqrt(max(1, median(squares)/medianOfSquaredNormal))
	var bursts []int
	for _, b := range c.blocks {
		for k, start := range starts {
			if middle := start + length/2; scores[k] > limit && b.Start <= middle && middle < b.End {
				bursts = append(bursts, b.at)
				break
			}
		}
	}
	return bursts
}
