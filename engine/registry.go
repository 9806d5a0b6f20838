package engine

import (
	"graunt/engine/internal/groups"
	"graunt/engine/internal/method/agetrend"
	"graunt/engine/internal/method/average"
	"graunt/engine/internal/method/cohort"
	"graunt/engine/internal/method/ensemble"
	"graunt/engine/internal/method/harmonic"
	"graunt/engine/internal/method/linear"
	"graunt/engine/internal/method/observed"
)

// registry lists the methods. The first that suits a set of files is the one suggested for it.
var registry = groups.Offer(
	cohort.Method,
	agetrend.Method,
	ensemble.Method,
	harmonic.Method,
	average.Method,
	linear.Method,
	observed.Method,
)
