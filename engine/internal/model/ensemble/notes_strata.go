package ensemble

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/blend"
	"graunt/engine/internal/words"
)

// populationNotes say how far the baseline allows for the population.
func (b selection) populationNotes() (notes result.Notes) {
	if b.Population != nil && b.basis == blend.Counts {
		return []result.Note{result.Inform("Some %ss have a count but no population, so the baseline is for deaths and not for the death rate.", b.Frequency)}
	}
	const farYears = 5
	if years := float64(b.Date(b.Period.End-1)-b.LastCensus) / calendar.DaysPerYear; b.basis != blend.Counts && b.LastCensus != 0 && !b.Undated && years > 1 {
		note := result.Inform("The population is carried on for %s years past its last figure, that of %s. Add later figures if there are any.", words.Fixed(years, 1), b.LastCensus.Words())
		if years > farYears {
			note.Level = result.Warning
		}
		notes = append(notes, note)
	}
	var aged, lacking []string
	for _, s := range b.Strata {
		if s.IsRemainder() {
			continue
		}
		if s.HasAge() && peopleOf(s) == nil {
			lacking = append(lacking, s.Words())
		} else if s.HasAge() && !slices.Contains(aged, s.Age) {
			aged = append(aged, s.Age)
		}
	}
	switch {
	case len(aged) > 0 && len(lacking) > 0:
		notes.Warn("There is no population for %s, so the baseline does not allow for ageing. Add it, or select the other ages.", words.List(lacking, 4))
	case b.basis == blend.Standardised && len(aged) > 1:
		notes = append(notes, b.ageingNote(len(aged)))
	}
	return notes
}

// ageingNote sets the expected deaths beside those of a population as large, but with the ages that it had before the period.
// Ageing multiplies deaths by the change in Σ r[s] population[s] / Σ population[s].
func (b selection) ageingNote(bands int) result.Note {
	crudeRate := func(i int) float64 {
		var deaths, people float64
		for k, s := range b.Strata {
			if !s.IsRemainder() {
				deaths, people = deaths+b.atConstantRates[k][i], people+peopleOf(s)[i]
			}
		}
		return deaths / people / b.days(i)
	}
	before := b.Period.Start - 1
	var expected, unaged float64
	for i, then := b.Period.Start, crudeRate(before); i < b.Period.End; i++ {
		if frozen := b.expected[i] * then / crudeRate(i); b.train.Recorded[i] && frozen > 0 {
			expected, unaged = expected+b.expected[i], unaged+frozen
		}
	}
	allows := fmt.Sprintf("The baseline allows for ageing, in %d bands of age.", bands)
	if unaged < 1 {
		return result.Inform("%s", allows)
	}
	effect := "Ageing since %s adds %s (%s) to those expected."
	if expected < unaged {
		effect = "The population has grown younger since %s, which takes %s (%s) from those expected."
	}
	change := math.Abs(expected - unaged)
	return result.Inform("%s "+effect, allows, b.Words(before), words.Plural(change, "death"), words.Percent(100*change/unaged))
}

// partsNotes say where the expected deaths are not those of the selection's own baseline.
func (b selection) partsNotes() []result.Note {
	expected, _ := panel.SumKnown(b.expected, b.Period)
	own, _ := panel.SumKnown(b.forecast.Expected, b.Period)
	against := ""
	if own >= 1 {
		against = fmt.Sprintf(" That is %s the baseline of the selection as one series, which sizes the interval.", report.AboveOrBelow(100*(expected/own-1)))
	}
	switch {
	case b.train.RegionsSum != nil:
		return []result.Note{result.Inform("Each region is fitted on its own, and the expected deaths are their sum.%s", against)}
	case b.shared:
		return []result.Note{result.Inform("The expected deaths are this selection's share of those at all ages and of both sexes, so that the parts add up.%s", against)}
	}
	return nil
}
