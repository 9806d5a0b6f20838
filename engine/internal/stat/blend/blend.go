// Package blend forecasts a series of counts by combining several views of its trend.
//
// The counts are summed to quarters, counted back from the last. Each Member is a Gaussian process on the
// log of the quarters' rates, and is weighted by how well it forecast each quarter from those before.
// The season, the size of the noise and any shocks are learnt alongside. See docs/methods/baselines.md.
package blend

import (
	"math"
	"slices"
)

// Span is the periods from Start up to, but not including, End.
type Span struct{ Start, End int }

// Series is what a forecast is made from.
type Series struct {
	// PerYear is the number of periods in a year: 1, 12, about 52 or about 365.
	PerYear float64
	// Times is the middle of each period, past and future, in years since any 1 January.
	Times []float64
	// Exposure is what a period's count is in proportion to, such as its days or its person-days. It is positive.
	Exposure []float64
	Basis    Basis
	// Counts covers only the past, so it is shorter than Times. NaN is missing. At least one is known.
	Counts []float64
	// Suspect is a stretch that is known to have been unusual in most places. It is set aside on slighter evidence than others.
	Suspect Span
	// Cautious keeps the wider intervals of release 1.0. It changes no expected count.
	Cautious bool
}

// Basis says what the exposure allows for.
type Basis int

// The bases.
const (
	// Counts allows only for the length of a period.
	Counts Basis = iota
	// Rates allows for the size of the population.
	Rates
	// Standardised allows for its ages too.
	Standardised
)

// Forecast is the combined baseline.
type Forecast struct {
	// Learnt is the stretch of the past that was used.
	Learnt Span
	// Expected has a value for each period from the start of Learnt on, and NaN before.
	Expected []float64
	// Weights has the weight of each of Members.
	Weights []float64
	// Shocks were set aside. SuspectAside says whether the suspect stretch was too.
	Shocks       []Span
	SuspectAside bool
	// Steps are the periods at which the level changed for good.
	Steps []int
	// Trials are forecasts of past years from the years before them, the earliest first.
	Trials []Trial
	// Years is the amount of history that was learnt from.
	Years float64
	// Scale multiplies the standard deviation of a year's total, and CriticalValue is how many of those make a 95% interval.
	Scale, CriticalValue float64

	*model
	trend trend
	// trendSD is the standard deviation of the log trend in each period.
	trendSD []float64
	scatter scatter
}

// Fit makes the forecast.
func Fit(series Series) *Forecast {
	f := fitCautiously(series)
	if !series.Cautious {
		f.scatter = f.sharpened()
	}
	return f
}

func fitCautiously(series Series) *Forecast {
	if without, enough := series.withoutSuspect(); enough {
		if f := fit(without); f.departs(series.Counts, series.Suspect) {
			f.SuspectAside = true
			return f
		}
	}
	return fit(series)
}

// withoutSuspect blanks the suspect stretch, and reports whether it had counts and leaves a year of others, or two of a yearly series.
func (s Series) withoutSuspect() (Series, bool) {
	all := known(s.Counts)
	s.Counts = Blanked(s.Counts, s.Suspect)
	left := known(s.Counts)
	return s, left < all && left >= max(2, math.Floor(s.PerYear))
}

// departs reports whether the counts of a stretch lie above the forecast as a whole, or far from it in any quarter.
func (f *Forecast) departs(counts []float64, span Span) bool {
	const wholeLimit, quarterLimit = 1.28, 3
	score := func(start, end int) float64 {
		tally, observed := f.NewTally(), 0.0
		for i := max(start, f.Learnt.Start); i < min(end, span.End, len(counts)); i++ {
			if !math.IsNaN(counts[i]) {
				tally.Add(i)
				observed += counts[i]
			}
		}
		return (observed - tally.sum) / math.Sqrt(tally.variance())
	}
	if span.Start < f.Learnt.Start {
		// The other counts all come later, and a forecast does not reach back to judge it.
		return true
	}
	length := int(math.Round(f.PerYear / float64(f.quarters)))
	for start := span.Start; start < span.End; start += length {
		if math.Abs(score(start, start+length)) > quarterLimit {
			return true
		}
	}
	return score(span.Start, span.End) > wholeLimit
}

// fit searches for shocks twice: first against the usual noise, and then against the series' own, which a shock would have inflated.
func fit(series Series) *Forecast {
	m := newModel(series)
	m.learnSeason(m.combine(m.observe()).pastTrend())
	var shocks []Span
	for pass := range 2 {
		earlier, earlierSteps := shocks, m.steps
		m.usable = series.Counts
		shocks = m.findShocks()
		m.usable = Blanked(series.Counts, shocks...)
		if pass == 0 || !slices.Equal(shocks, earlier) || !slices.Equal(m.steps, earlierSteps) {
			m.learn()
		}
	}
	combined := m.combine(m.observe())
	f := &Forecast{
		model: m, Learnt: m.learnt, Weights: combined.weights(len(combined.blocks)), Shocks: shocks,
		Trials: combined.trials(), Years: m.years(), trend: combined.wholeTrend(),
	}
	for _, block := range m.blocks {
		if slices.Contains(m.steps, block.at) {
			f.Steps = append(f.Steps, block.Start)
		}
	}
	f.Expected, f.trendSD = m.expected(f.trend.rate), m.along(f.trend.sd)
	f.calibrate()
	return f
}

// MemberExpected returns what one of Members alone expects.
func (f *Forecast) MemberExpected(member int) []float64 { return f.expected(f.trend.members[member]) }

// Season returns the seasonal factor of period i.
func (f *Forecast) Season(i int) float64 { return f.season[i] }

// Growth returns the trend's change over the year after the last count, as a share.
func (f *Forecast) Growth() float64 {
	last := -f.blocks[0].at
	return f.trend.rate[last+f.quarters]/f.trend.rate[last] - 1
}

func known(counts []float64) (n float64) {
	for _, count := range counts {
		if !math.IsNaN(count) {
			n++
		}
	}
	return n
}

// Blanked returns a copy of the counts in which the spans are missing.
func Blanked(counts []float64, spans ...Span) []float64 {
	counts = slices.Clone(counts)
	for _, span := range spans {
		for i := span.Start; i < min(span.End, len(counts)); i++ {
			counts[i] = math.NaN()
		}
	}
	return counts
}
