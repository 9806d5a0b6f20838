package average_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

type settings = map[string]any

func request(text string, options settings) engine.Request {
	return engine.Request{Method: "average", Files: []engine.File{enginetest.Text("deaths.csv", text)}, Options: options}
}

// weeks gives week w of year y 1000 + w + 100 (y - 2015) deaths, to the end of 2020.
func weeks(firstYear int) string {
	var text strings.Builder
	text.WriteString("year,week,deaths\n")
	for day := calendar.Date(2015, 1, 4); day <= calendar.Date(2021, 1, 3); day += 7 {
		if year, week := calendar.ISO.Of(day); year >= firstYear {
			fmt.Fprintf(&text, "%d,%d,%d\n", year, week, 1000+week+100*(year-2015))
		}
	}
	return text.String()
}

func TestTheMeanAndItsStudentInterval(t *testing.T) {
	found := enginetest.Run(t, request(weeks(2015), nil))
	found.Near(1201, 1e-9, "series", "expected", "date", "2020-01-05")
	found.Near(1252, 1e-9, "series", "expected", "date", "2021-01-03") // Week 53 takes week 52's value.
	// The five years' sums over 53 weeks are 5300 apart, and the 97.5% point of t with 4 degrees of freedom is 2.776445.
	sd := 5300 * math.Sqrt(2.5) * math.Sqrt(1+1.0/5)
	found.Near(53*300+1, 1e-6, "totals", "excess", "window", "2020")
	found.Near(sd, 1e-6, "totals", "sd", "window", "2020")
	found.Near(53*300+1+2.776445*sd, 0.01, "totals", "excess_upper", "window", "2020")
	found.Says("overstates the excess in a growing or ageing population")
	found.Says("Here deaths rose")
}

func TestYearsAndExcludedRangesChooseWhatIsAveraged(t *testing.T) {
	enginetest.Run(t, request(weeks(2015), settings{"years": 2})).Near(1351, 1e-9, "series", "expected", "date", "2020-01-05")
	without := settings{"exclude": []settings{{"from": "2019-01-01", "to": "2019-12-31"}}}
	enginetest.Run(t, request(weeks(2015), without)).Near(1151, 1e-9, "series", "expected", "date", "2020-01-05")
}

func TestShortHistory(t *testing.T) {
	enginetest.Run(t, request(weeks(2017), nil)).Says("only 3 years of counts, not 5")
	enginetest.Refused(t, request(weeks(2019), nil), "needs at least 2 years", "has 1 year")
}

func TestDaysAreSummedToWeeks(t *testing.T) {
	line := calendar.Timeline{Frequency: calendar.Daily, Len: 6 * 365, First: calendar.Date(2015, 1, 1)}
	counts := make([]float64, line.Len)
	for i := range counts {
		counts[i] = 10 + float64(line.Date(i).Weekday())
	}
	found := enginetest.Run(t, request(string(simulate.DatedCSV(line, counts)), nil))
	found.Near(91, 1e-9, "series", "expected", "date", "2020-03-08")
	found.Near(0, 1e-9, "totals", "excess")
	found.Says("summed to weeks")
}
