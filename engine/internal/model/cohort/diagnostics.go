package cohort

import (
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// The limits that Vehtari and others (2021) advise.
const (
	greatestRhat   = 1.01
	leastEffective = 400
)

// dataNotes warn where the series gives the autoregression little to learn from.
func (p *posterior) dataNotes() []result.Note {
	const fewWeeks = 26
	switch known := len(p.fitted) - p.unknownWeeks(); {
	case known == 0:
		return []result.Note{result.Warn("Every week is missing, so the Bayesian model has no data and its results are only its priors. The totals are not affected.")}
	case known > 1 && isConstant(p.fitted):
		return []result.Note{result.Warn("The excess is constant: it is the same in every week. The Bayesian model has no variation to learn from, so its results reflect its priors.")}
	case known > 1 && isConstant(p.deaths):
		return []result.Note{result.Warn("The deaths are constant: they are the same in every week, which real counts never are. The Bayesian model then describes only the projection. Check the deaths column.")}
	case known < fewWeeks:
		return []result.Note{result.Warn("The Bayesian model has only %s to learn from, so its priors weigh heavily on its results.", words.Plural(known, "week"))}
	default:
		return nil
	}
}

func isConstant(values []float64) bool {
	known := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	least, most := slices.Min(known), slices.Max(known)
	return most-least <= 1e-9*max(1, math.Abs(most))
}

// chainNotes warn in plain words where the draws cannot be trusted yet.
func (p *posterior) chainNotes(options *option.Values) []result.Note {
	const listed = 5
	var disagree, scarce []string
	worstRhat, fewest := 0.0, math.Inf(1)
	for _, q := range slices.Concat(p.parameters, p.gaps) {
		if q.Rhat > greatestRhat {
			disagree, worstRhat = append(disagree, q.name), max(worstRhat, q.Rhat)
		}
		for _, effective := range []float64{q.ESSBulk, q.ESSTail} {
			if effective < leastEffective {
				scarce, fewest = append(scarce, q.name), min(fewest, effective)
			}
		}
	}
	var notes []result.Note
	if len(disagree) > 0 {
		notes = append(notes, result.Warn("The chains have not converged: they disagree about %s (R-hat up to %.3f, where %g is the limit). Do not rely on the Bayesian model until more draws bring it down.",
			words.List(disagree, listed), min(worstRhat, 1000), greatestRhat))
	}
	if len(scarce) > 0 {
		notes = append(notes, result.Warn("There are too few effective draws of %s (as few as %s, where %d are wanted), so their estimates would change with the seed. Ask for more draws.",
			words.List(slices.Compact(scarce), listed), words.Count(fewest), leastEffective))
	}
	if more := max(4*draws.Get(options), 1000); len(notes) > 0 && float64(more) <= *draws.Describe().Max {
		last := len(notes) - 1
		notes[last] = notes[last].WithFix(fault.Fix{Label: "Take " + words.Plural(more, "draw"), Options: map[string]any{"draws": more}})
	}
	return notes
}

// priorNotes say where the data have hardly narrowed the prior on alpha, which is easy to mistake for a finding.
func (p *posterior) priorNotes() []result.Note {
	const hardlyNarrowed = 0.8
	alpha := p.parameters[2]
	if alpha.SD < hardlyNarrowed*p.priors.AlphaSD || p.unknownWeeks() == len(p.fitted) {
		return nil
	}
	return []result.Note{result.Inform("The posterior of alpha (SD %s) is nearly as wide as its prior (SD %s), so the prior decides it and the data say little. Try a wider one.",
		words.Number(alpha.SD), words.Number(p.priors.AlphaSD))}
}
