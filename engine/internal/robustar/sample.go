// Package robustar samples the posterior of a first-order autoregression with heavy tails,
// for any series, with any of its values unknown:
//
//	mu[0] = alpha,  mu[i+1] = alpha + rho (x[i] − alpha),  x[i] ~ t(mu[i], precision tau, k degrees)
//
// docs/sampler.md describes the moves and how they are verified.
package robustar

import (
	"context"
	"math"

	"graunt/engine/internal/fault"
)

// DefaultWarmup is enough sweeps for a chain to forget its start and fit its proposal.
const DefaultWarmup = 500

// Settings say how much to sample. Each chain makes Warmup sweeps and then keeps Draws.
type Settings struct {
	Chains, Draws, Warmup int
	// Seed and a chain's number decide its draws, however many chains there are.
	Seed uint64
}

// Sample draws from the posterior given x, in which NaN marks an unknown value. With nothing
// known, that is the prior. Progress, if not nil, hears the share of the work that is done.
// The error is a fault for input out of range, or that of ctx.
func Sample(ctx context.Context, x []float64, priors Priors, settings Settings, progress func(done float64)) (*Posterior, error) {
	if err := validate(x, priors, settings); err != nil {
		return nil, err
	}
	posterior := newPosterior(x, settings)
	work := newMeter(ctx, progress, settings.Chains*(settings.Warmup+settings.Draws), len(x), len(posterior.Missing))
	for number := range settings.Chains {
		c := newChain(x, priors, newRandom(settings.Seed, number))
		if err := c.warmUp(settings.Warmup, work); err != nil {
			return nil, err
		}
		for draw := range settings.Draws {
			if err := work.tick(); err != nil {
				return nil, err
			}
			c.sweep()
			c.series.forecast(&c.at.parameters, c.random)
			posterior.record(number*settings.Draws+draw, &c.at.parameters, c.series.x)
		}
	}
	work.report(1)
	return posterior, nil
}

func validate(x []float64, priors Priors, settings Settings) error {
	if settings.Chains < 1 || settings.Draws < 1 || settings.Warmup < 0 {
		return fault.New("the sampler needs at least one chain and one draw, and a warm-up that is not negative")
	}
	for i, v := range x {
		if math.Abs(v) > largest {
			return fault.New("value %d of the series is %g, too large to model: check the data and their units", i+1, v)
		}
	}
	return priors.validate()
}

// meter counts sweeps, and every few milliseconds' worth reports progress and looks for a cancellation.
type meter struct {
	cancelled          func() error
	report             func(done float64)
	done, total, every int
}

func newMeter(ctx context.Context, progress func(float64), sweeps, length, missing int) *meter {
	if progress == nil {
		progress = func(float64) {}
	}
	// Costs are in units of one known value's share of a sweep.
	const between, perSweep, perMissing = 1 << 20, 300, 50
	every := 1 + between/(perSweep+length+perMissing*missing)
	return &meter{cancelled: ctx.Err, report: progress, total: sweeps, every: every}
}

func (m *meter) tick() error {
	due := m.done%m.every == 0
	m.done++
	if !due {
		return nil
	}
	m.report(float64(m.done-1) / float64(m.total))
	return m.cancelled()
}
