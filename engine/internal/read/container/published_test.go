package container

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"runtime"
	"slices"
	"testing"

	"graunt/engine/internal/testfiles"
)

func TestPublishedTextAgreesWithEncodingCSV(t *testing.T) {
	for name, separator := range map[string]rune{
		"australia/AUSstmfout.csv": ',', "canada/ontario.csv": ',', "canada/13100768-eng.zip": ',',
		"europe/SWEstmf.csv": ',', "europe/bfs-weekly.csv": ';', "europe/cbs-70895ned.csv": ';',
		"europe/demo_r_mwk_ts.tsv": '\t', "europe/destatis-12613-0006.csv": ';', "usa/cdc-causes-2014-2019.csv": ',',
		"usa/cdc-causes-2020-2022.csv": ',', "usa/cook-records.csv": ',', "usa/wonder-poisonings-monthly.txt": '\t',
	} {
		t.Run(name, func(t *testing.T) {
			data := testfiles.Read(t, name)
			sheet := mustSheet(t, data)
			if archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil {
				data = must(io.ReadAll(must(archive.File[0].Open())))
			}
			peer := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
			peer.Comma, peer.Comment, peer.FieldsPerRecord = separator, '#', -1
			if !slices.EqualFunc(cellsOf(sheet), cellsOf(NewSheet("", must(peer.ReadAll()))), slices.Equal) {
				t.Error("the cells differ")
			}
		})
	}
}

func TestPublishedShapes(t *testing.T) {
	for _, c := range []struct {
		file, sheet, format string
		rows, columns       int
	}{
		{"australia/Deaths_1x1.txt", "", "UTF-8, spaces", 11103, 5},
		{"uk/lt1720uk.dat", "", "UTF-8, spaces", 102, 8},
		{"puerto-rico/daily-by-age-sex.csv.gz", "", "gzip, UTF-8, commas", 499645, 5},
		{"europe/demo_r_mwk_ts.xlsx", "Sheet 1", "xlsx workbook", 54, 1036},
		{"uk/nationallifetables3yearuk.xlsx", "2017-2019", "xlsx workbook", 108, 12},
		{"uk/publishedweek532020.xlsx", "Weekly figures 2020", "xlsx workbook", 111, 55},
		{"offices/publishedweek522019.xls", "Weekly figures 2019", "xls workbook", 68, 54},
		{"offices/austria-population-2021.ods", "Ö", "ods workbook", 924, 22},
		{"offices/swiss-monthly.px", "", "PC-Axis", 1 + 218*23, 3},
	} {
		t.Run(c.file, func(t *testing.T) {
			book := must(Read(t.Context(), c.file, testfiles.Read(t, c.file), nil))
			sheet := must(book.Sheet(t.Context(), max(0, slices.Index(book.Names(), c.sheet)), nil))
			wantEqual(t, []any{sheet.Format, sheet.Rows(), sheet.Columns()}, []any{c.format, c.rows, c.columns})
		})
	}
}

func BenchmarkPublished(b *testing.B) {
	for _, name := range []string{
		"canada/13100768-eng.zip", "puerto-rico/daily-by-age-sex.csv.gz", "australia/Deaths_1x1.txt",
		"uk/lt1720uk.dat", "uk/nationallifetables3yearuk.xlsx",
	} {
		b.Run(name, func(b *testing.B) { benchmarkRead(b, testfiles.Read(b, name)) })
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, times := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(times), func(b *testing.B) {
			data := bytes.Repeat(bytes.TrimPrefix(testfiles.Read(b, "canada/ontario.csv"), []byte("\ufeff")), times)
			runtime.GC()
			benchmarkRead(b, data)
		})
	}
}

func benchmarkRead(b *testing.B, data []byte) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		book := must(Read(b.Context(), "f", data, nil))
		for i := range book.Len() {
			must(book.Sheet(b.Context(), i, nil))
		}
	}
}
