package dataset_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/dataset"
	"graunt/internal/seeded"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.checks", "300")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// language is the words of one invented office.
type language struct {
	date, year, week, month, sex, age, deaths, title, note string
	// sexes and ages end with their totals.
	sexes  [3]string
	ages   [4]string
	months string
}

var languages = []language{
	{"Date", "Year", "Week", "Month", "Sex", "Age group", "Deaths", "Deaths by sex and age", "Source: a simulation", [3]string{"Female", "Male", "Both sexes"},
		[4]string{"Under 65", "65 to 84", "85 and over", "All ages"}, "January February March April May June July August September October November December"},
	{"Datum", "Jahr", "Kalenderwoche", "Monat", "Geschlecht", "Altersgruppe", "Sterbefälle", "Gestorbene nach Alter", "Quelle: erfunden", [3]string{"weiblich", "männlich", "Insgesamt"},
		[4]string{"unter 65 Jahre", "65 bis unter 85 Jahre", "85 Jahre und mehr", "Insgesamt"}, "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"},
	{"Date", "Année", "Semaine", "Mois", "Sexe", "Âge", "Décès", "Nombre de décès", "Note : données simulées", [3]string{"Femmes", "Hommes", "Ensemble"},
		[4]string{"Moins de 65 ans", "65 à 84 ans", "85 ans ou plus", "Tous âges"}, "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"},
	{"Fecha", "Año", "Semana", "Mes", "Sexo", "Edad", "Defunciones", "Defunciones por edad", "Fuente: simulación", [3]string{"Mujeres", "Hombres", "Ambos sexos"},
		[4]string{"Menores de 65 años", "De 65 a 84 años", "85 y más años", "Todas las edades"}, "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"},
	{"Datum", "Jaar", "Week", "Maand", "Geslacht", "Leeftijd", "Overledenen", "Overledenen naar leeftijd", "Bron: verzonnen", [3]string{"Vrouwen", "Mannen", "Totaal"},
		[4]string{"0 tot 65 jaar", "65 tot 85 jaar", "85 jaar of ouder", "Totaal leeftijd"}, "januari februari maart april mei juni juli augustus september oktober november december"},
	{"Data", "Anno", "Settimana", "Mese", "Sesso", "Età", "Decessi", "Decessi per età", "Fonte: simulazione", [3]string{"Femmine", "Maschi", "Totale"},
		[4]string{"0-64 anni", "65-84 anni", "85 anni e oltre", "Totale"}, "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"},
	{"TIME_PERIOD", "year", "week", "month", "sex", "age", "OBS_VALUE", "demo_table", "Last update: today", [3]string{"F", "M", "T"},
		[4]string{"Y_LT65", "Y65-84", "Y_GE85", "TOTAL"}, "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"},
}

// world is random deaths by period, sex and age, with the way that they are written.
type world struct {
	language
	line calendar.Timeline
	// deaths has the totals last.
	deaths      [][3][4]float64
	sexed, aged int
	timeHeaders []string
	timeCells   func(i int) []string
	writeNumber func(n float64) string
}

func oneOf[T any](t *rapid.T, label string, choices ...T) T {
	return choices[rapid.IntRange(0, len(choices)-1).Draw(t, label)]
}

func newWorld(t *rapid.T) *world {
	w := &world{language: oneOf(t, "language", languages...), sexed: 2, aged: 3}
	if rapid.Bool().Draw(t, "totals") {
		w.sexed, w.aged = 3, 4
	}
	year := rapid.IntRange(1995, 2021).Draw(t, "year")
	w.line = calendar.Timeline{Frequency: oneOf(t, "frequency", calendar.Weekly, calendar.Daily, calendar.Monthly, calendar.Yearly), Len: rapid.IntRange(14, 70).Draw(t, "periods")}
	switch start := rapid.IntRange(1, 52).Draw(t, "start"); w.line.Frequency {
	case calendar.Daily:
		w.line.First = calendar.Date(year, 1, 7*start)
	case calendar.Weekly:
		w.line.First, _ = calendar.ISO.End(year, start)
	case calendar.Monthly:
		w.line.First = calendar.MonthEnd(year, 1+start%12)
	default:
		w.line.First = calendar.Date(year-60, 12, 31)
	}
	w.spellTimes(t)
	w.spellNumbers(t)
	counts, gap := rapid.IntRange(0, oneOf(t, "size", 9, 900, 90_000)), rapid.IntRange(-20, w.line.Len-1).Draw(t, "missing")
	w.deaths = make([][3][4]float64, w.line.Len)
	for i := range w.deaths {
		for cell := range 6 {
			sex, age, n := cell/3, cell%3, float64(counts.Draw(t, "deaths"))
			if i == gap && cell == 4 {
				n = math.NaN()
			}
			for _, at := range [][2]int{{sex, age}, {2, age}, {sex, 3}, {2, 3}} {
				w.deaths[i][at[0]][at[1]] += n
			}
		}
	}
	return w
}

