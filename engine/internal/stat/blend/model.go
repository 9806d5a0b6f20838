package blend

import (
	"math"
	"slices"
)

// longestMemory is the most blocks that are learnt from: 15 years of quarters, or 60 years of a yearly series.
const longestMemory = 60

// block is a quarter of a year, or one year of a yearly series.
type block struct {
	Span
	// at counts blocks from the last, which is 0. Earlier ones are negative.
	at int
	// value is the log of the rate. Its variance is chance + persistence * wave.
	value, chance, wave float64
	// deaths is its count, and size the exposure of its known periods, adjusted for the season.
	deaths, size float64
}

// model is what has been learnt of a series apart from its trend.
type model struct {
	Series
	// quarters is the blocks in a year, and slots the parts of the year that have a season and a noise of their own.
	quarters, slots int
	// end is the time at which the last count ends.
	end    float64
	learnt Span
	blocks []block
	// usable is the counts less the shocks. steps holds the first block after each lasting change of level.
	usable []float64
	steps  []int
	// slot and season have a value for each period.
	slot   []int
	season []float64
	// seasonFreedom is the degrees of freedom of the season's smooth curve.
	seasonFreedom float64
	noise
}

func newModel(series Series) *model {
	m := &model{Series: series, quarters: 4, slots: min(52, int(series.PerYear)), usable: series.Counts}
	if m.slots == 1 {
		m.quarters = 1
	}
	m.cutBlocks()
	m.slot, m.season = make([]int, len(m.Times)), slices.Repeat([]float64{1}, len(m.Times))
	for i := range m.slot {
		m.slot[i] = int(m.phase(i)) % m.slots
	}
	m.noise = usualNoise(m.PerYear, m.slots)
	return m
}

// phase is a period's place in the year, in slots. Weekly slots are shifted by three days,
// so that the week that holds Christmas is always in the last and the week that holds New Year in the first.
func (m *model) phase(i int) float64 {
	time := m.Times[i]
	if m.slots == 52 {
		time += 3.0 / 365
	}
	return (time - math.Floor(time)) * float64(m.slots)
}

// cutBlocks finds the latest blocks that have any count.
func (m *model) cutBlocks() {
	for i, count := range slices.Backward(m.Counts) {
		if math.IsNaN(count) {
			continue
		}
		if m.blocks == nil {
			m.end, m.learnt.End = m.Times[i]+0.5/m.PerYear, i+1
		}
		if at := -int((m.end - m.Times[i]) * float64(m.quarters)); m.blocks == nil || at != m.blocks[len(m.blocks)-1].at {
			if len(m.blocks) == longestMemory {
				break
			}
			m.blocks = append(m.blocks, block{Span: Span{End: i + 1}, at: at})
		}
		m.blocks[len(m.blocks)-1].Start, m.learnt.Start = i, i
	}
	slices.Reverse(m.blocks)
}

// observe returns the blocks that have usable counts, with their log rates and variances.
func (m *model) observe() []block {
	blocks := make([]block, 0, len(m.blocks))
	for _, b := range m.blocks {
		periods := 0.0
		for i := b.Start; i < b.End; i++ {
			if !math.IsNaN(m.usable[i]) {
				periods++
				b.deaths += m.usable[i]
				b.size += m.Exposure[i] * m.season[i]
				b.chance += m.dispersion[m.slot[i]]
				b.wave += m.spread[m.slot[i]]
			}
		}
		if periods > 0 {
			// Part of a block varies more than the whole, up to as much as one period does.
			part := min(max(1, m.PerYear/float64(m.quarters)/periods), max(1, 1/m.persistence))
			b.chance, b.wave = b.chance/periods, part*(b.wave/periods)*(b.wave/periods)
			blocks = append(blocks, b)
		}
	}
	for i := range blocks {
		b, rate := &blocks[i], nearbyRate(blocks, i)
		b.value = math.Log(rate) + b.deaths/(rate*b.size) - 1
		b.chance /= rate * b.size
	}
	return blocks
}

// nearbyRate is the rate over the fewest blocks about block i that hold enough deaths. The log is linearised there,
// as in a Poisson regression, so that small counts and zeros bias nothing. For large counts it is the block's own rate.
func nearbyRate(blocks []block, i int) float64 {
	const enough, leastDeaths = 60, 0.5
	deaths, size := blocks[i].deaths, blocks[i].size
	for radius := 1; deaths < enough && radius < len(blocks); radius++ {
		for _, j := range [2]int{i - radius, i + radius} {
			if j >= 0 && j < len(blocks) {
				deaths, size = deaths+blocks[j].deaths, size+blocks[j].size
			}
		}
	}
	return max(deaths, leastDeaths) / size
}

// learn estimates the season and the noise from the usable counts.
func (m *model) learn() {
	rate := m.combine(m.observe()).pastTrend()
	m.learnSeason(rate)
	m.learnSpread(m.expected(rate))
	for range 2 {
		m.learnPersistence(m.combine(m.observe()))
	}
}

// along interpolates values, one for each block from the first on, at each period that they reach.
func (m *model) along(knots []float64) []float64 {
	values, last := make([]float64, len(m.Times)), float64(len(knots)-1)
	for i, time := range m.Times {
		x := (time-m.end)*float64(m.quarters) + 0.5 - float64(m.blocks[0].at)
		if i < m.learnt.Start || x > last {
			values[i] = math.NaN()
			continue
		}
		k := int(min(max(0, x), last-1))
		values[i] = knots[k] + max(0, x-float64(k))*(knots[k+1]-knots[k])
	}
	return values
}

// expected turns a rate for each block into a count for each period.
func (m *model) expected(rate []float64) []float64 {
	values := m.along(rate)
	for i := range values {
		values[i] *= m.Exposure[i] * m.season[i]
	}
	return values
}
