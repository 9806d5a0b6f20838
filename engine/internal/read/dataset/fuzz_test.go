package dataset_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/dataset"
)

// FuzzRead asks of any text only that it gives a refusal or sound numbers.
func FuzzRead(f *testing.F) {
	for _, s := range slices.Concat(europeanOffices, otherOffices, shapes, times, values, selections, courseTables, valueHabits, timeHabits, labelHabits, recordHabits,
		unknownWords, conventions, newLayouts, trueCauses) {
		f.Add(s.text, "age=65+")
	}
	f.Fuzz(func(t *testing.T, text, asked string) {
		refused := func(err error) bool {
			if _, plain := errors.AsType[*fault.Error](err); err != nil && !plain {
				t.Fatalf("%v is no refusal", err)
			}
			return err != nil
		}
		data, err := join(text, dataset.Corrections{})
		if refused(err) {
			return
		}
		// Every number is accounted for once.
		if file, err := open("table.csv", []byte(text), dataset.Corrections{}); err == nil {
			if got, want := file.Report(nil).Account.Numbers, numbersIn(text); want >= 0 && got != want {
				t.Fatalf("the account has %d numbers, and the file %d", got, want)
			}
		}
		selections := []dataset.Selection{nil, selecting(asked)}
		for _, d := range data.Dimensions(selecting(asked)) {
			_, err := data.Parts(d.Name, nil)
			refused(err)
			selections = append(selections, dataset.Selection{d.Name: {"*"}}, dataset.Selection{d.Name: {d.Labels[len(d.Labels)-1].Value}})
		}
		for _, selection := range selections {
			if s, err := data.Series(selection); !refused(err) {
				if s.Len == 0 || len(s.Deaths) != s.Len || slices.ContainsFunc(s.Deaths, func(n float64) bool { return n < 0 || math.IsInf(n, 0) }) {
					t.Fatalf("unsound series %s", show(s))
				}
			}
			for _, measure := range []dataset.Measure{dataset.Deaths, dataset.Population, dataset.Rate} {
				if found, err := data.ByAge(measure, selection); !refused(err) && (len(found.Ages) == 0 || len(found.Values) != len(found.Years)) {
					t.Fatalf("unsound table %s", showTable(found))
				}
			}
		}
	})
}
