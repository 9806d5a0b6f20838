package harmonic_test

import (
	"fmt"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

// The figures are those of excessmort 0.8.1.
func TestHurricaneMariaEqualsThePackage(t *testing.T) {
	found := enginetest.Run(t, engine.Request{Method: "harmonic", Files: enginetest.Published(t, "puerto-rico/daily-75plus.csv"), Options: map[string]any{
		"from": "2016-09-20", "to": "2018-09-20", "event": "2017-09-20", "weekday": true, "errors": "correlated", "control": "2002..2013",
		"exclude": "1989-09-18..1990-03-18, 1998-09-21..1999-03-21, 2001-01-01..2001-01-15, 2014-09-01..2015-03-21, 2017-09-20..2018-03-20, 2020..2022",
		"events":  "Chikungunya:2014-08-01..2015-08-01",
	}})
	found.Near(0.051337261, 1e-5, "parameters", "mean", "name", "sigma")
	found.Near(0.488983958, 2e-4, "series", "effect", "date", "2017-09-20")
	found.Near(0.124359812, 6e-4, "series", "effect_se", "date", "2017-09-20")
	found.Near(1218.93094, 0.1, "detected", "excess", "from", "2017-09-20", "to", "2018-01-07")
	found.Near(264.424895, 0.5, "totals", "sd", "window", "since the event")
	found.Near(629.590078, 1, "events", "fitted", "event", "Chikungunya")
}

// Two women and a man die on every day, and ten more women on each day of February 2020, which has 29.
func TestRecordsSideBySide(t *testing.T) {
	var records strings.Builder
	records.WriteString("date,sex\n")
	for day := calendar.Date(2015, 1, 1); day < calendar.Date(2021, 1, 1); day++ {
		women := 2
		if year, month, _ := day.Civil(); year == 2020 && month == 2 {
			women += 10
		}
		records.WriteString(strings.Repeat(fmt.Sprintf("%s,female\n", day), women) + fmt.Sprintf("%s,male\n", day))
	}
	found := enginetest.Run(t, engine.Request{
		Method: "harmonic", Files: []engine.File{enginetest.Text("records.csv", records.String())}, Options: map[string]any{"by": "sex"},
	})
	found.Near(290, 1e-3, "totals", "excess", "window", "all")
	found.Near(290, 1e-3, "groups", "excess", "observed", 2*366+290)
	found.Near(0, 1e-3, "groups", "excess", "observed", 366)
	found.Near(290, 30, "detected", "excess")
}
