package option

import (
	"encoding/json"
	"strings"
	"testing"
)

var declared = []Declared{
	Integer(Spec{Name: "draws"}, 2500, 10, 10_000),
	Positive(Spec{Name: "scale"}, 1, 100),
	NumberOrAuto(Spec{Name: "correction"}, Tunable{Value: 1}, 0.5, 2),
	Switch(Spec{Name: "trend"}, true),
	OneOf(Spec{Name: "errors"}, Choice{Value: "poisson"}, Choice{Value: "correlated"}),
	Moment(Spec{Name: "from", Otherwise: "the start"}),
	Moments(Spec{Name: "missing"}),
	Range(Spec{Name: "fit", Otherwise: "all"}),
	Ranges(Spec{Name: "exclude"}),
	Windows(Spec{Name: "eras", Flag: &Choice{Value: "continues"}}),
}

// settle parses one option's JSON and returns the value used, as JSON.
func settle(name, text string) (string, error) {
	var raw any
	if err := json.Unmarshal([]byte(text), &raw); err != nil {
		return "", err
	}
	values, err := Parse(declared, map[string]any{name: raw})
	if err != nil {
		return "", err
	}
	used, err := json.Marshal(values.Used()[name])
	return string(used), err
}

var accepted = [][3]string{
	{"draws", `null`, `2500`},
	{"draws", `"100"`, `100`},
	{"draws", `"1,000"`, `1000`},
	{"from", `"2020w9"`, `"2020-W09"`},
	{"missing", `"2020-W53, 2021-W01"`, `["2020-W53","2021-W01"]`},
	{"correction", `"Auto"`, `"auto"`},
	{"trend", `"false"`, `false`},
	{"errors", `"Correlated"`, `"correlated"`},
	{"from", `"157"`, `157`},
	{"from", `"2020-3-1"`, `"2020-03-01"`},
	{"missing", `"207-209, 261"`, `[207,208,209,261]`},
	{"missing", `[]`, `[]`},
	{"missing", `["2020-12-27", "2021-01"]`, `["2020-12-27","2021-01"]`},
	{"fit", `"2015..2019"`, `{"from":2015,"to":2019}`},
	{"exclude", `{"from": "2020-03-01"}`, `[{"from":"2020-03-01"}]`},
	{"eras", `"a:1..;b:3..4"`, `[{"from":1,"name":"a"},{"from":3,"name":"b","to":4}]`},
	{"eras", `"a: b:1..2"`, `[{"from":1,"name":"a: b","to":2}]`},
	{"eras", `[{"from": 1997, "to": 2010, "continues": true}]`, `[{"continues":true,"from":1997,"name":"1997 to 2010","to":2010}]`},
}

func TestAcceptedValues(t *testing.T) {
	for _, c := range accepted {
		if got, err := settle(c[0], c[1]); err != nil || got != c[2] {
			t.Errorf("%s = %s: got %s, %v; want %s", c[0], c[1], got, err, c[2])
		}
	}
}

func TestOrderedBlamesTheBoundThatWasGiven(t *testing.T) {
	least := Number(Spec{Name: "low", Label: "Least"}, 0.2, 0, 1)
	greatest := Number(Spec{Name: "high", Label: "Greatest"}, 0.8, 0, 1)
	for want, raw := range map[string]map[string]any{
		`option "high": 0.1 is below “Least”`:   {"high": 0.1},
		`option "low": 0.9 is above “Greatest”`: {"low": 0.9},
	} {
		values, err := Parse([]Declared{least, greatest}, raw)
		if err != nil {
			t.Fatal(err)
		}
		if err := Ordered(values, least, greatest); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRefusalsNameTheOptionAndTheFault(t *testing.T) {
	for _, c := range [][3]string{
		{"drawz", `1`, "no such option"},
		{"draws", `1e9`, "from 10 to 10000"},
		{"draws", `10.5`, "whole"},
		{"draws", `"NaN"`, "not a number"},
		{"scale", `"0,050"`, "not a number"},
		{"from", `"2020-W54"`, "no week 54"},
		{"scale", `0`, "above 0"},
		{"correction", `"best"`, `or "auto"`},
		{"trend", `[1]`, "neither true nor false"},
		{"errors", `"normal"`, "poisson, correlated"},
		{"from", `"2021-02-29"`, "no 2021-02-29"},
		{"missing", `[1.5]`, "1.5"},
		{"fit", `{"from": 2019, "to": 2015}`, "ends before it starts"},
		{"fit", `{"start": 2019}`, `no field "start"`},
		{"eras", `"a:1..2 b:3..4"`, "more than one range"},
		{"fit", `2019`, "not a range"},
		{"eras", `[{"name": "a", "from": 1}, {"name": "a", "from": 2}]`, "used twice"},
		{"eras", `[{"name": "spring", "from": "x"}]`, `in "spring"`},
	} {
		_, err := settle(c[0], c[1])
		if err == nil || !strings.Contains(err.Error(), `"`+c[0]+`"`) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s = %s: got %v, want a refusal with %q", c[0], c[1], err, c[2])
		}
	}
}

// FuzzValuesRoundTrip checks that the value which a result reports can be given again, to the same effect.
func FuzzValuesRoundTrip(f *testing.F) {
	for _, c := range accepted {
		f.Add(c[0], c[1])
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		used, err := settle(name, text)
		if err != nil {
			return
		}
		if again, err := settle(name, used); err != nil || again != used {
			t.Errorf("%s = %s was used as %s, which gives %s, %v", name, text, used, again, err)
		}
	})
}
