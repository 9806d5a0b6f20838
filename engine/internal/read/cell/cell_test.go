package cell

import (
	"math"
	"testing"
)

func TestNumbers(t *testing.T) {
	none := math.NaN()
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for text, want := range map[string]Number{
		"153 p": {153, 153}, "1.204": {1.204, 1204}, "1.204,5": {none, 1204.5}, "1,23,456": {123456, none}, "1 204": {1204, 1204},
		"0,435": {none, 0.435}, "9.8e-05": {9.8e-05, none}, "−4": {-4, -4}, "12[r]": {12, 12},
	} {
		if got, ok := ParseNumber(text); !ok || !same(got.Point, want.Point) || !same(got.Comma, want.Comma) {
			t.Errorf("%q is %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"3O", "12 k", "1 20", "Inf", "0x10", "1_000", "5 Jan", "1e999", "12%"} {
		if got, ok := ParseNumber(text); ok {
			t.Errorf("%q is %v, want no number", text, got)
		}
	}
}

func TestAges(t *testing.T) {
	for text, want := range map[string]string{
		"85-Inf": "85+", "Y_GE90": "90+", "Y_LT5": "0-4", "[15,45)": "15-44", "<1": "0", "65 bis unter 85": "65-84",
		"De 90 y más años": "90+", "fino a 64 anni": "0-64", "110+": "110+", "80 jaar of ouder": "80+",
	} {
		if got, ok := ParseAge(text); !ok || got.String() != want {
			t.Errorf("%q is %v, want %s", text, got, want)
		}
	}
}

func TestTimes(t *testing.T) {
	week := Time{Year: 2020, Week: 5, HasWeek: true}
	for text, want := range map[string]Time{
		"2020W05": week, "2020-W05": week, "2020SM05": week, "week 5, 2020": week,
		"2020W105": {Year: 2020, Week: 5, HasWeek: true, Cut: true}, "2019JJ00": {Year: 2019}, "2020W99": {Form: Unknown, Year: 2020},
		"Jan., 2018": {Year: 2018, Month: 1}, "2020-03-01T00:00:00Z": {Year: 2020, Month: 3, Day: 1}, "1er août 2020": {Year: 2020, Month: 8, Day: 1},
	} {
		if got, ok := ParseTime(text); !ok || got != want {
			t.Errorf("%q is %+v, want %+v", text, got, want)
		}
	}
}

func FuzzCell(f *testing.F) {
	for _, text := range []string{"1.204,5 p", "[15,45)", "2020W105", "1/3/2020 12:00 AM", "<10", "Diabetes (E10-E14)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if n, ok := ParseNumber(text); ok && (math.IsInf(n.Point, 0) || math.IsInf(n.Comma, 0) || IsMissing(text)) {
			t.Errorf("%q is %v", text, n)
		}
		if age, ok := ParseAge(text); ok && (age.From < 0 || age.End() <= age.From || age.End() > Oldest+1) {
			t.Errorf("%q is %+v", text, age)
		}
		ParseTime(text)
		ParseSex(text)
		ICD(text)
	})
}

func FuzzPlainDecimalAgreesWithTheFullReading(f *testing.F) {
	for _, seed := range []string{"668774.0", "0.1", "1.204", "1234.567", "00.25", "99999999.999999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if n, ok := plainDecimal(text); ok && (n != withMark(text, '.') || !math.IsNaN(withMark(text, ','))) {
			t.Fatalf("%q is %v, want %v or %v", text, n, withMark(text, '.'), withMark(text, ','))
		}
	})
}
