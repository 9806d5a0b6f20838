package dataset_test

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/dataset"
)

// numbersIn counts the cells of a text that are numbers, or returns -1 if it is not one sheet.
func numbersIn(text string) (count int) {
	book, err := container.Read(context.Background(), "table.csv", []byte(text), nil)
	if err != nil || book.Len() != 1 {
		return -1
	}
	sheet, err := book.Sheet(context.Background(), 0, nil)
	if err != nil {
		return -1
	}
	for row := range sheet.Rows() {
		for column := range sheet.Width(row) {
			if _, isNumber := cell.ParseNumber(sheet.Cell(row, column)); isNumber {
				count++
			}
		}
	}
	return count
}

func TestAccount(t *testing.T) {
	file, err := open("table.csv", []byte(`Deaths,2020
year,month,sex,unit,deaths,rate
2020,1,F,Number,10,1.5
2020,1,M,Number,20,2.5
2020,1,Total,Number,30,2
2020,1,Total,Percent,100,
2020,,Total,Number,360,2
2020,unknown,Total,Number,3,`), dataset.Corrections{Roles: map[string]string{"month": "month"}})
	if err != nil {
		t.Fatal(err)
	}
	report := file.Report(nil)
	got := []string{fmt.Sprint(report.Account.Used, " of ", report.Account.Numbers)}
	for _, unused := range report.Account.Unused {
		got = append(got, fmt.Sprint(unused.Count, unused.Columns, " ", unused.Reason))
	}
	for _, check := range report.Account.Checks {
		got = append(got, fmt.Sprint(check.Agrees, " ", check.Text))
	}
	for _, column := range report.Columns {
		got = append(got, column.Role+": "+column.Reason)
	}
	want := []string{
		"3 of 21",
		"10 [year month] they give periods or labels",
		"4 [rate] the header names a rate, an average, a bound or another figure that is no count",
		"1 [] they are totals over longer periods",
		"1 [] their period is unknown",
		"1 [] their rows hold rates, averages or other figures that are not counts",
		"1 [] they stand in a title, a header, a note or a table that is not read",
		"true The parts by sex add up to “Total” exactly, in 1 comparison.",
		"year: the header names the year, and the cells fit",
		"month: a correction says so",
		"sex: the header names the sex, and the cells fit",
		"dimension: its labels say what each row counts",
		"deaths: the header says so",
		"ignored: the header names a rate, an average, a bound or another figure that is no count",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestSheetsOnOffer(t *testing.T) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, member := range [][2]string{
		{"first 2019.csv", "Deaths involving COVID-19\nyear,deaths\n2019,1"},
		{"first 2020.csv", "Deaths from all causes\nyear,deaths\n2020,50"},
		{"odd.csv", "name,colour\nsky,blue"},
		{"base.csv", "year,population\n2020,9000"},
	} {
		w, _ := writer.Create(member[0])
		_, _ = w.Write([]byte(member[1]))
	}
	_ = writer.Close()
	file, err := open("book.zip", archive.Bytes(), dataset.Corrections{})
	if err != nil {
		t.Fatal(err)
	}
	data := dataset.Join(file)
	offered := data.Dimensions(nil)[0].Labels
	if len(offered) != 2 {
		t.Fatalf("the sheets on offer are %v, want the two of deaths", offered)
	}
	series, err := data.Series(dataset.Selection{"sheet": {"first 2020.csv"}})
	if err != nil || show(series) != "year 2020: 50 of 9000" {
		t.Errorf("got %v, %v, want the deaths of 2020 alone, with their population", series, err)
	}
}
