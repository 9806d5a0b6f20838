// Package nowcast estimates the final counts of periods whose deaths are still being registered.
//
// Earlier editions show what share of a count is known after each delay, and how much that share varies. A count over its
// share is then a noisy reading of the final count, which is filtered through a random walk. NaN is missing.
package nowcast

import (
	"math"
	"slices"
)

// Edition is the counts as they stood at one time.
type Edition struct {
	// At is the period in which that time falls, so period i has the delay At - i. It may lie past the last period.
	At     int
	Counts []float64
}

// Nowcast has a value for each period. Where that is complete, Mean, Lower and Upper equal Reported.
type Nowcast struct {
	Reported, Mean, Lower, Upper []float64
	// Own and Shared are standard deviations: of the error that is a period's alone, and of that which all have in common.
	Own, Shared []float64
	// Shares are by delay. Past the last, counts are complete.
	Shares []Share
	// Delays has that of each period's latest count.
	Delays []int
	// Backlog is the probability that deaths are being held back in a way that the editions do not show.
	Backlog float64
}

// criticalValue is the number of standard deviations each way that make a 95% interval. The errors have long tails.
const criticalValue = 2.1

// Estimate takes editions from the earliest to the latest, and the periods in a year. It looks at delays of up to two years.
func Estimate(editions []Edition, perYear int) *Nowcast {
	n := &Nowcast{}
	n.Reported, n.Delays = latest(editions)
	n.Shares = shares(editions, n.Reported, n.Delays, 2*perYear)
	readings := n.readings()
	filter(readings[max(0, len(readings)-filtered):])
	plain := slices.Clone(readings)
	if len(n.Shares) > 0 {
		n.Backlog = allowForBacklog(readings, perYear)
	}

	n.Mean, n.Lower, n.Upper = slices.Clone(n.Reported), slices.Clone(n.Reported), slices.Clone(n.Reported)
	n.Own, n.Shared = make([]float64, len(n.Reported)), make([]float64, len(n.Reported))
	for k, r := range readings {
		i := r.period
		if n.Delays[i] >= len(n.Shares) {
			continue
		}
		// A count may fall only as far as counts have fallen before.
		least := n.Reported[i] / max(1, r.Highest)
		if r.Highest > 1 {
			least = max(0, 2*least-n.Reported[i])
		}
		mean, sd := max(least, r.mean), math.Sqrt(r.variance)
		// The range holds whether or not there is a backlog.
		lower := min(mean-criticalValue*sd, plain[k].mean-criticalValue*math.Sqrt(plain[k].variance))
		n.Mean[i], n.Lower[i], n.Upper[i] = mean, max(least, lower), mean+criticalValue*sd
		n.Own[i] = min(sd, math.Sqrt(math.Abs(1-r.Known)*mean))
		n.Shared[i] = math.Sqrt((sd - n.Own[i]) * (sd + n.Own[i]))
	}
	return n
}

// latest returns each period's count in the last edition that has one, and its delay there.
func latest(editions []Edition) (counts []float64, delays []int) {
	counts = slices.Repeat([]float64{math.NaN()}, len(editions[0].Counts))
	delays = make([]int, len(counts))
	for _, e := range editions {
		for i, count := range e.Counts {
			if !math.IsNaN(count) && i <= e.At {
				counts[i], delays[i] = count, e.At-i
			}
		}
	}
	return counts, delays
}

// reading is what one period's count says of its final count.
type reading struct {
	period int
	count  float64
	Share
	// level is the count plus the missing share of the level before (Bornhuetter and Ferguson, 1972). It sets the scale of the errors.
	level float64
	// mean and variance are those of the final count.
	mean, variance float64
}

func (n *Nowcast) readings() (readings []reading) {
	level := math.NaN()
	for i, count := range n.Reported {
		if math.IsNaN(count) {
			continue
		}
		share := shareAt(n.Shares, n.Delays[i])
		if math.IsNaN(level) || share.Known > 1 {
			level = count / share.Known
		}
		level = count + (1-share.Known)*level
		r := reading{period: i, count: count, Share: share, level: max(1, level), mean: level}
		r.variance = math.Abs(1-share.Known)*r.level + square(share.SD*r.level)
		readings = append(readings, r)
	}
	return readings
}

func square(x float64) float64 { return x * x }
