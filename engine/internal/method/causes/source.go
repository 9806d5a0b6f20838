package causes

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/dataset"
	"graunt/engine/internal/result"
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
	notes      []result.Note
}

// cause is one that the files list, or one made from those: the total or the remainder.
type cause struct {
	name string
	// code and aliases are what else the files call it.
	code    string
	aliases []string
	// listed is false for one that was made, and selected says that the selection names it.
	listed, selected bool
	// counts has a series for each stratum, in which NaN is missing. summed is their sum, and deaths that summed over time.
	counts [][]float64
	summed []float64
	deaths float64
	// lacking is the periods of the files that have no such cause, and newFrom the first count of a new one.
	lacking []calendar.Span
	newFrom int

	use    use
	reason string
	// sparse has a value for each stratum.
	sparse []bool
	// strays are the periods with a zero that the fit does not believe.
	strays []int
	group  string
}

// addUp brings summed and deaths into line with the counts.
func (c *cause) addUp() {
	c.summed = addUp(len(c.counts[0]), c.counts...)
	c.deaths = knownSum(c.summed)
}

// newSource lays out a timeline that spans every cause's. The largest, which is the total if there is one, speaks for all.
func newSource(causes []*dataset.Series) source {
	largest, span := causes[0], causes[0].All()
	for _, series := range causes {
		shift := offset(causes[0].Timeline, series)
		span = calendar.Span{Start: min(span.Start, shift), End: max(span.End, shift+series.Len)}
		if knownSum(series.Deaths) > knownSum(largest.Deaths) {
			largest = series
		}
	}
	s := source{line: causes[0].Slice(span), subject: largest.Subject, notes: slices.Clone(largest.Notes)}
	if largest.Population != nil {
		s.population = s.onTimeline(largest, largest.Population)
	}
	return s
}

// addStratum adds one stratum's counts to each cause.
func (s *source) addStratum(title string, causes []*dataset.Series) {
	s.strata = append(s.strata, title)
	for i, c := range s.causes {
		c.counts = append(c.counts, s.onTimeline(causes[i], causes[i].Deaths))
		c.addUp()
	}
}

// offset is the place of a series' first period on another timeline of the same frequency.
func offset(line calendar.Timeline, series *dataset.Series) int {
	if line.Undated {
		return series.FirstWeek - line.FirstWeek
	}
	return line.IndexFrom(series.First)
}

// onTimeline moves values from a series' periods to the source's.
func (s *source) onTimeline(series *dataset.Series, values []float64) []float64 {
	moved, shift := result.Missing(s.line.Len), offset(s.line, series)
	for t, value := range values {
		if s.line.All().Has(t + shift) {
			moved[t+shift] = value
		}
	}
	return moved
}
