package agetrend

import (
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
)

const displaySection, everyYear = "Ages shown", "all"

var (
	fitYears = option.Range(option.Spec{
		Name: "fit", Label: "Fitted years", Unit: "year", Otherwise: "those just before the period",
		Help: "The years that the trends learn from. They should end before the period of interest.",
	})
	history = option.OneOf(option.Spec{
		Name: "history", Label: "Otherwise fit", Formerly: everyYear,
		Help: "How far back the trends reach where no fitted years are given. A long line describes mortality badly.",
	}, option.Choice{Value: "recent", Label: "The recent years"}, option.Choice{Value: everyYear, Label: "Every earlier year"})
	namedEras = option.Windows(option.Spec{
		Name: "eras", Label: "Eras", Unit: "year", Flag: &option.Choice{Value: "continues", Label: "Continues"},
		Help: "Runs of years with a level and a slope of their own. The projection carries on an era that continues, and drops any other.",
	})
	quadratic = option.Switch(option.Spec{
		Name: "quadratic", Label: "Let the trend bend",
		Help: "Adds a quadratic term in time. It fits more closely, and projects less safely.",
	}, false)
	ageRange = option.Range(option.Spec{
		Name: "ages", Label: "Ages", Unit: "age", Otherwise: "all",
		Help: "The ages that are fitted and counted.",
	})

	chartAges = option.Moments(option.Spec{
		Name: "chart_ages", Label: "Chart the rates at ages", Section: displaySection, Unit: "age", Otherwise: "six, from young to old",
		Help: "Each gets a panel of observed and projected death rates.",
	})
	sumAges = option.Moments(option.Spec{
		Name: "sum_ages", Label: "Sum the excess up to ages", Section: displaySection, Unit: "age", Otherwise: "50, 70 and the oldest",
		Help: "Each gets a row a year in the table of excess up to an age.",
	})

	draws = option.Integer(option.Spec{
		Name: "draws", Label: "Draws", Section: "Simulation", Help: "Simulated histories behind each interval. More give steadier ends.",
	}, 2000, 200, 50_000)
)

var options = method.WithShared(fitYears, history, namedEras, quadratic, ageRange, chartAges, sumAges, method.Standard, draws)
