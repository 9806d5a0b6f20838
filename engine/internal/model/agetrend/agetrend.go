// Package agetrend fits a trend in log mortality to every age of each sex, and counts the deaths by which later years left it.
package agetrend

import (
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "agetrend",
	Title:   "Trend at every age",
	Summary: "Projects the trend in the yearly death rate at each age and sex, and shows at which ages mortality left it.",
	Answers: method.WhoAndOfWhat,
	Description: []string{
		"For each sex and age, the logarithm of the yearly death rate is fitted by least squares as a straight line in time, or as a parabola. " +
			"A named era, such as a government or a recession, has a level and a slope of its own. " +
			"Expected deaths are the population times the projected rate, so the baseline allows both for ageing and for falling mortality.",
		"Intervals come from simulating the coefficients and the residuals. Ages and sexes move together in the simulation as they did in the fitted years, " +
			"since a bad winter strikes all the old ages at once. Years are taken as independent, and the trend as one that would have held.",
	},
	Source:  "Minton and others (2016), appendices to a study of deaths among the elderly in England and Wales, 2010 to 2015.",
	Options: options,
	Lacks:   lacks,
	Suits:   suits,
	New:     func() method.Model { return &analysis{} },
	Example: example,
}

func lacks(data *dataset.Collection, _ dataset.Selection) string {
	const needs = "The trend at every age still needs "
	switch deaths, people := data.HasByAge(dataset.Deaths), data.HasByAge(peopleMeasure(data)); {
	case !deaths && !people:
		return needs + "yearly deaths and population by age, in one table or two."
	case !deaths:
		return needs + "yearly deaths by age, to go with the population."
	case !people:
		return needs + "the population or the exposure by year and age, to go with the deaths."
	default:
		return ""
	}
}

// suits leaves weekly deaths, and tables too short to show a trend, to other methods.
func suits(data *dataset.Collection, selection dataset.Selection) bool {
	if lacks(data, selection) != "" {
		return false
	}
	if frequency, known := data.Frequency(selection); known && frequency.PerYear() > 1 {
		return false
	}
	deaths, err := data.ByAge(dataset.Deaths, selection)
	return err != nil || len(deaths.Years) > fewestYears
}
