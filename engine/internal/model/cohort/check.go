package cohort

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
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
	// known has the counts that may be learnt from. expected is indexed like it, and total sums both over the weeks.
	known    *panel.Series
	expected []float64
	total    measure.Total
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
		from := p.people.latestFor(max(run.Start, p.counted.Start))
		run.Start = max(run.Start, from.earliest())
		if known.KnownIn(run) >= leastBaselineWeeks {
			weeks := calendar.Hull(run.Within(p.line.All()).Runs(known.Known)...)
			return &check{from: from, run: calendar.Span{Start: run.Start, End: weeks.End}, weeks: weeks, known: known}
		}
	}
	return nil
}

// project runs the check. No what-if applies to it, as its weeks are past, but a trend that was found in the rates does.
func (c *check) project(m model, correction float64) {
	c.expected = m.expected(c.from, c.run, assumptions{correction: correction, improvement: c.trend.percent, origin: c.trend.origin})
	c.total = measure.Sum(c.known, c.expected, measure.Window{Span: c.weeks})
}

// matchingCorrection finds the c at which the check's projected deaths equal its observed ones.
// They are nearly proportional to c, so c <- c observed/expected converges in a few rounds.
func (c *check) matchingCorrection(m model) (float64, bool) {
	const rounds, tolerance = 100, 1e-10
	factor := 1.0
	for range rounds {
		c.project(m, factor)
		observed, expected := c.total.Observed, c.total.Expected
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

// settleCorrection takes the number that was given, or else matches the baseline years.
func (b *baseline) settleCorrection() error {
	chosen := correction.Get(b.options)
	if !b.course && !correction.Given(b.options) {
		if chosen.Auto = b.check != nil; !chosen.Auto {
			b.notes.Warn("With no baseline years to match, the correction stays at %g, which was found for the UK. Each 1%% that it is out moves expected deaths by 1%%.", courseCorrection)
		}
	}
	correction.Settle(b.options, chosen)
	if b.correction = chosen.Value; !chosen.Auto {
		return nil
	}
	if b.check == nil {
		return correction.Refuse(`"auto" needs a year of weekly deaths before the period of interest, and a population from their start. Add those, or give a number such as %g.`, courseCorrection)
	}
	var found bool
	if b.correction, found = b.check.matchingCorrection(b.model); !found {
		return correction.Refuse("no correction makes the projection match the deaths of %s. Check that the deaths, the population and the rates are of one place, or give a number.",
			b.line.SpanWords(b.check.weeks))
	}
	return nil
}

// judgeCheck says how the check came out.
func (b *baseline) judgeCheck() {
	const oddCorrection, oddGap = 0.1, 0.02
	total, weeks := b.check.total, b.line.SpanWords(b.check.weeks)
	outcome := fmt.Sprintf("Model check: from %s the projection gives %s in %s, against %s observed.", b.check.from, words.Plural(total.Expected, "death"), weeks, words.Count(total.Observed))
	switch matched := correction.Used(b.options).Auto; {
	case matched && math.Abs(b.correction-1) > oddCorrection:
		b.notes.Warn("It took a correction of %.4f to match the deaths of %s, where one near 1 is usual. Check that the deaths, the population and the rates are of the same place and ages.", b.correction, weeks)
	case matched:
		b.notes.Inform("A correction of %.4f makes the projection from %s match the %s of %s.", b.correction, b.check.from, words.Plural(total.Observed, "death"), weeks)
	case math.Abs(total.Excess) > max(oddGap*total.Observed, 3*math.Sqrt(total.Observed)):
		b.notes.Warn("%s A gap of that size carries into the excess, and is not in its interval.", outcome)
		b.notes.Offer(correction.Fix("Match the baseline years", "auto"))
	default:
		b.notes.Inform("%s", outcome)
	}
}

func (c *check) table() *result.Table {
	table := &result.Table{Title: "Model check", Caption: "The same projection over the baseline weeks, where it should find no excess."}
	table.Put("population", "Starting population", result.Plain, float64(c.from.year))
	table.PutCount("periods", "Weeks", float64(c.total.Periods))
	table.PutCount("observed", "Observed", c.total.Observed)
	table.PutCount("expected", "Expected", c.total.Expected)
	table.PutCount("excess", "Difference", c.total.Excess)
	return table
}
