package dataset

import (
	"slices"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// setStraysAside drops the few periods that lie far outside the rest, as a mistyped year does.
// Among records the time between would be filled with zeros. A correction for absent rows keeps them.
func (l *laying) setStraysAside() {
	const fewestPeriods, usualGaps, strayShare, leastRecordsGap, leastTableGap = 24, 30, 50, 60, 730
	f, n := l.Frames[0], len(l.used)
	if n < fewestPeriods || f.Settings.AbsentRows != "" {
		return
	}
	day := func(k int) int { return int(l.Periods[l.used[k]].Day) }
	most, leastGap, keep := 2, leastTableGap, frame.AbsentMissing
	if l.Sparse {
		most, leastGap, keep = max(3, n/strayShare), leastRecordsGap, frame.AbsentZero
	}
	leastGap = max(leastGap, usualGaps*(day(n-1-most)-day(most))/(n-1-2*most))
	start, end := 0, n
	for k := 1; k <= most; k++ {
		if day(k)-day(k-1) > leastGap {
			start = k
		}
		if day(n-k)-day(n-k-1) > leastGap {
			end = n - k
		}
	}
	strays := slices.DeleteFunc(slices.Concat(l.used[:start], l.used[end:]), func(i int) bool { return !(l.sums[i] > 0) })
	if l.used = l.used[start:end]; len(strays) == 0 {
		return
	}
	var dates []string
	deaths := 0.0
	for _, i := range strays {
		dates, deaths = append(dates, l.Periods[i].String()), deaths+l.sums[i]
	}
	place := l.refuse(l.Periods[strays[0]], "far outside the rest, which run from %s to %s, and so set aside: %s dated %s. The year may be mistyped.",
		l.Periods[l.used[0]], l.Periods[l.used[len(l.used)-1]], words.Plural(deaths, "death"), words.List(dates, 4))
	l.Notes = append(l.Notes, result.Warn("%s", place.Message).WithFix(f.Correction("Keep the dates as they are", "absent_rows", keep)))
}

// countUnplaced sums the deaths that could not be dated. Those with a year wait for a result about that year.
func (l *laying) countUnplaced() {
	l.Unplaced = map[int]float64{}
	for i, p := range l.Periods {
		if p.Grain == frame.Unknown && l.sums[i] > 0 {
			l.Unplaced[p.Year] += l.sums[i]
		}
	}
	if yearless := l.Unplaced[0]; yearless > 0 {
		l.Notes = append(l.Notes, result.Inform("Set aside because their %s is unknown: %s, from all of the file's dates.", l.Frequency, words.Plural(yearless, "death")))
	}
	delete(l.Unplaced, 0)
}
