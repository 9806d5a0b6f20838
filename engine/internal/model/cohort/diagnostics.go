package cohort

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/option"
	"graunt/engine/internal/stat/mcmc"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// The limits that Vehtari and others (2021) advise.
const (
	greatestRhat   = 1.01
	leastEffective = 400
)

// greatestShownRhat stands for the R-hat of chains that hardly move, which may be infinite.
const greatestShownRhat = 1000

// judgeData warns where the series gives the autoregression little to learn from.
func (p *posterior) judgeData() {
	const fewWeeks = 26
	switch known := len(p.fitted) - p.unknownWeeks(); {
	case known == 0:
		p.notes.Warn("Every week is missing, so the Bayesian model has no data and its results are only its priors. The totals are not affected.")
	case known > 1 && isConstant(p.fitted):
		p.notes.Warn("The excess is constant: it is the same in every week. The Bayesian model has no variation to learn from, so its results reflect its priors.")
	case known > 1 && isConstant(p.deaths):
		p.notes.Warn("The deaths are constant: they are the same in every week, which real counts never are. The Bayesian model then describes only the projection. Check the deaths column.")
	case known < fewWeeks:
		p.notes.Warn("The Bayesian model has only %s to learn from, so its priors weigh heavily on its results.", words.Plural(known, "week"))
	}
}

func isConstant(values []float64) bool {
	known := list.Filter(values, vector.Known)
	least, most := slices.Min(known), slices.Max(known)
	return most-least <= 1e-9*max(1, math.Abs(most))
}

// judgeOptions says which options have nothing to act on.
func (p *posterior) judgeOptions(options *option.Values) {
	if len(p.free()) == 0 {
		p.notes.Warn("Every parameter is fixed, so the Bayesian model learns nothing from the data and only fills in the missing weeks. The totals are not affected.")
	}
	if stepSize.Given(options) && p.settings.Step == 0 {
		p.notes.Inform("The step size is only for plain Metropolis: the tuned sampler finds its own.")
		p.notes.Offer(sampler.Fix("Use plain Metropolis", metropolis))
	}
	if p.priors.Normal && (kMin.Given(options) || kMax.Given(options)) {
		p.notes.Inform("Normal shocks have no degrees of freedom, so the prior on k has no effect.")
	}
}

// diagnosis names the quantities whose chains never moved, disagree, or have too few effective draws.
type diagnosis struct {
	stuck, disagree, scarce []string
	worstRhat, fewest       float64
}

func (p *posterior) diagnose() diagnosis {
	d := diagnosis{fewest: math.Inf(1)}
	for _, q := range append(p.free(), p.gaps...) {
		effective := min(q.ESSBulk, q.ESSTail)
		if math.IsNaN(effective) { // The tails of draws that hardly move have no effective size.
			effective = 0
		}
		if d.fewest = min(d.fewest, effective); q.Rhat > d.worstRhat {
			d.worstRhat = min(q.Rhat, greatestShownRhat)
		}
		if effective < leastEffective {
			d.scarce = append(d.scarce, q.name)
		}
		if p.settings.Step != 0 && mcmc.MoveRate(q.draws, p.Chains) == 0 {
			d.stuck = append(d.stuck, q.name)
		} else if q.Rhat > greatestRhat {
			d.disagree = append(d.disagree, q.name)
		}
	}
	return d
}

func (d diagnosis) converged() bool { return len(d.stuck)+len(d.disagree)+len(d.scarce) == 0 }

// acceptance is the mean over the free parameters of the share of draws that moved, or NaN where there are none.
func (p *posterior) acceptance() float64 {
	return stat.Mean(list.Map(p.free(), func(q quantity) float64 { return mcmc.MoveRate(q.draws, p.Chains) }), nil)
}

// judgeChains warns in plain words where the draws cannot be trusted yet. Where they can, it says if the data have hardly
// narrowed the prior on alpha, which is easy to mistake for a finding.
func (p *posterior) judgeChains() {
	const listed, hardlyNarrowed = 5, 0.8
	if p.converged() {
		if alpha := p.parameters[alphaIndex]; !alpha.fixed && alpha.SD >= hardlyNarrowed*p.priors.AlphaSD && p.unknownWeeks() < len(p.fitted) {
			p.notes.Inform("The posterior of alpha (SD %s) is nearly as wide as its prior (SD %s), so the prior decides it and the data say little. Try a wider one.",
				words.Number(alpha.SD), words.Number(p.priors.AlphaSD))
		}
		return
	}
	advice, fix := p.remedy()
	if len(p.stuck) > 0 {
		p.notes.Warn("The chains have not converged: they accepted no proposal for %s, and never moved. Do not rely on the Bayesian model. %s",
			words.List(p.stuck, listed), advice)
	}
	if len(p.disagree) > 0 {
		p.notes.Warn("The chains have not converged: they disagree about %s (R-hat up to %.3f, where %g is the limit). Do not rely on the Bayesian model. The totals are not affected.",
			words.List(p.disagree, listed), p.worstRhat, greatestRhat)
	}
	if len(p.scarce) > 0 && len(p.stuck) == 0 {
		p.notes.Warn("There are too few effective draws of %s (as few as %s, where %d are wanted), so their estimates would change with the seed. %s",
			words.List(p.scarce, listed), words.Count(p.fewest), leastEffective, advice)
	}
	p.notes[len(p.notes)-1].Fix = fix
}

// remedy says what would mend chains that have not converged. The fix may be nil.
func (p *posterior) remedy() (advice string, fix *fault.Fix) {
	const timid, rash = 0.7, 0.15
	rate, usual := p.acceptance(), new(stepSize.Fix("Take a step of 1", nil))
	switch step := p.settings.Step; {
	case step > 0 && step < usualStep && rate > timid:
		return fmt.Sprintf("Metropolis accepts %s of its proposals, so it creeps: take a larger step.", words.Percent(100*rate)), usual
	case step > usualStep && rate < rash:
		return fmt.Sprintf("Metropolis accepts only %s of its proposals: take a smaller step.", words.Percent(100*rate)), usual
	}
	if more := max(4*p.settings.Draws, 1000); float64(more) <= *draws.Describe().Max {
		fix = new(draws.Fix("Take "+words.Plural(more, "draw"), more))
	}
	return "Ask for more draws.", fix
}
