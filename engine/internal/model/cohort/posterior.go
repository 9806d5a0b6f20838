package cohort

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/mcmc"
	"graunt/engine/internal/stat/robustar"
	"graunt/engine/internal/words"
)

// maxKept bounds the numbers that a run keeps, to stay within a browser's memory.
const maxKept = 40_000_000

// holidayWeeks are the weeks around Christmas 2020 and 2021 in the course's file, when deaths were registered late.
var holidayWeeks = []int{207, 208, 209, 261, 262}

// posterior is the autoregression fitted to the weekly excess of the period of interest.
type posterior struct {
	*robustar.Posterior
	line     calendar.Timeline
	priors   robustar.Priors
	settings robustar.Settings
	notes    result.Notes
	deaths   []float64
	// recorded is the excess of each week. fitted is the same, but NaN where the model takes it as unknown.
	recorded, fitted []float64
	mu               []float64
	// parameters are rho, k, alpha and tau. gaps are the unknown weeks.
	parameters, gaps []quantity
	diagnosis
	// tuned is the same model by the tuned sampler, and usual the same with the usual priors. Each is nil where that is this one.
	tuned, usual *posterior
}

// newPosterior sets the model up for the period's excess. Its chains are still to be drawn.
func (b *baseline) newPosterior(c *measure.Comparison) (*posterior, error) {
	p := &posterior{line: b.line.Slice(b.period), deaths: report.In(b.period, c.Deaths), recorded: report.In(b.period, c.Excess())}
	var err error
	if p.priors, err = readPriors(b.options); err != nil {
		return nil, err
	}
	p.parameters = parametersOf(p.priors)
	if err = p.markDoubtfulWeeks(b.plan); err != nil {
		return nil, err
	}
	p.settings = robustar.Settings{
		Chains: chains.Get(b.options), Draws: draws.Get(b.options), Warmup: warmup.Get(b.options),
		Seed: uint64(method.Seed.Get(b.options)),
	}
	samplers := 1
	if sampler.Get(b.options) == metropolis {
		samplers, p.settings.Step = 2, stepSize.Get(b.options)
	}
	if most := maxKept / (samplers * p.settings.Chains * (len(p.parameters) + p.unknownWeeks())); p.settings.Draws > most {
		return nil, draws.Refuse("%s with %s would keep more than the limit of %s numbers. Ask for at most %s draws, or fewer chains.",
			words.Plural(p.settings.Chains, "chain"), words.Plural(p.unknownWeeks(), "unknown week"), words.Count(maxKept), words.Count(most))
	}
	return p, nil
}

// under returns a model of the same weeks with other priors or settings, whose chains are still to be drawn.
func (p *posterior) under(priors robustar.Priors, settings robustar.Settings) *posterior {
	return &posterior{line: p.line, fitted: p.fitted, priors: priors, settings: settings, parameters: parametersOf(priors)}
}

// sideSettings are for a model that is only set beside the chosen one. They take the tuned sampler, so that no poor chain spoils it.
func (p *posterior) sideSettings() robustar.Settings {
	return robustar.Settings{Chains: 1, Draws: 2000, Warmup: robustar.DefaultWarmup, Seed: p.settings.Seed}
}

// chainTasks returns a task for each chain.
func (p *posterior) chainTasks() []method.Task {
	return list.Of(p.settings.Chains, func(number int) method.Task {
		return method.Task{Stage: "Sampling", Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
			kept, err := robustar.SampleChain(ctx, p.fitted, p.priors, p.settings, number, progress)
			return &method.Output{Numbers: kept}, err
		}}
	})
}

// isLong reports whether the chains take over about half a second in a browser.
func (p *posterior) isLong() bool {
	const halfSecond = 7e7
	return p.settings.Chains > 1 && p.settings.Cost(p.fitted) > halfSecond
}

func (p *posterior) summarise(outputs []*method.Output) {
	p.Posterior = robustar.Join(p.fitted, list.Map(outputs, func(output *method.Output) robustar.Draws { return output.Numbers }))
	all := list.Map(p.Missing, func(week int) quantity {
		return quantity{name: fmt.Sprintf("x[%s]", p.line.Moment(week)), meaning: "Excess in " + p.line.Words(week)}
	})
	all = slices.Concat(p.parameters, all)
	sampled := append([][]float64{p.Rho, p.K, p.Alpha, p.Tau}, p.X...)
	for i, summary := range mcmc.Summarise(sampled, p.Chains) {
		all[i].draws, all[i].Summary = sampled[i], summary
	}
	p.parameters, p.gaps, p.mu = all[:len(p.parameters)], all[len(p.parameters):], p.MeanMu()
	p.diagnosis = p.diagnose()
}

// inModel returns the parameters, less k where the errors are normal.
func (p *posterior) inModel() []quantity {
	if p.priors.Normal {
		return slices.Delete(slices.Clone(p.parameters), kIndex, kIndex+1)
	}
	return p.parameters
}

// free returns the parameters that were sampled.
func (p *posterior) free() []quantity {
	return list.Filter(p.parameters, func(q quantity) bool { return !q.fixed })
}

// chain returns one chain's draws of a quantity.
func (p *posterior) chain(q quantity, number int) []float64 {
	return q.draws[number*p.settings.Draws:][:p.settings.Draws]
}

func (p *posterior) unknown(week int) bool { return math.IsNaN(p.fitted[week]) }

func (p *posterior) unknownWeeks() int { return p.line.All().Count(p.unknown) }

// residuals returns x - E(mu).
func (p *posterior) residuals() []float64 {
	return floats.SubTo(make([]float64, len(p.mu)), p.recorded, p.mu)
}

// markDoubtfulWeeks sets fitted, with NaN in the weeks of the option "missing".
func (p *posterior) markDoubtfulWeeks(b *plan) error {
	line := p.line
	doubtful := missing.Get(b.options)
	if !missing.Given(b.options) {
		doubtful = p.usualDoubtfulWeeks(b)
		missing.Settle(b.options, doubtful)
	}
	p.fitted = slices.Clone(p.recorded)
	for _, moment := range doubtful {
		weeks, err := line.Locate(moment)
		if err != nil {
			return missing.Refuse("%v.", err)
		}
		// A day that is no week's date stands for the week that ends next.
		weeks.End = max(weeks.End, weeks.Start+1)
		if weeks = weeks.Within(line.All()); weeks.Len() == 0 {
			return missing.Refuse("week %s is outside the period of interest, %s. Give weeks as the file numbers or dates them, or widen the period.",
				moment, line.SpanWords(line.All()))
		}
		copy(p.fitted[weeks.Start:], result.Missing(weeks.Len()))
	}
	return nil
}

// usualDoubtfulWeeks is the holiday weeks where the run starts from the course's 2020 population at week 157, and otherwise none.
func (p *posterior) usualDoubtfulWeeks(b *plan) []calendar.Moment {
	const courseYear, courseWeek = 2020, 157
	isCourse := b.course && p.line.Undated && b.start.year == courseYear && b.line.Position(b.start.week) == courseWeek
	weeks := list.Filter(holidayWeeks, func(week int) bool { return isCourse && p.line.All().Has(week-p.line.FirstWeek) })
	if len(weeks) > 0 {
		p.notes.Inform("Deaths are registered late around Christmas, so the Bayesian model treats these weeks as missing: %s. They stay in the totals.",
			words.All(list.Map(weeks, strconv.Itoa)))
	}
	return list.Map(weeks, calendar.Number)
}
