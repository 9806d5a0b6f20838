package causes

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// source is the selected deaths by cause and stratum, on one timeline.
type source struct {
	line calendar.Timeline
	// strata are the labels that are fitted apart. Without strata there is one, with no name.
	strata []string
	causes []*cause
	// narrowed says that the selection names some of the causes, which then make up the total.
	narrowed   bool
	population []float64
	subject    string
	notes      result.Notes
}

// cause is one that the files list, or one made from those: the total or the remainder.
type cause struct {
	name string
	// aliases are what else the files call it, and former the causes that it was matched with.
	aliases, former []string
	// listed is false for one that was made, and selected says that the selection names it.
	listed, selected bool
	// counts has a series for each stratum, in which NaN is missing. summed is their sum, and deaths that summed over the time that is seen.
	counts [][]float64
	summed []float64
	deaths float64
	// lacking has, for each stratum, the periods whose file has no such cause. newFrom is the first count of a new one.
	lacking [][]int
	newFrom int

	use    use
	reason string
	// sparse has a value for each stratum.
	sparse []bool
	group  string
}

// addUp brings summed and deaths into line with the counts.
func (c *cause) addUp() {
	c.summed = panel.Sum(c.counts...)
	c.deaths = vector.KnownSum(c.summed)
}

// newSource makes a cause of each label, and sets aside those whose names show them to be no part. Days are summed to weeks.
func newSource(whole *dataset.Series, listed []dataset.Cause) source {
	whole = &panel.Pooled(whole).InWeeks().Series
	s := source{line: whole.Timeline, population: whole.Population, subject: whole.Subject, notes: slices.Clone(whole.Notes)}
	for _, found := range listed {
		c := &cause{name: strings.Join(strings.Fields(found.Title), " "), aliases: append([]string{found.Value}, found.Aliases...), listed: true, selected: found.Chosen}
		switch {
		case found.Total:
			c.set(asTotal, "Deaths from all causes.")
		case found.Overlaps || isDetail(found.Title):
			c.set(overlapping, "By its name, it counts deaths that other causes count too.")
		}
		s.causes = append(s.causes, c)
	}
	return s
}

// addStratum adds one stratum's counts, which are on its own timeline, to each cause.
func (s *source) addStratum(title string, line calendar.Timeline, listed []dataset.Cause) {
	aligned := func(counts []float64) []float64 {
		series := panel.Pooled(&dataset.Series{Timeline: line, Deaths: counts}).InWeeks()
		return slices.Clone(s.line.Align(series.Timeline, series.Deaths))
	}
	s.strata = append(s.strata, title)
	for i, c := range s.causes {
		zeros := result.Missing(line.Len)
		for _, span := range listed[i].Lacking {
			clear(zeros[span.Start:span.End])
		}
		c.counts, c.lacking = append(c.counts, aligned(listed[i].Deaths)), append(c.lacking, vector.KnownAt(aligned(zeros)))
		c.addUp()
	}
}

// blank takes the counts of the marked periods as missing.
func (c *cause) blank(periods []bool) {
	c.counts = list.Map(c.counts, func(counts []float64) []float64 { return panel.Blanked(counts, periods) })
	c.addUp()
}
