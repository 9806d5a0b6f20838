package harmonic

import (
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
)

// The error models.
const (
	quasiPoisson = "quasipoisson"
	poisson      = "poisson"
	correlated   = "correlated"
)

const (
	baselineSection = "Baseline"
	curveSection    = "Effect curve"
	eventsSection   = "Compare events"
)

var (
	event = option.Moment(option.Spec{
		Name: "event", Label: "Event", Otherwise: "none",
		Help: "The day on which a hurricane struck or an outbreak began. The curve gets a knot there.",
	})
	discontinuity = option.Switch(option.Spec{
		Name: "discontinuity", Label: "Sudden jump at the event",
		Help: "Lets the curve jump on the day of the event. Turn it off for one that builds up, such as an epidemic.",
	}, true)
	errorModel = option.OneOf(option.Spec{
		Name: "errors", Label: "Errors",
		Help: "How counts vary in ordinary times. Correlated errors allow for good and bad spells, and suit daily counts.",
	},
		option.Choice{Value: quasiPoisson, Label: "Quasi-Poisson"},
		option.Choice{Value: poisson, Label: "Poisson"},
		option.Choice{Value: correlated, Label: "Correlated"},
	)

	knotsPerYear = option.Number(option.Spec{
		Name: "knots_per_year", Label: "Knots a year", Section: curveSection,
		Help: "More knots follow quicker changes. Fewer give a smoother curve with a narrower band.",
	}, 12, 0, 366)
	control = option.Range(option.Spec{
		Name: "control", Label: "Control range", Section: curveSection, Otherwise: "all before the first date left out",
		Help: "An unbroken stretch of ordinary times, from which correlated errors are learnt.",
	})
	maxOrder = option.Integer(option.Spec{
		Name: "max_ar_order", Label: "Longest lag", Section: curveSection,
		Help: "The highest order of autoregression that is tried for correlated errors.",
	}, 14, 0, 60)

	events = option.Windows(option.Spec{
		Name: "events", Label: "Events to overlay", Section: eventsSection,
		Flag: &option.Choice{Value: "discontinuity", Label: "Sudden jump"},
		Help: "Each gets a curve of its own, drawn by days since it began. With no end it is followed for a year.",
	})
	daysBefore = option.Integer(option.Spec{
		Name: "days_before", Label: "Days fitted before each", Section: eventsSection,
		Help: "How long before each of those events its curve starts.",
	}, daysInYear, 0, 10*daysInYear)

	trend = option.Switch(option.Spec{
		Name: "trend", Label: "Trend", Section: baselineSection,
		Help: "Lets the death rate change slowly over the years.",
	}, true)
	trendKnotsPerYear = option.Number(option.Spec{
		Name: "trend_knots_per_year", Label: "Trend knots a year", Section: baselineSection, Otherwise: "one in seven years",
		Help: "The trend is a straight line until the baseline is long enough for three knots.",
	}, 1.0/7, 0, 12)
	extrapolate = option.Switch(option.Spec{
		Name: "extrapolate", Label: "Continue the trend", Section: baselineSection,
		Help: "Carries the trend straight on beyond the baseline's ends. When off, it is held flat there.",
	}, true)
	harmonics = option.Integer(option.Spec{
		Name: "harmonics", Label: "Harmonics", Section: baselineSection,
		Help: "Pairs of sine and cosine that shape the season. Zero means no season.",
	}, 2, 0, 20)
	weekday = option.Switch(option.Spec{
		Name: "weekday", Label: "Weekday effects", Section: baselineSection,
		Help: "Gives each day of the week its own level, for daily counts.",
	}, false)
)

var options = method.WithShared(event, discontinuity, errorModel, knotsPerYear, control, maxOrder,
	events, daysBefore, trend, trendKnotsPerYear, extrapolate, harmonics, weekday)
