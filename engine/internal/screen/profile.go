package screen

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// profile is a series' usual course, made of medians so that neither a fault nor a wave moves it.
// It works on blocks: twelfths of a year, or years where the series is yearly.
type profile struct {
	calendar.Timeline
	counts   []float64
	pandemic calendar.Span
	// perYear is the number of blocks in a year.
	perYear int
	// weight is each period's share of deaths by its length, its day of the week, its population and its season.
	weight []float64
	// seasons has the last of those for each block of the year.
	seasons []float64
	// rates has each block's deaths for a unit of weight, and deaths their sum.
	rates, deaths []float64
}

func newProfile(series *panel.Series, counts []float64, pandemic calendar.Span) *profile {
	line := series.Timeline
	p := &profile{Timeline: line, counts: counts, pandemic: pandemic, perYear: min(12, line.Slots()), weight: calendarWeights(line, counts)}
	if !slices.ContainsFunc(series.Population, func(people float64) bool { return !(people > 0) }) {
		for i, people := range series.Population {
			p.weight[i] *= people
		}
	}
	p.sumBlocks()
	p.seasons = p.season()
	for block := range p.rates {
		for i, end := p.start(block), p.start(block+1); i < end; i++ {
			p.weight[i] *= p.seasons[block%p.perYear]
		}
	}
	p.sumBlocks()
	return p
}

func (p *profile) blockLength() float64 { return p.Frequency.PerYear() / float64(p.perYear) }

// start returns the first period of a block.
func (p *profile) start(block int) int {
	return min(p.Len, int(math.Round(float64(block)*p.blockLength())))
}

func (p *profile) span(block int) calendar.Span {
	return calendar.Span{Start: p.start(block), End: p.start(block + 1)}
}

func (p *profile) inPandemic(block int) bool { return p.span(block).Within(p.pandemic).Len() > 0 }

func calendarWeights(line calendar.Timeline, counts []float64) []float64 {
	const week = 7
	var weekdays, days [week]float64
	for i, count := range counts {
		if line.Frequency == calendar.Daily && !math.IsNaN(count) {
			weekdays[i%week], days[i%week] = weekdays[i%week]+count, days[i%week]+1
		}
	}
	weights := make([]float64, len(counts))
	for i := range weights {
		switch weights[i] = 1; {
		case line.Frequency == calendar.Monthly:
			weights[i] = float64(line.Days(i))
		case days[i%week] > 0:
			weights[i] = weekdays[i%week] / days[i%week]
		}
	}
	return weights
}

// sumBlocks leaves a block missing unless half of it has counts.
func (p *profile) sumBlocks() {
	blocks := int(math.Ceil(float64(p.Len) / p.blockLength()))
	p.rates, p.deaths = result.Missing(blocks), result.Missing(blocks)
	for block := range blocks {
		var deaths, weight, periods float64
		for i, end := p.start(block), p.start(block+1); i < end; i++ {
			if !math.IsNaN(p.counts[i]) {
				deaths, weight, periods = deaths+p.counts[i], weight+p.weight[i], periods+1
			}
		}
		if weight > 0 && 2*periods >= math.Floor(p.blockLength()) {
			p.rates[block], p.deaths[block] = deaths/weight, deaths
		}
	}
}

// season returns for each block of the year its median ratio to its year's median, or 1 with under three ordinary years.
func (p *profile) season() []float64 {
	const fewestYears = 3
	ratios := make([][]float64, p.perYear)
	for first := 0; first < len(p.rates); first += p.perYear {
		year := known(p.rates, first, first+p.perYear)
		level := median(year)
		for slot := range min(p.perYear, len(p.rates)-first) {
			if rate := p.rates[first+slot]; level > 0 && 2*len(year) >= p.perYear && !math.IsNaN(rate) && !p.inPandemic(first+slot) {
				ratios[slot] = append(ratios[slot], rate/level)
			}
		}
	}
	season := make([]float64, p.perYear)
	for slot := range season {
		if season[slot] = 1; len(ratios[slot]) >= fewestYears {
			season[slot] = median(ratios[slot])
		}
	}
	return season
}

// levels returns for each block the median rate of the nearest years that have counts.
// The more of those are the pandemic's, the lower the quantile that stands for the median.
func (p *profile) levels() []float64 {
	const years, leastQuantile = 6, 0.15
	var rates []float64
	var waves calendar.Span
	for block, rate := range p.rates {
		if math.IsNaN(rate) {
			continue
		}
		if rates = append(rates, rate); p.span(block).End <= p.pandemic.Start {
			waves.Start = len(rates)
		} else if p.inPandemic(block) {
			waves.End = len(rates)
		}
	}
	levels, width, passed := make([]float64, len(p.rates)), min(len(rates), years*p.perYear|1), 0
	for block := range levels {
		if block%max(1, p.perYear/2) == 0 {
			first := max(0, min(passed+p.perYear/4-width/2, len(rates)-width))
			share := float64(waves.Within(calendar.Span{Start: first, End: first + width}).Len()) / float64(width)
			levels[block] = quantile(known(rates, first, first+width), 0.5-(0.5-leastQuantile)*share)
		} else {
			levels[block] = levels[block-1]
		}
		if !math.IsNaN(p.rates[block]) {
			passed++
		}
	}
	return levels
}

// usual returns each period's usual count, and how far a block strays from it beyond chance, as a share.
// An epidemic may stay away for a winter, so the season adds no more than highestSeason.
func (p *profile) usual() (usual []float64, wander float64) {
	const highestSeason = 1.15
	usual = make([]float64, p.Len)
	var departures []float64
	for block, level := range p.levels() {
		for i, end := p.start(block), p.start(block+1); i < end; i++ {
			usual[i] = level * p.weight[i] / max(1, p.seasons[block%p.perYear]/highestSeason)
		}
		if level > 0 && !math.IsNaN(p.rates[block]) {
			departures = append(departures, p.rates[block]/level-1)
		}
	}
	sd := spread(departures)
	return usual, math.Sqrt(max(0, sd*sd-1/median(known(p.deaths, 0, len(p.deaths)))))
}

// dispersion is the variance of a count over its mean, from the changes between neighbours. It is at least 1.
func (p *profile) dispersion() float64 {
	const maxSampled = 300
	changes := make([]float64, 0, 2*maxSampled)
	for i, stride := 1, 1+p.Len/maxSampled; i < p.Len; i += stride {
		// Given their sum, the first of two Poisson counts is binomial.
		sum, share := p.counts[i-1]+p.counts[i], p.weight[i]/(p.weight[i-1]+p.weight[i])
		if variance := sum * share * (1 - share); variance > 0 {
			changes = append(changes, (p.counts[i]-sum*share)/math.Sqrt(variance))
		}
	}
	if sd := spread(changes); sd > 1 {
		return sd * sd
	}
	return 1
}
