package method

import (
	"math"

	"graunt/engine/internal/option"
)

// The options that all methods share.
var (
	From = option.Moment(option.Spec{
		Name: "from", Label: "From", Otherwise: "set by the data",
		Help: "The start of the period of interest.",
	})
	To = option.Moment(option.Spec{
		Name: "to", Label: "To", Otherwise: "the last count",
		Help: "The end of the period of interest, itself included.",
	})
	Windows = option.Windows(option.Spec{
		Name: "windows", Label: "Windows",
		Help: "Named stretches of time, such as a wave, each with a total of its own.",
	})
	Exclude = option.Ranges(option.Spec{
		Name: "exclude", Label: "Left out of the baseline", Section: "Baseline", Otherwise: "everything from the start of the period on",
		Help: "Ranges that the baseline must not learn from. When given, exactly these are left out.",
	})
	VaryHistory = option.Switch(option.Spec{
		Name: "vary_history", Label: "Vary the years", Section: "Baseline",
		Help: "Fits the baseline again from other starting years, and without each of its latest years.",
	}, false)
	SetAside = option.Ranges(option.Spec{
		Name: "set_aside", Label: "Counts set aside", Section: "Baseline", Otherwise: "none",
		Help: "Ranges whose counts are wrong. They are taken as missing, in the baseline and in every total.",
	})
	Nowcast = option.Switch(option.Spec{
		Name: "nowcast", Label: "Correct for late registrations", Section: "Baseline", Formerly: false,
		Help: "Estimates the last counts, where the files have dates of registration or several editions.",
	}, true)
	Seed = option.Integer(option.Spec{
		Name: "seed", Label: "Seed", Section: "Simulation",
		Help: "The same seed gives the same random draws.",
	}, 1, 0, math.MaxInt32)
)

// WithShared returns a method's own options among the shared ones, in the order of the page's form.
func WithShared(own ...option.Declared) []option.Declared {
	return append(append([]option.Declared{From, To, Windows}, own...), Exclude, SetAside, Nowcast, VaryHistory, Seed)
}
