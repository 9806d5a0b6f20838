package dataset

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/nowcast"
	"graunt/engine/internal/words"
)

// mostEditions is how many of the latest are read. Older ones say little of today's delays.
const mostEditions = 53

// Triangle returns the selected deaths as they stood at earlier times, on a timeline of their own periods or of weeks.
// It is nil where the files do not say when their deaths became known.
func (c *Collection) Triangle(selection Selection, line calendar.Timeline) (*panel.Triangle, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	deaths := v.cube(lexicon.Deaths, false)
	if deaths == nil || line.Undated || line.Frequency == calendar.Yearly || len(deaths.Editions()) == 0 {
		return nil, nil
	}
	series, query, err := v.deaths(selection)
	if err != nil {
		return nil, err
	}
	t := &triangle{Triangle: &panel.Triangle{AsOf: slices.Max(deaths.Editions())}, query: query, series: series, line: line}
	if slices.ContainsFunc(deaths.Frames, func(f *frame.Frame) bool { return f.Registered != nil && f.AsOf() == t.AsOf }) {
		err = t.fromRegistrations()
	} else {
		err = t.fromEditions()
	}
	return t.Triangle, err
}

// triangle is one in the making. Counts are gathered on the timeline of series, and then put on line.
type triangle struct {
	*panel.Triangle
	query  *cube.Query
	series *Series
	line   calendar.Timeline
}

func (t *triangle) add(day calendar.Day, counts []float64) {
	onLine := make([]float64, t.line.Len)
	for i := range onLine {
		own := calendar.Span{Start: t.series.IndexFrom(t.line.Date(i-1) + 1), End: t.series.IndexFrom(t.line.Date(i) + 1)}
		sum, known := panel.SumKnown(counts, own)
		if onLine[i] = sum; known == 0 || known < own.Len() {
			onLine[i] = math.NaN()
		}
	}
	if slices.ContainsFunc(onLine, func(count float64) bool { return count > 0 }) {
		t.Editions = append(t.Editions, nowcast.Edition{At: t.line.IndexFrom(day), Counts: onLine})
	}
}

// comparable returns the latest editions, at most one in each period. Of daily ones it takes those of the latest's weekday.
func (t *triangle) comparable(days []calendar.Day) []calendar.Day {
	last := days[len(days)-1]
	const enough = 3
	if weekly := slices.DeleteFunc(slices.Clone(days), func(day calendar.Day) bool { return (last-day)%7 != 0 }); len(weekly) >= enough && len(days) > 2*len(weekly) && t.line.Frequency != calendar.Monthly {
		days = weekly
	}
	// Of those in one period, the one at most nearly the same point of it as the latest.
	offset := func(day calendar.Day) float64 {
		return math.Abs(float64(t.line.Date(t.line.IndexFrom(day)) - day - t.line.Date(t.line.IndexFrom(last)) + last))
	}
	var kept []calendar.Day
	for _, day := range days {
		if n := len(kept); n == 0 || t.line.IndexFrom(kept[n-1]) != t.line.IndexFrom(day) {
			kept = append(kept, day)
		} else if offset(day) <= offset(kept[n-1]) {
			kept[n-1] = day
		}
	}
	return kept[max(0, len(kept)-mostEditions):]
}

func (t *triangle) fromEditions() error {
	days := t.query.Editions()
	for _, day := range t.comparable(days) {
		sums, err := t.query.SumAsOf(day)
		if err != nil {
			return err
		}
		if !t.query.Grain(sums).IsTime() {
			continue
		}
		counts := result.Missing(t.series.Len)
		if then, err := lay(t.query.Cube, sums); err == nil && then.Frequency == t.series.Frequency {
			counts = t.series.Align(then.Timeline, then.Deaths)
		}
		if t.query.Sparse {
			// A tally has zeros for the time before its table starts.
			for i := 0; i < len(counts) && !(counts[i] > 0); i++ {
				counts[i] = math.NaN()
			}
		}
		t.add(day, counts)
	}
	if t.restates() {
		return nil
	}
	t.Editions = nil
	const recent = 183
	if slices.ContainsFunc(t.query.Frames, func(f *frame.Frame) bool { return f.Stated }) && t.AsOf-t.series.Date(t.series.Counted().End-1) < recent {
		t.Notes = []result.Note{result.Inform("The last counts come from a single edition, of %s, so they cannot be corrected for late registrations. Add a download of the same table from an earlier %s.", t.AsOf.Words(), t.line.Frequency)}
	}
	return nil
}

// restates reports whether an earlier edition has a count for one of the periods of the latest.
func (t *triangle) restates() bool {
	for k := range len(t.Editions) - 1 {
		for i, count := range t.Editions[k].Counts {
			if !math.IsNaN(count + t.Editions[len(t.Editions)-1].Counts[i]) {
				return true
			}
		}
	}
	return false
}

// fromRegistrations makes an edition for each of the last weeks or months, by taking out the deaths that were registered after it.
// Weeks apart, they all fall on one weekday.
func (t *triangle) fromRegistrations() error {
	t.Registrations = true
	stride, at := 1, t.line.IndexFrom(t.AsOf)
	if t.line.Frequency == calendar.Daily {
		stride = 7
	}
	days, since := make([]calendar.Day, mostEditions), make([][]float64, mostEditions)
	for k := range days {
		days[k], since[k] = t.line.Date(at-stride*(mostEditions-1-k))-(t.line.Date(at)-t.AsOf), make([]float64, t.series.Len)
	}
	var all, undated, early float64
	var firstEarly frame.Place
	grain := t.query.Frames[0].Grain()
	for _, f := range t.query.Frames {
		grain = min(grain, f.Grain())
	}
	err := t.query.EachValue(func(period int32, deaths float64, place frame.Place) {
		p, day := t.query.Periods[period], min(place.Registered(), t.AsOf)
		i := indexOf(t.series.Timeline, p)
		if p.Grain != grain || place.Frame().Registered == nil || !t.series.All().Has(i) || !(deaths > 0) {
			return
		}
		switch all += deaths; {
		case day == 0:
			undated += deaths
		case t.series.IndexFrom(place.Registered()) < i:
			if early == 0 {
				firstEarly = place
			}
			early += deaths
		default:
			k, _ := slices.BinarySearch(days, day)
			since[k][i] += deaths
		}
	})
	if err != nil {
		return err
	}
	const mostFaulty = 0.2
	usable, outcome := early+undated <= mostFaulty*all, "They are counted, as if registered at once."
	if !usable {
		outcome = "That is too many to learn the delays from, so the last counts are not corrected."
	}
	if early > 0 {
		t.Notes = append(t.Notes, result.Warn("The registration comes before the death for %s, first on line %d of %s. %s Check those dates, and that the two columns are not swapped.",
			words.Plural(early, "death"), firstEarly.Line(), firstEarly.Frame().Place(), outcome))
	}
	if undated > 0 {
		t.Notes = append(t.Notes, result.Inform("There is no date of registration for %s. %s", words.Plural(undated, "death"), outcome))
	}
	counts := slices.Clone(t.series.Deaths)
	for k := len(days) - 1; k >= 0 && usable; k-- {
		t.add(days[k], counts)
		for i, deaths := range since[k] {
			counts[i] = max(0, counts[i]-deaths)
		}
	}
	if slices.Reverse(t.Editions); len(t.Editions) < 2 && usable {
		t.Editions = nil
		t.Notes = append(t.Notes, result.Inform("The registrations span too short a time to learn the delays from, so the last counts are not corrected. Add earlier deaths."))
	}
	return nil
}
