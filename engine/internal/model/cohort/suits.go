package cohort

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/words"
)

func lacks(data *dataset.Collection, selection dataset.Selection) string {
	var needs []string
	if frequency, known := data.Frequency(selection); !known || frequency != calendar.Weekly {
		needs = append(needs, "a table of weekly deaths (columns deaths, week and d, or a statistics office's download)")
	}
	switch population, rates := data.HasByAge(dataset.Population), rateMeasures(data) != nil; {
	case !population && !rates:
		needs = append(needs, "a life table with the population (columns age, fpopYY, mpopYY, mf and mm, or published tables of population and death rates by age)")
	case !population:
		needs = append(needs, "a population by age and sex")
	case !rates:
		needs = append(needs, "death rates by age and sex (a life table, or yearly deaths with exposures)")
	}
	if len(needs) == 0 {
		return ""
	}
	return "The cohort projection still needs " + words.All(needs) + "."
}

// suits claims the course's tables, also one alone, so that the page asks for the other. It leaves published tables to a
// method with a trend where one can run and would do better: where the deaths have ages, or the rates had been moving.
func suits(data *dataset.Collection, selection dataset.Selection) bool {
	if !data.Has(dataset.Deaths) {
		return data.HasByAge(dataset.Rate) || data.HasByAge(dataset.Probability)
	}
	series, err := data.Series(selection)
	if err == nil && series.Season != nil {
		return true
	}
	if lacks(data, selection) != "" {
		return false
	}
	if source, unread := readRateSource(data, selection); unread == nil && source.yearless() || err == nil && !method.HasHistory(series) {
		return true
	}
	return !deathsHaveAges(data, selection) && !ratesWereMoving(data, selection)
}

func deathsHaveAges(data *dataset.Collection, selection dataset.Selection) bool {
	deaths, err := data.Panel(data.Without(selection, "age"))
	return err == nil && slices.ContainsFunc(deaths.Strata, func(s panel.Stratum) bool { return s.HasAge() })
}

func ratesWereMoving(data *dataset.Collection, selection dataset.Selection) bool {
	defaults, _ := option.Parse(options, nil) // Nothing is given, so nothing is refused.
	p := &plan{}
	deaths, err := p.Read(method.Job{Data: data, Select: selection, Options: defaults})
	if err != nil || p.settlePeriod(&deaths.Series) != nil || p.settleRates() != nil {
		return false
	}
	found, known := p.findTrend()
	return known && found.isClear()
}
