package screen

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
)

const (
	// A run of a month or more is low under lowShare of the usual. A shorter one, which a holiday can cause, is low under briefShare.
	// lowShare is where a Poisson count is likelier at half its level than at all of it: 1/(2 ln 2).
	lowShare, briefShare = 0.72, 0.6
	// lowSDs is the least shortfall in standard deviations of chance, and wanderSDs in those of the series' own wandering.
	lowSDs, wanderSDs = 5.5, 3.5
	// fewestCounts is the fewest that show a usual level.
	fewestCounts = 6
)

// longSilences returns the runs of zeros that are long enough to pull a median down, and that the counts beside them rule out.
func longSilences(line calendar.Timeline, counts []float64) []Finding {
	const leastDeaths = 30
	var found []Finding
	for _, run := range line.All().Runs(func(i int) bool { return !(counts[i] > 0) }) {
		if run.Len() >= line.Slots() && median(around(counts, run, max(3, line.Slots()/2)))*float64(run.Len()) > leastDeaths {
			found = append(found, Finding{Span: run})
		}
	}
	return found
}

// lowRuns finds the stretches with the greatest sums of lowShare × usual − count, as Page's (1954) CUSUM does, and tests each.
func lowRuns(p *profile, counts []float64) []Finding {
	if _, n := panel.SumKnown(p.counts, p.All()); n < fewestCounts {
		return nil
	}
	usual, wander := p.usual()
	dispersion := p.dispersion()
	var found []Finding
	for i := 0; i < len(counts); i++ {
		if !(counts[i] < lowShare*usual[i]) {
			continue
		}
		f := lowFrom(counts, usual, i)
		if i = f.End - 1; !(f.Ratio() < math.Exp(-wanderSDs*wander) && deviance(f.Observed, f.Usual*math.Exp(-wander)) > lowSDs*lowSDs*dispersion) {
			continue
		}
		if brief := float64(f.Len()) < math.Floor(p.blockLength()); !brief || f.Ratio() < briefShare && !isHoliday(p.Timeline, counts, f) {
			found = append(found, f)
		}
	}
	return found
}

// lowFrom extends a run until the counts have plainly recovered, and returns its best part.
func lowFrom(counts, usual []float64, start int) Finding {
	const recoveredShare, recoveredSDs = 0.15, 3
	run := Finding{Kind: Low, Span: calendar.Span{Start: start}}
	best, bestScore := run, 0.0
	for i := start; i < len(counts); i++ {
		if math.IsNaN(counts[i]) {
			continue
		}
		run.End, run.Observed, run.Usual = i+1, run.Observed+counts[i], run.Usual+usual[i]
		score := lowShare*run.Usual - run.Observed
		if score > bestScore {
			best, bestScore = run, score
		} else if score <= 0 || bestScore-score > recoveredShare*usual[i]+recoveredSDs*math.Sqrt(usual[i]+1) {
			break
		}
	}
	best.End = max(best.End, start+1)
	return best
}

// deviance is Poisson's: about the square of a z-score.
func deviance(observed, expected float64) float64 {
	if observed == 0 {
		return 2 * expected
	}
	return 2 * (observed*math.Log(observed/expected) - observed + expected)
}

// isHoliday reports whether most other years dip at the same time, and not much less, as where offices close for Christmas.
func isHoliday(line calendar.Timeline, counts []float64, f Finding) bool {
	const dip, deeper = 0.85, 0.6
	years, dips := sameTimeInOtherYears(line, counts, f.Start), 0
	for _, same := range years {
		if least := slices.Min(same) * float64(f.Len()); least < dip*f.Usual && deeper*least <= f.Observed {
			dips++
		}
	}
	return dips >= 2 && 2*dips >= len(years)
}

// withLateEnd joins to the low runs the last counts where they fall short. Those are suspect on less evidence.
func withLateEnd(line calendar.Timeline, counts []float64, low []Finding) []Finding {
	end := (&panel.Series{Timeline: line, Deaths: counts}).Counted().End
	late, found := lateEnd(line, counts[:end])
	if last := len(low) - 1; last >= 0 && low[last].End == end && (!found || low[last].Start <= late.Start) {
		low[last].Kind = Late
		return low
	}
	if !found {
		return low
	}
	return append(slices.DeleteFunc(low, func(f Finding) bool { return f.Start >= late.Start }), late)
}

// lateEnd finds a last run of counts far under the low end of the three years before it.
func lateEnd(line calendar.Timeline, counts []float64) (Finding, bool) {
	const share, spreads = 0.8, 3
	end, year := len(counts), line.Slots()
	longest := max(1, year/2)
	// The usual level is taken from before the longest run that is looked for, unless the series is short.
	stop := max(end-longest, min(end-1, max(fewestCounts, end/2)))
	usual := known(counts, stop-max(3*year, fewestCounts), stop)
	if len(usual) < fewestCounts || line.Undated && line.Len < year {
		return Finding{}, false
	}
	slices.Sort(usual)
	low := usual[len(usual)/5]
	limit := min(share*low, low-spreads*math.Sqrt(low))
	if line.Frequency == calendar.Monthly {
		limit *= 28.0 / 30
	}
	start := end
	for start > 0 && !(counts[start-1] >= limit) {
		start--
	}
	for start < end && math.IsNaN(counts[start]) {
		start++
	}
	span := calendar.Span{Start: start, End: end}
	observed, periods := panel.SumKnown(counts, span)
	late := Finding{Kind: Late, Span: span, Observed: observed, Usual: usual[len(usual)/2] * float64(periods), recentUsual: true}
	return late, start < end && start > 0 && span.Len() <= 2*longest
}
