package cohort

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/words"
)

// people is the files' populations by sex, year and age.
type people struct {
	sexes []*sex
	// chosenAges are the bands whose deaths are counted. Where it is nil, all are.
	chosenAges []dataset.AgeBand
	censuses   []census
}

// sex is a population that is projected on its own, at every age.
type sex struct {
	// name is "female", "male", or "all" for a population that is not split so.
	name   string
	table  *dataset.AgeTable
	source rateSource
	// rates has the yearly death rate of every single year of age that is projected, and counted says whose deaths are.
	rates   []float64
	counted []bool
}

// class is one single year of age of one sex.
type class struct {
	sex     *sex
	age     int
	rate    float64
	counted bool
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
	for _, selected := range bySex(data, allAges) {
		s := &sex{name: "all"}
		if chosen := selected["sex"]; len(chosen) == 1 && (chosen[0] == "female" || chosen[0] == "male") {
			s.name = chosen[0]
		}
		var err error
		if s.table, err = data.ByAge(dataset.Population, selected); err != nil {
			return nil, err
		}
		if s.source, err = readRateSource(data, selected); err != nil {
			return nil, err
		}
		p.sexes = append(p.sexes, s)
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
func bySex(data *dataset.Collection, selection dataset.Selection) []dataset.Selection {
	sexes, _ := data.Parts("sex", selection) // Reading the whole selection reports any real fault.
	if len(sexes) == 0 {
		return []dataset.Selection{selection}
	}
	return list.Map(sexes, func(label dataset.Label) dataset.Selection { return data.With(selection, "sex", label) })
}

func (p *people) findCensuses(line calendar.Timeline) {
	for _, years := range p.sexes[0].table.Years {
		c := census{year: years.From, midYear: p.sexes[0].table.MidYear, week: line.YearStart(years.From)}
		if c.midYear {
			c.week += stepsPerYear / 2
		}
		incomplete := slices.ContainsFunc(p.sexes, func(s *sex) bool {
			row := slices.Index(s.table.Years, years)
			return row < 0 || slices.ContainsFunc(s.table.Values[row], math.IsNaN)
		})
		if !incomplete {
			p.censuses = append(p.censuses, c)
		}
	}
}

func (p *people) file() string { return words.All(p.sexes[0].table.Files) }

// latestFor returns the last population on or before a week, or else the first.
func (p *people) latestFor(week int) census {
	for _, c := range slices.Backward(p.censuses) {
		if c.week <= week {
			return c
		}
	}
	return p.censuses[0]
}

func (p *people) censusOf(year int) (census, error) {
	if at := slices.IndexFunc(p.censuses, func(c census) bool { return c.year == year }); at >= 0 {
		return p.censuses[at], nil
	}
	const listed = 10
	years := list.Map(p.censuses, func(c census) string { return strconv.Itoa(c.year) })
	slices.Reverse(years)
	return census{}, populationYear.Refuse("%s has no whole population for %d. Choose one of its years: %s.", p.file(), year, words.List(years, listed))
}

// youngest is the age of the first class.
func (s *sex) youngest() int { return s.table.Ages[0].From }

func (p *people) counts(age int) bool {
	return p.chosenAges == nil || slices.ContainsFunc(p.chosenAges, func(band dataset.AgeBand) bool { return inBand(age, band) })
}

func inBand(age int, band dataset.AgeBand) bool {
	return age >= band.From && (band.Open || age <= band.To)
}

// at returns the people of every class at a census.
func (p *people) at(c census) []float64 {
	return slices.Concat(list.Map(p.sexes, func(s *sex) []float64 { return s.at(c) })...)
}

// at returns the people of each of its classes at a census.
func (s *sex) at(c census) []float64 {
	row := slices.IndexFunc(s.table.Years, func(years dataset.Years) bool { return years.From == c.year })
	population := make([]float64, len(s.rates))
	for i, band := range s.table.Ages {
		first, end := band.From-s.youngest(), band.To+1-s.youngest()
		if band.Open {
			end = len(s.rates)
		}
		spreadBySurvivors(population[first:end], s.rates[first:end], s.table.Values[row][i])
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
	hazard := -rates[0] / 2
	for i, rate := range rates {
		shares[i] = math.Exp(-hazard - rate/2)
		hazard += rate
	}
	floats.Scale(total/floats.Sum(shares), shares)
}
