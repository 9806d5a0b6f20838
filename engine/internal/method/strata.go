package method

import (
	"fmt"
	"slices"

	"graunt/engine/internal/panel"
)

// Strata returns the selected deaths in the finest ages and sexes that they share with the population.
func (j Job) Strata() (*panel.Panel, error) { return j.Data.Panel(j.Select) }

// AmongEveryone returns the selected deaths by age and sex, with the panel of every age and sex as Everyone. A model that fits
// that one gives parts that add up. Everyone is nil where the selection is no sum of its strata.
func (j Job) AmongEveryone() (*panel.Panel, error) {
	sexes, ages, err := j.Data.Cells(j.Select)
	if err != nil {
		return j.Strata()
	}
	open := j.Data.Without(j.Data.Without(j.Select, "sex"), "age")
	everyone := &panel.Everyone{ID: fmt.Sprintf("%q", open)}
	everyone.Panel = Remember(j.Memo, "everyone "+everyone.ID, func() *panel.Panel {
		all, _ := j.Data.PanelBySex(open) // The selection may be readable where everyone is not.
		return all
	})
	if everyone.Panel == nil {
		return j.Strata()
	}
	selected := &panel.Panel{Series: everyone.Series, Everyone: everyone}
	var people [][]float64
	for k, s := range everyone.Strata {
		if (sexes == nil || slices.Contains(sexes, s.Sex)) && (ages == nil || s.HasAge() && slices.Contains(ages, s.Band)) {
			selected.Strata, everyone.Selected = append(selected.Strata, s), append(everyone.Selected, k)
			if !s.IsRemainder() {
				people = append(people, s.Population)
			}
		}
	}
	if sexes == nil && ages == nil {
		return selected, nil
	}
	series, err := j.Series()
	if err != nil {
		return nil, err
	}
	if selected.Strata == nil || series.Frequency != everyone.Frequency {
		return j.Strata()
	}
	selected.Deaths, selected.Subject, selected.Notes = everyone.Align(series.Timeline, series.Deaths), series.Subject, series.Notes
	selected.Remarks, selected.Unplaced = series.Remarks, series.Unplaced
	if selected.Population = panel.Sum(people...); selected.Population == nil {
		selected.Population = everyone.Align(series.Timeline, series.Population)
	}
	return selected, nil
}
