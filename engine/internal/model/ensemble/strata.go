package ensemble

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/stat/blend"
)

// referenceYears is the history whose rates weigh the strata.
const referenceYears = 5

// recent returns the last referenceYears of counts.
func recent(p *panel.Panel) calendar.Span {
	counted := p.Counted()
	return calendar.Span{Start: counted.End - referenceYears*p.Slots(), End: counted.End}.Within(counted)
}

// thinStratum returns a stratum that lacks over half of the whole's recent counts, too many for its rate to be known.
func thinStratum(p *panel.Panel) (panel.Stratum, bool) {
	span := recent(p)
	whole := p.KnownIn(span)
	for _, s := range p.Strata {
		if _, known := panel.SumKnown(s.Deaths, span); 2*known < whole && !s.IsRemainder() {
			return s, true
		}
	}
	return panel.Stratum{}, false
}

// deathsAtConstantRates returns r[s] × population[s][t] × days[t] for each stratum, with r its rate in the recent years.
// That is indirect standardisation. One death is spread over the strata, so that none expects nothing.
func (b *baseline) deathsAtConstantRates() [][]float64 {
	span, rows := recent(b.Panel), make([][]float64, len(b.Strata))
	for k, s := range b.Strata {
		people := peopleOf(s)
		rows[k] = b.personDays(people, people != nil)
		deaths, exposure := 1/float64(len(b.Strata)), 0.0
		for i := span.Start; i < span.End; i++ {
			if count := s.Deaths[i]; !math.IsNaN(count) || s.IsRemainder() && b.Known(i) {
				exposure += rows[k][i]
				if count > 0 {
					deaths += count
				}
			}
		}
		floats.Scale(deaths/exposure, rows[k])
	}
	return rows
}

// peopleOf returns a stratum's population, or that of its age where the files do not split it by sex, or nil.
func peopleOf(s panel.Stratum) []float64 {
	if s.Population != nil {
		return s.Population
	}
	return s.BothSexes
}

// canStandardise reports whether every age has a population, and whether any changes: one census says nothing of ageing.
func (b *baseline) canStandardise() bool {
	changes := false
	for _, s := range b.Strata {
		if s.IsRemainder() {
			continue
		}
		people := peopleOf(s)
		if people == nil || !s.HasAge() {
			return false
		}
		changes = changes || slices.Min(people) < slices.Max(people)
	}
	return changes
}

// family is the baseline of every age and sex together, and each stratum's part of it.
type family struct {
	*baseline
	parts *blend.Division
}

// fitFamily is shared by all the groups of a request that differ only in age and sex.
func fitFamily(train method.Training, everyone *panel.Everyone) *family {
	fit := func() *family {
		f := &family{baseline: newBaseline(everyone.Panel, train, true)}
		parts := make([]blend.Part, len(f.Strata))
		for k, s := range f.Strata {
			parts[k] = blend.Part{Counts: s.Deaths[:train.Period.Start], Exposure: f.atConstantRates[k]}
		}
		f.parts = f.forecast.Split(parts)
		return f
	}
	if everyone.ID == "" {
		return fit()
	}
	key := fmt.Sprint("ensemble ", everyone.ID, intervals.Get(train.Options), train.Period.Start, everyone.All().Runs(everyone.Known))
	return method.Remember(train.Memo, key, fit)
}
