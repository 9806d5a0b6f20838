package engine_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

// tampered finds the table of deaths among an example's files, and changes every count in about its last seventh.
// It returns the files and the time from which they differ.
func tampered(t *testing.T, files []engine.File) ([]engine.File, any) {
	t.Helper()
	for k, file := range files {
		lines, separator := strings.Split(strings.TrimSpace(string(file.Bytes)), "\n"), " "
		if strings.Contains(lines[0], ",") {
			separator = ","
		}
		column := func(names ...string) int {
			return slices.IndexFunc(strings.Split(lines[0], separator), func(name string) bool { return slices.Contains(names, name) })
		}
		time, deaths := column("date", "year", "week"), column("deaths")
		if time < 0 || deaths < 0 {
			continue
		}
		from := strings.Split(lines[len(lines)*6/7], separator)[time]
		for i, line := range lines[1:] {
			// Dates and numbers alike sort by their length and then their text.
			if cells := strings.Split(line, separator); len(cells[time]) > len(from) || len(cells[time]) == len(from) && cells[time] >= from {
				count, _ := strconv.Atoi(cells[deaths])
				cells[deaths] = fmt.Sprint(count*(10+i%7)/10 + 3)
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

func TestNoPredictionMovesWithTheCountsThatItPredicts(t *testing.T) {
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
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
			changed, from := tampered(t, request.Files)
			request.Options = map[string]any{"from": from}
			before := enginetest.Run(t, request)
			request.Files = changed
			after := enginetest.Run(t, request)

			if after.Value("totals", "observed") <= before.Value("totals", "observed") || !(before.Value("totals", "expected") > 0) {
				t.Fatal("the change missed the period of interest, or nothing is predicted")
			}
			for _, place := range [][2]string{{"series", "expected"}, {"series", "lower"}, {"series", "upper"}, {"totals", "expected"}} {
				if !slices.EqualFunc(before.Column(place[0], place[1]).Numbers, after.Column(place[0], place[1]).Numbers, same) {
					t.Errorf("%s of %s moved", place[1], place[0])
				}
			}
		})
	}
}
