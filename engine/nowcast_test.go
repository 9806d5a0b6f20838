package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

// The simulated office has about 1,000 deaths a week, of which these shares are known in the weeks after.
var knownShares = []float64{0.4, 0.8, 0.95}

const lastLateWeek = 319

func lateWeek(i int) calendar.Day { return calendar.Date(2013, 1, 6) + calendar.Day(7*i) }

func finalCount(i int) float64 { return float64(1000 + 20*(i*i%7) - 40) }

func countAsOf(i, edition int) float64 {
	if edition-i < len(knownShares) {
		return math.Round(finalCount(i) * knownShares[edition-i])
	}
	return finalCount(i)
}

// editionRows writes each week of some editions by a format, which takes the week, the edition's date and the count.
func editionRows(format string, editions ...int) string {
	var text strings.Builder
	for _, edition := range editions {
		for i := 0; i <= edition; i++ {
			fmt.Fprintf(&text, format, lateWeek(i), lateWeek(edition)+5, countAsOf(i, edition))
		}
	}
	return text.String()
}

func editionsFile(header string, editions ...int) engine.File {
	return enginetest.Text("editions.csv", header+"\n"+editionRows("%s,%s,%g\n", editions...))
}

func download(name string, edition int) engine.File {
	return enginetest.Text(name, "date,deaths\n"+editionRows("%[1]s,%[3]g\n", edition))
}

func registrationsFile(header string) engine.File {
	text := header + "\n"
	for i := 200; i <= lastLateWeek; i++ {
		for edition, before := i, 0.0; edition <= min(lastLateWeek, i+len(knownShares)); edition++ {
			text, before = text+fmt.Sprintf("%s,%s,%g\n", lateWeek(i), lateWeek(edition)+5, countAsOf(i, edition)-before), countAsOf(i, edition)
		}
	}
	return enginetest.Text("registrations.csv", text)
}

func observing(files ...engine.File) engine.Request {
	return engine.Request{Method: "observed", Files: files}
}

func checkCorrected(t *testing.T, found enginetest.Outcome) {
	t.Helper()
	last, complete := lateWeek(lastLateWeek), lateWeek(lastLateWeek-3)
	found.Near(countAsOf(lastLateWeek, lastLateWeek), 0, "series", "observed", "date", last)
	found.Near(finalCount(lastLateWeek), 60, "series", "nowcast", "date", last)
	for _, column := range []string{"observed", "nowcast", "nowcast_lower", "nowcast_upper"} {
		found.Near(finalCount(lastLateWeek-3), 0, "series", column, "date", complete)
	}
	if found.Says("corrected for late registrations"); found.Has("far under the usual level") {
		t.Error("the corrected weeks are still called low")
	}
}

func TestEachKindOfFileGivesTheNowcast(t *testing.T) {
	dated := func(edition int) engine.File {
		return download(fmt.Sprintf("deaths-%s.csv", lateWeek(edition)+5), edition)
	}
	inWeeks := registrationsFile("week_of_death,week_of_registration,deaths")
	inWeeks.Bytes = regexp.MustCompile(`\d{4}-\d\d-\d\d`).ReplaceAllFunc(inWeeks.Bytes, func(date []byte) []byte {
		day, _ := time.Parse(time.DateOnly, string(date))
		year, week := day.ISOWeek()
		return fmt.Appendf(nil, "%d-W%02d", year, week)
	})
	withColumn := func(name string, edition int) engine.File {
		return enginetest.Text(name, "date,Data As Of,deaths\n"+editionRows("%s,%s,%g\n", edition))
	}
	for name, files := range map[string][]engine.File{
		"editions":                 {editionsFile("date,as_of,deaths", 315, 316, 317, 318, 319)},
		"gaps, out of order":       {editionsFile("date,edition,deaths", 319, 310, 317, 313)},
		"registrations":            {registrationsFile("date_of_death,date_of_registration,deaths")},
		"registrations by week":    {inWeeks},
		"downloads dated by name":  {dated(319), dated(316), dated(318)},
		"downloads dated by cells": {withColumn("a.csv", 317), withColumn("b.csv", 319)},
	} {
		t.Run(name, func(t *testing.T) { checkCorrected(t, enginetest.Run(t, observing(files...))) })
	}
}

func TestUndatedDownloadsAreAskedForTheirDates(t *testing.T) {
	request := observing(download("old.csv", 317), download("new.csv", 319))
	fix := enginetest.Refused(t, request, "two downloads of one table", "never added", "as_of").Fixes[0]
	request.Read = map[string]engine.Corrections{}
	for name, correction := range fix.Read {
		request.Read[name] = engine.Corrections{AsOf: fmt.Sprint(correction["as_of"])}
	}
	checkCorrected(t, enginetest.Run(t, request))
	request.Read["old.csv"] = engine.Corrections{AsOf: "June"}
	enginetest.Refused(t, request, "old.csv", "is no day for as_of")
}

