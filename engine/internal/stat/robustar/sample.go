// Package robustar samples the posterior of a first-order autoregression with heavy tails,
// for any series, with any of its values unknown and any parameter fixed:
//
//	mu[0] = alpha,  mu[i+1] = alpha + rho (x[i] − alpha),  x[i] ~ t(mu[i], precision tau, k degrees)
//
// docs/methods/sampler.md describes the moves and how they are verified.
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
	// Step, where it is not 0, asks for plain random-walk Metropolis in place of the tuned moves. A step of 1 is about right.
	Step float64
}

// Draws is one chain's draws of rho, k, alpha, tau and then each unknown value.
type Draws [][]float64

// sampler is a way to move a chain.
type sampler interface {
	warmUp(sweeps int, work *meter) error
	sweep()
}

// SampleChain draws one chain, counted from 0, from the posterior given x, in which NaN marks an unknown value.
// With nothing known, that is the prior. Progress, if not nil, hears the share of the chain that is done.
// The error is a fault for input out of range, or that of ctx.
func SampleChain(ctx context.Context, x []float64, priors Priors, settings Settings, number int, progress func(done float64)) (Draws, error) {
	if err := validate(x, priors, settings); err != nil {
		return nil, err
	}
	missing := unknowns(x)
	kept := make(Draws, parameterCount+len(missing))
	for i := range kept {
		kept[i] = make([]float64, settings.Draws)
	}
	work := newMeter(ctx, progress, settings.Warmup+settings.Draws, len(x), len(missing))
	c := newChain(x, priors.withNormalK(), newRandom(settings.Seed, number))
	var moves sampler = c
	if settings.Step != 0 {
		moves = newMetropolis(c, x, settings.Step)
	}
	if err := moves.warmUp(settings.Warmup, work); err != nil {
		return nil, err
	}
	for draw := range settings.Draws {
		if err := work.tick(); err != nil {
			return nil, err
		}
		moves.sweep()
		at := &c.at.parameters
		c.series.forecast(at, c.random)
		kept[0][draw], kept[1][draw], kept[2][draw], kept[3][draw] = at.rho, at.k, at.alpha, at.tau
		for j, i := range missing {
			kept[parameterCount+j][draw] = c.series.x[i]
		}
	}
	work.report(1)
	return kept, nil
}

// Cost is the work of all chains, in units of one known value's share of a sweep.
func (s Settings) Cost(x []float64) float64 {
	return float64(s.Chains) * float64(s.Warmup+s.Draws) * float64(sweepCost(len(x), len(unknowns(x))))
}

func sweepCost(length, missing int) int {
	const perSweep, perMissing = 300, 50
	return perSweep + length + perMissing*missing
}

func validate(x []float64, priors Priors, settings Settings) error {
	if settings.Chains < 1 || settings.Draws < 1 || settings.Warmup < 0 {
		return fault.New("the sampler needs at least one chain and one draw, and a warm-up that is not negative")
	}
	if !ascending(0, settings.Step, largest) {
		return fault.New("the step is %g: give one from 0 to %g", settings.Step, largest)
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
	const costBetween = 1 << 20
	every := 1 + costBetween/sweepCost(length, missing)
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
