package dataset

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// addImpliedPopulation gives a panel that has no population the one that its table's own death rates imply.
func (s *splitter) addImpliedPopulation(p *panel.Panel) {
	if s.people("") != nil || s.cube(lexicon.Rate, false) == nil || p.Undated {
		return
	}
	strata, lastYear := slices.Clone(p.Strata), 0
	var rows [][]float64
	for k := range strata {
		if stratum := &strata[k]; !stratum.IsRemainder() {
			stratum.Population, lastYear = impliedPopulation(p.Timeline, stratum.Deaths, s.rates(stratum.Labels))
			rows = append(rows, stratum.Population)
		}
	}
	if people := panel.Sum(rows...); people != nil && arePersonYearRates(p.Timeline, strata) {
		p.Strata, p.Population, p.LastCensus = strata, people, calendar.Date(lastYear, 7, 1)
		p.Notes = append(slices.Clip(p.Notes), result.Inform("The population is worked out from the deaths and the death rates."))
	}
}

// rates returns a stratum's death rates on the whole's timeline, or nil where the files have none for the deaths' own periods.
func (s *splitter) rates(l panel.Labels) []float64 {
	rates, selection := s.cube(lexicon.Rate, false), s.narrowed(l)
	if unsplit(rates, selection, lexicon.Sex, lexicon.Age, lexicon.Cause) != nil {
		return nil
	}
	query, err := rates.Select(selection)
	if err != nil {
		return nil
	}
	values, err := query.Sum()
	if err != nil {
		return nil
	}
	series, err := lay(rates, values)
	if err != nil || series.Frequency != s.whole.Frequency || series.Undated {
		return nil
	}
	return s.whole.Align(series.Timeline, series.Deaths)
}

// impliedPopulation takes rates a person-year. Each year's population is Σ deaths / Σ rates × periods a year, which rounded rates
// and periods with no deaths do not upset. It stands on 1 July. HMD's weekly rates take a year as 52 weeks.
func impliedPopulation(line calendar.Timeline, deaths, rates []float64) (population []float64, lastYear int) {
	var points []census
	for year := line.Year(0); rates != nil && year <= line.Year(line.Len-1); year++ {
		var deathsSum, ratesSum float64
		span := calendar.Span{Start: line.YearStart(year), End: line.YearStart(year + 1)}.Within(line.All())
		for i := span.Start; i < span.End; i++ {
			if !math.IsNaN(deaths[i] + rates[i]) {
				deathsSum, ratesSum = deathsSum+deaths[i], ratesSum+rates[i]
			}
		}
		if deathsSum > 0 && ratesSum > 0 {
			points, lastYear = append(points, census{float64(calendar.Date(year, 7, 1)), deathsSum / ratesSum * float64(line.Slots())}), year
		}
	}
	return joinCensuses(line, points), lastYear
}

// arePersonYearRates tells rates a person-year from those a week or a month, or per 1,000 or 100,000, which imply a population
// that is out by a factor of 12 or more.
func arePersonYearRates(line calendar.Timeline, strata []panel.Stratum) bool {
	const factor = 5
	ratio := deathsOverUsual(line, strata)
	return ratio < factor && 1 < factor*ratio
}

// deathsOverUsual sets the deaths against those of a rough law: 1% a year for all ages, and for one age 0.0004 + 0.00002 exp(0.1 age).
func deathsOverUsual(line calendar.Timeline, strata []panel.Stratum) float64 {
	const allAges, openBandYears = 0.01, 5
	var deaths, usual float64
	for _, s := range strata {
		rate := allAges
		if s.HasAge() {
			age := float64(s.Band.From+2*s.Band.To) / 3
			if s.Band.Open {
				age = max(age+openBandYears, 75)
			}
			rate = min(0.7, 0.0004+0.00002*math.Exp(0.1*age))
		}
		for i, people := range s.Population {
			if !math.IsNaN(s.Deaths[i] + people) {
				deaths, usual = deaths+s.Deaths[i], usual+rate*people/line.Frequency.PerYear()
			}
		}
	}
	return deaths / usual
}
