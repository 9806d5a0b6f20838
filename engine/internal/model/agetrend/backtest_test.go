package agetrend_test

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"flag"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

var backtest = flag.Bool("backtest", false, "score each length of fit on published series")

// TestLengthsOfFit measures the table in the manual. A period is five years, and ends before 2020.
func TestLengthsOfFit(t *testing.T) {
	if !*backtest {
		t.Skip("it runs with -backtest")
	}
	const ahead = 5
	for _, series := range []struct {
		name, dimension, labels string
		files                   []engine.File
		// The periods start in every other year from earliest to latest.
		first, earliest, latest, oldest int
	}{
		{"Australia", "sex", "total", enginetest.Published(t, "australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"), 1921, 1947, 2015, 95},
		{"England and Wales", "sheet", "EW", enginetest.Published(t, "uk/ons-deaths-population-by-age-1961-2014.xlsx"), 1961, 1986, 2010, 84},
		{"Twelve countries", "region", "AT BE EE FI HU IL LT NL PL PT SE SK", summedToYears(t), 2000, 2015, 2015, 85},
	} {
		for _, length := range []int{5, 7, 10, 12, 15, 20, 25, 200} {
			var runs, oneError, allError, oneHeld, allHeld float64
			for label := range strings.FieldsSeq(series.labels) {
				for from := series.earliest; from <= series.latest; from += 2 {
					asked := request(options{
						"fit": span(max(series.first, from-length), from-1), "from": from, "to": from + ahead - 1, "ages": span(0, series.oldest), "draws": 400,
					}, series.files...)
					if label != "total" {
						asked.Select = map[string][]string{series.dimension: {label}}
					}
					found := enginetest.Run(t, asked)
					score := func(window string, errors, held *float64) {
						value := func(column string) float64 { return found.Value("totals", column, "window", window) }
						if *errors += math.Abs(value("p_score")); value("excess_lower") <= 0 && value("excess_upper") >= 0 {
							*held++
						}
					}
					score(strconv.Itoa(from), &oneError, &oneHeld)
					score("all", &allError, &allHeld)
					runs++
				}
			}
			t.Logf("%s, up to %d fitted years, %.0f periods: first year %.2f%% off, %.0f held; five years %.2f%% off, %.0f held",
				series.name, length, runs, oneError/runs, oneHeld, allError/runs, allHeld)
		}
	}
}

// summedToYears gives the weekly table's years, each of 52 weeks, up to 2019.
func summedToYears(t *testing.T) []engine.File {
	packed, err := gzip.NewReader(bytes.NewReader(enginetest.Published(t, "world/weekly-by-age-sex.csv.gz")[0].Bytes))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(packed).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	sums := map[string][2]float64{}
	for _, row := range rows[1:] {
		deaths, _ := strconv.ParseFloat(row[5], 64)
		people, _ := strconv.ParseFloat(row[6], 64)
		if key := strings.Join([]string{row[0], row[1], row[3], row[4]}, ","); row[1] < "2020" {
			sums[key] = [2]float64{sums[key][0] + deaths, sums[key][1] + people/52}
		}
	}
	text := []byte("region,year,sex,age,deaths,population\n")
	for key, sum := range sums {
		text = fmt.Appendf(text, "%s,%.0f,%.0f\n", key, sum[0], sum[1])
	}
	return []engine.File{{Name: "years.csv", Bytes: text}}
}