func TestCountsThatBelieTheirHeaderAreAskedAbout(t *testing.T) {
	enginetest.Refused(t, observing(editionsFile("date,report_date,deaths", 317, 318, 319)), "restates the count, or it adds")
	enginetest.Refused(t, observing(registrationsFile("date,as_of,deaths")), "restates the count, or it adds")
	request := observing(editionsFile("date,report_date,deaths", 317, 318, 319))
	request.Read = map[string]engine.Corrections{"editions.csv": {Roles: map[string]string{"report_date": "edition"}}}
	checkCorrected(t, enginetest.Run(t, request))
}

func TestALowTailThatCannotBeCorrectedSaysWhatToAdd(t *testing.T) {
	single := enginetest.Run(t, observing(editionsFile("date,as_of,deaths", 319)))
	single.Says("single edition")
	single.Says("add an earlier download")
	if single.Tables["series"].Column("nowcast") != nil {
		t.Error("a single edition has a nowcast")
	}
}

// checkLabels wants every table to tell the corrected counts from those that were reported.
func checkLabels(t *testing.T, found enginetest.Outcome) {
	t.Helper()
	for name, table := range found.Tables {
		if observed := table.Column("observed"); observed != nil && (observed.Label == "Observed") != (table.Column("nowcast") != nil) {
			t.Errorf("the table %s calls its counts %q", name, observed.Label)
		}
	}
}

func TestCohortAndCompareUseTheNowcast(t *testing.T) {
	files := []engine.File{editionsFile("date,as_of,deaths", 316, 317, 318, 319), stationary(simulate.New(1), 1000)[1]}
	from, last := lateWeek(lastLateWeek-39).String(), lateWeek(lastLateWeek)
	cohort := enginetest.Run(t, engine.Request{Method: "cohort", Files: files, Options: map[string]any{"from": from, "chains": 1, "draws": 200}})
	checkCorrected(t, cohort)
	checkLabels(t, cohort)
	cohort.Near(cohort.Value("totals", "nowcast")-cohort.Value("totals", "expected"), 1e-6, "totals", "excess")

	compared := enginetest.Run(t, engine.Request{Method: "compare", Files: files, Options: map[string]any{"from": from, "backtest_years": 0}})
	compared.Says("corrected for late registrations")
	checkLabels(t, compared)
	for _, name := range compared.Column("totals", "method").Texts {
		of := func(column string) float64 { return compared.Value("totals", column, "method", name) }
		compared.Near(of("nowcast")-of("expected"), 1e-6, "totals", "excess", "method", name)
		compared.Near(cohort.Value("series", "nowcast", "date", last), 1e-6, "series", "nowcast", "method", name, "date", last)
	}
}

func TestMonthsAreCorrected(t *testing.T) {
	const last = 83
	month := func(i int) calendar.Day { return calendar.MonthEnd(2013, i+1) }
	editions, byDay, byMonth := "month,as_of,deaths\n", "month_of_death,date_of_registration,deaths\n", "month_of_death,month_of_registration,deaths\n"
	for i := range last + 1 {
		for edition, before := i, 0.0; edition <= last; edition++ {
			count := countAsOf(i, edition)
			if edition >= last-5 {
				editions += fmt.Sprintf("%.7s,%s,%g\n", month(i), month(edition)+10, count)
			}
			if count > before {
				byDay += fmt.Sprintf("%.7s,%s,%g\n", month(i), month(edition), count-before)
				byMonth, before = byMonth+fmt.Sprintf("%.7s,%.7s,%g\n", month(i), month(edition), count-before), count
			}
		}
	}
	for _, text := range []string{editions, byDay, byMonth} {
		found := enginetest.Run(t, engine.Request{Method: "linear", Files: []engine.File{enginetest.Text("deaths.csv", text)}})
		found.Near(countAsOf(last, last), 0, "series", "observed", "date", month(last))
		found.Near(finalCount(last), 60, "series", "nowcast", "date", month(last))
		found.Near(finalCount(last-3), 0, "series", "nowcast_upper", "date", month(last-3))
		found.Near(0, 300, "totals", "excess")
	}
}

func TestAHiddenBacklogIsNamed(t *testing.T) {
	text := []byte("date,as_of,deaths\n")
	for edition := lastLateWeek - 3; edition <= lastLateWeek; edition++ {
		for i := range edition + 1 {
			count := countAsOf(i, edition)
			if i > lastLateWeek-10 {
				count = math.Round(0.6 * count)
			}
			text = fmt.Appendf(text, "%s,%s,%g\n", lateWeek(i), lateWeek(edition)+5, count)
		}
	}
	found := enginetest.Run(t, observing(engine.File{Name: "editions.csv", Bytes: text}))
	found.Says("takes that for a backlog")
	found.Near(finalCount(lastLateWeek), 120, "series", "nowcast", "date", lateWeek(lastLateWeek))
}

