package engine_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

// tampered finds the table of deaths among an example's files, and changes every count after some sevenths of its rows.
// It returns the files and the time from which they differ.
func tampered(t *testing.T, files []engine.File, sevenths int) ([]engine.File, any) {
	t.Helper()
	for k, file := range files {
		lines, separator := strings.Split(strings.TrimSpace(string(file.Bytes)), "\n"), " "
		if strings.Contains(lines[0], ",") {
			separator = ","
		}
		column := func(names ...string) int {
			return slices.IndexFunc(strings.Split(lines[0], separator), func(name string) bool { return slices.Contains(names, name) })
		}
		when, deaths := column("date", "year", "week"), column("deaths")
		if when < 0 || deaths < 0 {
			continue
		}
		from := strings.Split(lines[len(lines)*sevenths/7], separator)[when]
		for i, line := range lines[1:] {
			// Dates and numbers alike sort by their length and then their text.
			if cells := strings.Split(line, separator); len(cells[when]) > len(from) || len(cells[when]) == len(from) && cells[when] >= from {
				count, _ := strconv.Atoi(cells[deaths])
				// The factor varies with the time alone, so that no cause comes to exceed its total.
				tenths := 11 + int(cells[when][len(cells[when])-1])%7
				cells[deaths] = fmt.Sprint(count * tenths / 10)
				lines[i+1] = strings.Join(cells, separator)
			}
		}
		files = slices.Clone(files)
		files[k].Bytes = []byte(strings.Join(lines, "\n") + "\n")
		if number, err := strconv.Atoi(from); err == nil {
			return files, number
		}
		return files, from
	}
	t.Fatal("the example has no table with a time and a column of deaths")
	return nil, nil
}

// predictions names each expected count and its bounds by the labels of its row, since a method may rank its rows by their excess.
func predictions(found enginetest.Outcome) map[string]float64 {
	all := map[string]float64{}
	for _, name := range []string{"series", "totals"} {
		table := found.Tables[name]
		for row := range table.Rows() {
			var place strings.Builder
			place.WriteString(name)
			for _, column := range table.Columns {
				if column.IsText() {
					place.WriteString(" " + column.Texts[row])
				} else if column.Name == "week" || column.Name == "year" {
					fmt.Fprint(&place, " ", column.Numbers[row])
				}
			}
			for _, column := range []string{"expected", "lower", "upper"} {
				all[place.String()+": "+column] = table.Number(column, row)
			}
			for _, column := range []string{"excess_lower", "excess_upper"} {
				all[place.String()+": observed less "+column] = table.Number("observed", row) - table.Number(column, row)
			}
		}
	}
	return all
}

func TestNoPredictionMovesWithTheCountsThatItPredicts(t *testing.T) {
	for _, method := range engine.Methods() {
		if method.Name == "observed" {
			continue // It predicts nothing.
		}
		t.Run(method.Name, func(t *testing.T) {
			example, err := engine.Example(method.Name)
			if err != nil {
				t.Fatal(err)
			}
			request := example.Request
			changed, from := tampered(t, request.Files, 6)
			request.Options = map[string]any{"from": from}
			if slices.Contains([]string{"ons", "farrington", "compare"}, method.Name) {
				// The first two have baselines that move on with time, and so learn from the period unless it is left out.
				request.Options["exclude"] = []any{map[string]any{"from": from}}
			}
			before := enginetest.Run(t, request)
			request.Files = changed
			after := enginetest.Run(t, request)

			if !(after.Value("totals", "observed") > before.Value("totals", "observed")) || !(before.Value("totals", "expected") > 0) {
				t.Fatal("the change missed the period of interest, or nothing is predicted")
			}
			was, is := predictions(before), predictions(after)
			if len(was) != len(is) {
				t.Fatalf("%d predictions became %d", len(was), len(is))
			}
			for place, value := range was {
				if now, found := is[place]; !found || math.IsNaN(now) != math.IsNaN(value) || !(math.IsNaN(value) || math.Abs(now-value) <= 1e-6) {
					t.Fatalf("%s moved from %g to %g", place, value, now)
				}
			}
		})
	}
}

// These two read their own tables, so the backtest cannot hide the year from them as it does from the others.
func TestTheBacktestHidesItsYearFromMethodsThatReadTheirOwnTables(t *testing.T) {
	for _, method := range []string{"causes", "agetrend"} {
		example, err := engine.Example(method)
		if err != nil {
			t.Fatal(err)
		}
		changed, from := tampered(t, example.Request.Files, 4)
		// The year before this start holds the first of the changed counts.
		switch start := from.(type) {
		case int:
			from = start + 1
		case string:
			day, err := time.Parse(time.DateOnly, start)
			if err != nil {
				t.Fatal(err)
			}
			from = day.AddDate(0, 11, 0).Format(time.DateOnly)
		}
		request := engine.Request{Method: "compare", Files: example.Request.Files, Options: map[string]any{"from": from, "backtest_years": 1}}
		before := enginetest.Run(t, request)
		request.Files = changed
		after := enginetest.Run(t, request)
		if !(after.Value("backtest_years", "observed", "method", method) > before.Value("backtest_years", "observed", "method", method)) {
			t.Fatalf("%s: the change missed the backtest's year", method)
		}
		for _, column := range []string{"expected", "lower", "upper"} {
			after.Near(before.Value("backtest_years", column, "method", method), 1e-6, "backtest_years", column, "method", method)
		}
	}
}
