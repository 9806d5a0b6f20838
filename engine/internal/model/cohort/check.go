package cohort

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// leastBaselineWeeks is nearly a year, so that the baseline is not one season.
const leastBaselineWeeks = 48

// check is the model run over baseline weeks, where there should be no excess.
type check struct {
	from census
	// run is the weeks projected, and weeks those of them that are in the series.
	run, weeks calendar.Span
	// observed is NaN where a week is left out. Both are indexed like the series.
	observed, expected []float64
	// trend is zero unless the improvement is taken from the files.
	trend trend
}

// findCheck returns the baseline weeks and the population that opens them, or nil where the files have none.
// For the course's tables they lie between the first population and the last. For published tables they are
// the years of the rates, or else the three years before the period.
func (p *plan) findCheck(known *panel.Series) *check {
	censuses := p.people.censuses
	candidates := []calendar.Span{{Start: censuses[0].week, End: censuses[len(censuses)-1].week}}
	if !p.course {
		candidates = []calendar.Span{
			{Start: p.line.YearStart(p.rateYears.From), End: p.line.YearStart(p.rateYears.To + 1)},
			{Start: p.period.Start - 3*stepsPerYear, End: p.period.Start},
		}
	}
	for _, run := range candidates {
		from, _ := p.people.latestFor(max(run.Start, p.counted.Start))
		run.Start = max(run.Start, from.earliest())
		usable := run.Within(p.line.All()).Runs(known.Known)
		observed, count := result.Missing(p.line.Len), 0
		for _, span := range usable {
			count += copy(observed[span.Start:span.End], known.Deaths[span.Start:])
		}
		if count >= leastBaselineWeeks {
			run.End = usable[len(usable)-1].End
			return &check{from: from, run: run, weeks: calendar.Span{Start: usable[0].Start, End: run.End}, observed: observed}
		}
	}
	return nil
}

// project runs the check. No what-if applies to it, as its weeks are past, but a trend that was found in the rates does.
func (c *check) project(m model, correction float64) {
	c.expected = m.expected(c.from, c.run, assumptions{correction: correction, improvement: c.trend.percent, origin: c.trend.origin})
}

func (c *check) sums() (weeks int, observed, expected float64) {
	for week := c.weeks.Start; week < c.weeks.End; week++ {
		if !math.IsNaN(c.observed[week]) {
			weeks, observed, expected = weeks+1, observed+c.observed[week], expected+c.expected[week]
		}
	}
	return weeks, observed, expected
}

// matchingCorrection finds the c at which the check's projected deaths equal its observed ones.
// They are nearly proportional to c, so c <- c observed/expected converges in a few rounds.
func (c *check) matchingCorrection(m model) (float64, bool) {
	const rounds, tolerance = 100, 1e-10
	factor := 1.0
	for range rounds {
		c.project(m, factor)
		_, observed, expected := c.sums()
		if observed <= 0 || expected <= 0 {
			break
		}
		if math.Abs(observed/expected-1) < tolerance {
			return factor, true
		}
		factor *= observed / expected
	}
	return 0, false
}

// settleCorrection returns the correction, and whether it was found from the baseline.
func (p *plan) settleCorrection(baseline *check) (option.Tunable, error) {
	chosen := correction.Get(p.options)
	if !p.course && !correction.Given(p.options) {
		if chosen.Auto = baseline != nil; !chosen.Auto {
			p.notes = append(p.notes, result.Warn("With no baseline years to match, the correction stays at %g, which was found for the UK. Each 1%% that it is out moves expected deaths by 1%%.", courseCorrection))
		}
	}
	correction.Settle(p.options, chosen)
	if !chosen.Auto {
		return chosen, nil
	}
	if baseline == nil {
		return chosen, correction.Refuse(`"auto" needs a year of weekly deaths before the period of interest, and a population from their start. Add those, or give a number such as %g.`, courseCorrection)
	}
	var found bool
	if chosen.Value, found = baseline.matchingCorrection(p.model); !found {
		return chosen, correction.Refuse("no correction makes the projection match the deaths of %s. Check that the deaths, the population and the rates are of one place, or give a number.",
			p.line.SpanWords(baseline.weeks))
	}
	return chosen, nil
}

// notes say how the check came out.
func (c *check) notes(line calendar.Timeline, factor option.Tunable) []result.Note {
	const oddCorrection, oddGap = 0.1, 0.02
	_, observed, expected := c.sums()
	weeks := line.SpanWords(c.weeks)
	switch {
	case factor.Auto && math.Abs(factor.Value-1) > oddCorrection:
		return []result.Note{result.Warn("It took a correction of %.4f to match the deaths of %s, where one near 1 is usual. Check that the deaths, the population and the rates are of the same place and ages.", factor.Value, weeks)}
	case factor.Auto:
		return []result.Note{result.Inform("A correction of %.4f makes the projection from %s match the %s of %s.", factor.Value, c.from, words.Plural(observed, "death"), weeks)}
	}
	note := result.Inform("Model check: from %s the projection gives %s in %s, against %s observed.", c.from, words.Plural(expected, "death"), weeks, words.Count(observed))
	if math.Abs(expected-observed) > max(oddGap*observed, 3*math.Sqrt(observed)) {
		note = result.Warn("%s A gap of that size carries into the excess, and is not in its interval.", note.Text).WithFix(matchBaseline)
	}
	return []result.Note{note}
}
