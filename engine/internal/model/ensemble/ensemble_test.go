package ensemble_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

type settings = map[string]any

// years returns the timeline of whole years from first to last.
func years(frequency calendar.Frequency, first, last int) calendar.Timeline {
	opening := map[calendar.Frequency]calendar.Day{
		calendar.Daily: calendar.Date(first, 1, 1), calendar.Weekly: calendar.Date(first, 1, 4),
		calendar.Monthly: calendar.Date(first, 1, 31), calendar.Yearly: calendar.Date(first, 12, 31),
	}
	line := calendar.Timeline{Frequency: frequency, First: opening[frequency]}
	line.Len = line.IndexFrom(calendar.Date(last+1, 1, 1))
	return line
}

// request names no method, as the ensemble is the one that a plain series gets.
func request(line calendar.Timeline, counts []float64, options settings) engine.Request {
	return engine.Request{Files: []engine.File{{Name: "deaths.csv", Bytes: simulate.DatedCSV(line, counts)}}, Options: options}
}

func holds(t *testing.T, found enginetest.Outcome, truth float64) {
	t.Helper()
	if lower, upper := found.Value("totals", "excess_lower"), found.Value("totals", "excess_upper"); !(lower <= truth && truth <= upper) {
		t.Errorf("the interval from %.0f to %.0f misses %.0f", lower, upper, truth)
	}
}

func TestTheExampleFindsItsTruthAndItsDisaster(t *testing.T) {
	example, err := engine.Example("ensemble")
	if err != nil {
		t.Fatal(err)
	}
	var truth float64
	if _, err := fmt.Sscanf(strings.ReplaceAll(example.Truth, ",", ""), "These data are simulated. Three waves with %f", &truth); err != nil {
		t.Fatal(err)
	}
	found := enginetest.Run(t, example.Request)
	holds(t, found, truth)
	found.Says("when deaths were far from the usual")
	found.Says("combines 5 trends")
}

func TestEveryFrequencyLengthAndSize(t *testing.T) {
	for _, frequency := range []calendar.Frequency{calendar.Daily, calendar.Weekly, calendar.Monthly, calendar.Yearly} {
		for _, history := range []int{3, 50} {
			for _, yearly := range []float64{12, 200_000} {
				t.Run(fmt.Sprint(frequency, history, "x", yearly), func(t *testing.T) {
					line, random := years(frequency, 2019-history, 2019), simulate.New(1)
					counts, added := random.Ordinary(line, yearly, 0.005), math.Round(yearly/5)
					counts[line.Len-1] += added
					found := enginetest.Run(t, request(line, counts, nil))
					holds(t, found, added)
					if found.Has("only 3 years of history") != (history == 3) {
						t.Errorf("the notes are %v", found.Notes)
					}
				})
			}
		}
	}
}

func TestTooLittleHistorySaysHowMuchIsNeeded(t *testing.T) {
	line := years(calendar.Monthly, 2018, 2019)
	counts := simulate.New(1).Ordinary(line, 50_000, 0)
	refusal := enginetest.Refused(t, request(line, counts, settings{"from": "2018-07-01"}), "needs at least 1 year", "has 6 months")
	enginetest.Run(t, request(line, counts, refusal.Fixes[0].Options)).Says("too little to tell a trend")
}

func TestNoDeathsAtAll(t *testing.T) {
	line := years(calendar.Weekly, 2015, 2019)
	found := enginetest.Run(t, request(line, make([]float64, line.Len), nil))
	found.Near(0, 0.5, "totals", "expected")
	holds(t, found, 0)
	found.Says("the expected number is rough")
}

func TestALaterYearIsJudgedWithoutThePandemic(t *testing.T) {
	line := years(calendar.Weekly, 2013, 2023)
	counts := simulate.New(2).Ordinary(line, 100_000, 0.005)
	for i := line.IndexFrom(calendar.Date(2020, 3, 15)); i < line.YearStart(2023); i++ {
		counts[i] = math.Round(counts[i] * 1.1)
	}
	found := enginetest.Run(t, request(line, counts, settings{"from": 2023}))
	found.Near(0, 3, "totals", "p_score")
	found.Says("had there been none")
}

func TestARecentStepCanBeUndone(t *testing.T) {
	line := years(calendar.Monthly, 2005, 2019)
	counts := simulate.New(3).Ordinary(line, 100_000, 0)
	for i := line.YearStart(2016); i < line.Len; i++ {
		counts[i] = math.Round(counts[i] * 1.3)
	}
	found := enginetest.Run(t, request(line, counts, nil))
	holds(t, found, 0)
	at := slices.IndexFunc(found.Notes, func(note engine.Note) bool { return strings.Contains(note.Text, "new level at about January 2016") })
	if at < 0 {
		t.Fatalf("the notes are %v", found.Notes)
	}
	enginetest.Run(t, request(line, counts, found.Notes[at].Fix.Options)).Near(30, 5, "totals", "p_score")
}

func TestAPopulationMakesItABaselineOfRates(t *testing.T) {
	line, text := years(calendar.Monthly, 2012, 2019), "date,deaths,population\n"
	for i, count := range simulate.New(4).Ordinary(line, 100_000, 0) {
		size := 1 + 0.5*float64(i/84)
		text += fmt.Sprintf("%s,%.0f,%.0f\n", line.Date(i), size*count, size*1e7)
	}
	found := enginetest.Run(t, engine.Request{Files: []engine.File{enginetest.Text("deaths.csv", text)}})
	found.Near(0, 3, "totals", "p_score")
	found.Says("It has the death rate")
}

func TestHurricaneMariaIsSetAside(t *testing.T) {
	files := enginetest.Published(t, "puerto-rico/daily-by-age-sex.csv.gz")
	found := enginetest.Run(t, engine.Request{Method: "ensemble", Files: files, Options: settings{"from": 2018, "to": 2018}})
	found.Says("2017 to 31 December 2017 (")
	holds(t, found, 0)
}
