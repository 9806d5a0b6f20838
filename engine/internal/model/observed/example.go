package observed

import (
	"fmt"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// example simulates a country that ages while its death rates hold still, until an epidemic in the last year.
func example() method.Example {
	country := simulate.Country{People: 2e7, FirstYear: 2005, Years: 16, Ageing: 0.2, Winters: 0.005, Epidemic: 0.14}
	lifeExpectancy := func(epidemic bool) float64 {
		deaths, people := country.Means(country.Years-1, epidemic)
		return measure.NewLifeTable(simulate.CountryBands, deaths, people).Remaining[0]
	}
	usual, cut := lifeExpectancy(false), lifeExpectancy(true)
	return method.Example{
		Title: "An epidemic that shortened lives",
		Truth: fmt.Sprintf("These data are simulated. The population ages while the death rate at each age holds still, until an epidemic in 2020 takes %s years from a life expectancy of %s. "+
			"Look under “Rates and years”, and choose the ensemble to set that year against expectation.", words.Fixed(usual-cut, 2), words.Fixed(usual, 2)),
		Files: []method.File{{Name: "simulated-epidemic-by-age.csv", Bytes: country.CSV(simulate.New(19))}},
	}
}
