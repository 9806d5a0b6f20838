package cohort

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/words"
)

// rateSource is one sex's yearly death rates as the files give them.
type rateSource struct {
	// table holds deaths where exposure is set, and otherwise rates or probabilities.
	table    *dataset.AgeTable
	exposure *dataset.AgeTable
	measure  dataset.Measure
}

// rateMeasures returns the measures that give rates, best first, or none where the files have no source of rates.
func rateMeasures(data *dataset.Collection) []dataset.Measure {
	for _, measures := range [][]dataset.Measure{
		{dataset.Deaths, dataset.Exposure}, {dataset.Rate}, {dataset.Probability}, {dataset.Deaths, dataset.Population},
	} {
		if data.HasByAge(measures[0]) && data.HasByAge(measures[len(measures)-1]) {
			return measures
		}
	}
	return nil
}

func readRateSource(data *dataset.Collection, sex dataset.Selection) (source rateSource, err error) {
	measures := rateMeasures(data)
	source.measure = measures[0]
	if source.table, err = data.ByAge(measures[0], sex); err != nil || len(measures) == 1 {
		return source, err
	}
	if source.exposure, err = data.ByAge(measures[1], sex); err != nil {
		return source, err
	}
	if measures[1] == dataset.Population && !source.exposure.MidYear {
		source.exposure = meanOfYearEnds(source.exposure)
	}
	source.table, source.exposure, err = dataset.CommonBands(source.table, source.exposure)
	return source, err
}

// meanOfYearEnds turns populations on 1 January into person-years: the mean of a year's and the next one's, where it has one.
func meanOfYearEnds(population *dataset.AgeTable) *dataset.AgeTable {
	lived := *population
	lived.Values = slices.Clone(population.Values)
	for row := range len(lived.Years) - 1 {
		if lived.Years[row+1].From == lived.Years[row].From+1 {
			opening, closing := population.Values[row], population.Values[row+1]
			lived.Values[row] = list.Of(len(opening), func(age int) float64 { return (opening[age] + closing[age]) / 2 })
		}
	}
	return &lived
}

// yearless reports whether the rates come with no years, as in the course's life table.
func (s rateSource) yearless() bool { return s.table.Years[0] == dataset.Years{} }

func (s rateSource) file() string { return words.All(s.table.Files) }

// available lists the years for which there are rates.
func (s rateSource) available() []dataset.Years {
	return list.Filter(s.table.Years, func(years dataset.Years) bool {
		return s.exposure == nil || slices.Contains(s.exposure.Years, years)
	})
}

// usualYears returns the last three years of rates before a year, or the earliest that there are.
func (s rateSource) usualYears(before int) dataset.Years {
	const pooled = 3
	available := s.available()
	if len(available) == 0 {
		return dataset.Years{From: before - pooled, To: before - 1}
	}
	last := available[0]
	for _, years := range available {
		if years.To < before {
			last = years
		}
	}
	if last.From == last.To {
		last.From = max(available[0].From, last.To-pooled+1)
	}
	return last
}

// rowsFor returns the years to pool: the life table of exactly those years, or else all that lie within them.
func (s rateSource) rowsFor(wanted dataset.Years) ([]dataset.Years, error) {
	available := s.available()
	if slices.Contains(available, wanted) {
		return []dataset.Years{wanted}, nil
	}
	if len(available) == 0 {
		return nil, fault.InFile(s.file(), "its deaths share no year with the population or exposures. Add tables that cover the same years.")
	}
	within := list.Filter(available, func(y dataset.Years) bool { return y.From >= wanted.From && y.To <= wanted.To })
	if len(within) == 0 {
		return nil, rateYears.Refuse("%s has no rates within %s. Its first are for %s and its last for %s: choose among those.",
			s.file(), yearsWords(wanted), yearsWords(available[0]), yearsWords(available[len(available)-1]))
	}
	return within, nil
}

// pooled returns the rate of each band: summed deaths over summed exposures, or the mean of the years' rates.
// A band with no exposure, or no rate, takes that of the band below.
func (s rateSource) pooled(rows []dataset.Years) ([]float64, error) {
	rates := make([]float64, len(s.table.Ages))
	for band, ages := range s.table.Ages {
		deaths, lived := 0.0, 0.0
		for _, years := range rows {
			value, weight := s.table.Values[slices.Index(s.table.Years, years)][band], 1.0
			if s.exposure != nil {
				weight = s.exposure.Values[slices.Index(s.exposure.Years, years)][band]
			} else if s.measure == dataset.Probability {
				// A constant rate m over n years leaves exp(-n m) alive. Where q is 1, as at the top, it gives no rate.
				value = -math.Log1p(-value) / float64(ages.To-ages.From+1)
			}
			if !math.IsNaN(value+weight) && !math.IsInf(value, 0) {
				deaths, lived = deaths+value, lived+weight
			}
		}
		switch {
		case lived > 0:
			rates[band] = deaths / lived
		case band > 0:
			rates[band] = rates[band-1]
		default:
			return nil, fault.InFile(s.file(), "there is no death rate for age %d. Fill it in, or choose other years for the rates.", ages.From)
		}
	}
	return rates, nil
}

// singleYears returns a rate for every class of the projection. The classes are the population's ages, with an
// open top band carried on to the top of the life table. The oldest rate holds for any age above it.
func (s rateSource) singleYears(rows []dataset.Years, population []dataset.AgeBand) ([]float64, error) {
	pooled, err := s.pooled(rows)
	if err != nil {
		return nil, err
	}
	bands, youngest := s.table.Ages, population[0].From
	if bands[0].From > youngest {
		return nil, fault.InFile(s.file(), "its rates start at age %d, but the population starts at %d. Use tables that start at the same age.", bands[0].From, youngest)
	}
	rates := make([]float64, s.oldestClass(population[len(population)-1])-youngest+1)
	band := 0
	for i := range rates {
		for band+1 < len(bands) && bands[band+1].From <= youngest+i {
			band++
		}
		rates[i] = pooled[band]
	}
	return rates, nil
}

func (s rateSource) oldestClass(top dataset.AgeBand) int {
	// The top class passes its people out of the model, so a published table that stops young is carried on.
	const carriedTo = 110
	if !top.Open {
		return top.To
	}
	oldest := max(top.To, s.table.Ages[len(s.table.Ages)-1].To)
	if oldest < carriedTo && !s.yearless() {
		return carriedTo
	}
	return oldest
}

func yearsWords(years dataset.Years) string {
	if years.From == years.To {
		return fmt.Sprint(years.From)
	}
	return fmt.Sprintf("%d to %d", years.From, years.To)
}
