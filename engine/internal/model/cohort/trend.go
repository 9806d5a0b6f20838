package cohort

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// trend is how the files' own death rates had been moving.
type trend struct {
	// percent is the yearly fall, and origin the week in the middle of the years that were pooled.
	percent, origin float64
	years           dataset.Years
}

// isClear reports whether holding the rates still would move three years' expected deaths by about 1% or more.
func (t trend) isClear() bool {
	const clearPercent = 0.3
	return math.Abs(t.percent) >= clearPercent
}

// findTrend fits a line to the logarithm of the deaths that each year's rates would give the starting population, over
// the last ten years up to those that were pooled. It reports false with fewer than three sets of rates.
func (p *plan) findTrend() (trend, bool) {
	const trendYears, leastSets = 10, 3
	people := p.people.at(p.start)
	for k, c := range p.classes {
		people[k] *= indicator(c.counted)
	}
	found := trend{origin: float64(p.line.YearStart(p.rateYears.From)+p.line.YearStart(p.rateYears.To+1)) / 2}
	var times, logs []float64
	for _, years := range p.source().available() {
		if years.To > p.rateYears.To || years.To <= p.rateYears.To-trendYears {
			continue
		}
		if deaths := p.standardisedDeaths(people, years); deaths > 0 {
			times, logs = append(times, float64(years.From+years.To)/2), append(logs, math.Log(deaths))
			found.years = dataset.Years{From: cmp.Or(found.years.From, years.From), To: years.To}
		}
	}
	if len(times) < leastSets {
		return trend{}, false
	}
	_, slope := stat.LinearRegression(times, logs, nil, false)
	found.percent = -100 * math.Expm1(slope)
	return found, math.Abs(found.percent) <= greatestImprovement
}

// standardisedDeaths applies one set of rates to the people of each class. It is 0 where a sex lacks that set.
func (p *plan) standardisedDeaths(people []float64, years dataset.Years) float64 {
	var rates []float64
	for _, s := range p.people.sexes {
		if !slices.Contains(s.source.available(), years) {
			return 0
		}
		own, err := s.source.singleYears([]dataset.Years{years}, s.table.Ages)
		if err != nil {
			return 0
		}
		rates = append(rates, own...)
	}
	return floats.Dot(people, rates)
}

// settleImprovement takes the number that was given, counted from the start of the run, or else the files' trend.
func (b *baseline) settleImprovement() error {
	chosen := improvement.Get(b.options)
	found, known := b.findTrend()
	moved, effect := "falling", "too many deaths and understates"
	if found.percent < 0 {
		moved, effect = "rising", "too few deaths and overstates"
	}
	history := fmt.Sprintf("Death rates had been %s by %.1f%% a year (%s)", moved, math.Abs(found.percent), yearsWords(found.years))
	switch {
	case chosen.Auto && !known:
		return improvement.Refuse(`"auto" needs a steady trend in the death rates of three or more years up to those that are pooled, and %s has none. Add earlier years of rates, or give a number such as 1.`,
			b.source().file())
	case chosen.Auto:
		if b.improvement, b.origin = found.percent, found.origin; b.check != nil {
			b.check.trend = found
		}
		b.notes.Inform("%s. That trend is carried on from the middle of %s.", history, yearsWords(b.rateYears))
		return nil
	case chosen.Value == 0 && known && found.isClear():
		b.notes = slices.Insert(b.notes, 0, result.Warn("%s, but the projection holds them still. If that had gone on, it expects %s the excess.", history, effect).
			WithFix(improvement.Fix("Carry the trend on", "auto")))
	}
	b.improvement, b.origin = chosen.Value, float64(b.run.Start)
	return nil
}
