package engine

import (
	"slices"

	"graunt/engine/internal/method"
	"graunt/engine/internal/model/agetrend"
	"graunt/engine/internal/model/average"
	"graunt/engine/internal/model/causes"
	"graunt/engine/internal/model/cohort"
	"graunt/engine/internal/model/ensemble"
	"graunt/engine/internal/model/euromomo"
	"graunt/engine/internal/model/farrington"
	"graunt/engine/internal/model/harmonic"
	"graunt/engine/internal/model/linear"
	"graunt/engine/internal/model/observed"
	"graunt/engine/internal/model/ons"
	"graunt/engine/internal/model/smooth"
	"graunt/engine/internal/model/who"
	"graunt/engine/internal/run"
)

var cohortMethod = cohort.New(average.Method)

// estimators are the methods that fit a baseline. The first that suits a set of files is the one suggested for it.
var estimators = []method.Method{
	cohortMethod,
	agetrend.Method,
	causes.Method,
	ensemble.Method,
	harmonic.Method,
	smooth.Method,
	average.Method,
	linear.Method,
	ons.Method,
	who.Method,
	euromomo.Method,
	farrington.Method,
}

var registry = slices.Concat(run.Offer(estimators...), []run.Method{run.Compare(ensemble.Method, estimators)}, run.Offer(observed.Method))