func (w *world) spellTimes(t *rapid.T) {
	spellings := map[calendar.Frequency][]string{
		calendar.Daily:   {"2006-01-02", "02/01/2006", "1/2/2006", "02.01.2006", "2 NAME 2006", "20060102", "2006|1|2", "SERIAL"},
		calendar.Weekly:  {"2006-01-02", "02/01/2006", "01/02/2006", "02-Jan-2006", "YW", "Y-W", "YSM", "Y|W", "SERIAL"},
		calendar.Monthly: {"2006-01", "2006/01", "2006M01", "NAME 2006", "2006|1", "2006|NAME", "2006-01-02"},
		calendar.Yearly:  {"2006"},
	}
	spelling := oneOf(t, "spelling", spellings[w.line.Frequency]...)
	w.timeHeaders = map[string][]string{
		"2006|1|2": {w.year, w.month, "day"}, "Y|W": {w.year, w.week}, "2006|1": {w.year, w.month}, "2006|NAME": {w.year, w.month}, "2006": {w.year},
	}[spelling]
	if w.timeHeaders == nil {
		w.timeHeaders = []string{w.date}
	}
	w.timeCells = func(i int) []string {
		day := w.line.Date(i)
		year, week := calendar.ISO.Of(day)
		if format := map[string]string{"YW": "%dW%02d", "Y-W": "%d-W%02d", "YSM": "%dSM%02d", "Y|W": "%d|%d"}[spelling]; format != "" {
			return strings.Split(fmt.Sprintf(format, year, week), "|")
		}
		if spelling == "SERIAL" {
			return []string{strconv.Itoa(int(day) + 25569)}
		}
		date := time.Unix(int64(day)*86400, 0).UTC()
		return strings.Split(strings.Replace(date.Format(spelling), "NAME", strings.Fields(w.months)[date.Month()-1], 1), "|")
	}
}

func (w *world) spellNumbers(t *rapid.T) {
	marks := oneOf(t, "marks", [2]string{"", ""}, [2]string{" ", ""}, [2]string{",", ".0"}, [2]string{".", ",0"}, [2]string{"'", ""}, [2]string{"", " p"})
	missing := oneOf(t, "mark for missing", "", "NA", ":", "..", "X", "Suppressed", "<10")
	w.writeNumber = func(n float64) string {
		if math.IsNaN(n) {
			return missing
		}
		text := strconv.Itoa(int(n))
		if len(text) > 3 {
			text = text[:len(text)-3] + marks[0] + text[len(text)-3:]
		}
		return text + marks[1]
	}
}

// rows lays the world out with some of time (0), sex (1) and age (2) across the columns, under one header row each.
func (w *world) rows(across []int) (header, body [][]string) {
	sizes, names := [3]int{w.line.Len, w.sexed, w.aged}, [3][]string{w.timeHeaders, {w.sex}, {w.age}}
	cells := func(axis, i int) []string {
		return [3]func() []string{func() []string { return w.timeCells(i) }, func() []string { return w.sexes[i : i+1] }, func() []string { return w.ages[i : i+1] }}[axis]()
	}
	combinations := func(axes []int) [][3]int {
		all := [][3]int{{}}
		for _, axis := range axes {
			var next [][3]int
			for _, at := range all {
				for at[axis] = 0; at[axis] < sizes[axis]; at[axis]++ {
					next = append(next, at)
				}
			}
			all = next
		}
		return all
	}
	down := slices.DeleteFunc([]int{0, 1, 2}, func(axis int) bool { return slices.Contains(across, axis) })
	var stub []string
	for _, axis := range down {
		stub = append(stub, names[axis]...)
	}
	for _, axis := range across {
		for part := range names[axis] {
			row := slices.Repeat([]string{""}, len(stub))
			for _, at := range combinations(across) {
				row = append(row, cells(axis, at[axis])[part])
			}
			header = append(header, row)
		}
	}
	if header == nil {
		header = [][]string{append(make([]string, len(stub)), w.language.deaths)}
	}
	copy(header[len(header)-1], stub)
	for _, at := range combinations(down) {
		var row []string
		for _, axis := range down {
			row = append(row, cells(axis, at[axis])...)
		}
		for _, other := range combinations(across) {
			row = append(row, w.writeNumber(w.deaths[at[0]+other[0]][at[1]+other[1]][at[2]+other[2]]))
		}
		body = append(body, row)
	}
	return header, body
}

func (w *world) write(t *rapid.T) string {
	layouts := [][]int{nil, {1}, {2}, {1, 2}}
	if len(w.timeHeaders) < 3 && len(w.timeCells(0)[0]) != 5 && len(w.timeCells(0)[0]) != 8 {
		layouts = append(layouts, []int{0}, []int{0, 1})
	}
	header, body := w.rows(oneOf(t, "across", layouts...))
	if rapid.Bool().Draw(t, "shuffled") {
		body = rapid.Permutation(body).Draw(t, "order")
	}
	rows := slices.Concat(header, body)
	if rapid.Bool().Draw(t, "titled") {
		rows = slices.Concat([][]string{{w.title}, nil}, rows, [][]string{nil, {w.note}})
	}
	separator, ending := oneOf(t, "separator", ",", ";", "\t", "|"), oneOf(t, "line end", "\n", "\r\n")
	var text strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			if strings.Contains(cell, separator) {
				row[i] = `"` + cell + `"`
			}
		}
		text.WriteString(strings.Join(row, separator) + ending)
	}
	return oneOf(t, "case", strings.Clone, strings.ToUpper, strings.ToLower)(text.String())
}

func TestRandomTablesAreReadBackWhole(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		w := newWorld(t)
		text := w.write(t)
		data, err := join("=== deaths.csv\n"+text, dataset.Corrections{})
		if err != nil {
			t.Fatalf("%v\n%.700s", err, text)
		}
		for sex, sexLabel := range []string{"female", "male", "total"} {
			for age, ageLabel := range []string{"0-64", "65-84", "85+", "total"} {
				want := &dataset.Series{Timeline: w.line}
				for _, deaths := range w.deaths {
					want.Deaths = append(want.Deaths, deaths[sex][age])
				}
				got, err := data.Series(dataset.Selection{"sex": {sexLabel}, "age": {ageLabel}})
				if err != nil {
					t.Fatalf("%v\n%.700s", err, text)
				}
				if show(got) != show(want) {
					t.Fatalf("%s %s\n got %s\nwant %s\n%.700s", sexLabel, ageLabel, show(got), show(want), text)
				}
			}
		}
	})
}
