package simulate

import (
	"fmt"
	"math"

	"graunt/engine/internal/panel"
)

// Country is yearly deaths and exposure by sex and age, with Poisson chance.
type Country struct {
	People           float64
	FirstYear, Years int
	// Ageing is the years by which the population's survival curve moves outwards each year, and Fall the yearly fall in log mortality.
	Ageing, Fall float64
	// Winters is the standard deviation of a yearly change in log mortality that all share, and Epidemic a rise in the last year.
	// Both are those at the oldest ages, and fade to nothing at birth.
	Winters, Epidemic float64
}

// CountryBands are 0, 1-4, 5-9 and so on to 90+.
var CountryBands = func() []panel.AgeBand {
	bands := []panel.AgeBand{{}, {From: 1, To: 4}}
	for age := 5; age < 90; age += 5 {
		bands = append(bands, panel.AgeBand{From: age, To: age + 4})
	}
	return append(bands, panel.AgeBand{From: 90, To: 90, Open: true})
}()

// cell returns a band's people and its mean deaths under a shock, by the law of Gompertz and Makeham with infant deaths.
func (c Country) cell(year, sex int, band panel.AgeBand, shock float64) (deaths, people float64) {
	const lifespan = 80
	width, male := float64(band.To-band.From+1), float64(sex)
	if band.Open {
		width = 7
	}
	age := float64(band.From) + width/2
	people = math.Round(c.People / (2 * lifespan) * width * math.Exp(-math.Exp(0.1*(age-86+4*male-c.Ageing*float64(year)))))
	rate := 0.0001 + 0.012*math.Exp(-2.6*age) + (1+0.6*male)*1.4e-5*math.Exp(0.101*age)
	return people * rate * math.Exp(shock*age/93.5-c.Fall*float64(year)), people
}

// Means returns each band's mean deaths and its people in a year, counted from 0, for both sexes together.
func (c Country) Means(year int, epidemic bool) (deaths, people []float64) {
	shock := 0.0
	if epidemic {
		shock = c.Epidemic
	}
	for _, band := range CountryBands {
		women, females := c.cell(year, 0, band, shock)
		men, males := c.cell(year, 1, band, shock)
		deaths, people = append(deaths, women+men), append(people, females+males)
	}
	return deaths, people
}

// CSV draws the table.
func (c Country) CSV(random Source) []byte {
	text := []byte("year,sex,age,deaths,exposure\n")
	for year, shock := range random.Wobble(c.Years, 0, c.Winters) {
		if year == c.Years-1 {
			shock += c.Epidemic
		}
		for sex, name := range []string{"female", "male"} {
			for _, band := range CountryBands {
				deaths, people := c.cell(year, sex, band, shock)
				text = fmt.Appendf(text, "%d,%s,%s,%.0f,%.0f\n", c.FirstYear+year, name, band, random.Count(deaths), people)
			}
		}
	}
	return text
}
