package nowcast

import (
	"math"
	"slices"
)

// Trial is the nowcast that an earlier edition would have given for its last period, beside that period's count today.
type Trial struct {
	Period                              int
	Reported, Mean, Lower, Upper, Final float64
}

// Trials replays the last editions, each with only those before it. It keeps the periods that are by now nearly complete.
func Trials(editions []Edition, now *Nowcast, perYear int) (trials []Trial) {
	const mostTrials, fewestEditions, nearlyComplete = 26, 3, 0.05
	for k := len(editions) - 2; k >= fewestEditions-1 && len(trials) < mostTrials; k-- {
		i := min(editions[k].At, len(now.Mean)-1)
		for i >= 0 && math.IsNaN(editions[k].Counts[i]) {
			i--
		}
		if i < 0 || math.Abs(1-shareAt(now.Shares, now.Delays[i]).Known) > nearlyComplete || len(trials) > 0 && trials[len(trials)-1].Period <= i {
			continue
		}
		then := Estimate(editions[:k+1], perYear)
		trials = append(trials, Trial{i, then.Reported[i], then.Mean[i], then.Lower[i], then.Upper[i], now.Reported[i]})
	}
	slices.Reverse(trials)
	return trials
}
