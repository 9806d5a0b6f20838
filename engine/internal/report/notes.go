package report

import (
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// LeftOutNotes name the periods of the windows that have no count, and so are in no total.
func LeftOutNotes(c *panel.Series, windows []measure.Window) []result.Note {
	runs := c.All().Runs(func(i int) bool {
		return !c.Known(i) && slices.ContainsFunc(windows, func(w measure.Window) bool { return w.Has(i) })
	})
	if len(runs) == 0 {
		return nil
	}
	count, names := RunWords(c.Timeline, runs)
	return []result.Note{result.Warn("The totals leave out %s with no count: %s.", count, names)}
}

// RunWords gives the number of periods in the runs, as "5 weeks", and a list of the first few runs.
func RunWords(line calendar.Timeline, runs []calendar.Span) (count, names string) {
	const listed = 8
	periods := 0
	for _, run := range runs {
		periods += run.Len()
	}
	return words.Plural(periods, string(line.Frequency)), words.List(list.Map(runs, line.SpanWords), listed)
}

// YearsWords gives a number of periods as a length of time: "30 weeks", "1 year" or "2.5 years".
func YearsWords(frequency calendar.Frequency, periods int) string {
	years := float64(periods) / math.Floor(frequency.PerYear())
	if years < 1 {
		return words.Plural(periods, string(frequency))
	}
	if text := words.Fixed(math.Floor(10*years)/10, 1); !strings.HasSuffix(text, ".0") {
		return text + " years"
	}
	return words.Plural(math.Floor(years), "year")
}
