package cohort

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/words"
)

// people is the files' populations by sex, year and age.
type people struct {
	// sexes selects each population that is projected on its own, at every age.
	sexes  []dataset.Selection
	tables []*dataset.AgeTable
	// chosenAges are the bands whose deaths are counted. Where it is nil, all are.
	chosenAges []dataset.AgeBand
	censuses   []census
}

// census is one year's population.
type census struct {
	year    int
	midYear bool
	// week is the index of the week that the population opens.
	week int
}

// earliest is the first week that the population can stand for. A mid-year one can be moved back to January.
func (c census) earliest() int {
	if c.midYear {
		return c.week - stepsPerYear/2
	}
	return c.week
}

func (c census) String() string {
	if c.midYear {
		return "mid-" + strconv.Itoa(c.year)
	}
	return "the start of " + strconv.Itoa(c.year)
}

func readPeople(data *dataset.Collection, selection dataset.Selection, line calendar.Timeline) (*people, error) {
	p := &people{}
	allAges := data.Without(selection, "age")
	var err error
	if p.sexes, err = bySex(data, allAges); err != nil {
		return nil, err
	}
	for _, sex := range p.sexes {
		table, err := data.ByAge(dataset.Population, sex)
		if err != nil {
			return nil, err
		}
		p.tables = append(p.tables, table)
	}
	if len(allAges) != len(selection) {
		chosen, err := data.ByAge(dataset.Population, selection)
		if err != nil {
			return nil, err
		}
		p.chosenAges = chosen.Ages
	}
	p.findCensuses(line)
	if len(p.censuses) == 0 {
		return nil, fault.InFile(p.file(), "no year has a population at every age for each sex. Fill in the missing values.")
	}
	return p, nil
}

// bySex splits a selection into one for each sex. Where the population is not given by sex it stays whole.
func bySex(data *dataset.Collection, selection dataset.Selection) ([]dataset.Selection, error) {
	sexes, err := data.Parts("sex", selection)
	if err != nil || len(sexes) == 0 {
		return []dataset.Selection{selection}, nil //nolint:nilerr // Reading the whole selection reports any real fault.
	}
	split := make([]dataset.Selection, len(sexes))
	for i, sex := range sexes {
		split[i] = dataset.Selection{"sex": {sex.Value}}
		maps.Copy(split[i], data.Without(selection, "sex"))
	}
	return split, nil
}

func (p *people) findCensuses(line calendar.Timeline) {
	for _, years := range p.tables[0].Years {
		c := census{year: years.From, midYear: p.tables[0].MidYear, week: line.YearStart(years.From)}
		if c.midYear {
			c.week += stepsPerYear / 2
		}
		incomplete := slices.ContainsFunc(p.tables, func(table *dataset.AgeTable) bool {
			row := slices.Index(table.Years, years)
			return row < 0 || slices.ContainsFunc(table.Values[row], math.IsNaN)
		})
		if !incomplete {
			p.censuses = append(p.censuses, c)
		}
	}
}

func (p *people) file() string { return words.List(p.tables[0].Files, len(p.tables[0].Files)) }

// latestFor returns the last population on or before a week, or else one that can be moved back to it.
func (p *people) latestFor(week int) (census, bool) {
	for _, c := range slices.Backward(p.censuses) {
		if c.week <= week {
			return c, true
		}
	}
	return p.censuses[0], p.censuses[0].earliest() <= week
}

// youngest is the age of the first class.
func (p *people) youngest(sex int) int { return p.tables[sex].Ages[0].From }

// sexName is "female", "male", or "all" for a population that is not split so.
func (p *people) sexName(sex int) string {
	if chosen := p.sexes[sex]["sex"]; len(chosen) == 1 && (chosen[0] == "female" || chosen[0] == "male") {
		return chosen[0]
	}
	return "all"
}

func (p *people) countedAges(sex, classes int) []bool {
	counted := make([]bool, classes)
	for i := range counted {
		age := p.youngest(sex) + i
		counted[i] = p.chosenAges == nil || slices.ContainsFunc(p.chosenAges, func(band dataset.AgeBand) bool {
			return age >= band.From && (band.Open || age <= band.To)
		})
	}
	return counted
}

// singleYears returns one sex's population for each class of rates.
func (p *people) singleYears(c census, sex int, rates []float64) []float64 {
	table := p.tables[sex]
	row := slices.IndexFunc(table.Years, func(years dataset.Years) bool { return years.From == c.year })
	population := make([]float64, len(rates))
	for i, band := range table.Ages {
		first, end := band.From-p.youngest(sex), band.To+1-p.youngest(sex)
		if band.Open {
			end = len(rates)
		}
		spreadBySurvivors(population[first:end], rates[first:end], table.Values[row][i])
	}
	return population
}

// spreadBySurvivors shares a band's total among its single years in proportion to the life table's
// survivors at the middle of each, l(x + 1/2) = exp(-(m_0 + ... + m_(x-1)) - m_x/2).
func spreadBySurvivors(shares, rates []float64, total float64) {
	if len(shares) == 1 {
		shares[0] = total
		return
	}
	sum, hazard := 0.0, -rates[0]/2
	for i, rate := range rates {
		shares[i] = math.Exp(-hazard - rate/2)
		sum += shares[i]
		hazard += rate
	}
	for i := range shares {
		shares[i] *= total / sum
	}
}
