package cohort

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/basis"
)

const (
	seasonHarmonics = 3
	// seasonYears is how far back the fitted season looks, so that it is the season of recent times.
	seasonYears = 7
	// leastFactor keeps a season fitted to very few deaths above zero.
	leastFactor = 0.05
)

// findSeason returns the seasonal factor d of any week: the file's own, or one fitted to the baseline weeks before end.
func findSeason(series *panel.Series, end int, notes *result.Notes) func(week int) float64 {
	if series.Season != nil {
		return fileSeason(series.Season)
	}
	weeks := calendar.Span{Start: max(0, end-seasonYears*stepsPerYear), End: series.Len}.Where(series.Known)
	if season := fitSeason(series, weeks); season != nil {
		fitted := calendar.Span{Start: weeks[0], End: weeks[len(weeks)-1] + 1}
		notes.Inform("The deaths come with no seasonal factor d, so a smooth yearly cycle was fitted to %s.", series.SpanWords(fitted))
		return season
	}
	notes.Warn("The deaths come with no seasonal factor d, and the baseline does not have the whole year of deaths needed to fit one. " +
		"Every week is taken as average, which overstates excess in winter and understates it in summer. Add earlier weeks.")
	return func(int) float64 { return 1 }
}

// fileSeason gives a week off the file the factor of the same week in the nearest year on it, or else 1.
func fileSeason(factors []float64) func(week int) float64 {
	return func(week int) float64 {
		for week < 0 {
			week += stepsPerYear
		}
		for ; week < len(factors); week += stepsPerYear {
			if !math.IsNaN(factors[week]) {
				return factors[week]
			}
		}
		return 1
	}
}

// fitSeason regresses deaths on a straight trend and harmonics of the year.
// The factor is 1 + harmonics / level, whose mean over a year is 1. It is nil where the weeks cannot give one.
func fitSeason(series *panel.Series, weeks []int) func(week int) float64 {
	if !coversTheYear(series.Timeline, weeks) {
		return nil
	}
	// Within a single year a trend cannot be told from the season.
	first, last := weeks[0], weeks[len(weeks)-1]
	lead := 1
	if last-first >= 2*stepsPerYear-1 {
		lead = 2
	}
	design, deaths := mat.NewDense(len(weeks), lead+2*seasonHarmonics, nil), mat.NewVecDense(len(weeks), nil)
	for row, week := range weeks {
		trend := []float64{1, float64(2*week-first-last) / float64(last-first)}
		design.SetRow(row, append(trend[:lead], harmonics(series.Timeline, week)...))
		deaths.SetVec(row, series.Deaths[week])
	}
	var fit mat.VecDense
	if fit.SolveVec(design, deaths) != nil || fit.AtVec(0) <= 0 {
		return nil
	}
	known := map[int]float64{}
	return func(week int) float64 {
		if _, done := known[week]; !done {
			factor := 1.0
			for i, term := range harmonics(series.Timeline, week) {
				factor += term * fit.AtVec(lead+i) / fit.AtVec(0)
			}
			known[week] = max(leastFactor, factor)
		}
		return known[week]
	}
}

// coversTheYear reports whether the weeks are nearly a year's worth and fall in every twelfth of the year.
func coversTheYear(line calendar.Timeline, weeks []int) bool {
	const parts = 12
	seen := map[int]bool{}
	for _, week := range weeks {
		seen[int(parts*phase(line, week))] = true
	}
	return len(weeks) >= leastBaselineWeeks && len(seen) == parts
}

// phase is the time of year, from 0 up to 1.
func phase(line calendar.Timeline, week int) float64 {
	return line.InYears(week) - math.Floor(line.InYears(week))
}

func harmonics(line calendar.Timeline, week int) []float64 {
	return basis.AppendFourier(nil, seasonHarmonics, phase(line, week))
}
