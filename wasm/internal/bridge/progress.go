package bridge

import (
	"time"

	"graunt/engine"
)

// progressInterval is often enough for a bar to look smooth.
const progressInterval = 50 * time.Millisecond

// throttle passes on the start of each stage, and within a stage one report an interval.
func throttle(report func(engine.Progress), now func() time.Time) func(engine.Progress) {
	var stage string
	var due time.Time
	return func(progress engine.Progress) {
		if at := now(); progress.Stage != stage || !at.Before(due) {
			stage, due = progress.Stage, at.Add(progressInterval)
			report(progress)
		}
	}
}
