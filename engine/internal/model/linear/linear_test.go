package linear_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

type settings = map[string]any

var months = calendar.Timeline{Frequency: calendar.Monthly, Len: 96, First: calendar.Date(2015, 1, 31)}

func request(counts []float64, options settings) engine.Request {
	return engine.Request{Method: "linear", Files: []engine.File{{Name: "deaths.csv", Bytes: simulate.DatedCSV(months, counts)}}, Options: options}
}

// terms is a month's row of the design: its own effect, and the year.
func terms(month int) []float64 {
	row := make([]float64, 13)
	row[month%12], row[12] = 1, float64(month/12)
	return row
}

func TestItEqualsLeastSquaresByMatricesDespiteGaps(t *testing.T) {
	counts := simulate.New(1).Ordinary(months, 50_000, 0.02)
	counts[3], counts[40], counts[41] = math.NaN(), math.NaN(), math.NaN()
	var design, known []float64
	for month, count := range counts[:60] {
		if !math.IsNaN(count) {
			design, known = append(design, terms(month)...), append(known, count)
		}
	}
	x, y := mat.NewDense(len(known), 13, design), mat.NewVecDense(len(known), known)
	var beta, residuals, spread mat.VecDense
	var squares mat.Dense
	squares.Mul(x.T(), x)
	summed := mat.NewVecDense(13, nil)
	for month := 62; month < 78; month++ {
		summed.AddVec(summed, mat.NewVecDense(13, terms(month)))
	}
	if beta.SolveVec(x, y) != nil || spread.SolveVec(&squares, summed) != nil {
		t.Fatal("the design is singular")
	}
	residuals.MulVec(x, &beta)
	residuals.SubVec(y, &residuals)
	variance := mat.Dot(&residuals, &residuals) / float64(len(known)-13)

	found := enginetest.Run(t, request(counts, settings{"windows": []settings{{"name": "waves", "from": "2020-03-01", "to": "2021-06-30"}}}))
	found.Near(mat.Dot(summed, &beta), 1e-6, "totals", "expected", "window", "waves")
	found.Near(math.Sqrt(variance*(16+mat.Dot(summed, &spread))), 1e-6, "totals", "sd", "window", "waves")
	found.Near(beta.AtVec(12), 1e-8, "parameters", "mean", "name", "slope")
}

func straight(slope float64) []float64 {
	counts := make([]float64, months.Len)
	for month := range counts {
		counts[month] = max(0, 600+slope*float64(month/12))
	}
	return counts
}

func TestHoldKeepsTheFirstProjectedYear(t *testing.T) {
	enginetest.Run(t, request(straight(10), nil)).Near(12*670, 1e-6, "totals", "expected", "window", "2022")
	enginetest.Run(t, request(straight(10), settings{"hold": true})).Near(12*650, 1e-6, "totals", "expected", "window", "2022")
}

func TestALineBelowZeroExpectsNoDeaths(t *testing.T) {
	found := enginetest.Run(t, request(straight(-110), nil))
	found.Near(0, 0, "totals", "expected", "window", "2022")
	found.Says("falls below zero in 24 months")
}

func TestDoubtfulFitsAreRefusedOrWarnedOf(t *testing.T) {
	fit := func(from, to int) settings { return settings{"fit": settings{"from": from, "to": to}} }
	enginetest.Refused(t, request(straight(10), settings{"from": 2016}), "needs at least 2 years", "has 1 year")
	enginetest.Refused(t, request(straight(10), fit(2019, 2019)), "at least 2 years", "widen the range")
	enginetest.Run(t, request(straight(10), fit(2015, 2020))).Says("in the period of interest")
	enginetest.Run(t, request(straight(10), settings{"from": 2022})).Says("during the COVID-19 pandemic")
}