func TestEveryMethodUsesTheNowcast(t *testing.T) {
	last := lateWeek(lastLateWeek)
	for _, name := range []string{"average", "linear", "ensemble", "harmonic", "smooth", "euromomo", "farrington", "who"} {
		t.Run(name, func(t *testing.T) {
			request := engine.Request{
				Method: name, Files: []engine.File{editionsFile("date,as_of,deaths", 316, 317, 318, 319)},
				Options: map[string]any{"from": lateWeek(lastLateWeek - 3).String()},
			}
			on := enginetest.Run(t, request)
			checkCorrected(t, on)
			on.Near(on.Value("series", "nowcast", "date", last)-on.Value("series", "expected", "date", last), 1e-6, "series", "excess", "date", last)
			on.Near(on.Value("totals", "nowcast")-on.Value("totals", "expected"), 1e-6, "totals", "excess")
			on.Near(countAsOf(lastLateWeek, lastLateWeek), 0, "alerts", "observed", "date", last)
			on.Near(0, 2.5, "series", "z", "date", last)
			checkLabels(t, on)
			request.Options["nowcast"] = false
			off := enginetest.Run(t, request)
			off.Says("taken as reported")
			if !(on.Value("series", "threshold", "date", last) > off.Value("series", "threshold", "date", last)) {
				t.Error("the threshold does not allow for the nowcast's doubt")
			}
			off.Near(on.Value("totals", "observed")-off.Value("totals", "expected"), 1e-6, "totals", "excess")
			if !(on.Value("totals", "sd") > off.Value("totals", "sd")) || !strings.Contains(on.Answer.Detail, "not yet registered") {
				t.Errorf("the answer does not carry the nowcast's doubt: %v", on.Answer)
			}
		})
	}
}

// lateRecords lists 20 deaths a day, each registered after a geometric delay, as they are known on a day.
func lateRecords(name string, today calendar.Day, more string) engine.File {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("date_of_death,date_registered,sex\n" + more)
	for day := calendar.Date(2021, 1, 4); day <= today; day++ {
		for k := range 20 {
			if known := day + calendar.Day(6*random.ExpFloat64()); known <= today {
				fmt.Fprintf(&text, "%s,%s,%c\n", day, known, "FM"[k%2])
			}
		}
	}
	return enginetest.Text(name, text.String())
}

func TestRecordsAreCorrectedByTheirRegistrations(t *testing.T) {
	today := calendar.Date(2021, 10, 3)
	whole := 20 * float64(today-calendar.Date(2021, 1, 3))
	found := enginetest.Run(t, observing(lateRecords("records.csv", today, "2021-03-01,2021-02-01,F\n2021-03-01,,F\n2021-03-01,2091-03-02,F\n")))
	found.Near(whole, 25, "totals", "nowcast")
	found.Near(20, 4, "series", "nowcast", "date", today-2)
	found.Says("The registration comes before the death for 1 death, first on line 2 of records.csv")
	found.Says("no date of registration for 1 death")
	found.Says("taken to end on 3 October 2021")
	for _, id := range []string{"nowcast", "nowcast_delays", "nowcast_trials"} {
		if !slices.ContainsFunc(found.Charts, func(c engine.Chart) bool { return c.ID == id }) {
			t.Errorf("there is no chart %s", id)
		}
	}

	both := enginetest.Run(t, observing(lateRecords("new.csv", today, ""), lateRecords("old.csv", today-30, "")))
	both.Near(found.Value("totals", "observed")-3, 0, "totals", "observed")

	swapped := lateRecords("swapped.csv", today, "")
	swapped.Bytes = []byte(strings.Replace(string(swapped.Bytes), "date_of_death,date_registered", "date_registered,date_of_death", 1))
	enginetest.Run(t, observing(swapped)).Says("too many to learn the delays from")
}

func TestEachGroupHasItsOwnNowcast(t *testing.T) {
	text := "region,date,as_of,deaths\n" + editionRows("North,%s,%s,%g\n", 317, 318, 319) + editionRows("South,%s,%s,%g\n", 319)
	request := engine.Request{
		Method: "average", Files: []engine.File{enginetest.Text("regions.csv", text)},
		Options: map[string]any{"by": "region", "from": lateWeek(lastLateWeek).String()},
	}
	found := enginetest.Run(t, request)
	found.Near(0, 120, "groups", "excess", "region", "North")
	found.Near(-600, 120, "groups", "excess", "region", "South")
}
