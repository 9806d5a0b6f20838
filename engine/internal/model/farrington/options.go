package farrington

import (
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
)

// Each help ends with the option's name in the R package.
var (
	alpha = option.Number(option.Spec{
		Name: "alpha", Label: "Chance of a false alert",
		Help: "The share of ordinary counts that should pass the threshold (alpha).",
	}, 0.025, 1e-6, 0.25)
	minDeaths = option.Integer(option.Spec{
		Name: "min_deaths", Label: "Fewest deaths for an alert", Section: "Alerts",
		Help: "With fewer in the last few periods, no alert is raised (the first of limit54).",
	}, 5, 0, 1000)
	minDeathsIn = option.Integer(option.Spec{
		Name: "min_deaths_in", Label: "Periods that they are counted in", Section: "Alerts",
		Help: "The last few periods, the one that is judged included (the second of limit54).",
	}, 4, 1, 52)

	years = option.Integer(option.Spec{
		Name: "years", Label: "Years", Section: "Baseline",
		Help: "How many years before each period its baseline learns from (b).",
	}, 5, 1, 30)
	halfWindow = option.Integer(option.Spec{
		Name: "half_window", Label: "Periods each side", Section: "Baseline", Otherwise: "3 weeks, or 1 month",
		Help: "How many periods each side of the same date count as the same season (w).",
	}, 3, 0, 25)
	seasons = option.Integer(option.Spec{
		Name: "seasons", Label: "Seasons in a year", Section: "Baseline",
		Help: "That season, and those that the rest of the year is cut into. With 1 the rest is left out (noPeriods).",
	}, 10, 1, 52)
	recentLeftOut = option.Integer(option.Spec{
		Name: "recent_left_out", Label: "Latest periods left out", Section: "Baseline", Otherwise: "26 weeks, or 6 months",
		Help: "Keeps an outbreak that has just begun from raising its own baseline (pastWeeksNotIncluded).",
	}, 26, 0, 260)
	reweight = option.Switch(option.Spec{
		Name: "reweight", Label: "Weight past outbreaks down", Section: "Baseline",
		Help: "Fits again with less weight on counts far above the first fit (reweight).",
	}, true)
	reweightAbove = option.Number(option.Spec{
		Name: "reweight_above", Label: "Above a residual of", Section: "Baseline",
		Help: "The Anscombe residual beyond which a count loses weight (weightsThreshold).",
	}, 2.58, 1, 10)
	trend = option.Switch(option.Spec{
		Name: "trend", Label: "Trend", Section: "Baseline",
		Help: "It needs three years, and is dropped where it would expect more than any count fitted (trend).",
	}, true)
	trendP = option.Positive(option.Spec{
		Name: "trend_p", Label: "Keep the trend under a p-value of", Section: "Baseline",
		Help: "With 1 the trend need not be significant (pThresholdTrend).",
	}, 1, 1)

	options = method.WithShared(alpha, minDeaths, minDeathsIn, years, halfWindow, seasons, recentLeftOut, reweight, reweightAbove, trend, trendP)
)
