package mcmc

import "math"

// splitChains holds the half chains of one quantity. Fill values, then call centre.
type splitChains struct {
	count, length int
	values        []float64
	means         []float64
	// within is the mean of the chains' variances, and between the variance of their means.
	within, between float64
	spectrum        *spectrum
}

func newSplitChains(count, length int) splitChains {
	return splitChains{
		count: count, length: length,
		values: make([]float64, count*length), means: make([]float64, count),
	}
}

func (c *splitChains) chain(i int) []float64 {
	return c.values[i*c.length : (i+1)*c.length]
}

// centre takes each chain's mean from it, and finds the variances within and between chains.
func (c *splitChains) centre() {
	var squares float64
	for i := range c.count {
		chain := c.chain(i)
		var sum float64
		for _, v := range chain {
			sum += v - chain[0]
		}
		mean := chain[0] + sum/float64(c.length)
		for t, v := range chain {
			chain[t] = v - mean
			squares += (v - mean) * (v - mean)
		}
		c.means[i] = mean
	}
	_, sd := meanAndSD(c.means)
	c.within, c.between = squares/float64(c.count*(c.length-1)), sd*sd
}

// pooled estimates the variance of the target from both sources.
func (c *splitChains) pooled() float64 {
	return c.within*float64(c.length-1)/float64(c.length) + c.between
}

func (c *splitChains) rhat() float64 {
	return math.Sqrt(c.pooled() / c.within)
}

// ess is the number of draws over their autocorrelation time. That is summed over pairs of lags
// while the pairs are positive, each held to no more than the one before (Geyer, 1992).
func (c *splitChains) ess() float64 {
	pooled := c.pooled()
	if c.length < 3 || pooled == 0 {
		return math.NaN()
	}
	covariances := autocovariances{chains: c}
	correlations := func(lag int) (even, odd float64) {
		even, odd = covariances.pair(lag)
		return 1 - (c.within-even)/pooled, 1 - (c.within-odd)/pooled
	}
	_, odd := correlations(0)
	even, sum, ceiling, lag := 1.0, 0.0, math.Inf(1), 0
	for lag < c.length-5 && even+odd > 0 {
		ceiling = min(ceiling, even+odd)
		sum += ceiling
		lag += 2
		even, odd = correlations(lag)
	}
	if lag == 0 {
		sum = 1 // With no pair to sum, posterior counts lag 0 alone.
	}
	time := 2*sum - 1
	// The next even lag steadies the estimate for antithetic chains.
	if even > 0 || even+odd >= 0 {
		time += even
	}
	draws := float64(len(c.values))
	return draws / max(time, 1/math.Log10(draws))
}
