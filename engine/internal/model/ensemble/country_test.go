package ensemble_test

import (
	"fmt"
	"math"
	"strings"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

// country simulates monthly deaths by region, sex and age, from 2008 to 2017. All its strata share their winters, the old most of all.
type country struct {
	seed    uint64
	regions int
	// people scales the population, and improvement is the yearly fall in every rate.
	people, improvement float64
	// bends lets that fall drift by about 1% a year over some years, as it has in real countries.
	bends bool
	// from2015 is a further yearly growth of the oldest band from then on, which no trend in the deaths foretells.
	from2015 float64
	// row may change or drop (by returning nil) the cells of a line: date, region, sex, age, deaths and population.
	row func(cells []string) []string
	// columns is how many of those cells are written.
	columns int
}

var bands = []struct {
	label                      string
	people, growth, rate, sway float64
}{{"0-44", 2.8e6, 0, 0.0006, 0}, {"45-64", 1.3e6, 0.002, 0.005, 0.4}, {"65-84", 7e5, 0.015, 0.028, 0.9}, {"85+", 1e5, 0.03, 0.15, 1.4}}

func (c country) file() engine.File {
	random := simulate.New(c.seed)
	line := calendar.Timeline{Frequency: calendar.Monthly, Len: 120, First: calendar.Date(2008, 1, 31)}
	winters, level := random.Wobble(line.Len, 0.4, 0.025), random.Wobble(line.Len, 0.99, 0.012)
	if c.bends {
		slope, sum := random.Wobble(line.Len, 0.985, 0.01), 0.0
		for i := range level {
			sum += slope[i] / 12
			level[i] += sum
		}
	}
	header := []string{"date", "region", "sex", "age", "deaths", "population"}[:c.columns]
	lines := []string{strings.Join(header, ",")}
	for region := range c.regions {
		for _, sex := range []string{"female", "male"} {
			for _, band := range bands {
				own := random.Wobble(line.Len, 0.99, 0.01)
				for i := range line.Len {
					years := (float64(i) + 0.5) / 12
					people := c.people * band.people * math.Exp(band.growth*years) / float64(1+region)
					if band.label == "85+" {
						people *= math.Exp(c.from2015 * max(0, years-7))
					}
					season := simulate.Season(years, 0.15)
					rate := band.rate * math.Exp(level[i]+own[i]-c.improvement*years) * (1 + band.sway*(season-1+winters[i]*season*season*season))
					deaths := random.Poisson(rate * people * float64(line.Days(i)) / calendar.DaysPerYear)
					cells := []string{line.Date(i).String(), fmt.Sprint("Shire ", string(rune('A'+region))), sex, band.label, fmt.Sprint(deaths), fmt.Sprintf("%.0f", people)}
					if c.row != nil {
						cells = c.row(cells)
					}
					if cells != nil {
						lines = append(lines, strings.Join(cells[:c.columns], ","))
					}
				}
			}
		}
	}
	return enginetest.Text("simulated.csv", strings.Join(lines, "\n")+"\n")
}
