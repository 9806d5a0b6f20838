package engine

import (
	"slices"

	"graunt/engine/internal/groups"
	"graunt/engine/internal/method"
	"graunt/engine/internal/method/agetrend"
	"graunt/engine/internal/method/average"
	"graunt/engine/internal/method/causes"
	"graunt/engine/internal/method/cohort"
	"graunt/engine/internal/method/compare"
	"graunt/engine/internal/method/ensemble"
	"graunt/engine/internal/method/harmonic"
	"graunt/engine/internal/method/linear"
	"graunt/engine/internal/method/observed"
	"graunt/engine/internal/method/smooth"
)

// estimators are the methods that fit a baseline. The first that suits a set of files is the one suggested for it.
var estimators = []method.Method{
	cohort.Method,
	agetrend.Method,
	causes.Method,
	ensemble.Method,
	harmonic.Method,
	smooth.Method,
	average.Method,
	linear.Method,
}

var registry = groups.Offer(slices.Concat(estimators, []method.Method{compare.New(ensemble.Method, estimators), observed.Method})...)
