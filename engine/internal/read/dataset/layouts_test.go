package dataset_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/dataset"
	"graunt/internal/seeded"
)

// years is random deaths of each sex over whole years of weeks or months.
type years struct {
	language
	line   calendar.Timeline
	first  int
	deaths [2][][]int // by sex, year and period
}

func newYears(t *rapid.T) *years {
	y := &years{language: oneOf(t, "language", languages...), first: rapid.IntRange(1995, 2020).Draw(t, "year")}
	y.line = calendar.Timeline{Frequency: oneOf(t, "frequency", calendar.Weekly, calendar.Monthly), First: calendar.MonthEnd(y.first, 1)}
	counts := rapid.IntRange(0, oneOf(t, "size", 9, 3000))
	for year := range rapid.IntRange(2, 4).Draw(t, "years") {
		periods := 12
		if y.line.Frequency == calendar.Weekly {
			y.line.First, _ = calendar.ISO.End(y.first, 1)
			periods = calendar.ISO.WeeksIn(y.first + year)
		}
		y.line.Len += periods
		for sex := range y.deaths {
			y.deaths[sex] = append(y.deaths[sex], rapid.SliceOfN(counts, periods, periods).Draw(t, "deaths"))
		}
	}
	return y
}

// periods returns the header of the weeks or months, and their names.
func (y *years) periods() (string, []string) {
	if y.line.Frequency == calendar.Monthly {
		return y.month, strings.Fields(y.months)
	}
	return y.week, strings.Fields(lines(53, strconv.Itoa))
}

func (y *years) cell(sex, year, period int) string {
	if period >= len(y.deaths[sex][year]) {
		return ""
	}
	return strconv.Itoa(y.deaths[sex][year][period])
}

// grid writes one sex with the years across.
func (y *years) grid(sex int) [][]string {
	header, names := y.periods()
	rows := [][]string{{header}}
	for year := range y.deaths[sex] {
		rows[0] = append(rows[0], strconv.Itoa(y.first+year))
	}
	for period, name := range names {
		row := []string{name}
		for year := range y.deaths[sex] {
			row = append(row, y.cell(sex, year, period))
		}
		rows = append(rows, row)
	}
	return rows
}

func joined(rows [][]string) string {
	return lines(len(rows), func(i int) string { return strings.Join(rows[i-1], ";") })
}

var yearLayouts = []func(y *years) string{
	// Stacked under titles.
	func(y *years) string {
		return y.sexes[0] + "\n" + joined(y.grid(0)) + "\n" + y.sexes[1] + "\n" + joined(y.grid(1))
	},
	// Side by side.
	func(y *years) string {
		rows, right := y.grid(0), y.grid(1)
		for i := range rows {
			rows[i] = slices.Concat(rows[i], []string{""}, right[i])
		}
		return y.sexes[0] + strings.Repeat(";", len(right[0])+1) + y.sexes[1] + "\n" + joined(rows)
	},
	// A file for each sex.
	func(y *years) string {
		return fmt.Sprintf("=== %s.csv\n%s=== %s.csv\n%s", y.sexes[0], joined(y.grid(0)), y.sexes[1], joined(y.grid(1)))
	},
	// Years down, each printed once.
	func(y *years) string {
		_, names := y.periods()
		rows := [][]string{append([]string{y.year, y.sex}, names...)}
		for year := range y.deaths[0] {
			for sex, label := range []string{strconv.Itoa(y.first + year), ""} {
				row := []string{label, y.sexes[sex]}
				for period := range names {
					row = append(row, y.cell(sex, year, period))
				}
				rows = append(rows, row)
			}
		}
		return joined(rows)
	},
	// Keys packed in one cell, and the latest period first.
	func(y *years) string {
		rows := [][]string{{`unit,sex,geo\time`}, {"NR,F,BE"}, {"NR,M,BE"}}
		mark := map[calendar.Frequency]string{calendar.Weekly: "W", calendar.Monthly: "M"}[y.line.Frequency]
		for year, periods := range y.deaths[0] {
			for period := range periods {
				for i, text := range []string{fmt.Sprintf("%d%s%02d", y.first+year, mark, period+1), y.cell(0, year, period), y.cell(1, year, period)} {
					rows[i] = slices.Insert(rows[i], 1, text+" ")
				}
			}
		}
		return strings.ReplaceAll(joined(rows), ";", "\t")
	},
}

func wantSexes(t *rapid.T, text string, line calendar.Timeline, deaths [2][]int) {
	data, err := join(text, dataset.Corrections{})
	if err != nil {
		t.Fatalf("%v\n%.700s", err, text)
	}
	for sex, label := range []string{"female", "male"} {
		want := &dataset.Series{Timeline: line}
		for _, count := range deaths[sex] {
			want.Deaths = append(want.Deaths, float64(count))
		}
		if got, err := data.Series(dataset.Selection{"sex": {label}}); err != nil {
			t.Fatalf("%v\n%.700s", err, text)
		} else if show(got) != show(want) {
			t.Fatalf("%s\n got %s\nwant %s\n%.700s", label, show(got), show(want), text)
		}
	}
}

func TestRandomYearsAreReadBackWhole(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		y := newYears(t)
		if y.sexes[0] == "F" {
			y.sexes = languages[0].sexes // A letter alone is no title.
		}
		wantSexes(t, oneOf(t, "layout", yearLayouts...)(y), y.line, [2][]int{slices.Concat(y.deaths[0]...), slices.Concat(y.deaths[1]...)})
	})
}

func TestRandomRecordsAreCounted(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		words := oneOf(t, "language", languages...)
		line := calendar.Timeline{Frequency: calendar.Daily, First: calendar.Date(2019, 12, 1), Len: rapid.IntRange(20, 120).Draw(t, "days")}
		var (
			deaths [2][]int
			rows   []string
		)
		for day := range line.Len {
			for sex := range deaths {
				count := rapid.IntRange(0, 4).Draw(t, "deaths")
				if day == 0 || day == line.Len-1 {
					count++
				}
				for range count {
					rows = append(rows, fmt.Sprintf("%s,%s,%d", line.Date(day), words.sexes[sex], rapid.IntRange(0, 105).Draw(t, "age")))
				}
				deaths[sex] = append(deaths[sex], count)
			}
		}
		header := strings.Join([]string{words.date, words.sex, words.age}, ",")
		wantSexes(t, header+"\n"+strings.Join(rapid.Permutation(rows).Draw(t, "order"), "\n"), line, deaths)
	})
}
