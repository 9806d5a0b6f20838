package cohort

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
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
	notes    []result.Note
	deaths   []float64
	// recorded is the excess of each week. fitted is the same, but NaN where the model takes it as unknown.
	recorded, fitted []float64
	mu               []float64
	// parameters are rho, k, alpha and tau. gaps are the unknown weeks.
	parameters, gaps []quantity
	// tuned is the same model by the tuned sampler, and usual the same with the usual priors. Each is nil where that is this one.
	tuned, usual *posterior
}

// quantity is one thing that was sampled.
type quantity struct {
	name, meaning string
	draws         []float64
	fixed         bool
	mcmc.Summary
}

// newPosterior sets the model up for the period's excess. Its chains are still to be drawn.
func (b *baseline) newPosterior(c *measure.Comparison) (*posterior, error) {
	p := &posterior{line: b.line.Slice(b.period), deaths: report.In(b.period, c.Deaths), recorded: report.In(b.period, c.Excess())}
	var err error
	if p.priors, err = readPriors(b.options); err != nil {
		return nil, err
	}
	if err = p.markDoubtfulWeeks(b.plan); err != nil {
		return nil, err
	}
	settings := robustar.Settings{
		Chains: chains.Get(b.options), Draws: draws.Get(b.options), Warmup: warmup.Get(b.options),
		Seed: uint64(method.Seed.Get(b.options)), //nolint:gosec // The option is not negative.
	}
	samplers := 1
	if sampler.Get(b.options) == metropolis {
		samplers, settings.Step = 2, stepSize.Get(b.options)
	}
	if most := maxKept / (samplers * settings.Chains * (len(parameterNames) + p.unknownWeeks())); settings.Draws > most {
		return nil, draws.Refuse("%s with %s would keep more than the limit of %s numbers. Ask for at most %s draws, or fewer chains.",
			words.Plural(settings.Chains, "chain"), words.Plural(p.unknownWeeks(), "unknown week"), words.Count(maxKept), words.Count(most))
	}
	p.settings = settings
	return p, nil
}

// withTunedSampler returns nil where that is the one in use.
func (p *posterior) withTunedSampler() *posterior {
	if p.settings.Step == 0 {
		return nil
	}
	tuned := *p
	tuned.settings.Step = 0
	return &tuned
}

// withUsualPriors returns nil where they are in use.
func (p *posterior) withUsualPriors() *posterior {
	usual := *p
	usual.priors, usual.settings = usualPriors, p.sideSettings()
	if usual.priors.Normal = p.priors.Normal; usual.priors == p.priors {
		return nil
	}
	return &usual
}

// sideSettings are for a model that is only set beside the chosen one. They take the tuned sampler, so that no poor chain spoils it.
func (p *posterior) sideSettings() robustar.Settings {
	return robustar.Settings{Chains: 1, Draws: 2000, Warmup: robustar.DefaultWarmup, Seed: p.settings.Seed}
}

// chainTasks returns a task for each chain.
func (p *posterior) chainTasks() []method.Task {
	tasks := make([]method.Task, p.settings.Chains)
	for number := range tasks {
		tasks[number] = method.Task{Stage: "Sampling", Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
			kept, err := robustar.SampleChain(ctx, p.fitted, p.priors, p.settings, number, progress)
			return &method.Output{Numbers: kept}, err
		}}
	}
	return tasks
}

// isLong reports whether the chains take over about half a second in a browser.
func (p *posterior) isLong() bool {
	const halfSecond = 7e7
	return p.settings.Chains > 1 && p.settings.Cost(p.fitted) > halfSecond
}

// The order of the parameters.
const (
	rhoIndex = iota
	kIndex
	alphaIndex
	tauIndex
)

var parameterNames = [][2]string{
	{"rho", "Share of excess carried into the next week"},
	{"k", "Degrees of freedom of the weekly shocks"},
	{"alpha", "Long-run excess a week"},
	{"tau", "Precision of the weekly shocks"},
}

func (p *posterior) summarise(outputs []*method.Output) {
	chains := make([]robustar.Draws, len(outputs))
	for i, output := range outputs {
		chains[i] = output.Numbers
	}
	p.Posterior = robustar.Join(p.fitted, chains)
	all := append([][]float64{p.Rho, p.K, p.Alpha, p.Tau}, p.X...)
	for i, summary := range mcmc.Summarise(all, p.Chains) {
		if i < len(parameterNames) {
			p.parameters = append(p.parameters, quantity{parameterNames[i][0], parameterNames[i][1], all[i], p.priors.Fixed()[i], summary})
			continue
		}
		week := p.Missing[i-len(parameterNames)]
		p.gaps = append(p.gaps, quantity{fmt.Sprintf("x[%s]", p.line.Moment(week)), "Excess in " + p.line.Words(week), all[i], false, summary})
	}
	p.mu = p.MeanMu()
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
	return slices.DeleteFunc(slices.Clone(p.parameters), func(q quantity) bool { return q.fixed })
}

// chain returns one chain's draws of a quantity.
func (p *posterior) chain(q quantity, number int) []float64 {
	return q.draws[number*p.settings.Draws:][:p.settings.Draws]
}

func (p *posterior) unknown(week int) bool { return math.IsNaN(p.fitted[week]) }

func (p *posterior) unknownWeeks() int {
	count := 0
	for week := range p.fitted {
		if p.unknown(week) {
			count++
		}
	}
	return count
}

// residuals returns x - E(mu).
func (p *posterior) residuals() []float64 {
	residuals := make([]float64, len(p.mu))
	for week, mu := range p.mu {
		residuals[week] = p.recorded[week] - mu
	}
	return residuals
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
	line, doubtful := p.line, []calendar.Moment{}
	if !b.course || !line.Undated || b.start.year != courseYear || b.line.Position(b.start.week) != courseWeek {
		return doubtful
	}
	var names []string
	for _, week := range holidayWeeks {
		if line.All().Has(week - line.FirstWeek) {
			doubtful, names = append(doubtful, calendar.Number(week)), append(names, fmt.Sprint(week))
		}
	}
	if len(doubtful) > 0 {
		p.notes = append(p.notes, result.Inform(
			"Deaths are registered late around Christmas, so the Bayesian model treats these weeks as missing: %s. They stay in the totals.", words.List(names, len(names))))
	}
	return doubtful
}
