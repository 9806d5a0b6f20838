package container

import (
	"flag"
	"fmt"
	"html"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

// TestMain asks for more cases than usual. The flag -rapid.checks overrides it.
func TestMain(m *testing.M) {
	must(0, flag.Set("rapid.checks", "400"))
	must(0, flag.Set("rapid.nofailfile", "true"))
	os.Exit(m.Run())
}

var encodings = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
}

func oneOf[T any](t *rapid.T, label string, values ...T) T {
	return rapid.SampledFrom(values).Draw(t, label)
}

// drawTable makes a header and rows, with a column of periods, one of numbers and some of anything.
func drawTable(t *rapid.T) [][]string {
	labels := rapid.OneOf(
		rapid.SampledFrom([]string{"", "NA", "Zürich", "Île-de-France", "Korea, South", "85+", "0 to 44 years", "153 p", "A40;A41"}),
		rapid.StringMatching(`[a-zé€]([a-z ,;|"\n\t]{0,6}[a-z"])?`),
	)
	columns := []*rapid.Generator[string]{
		rapid.StringMatching(oneOf(t, "period", `20[01]\d-0[1-9]-1\d`, `[1-9] (Jan|März) 201\d`, `20[01]\dW[1-4]\d`, `[1-4]\d`)),
		rapid.StringMatching(oneOf(t, "number", `[1-9]\d{0,3}`, `[1-9]\d?\.\d`, `[1-9]\d?,\d`, `[1-9](,\d{3})?`, `[1-9] \d{3}`)),
	}
	for range rapid.IntRange(0, 3).Draw(t, "labels") {
		columns = append(columns, labels)
	}
	columns = rapid.Permutation(columns).Draw(t, "order")
	rows := make([][]string, rapid.IntRange(3, 12).Draw(t, "rows"))
	for i := range rows {
		for _, column := range columns {
			if i == 0 {
				column = rapid.SampledFrom([]string{"date", "Décès", "Week ending", "Deaths, all ages", "n"})
			}
			rows[i] = append(rows[i], column.Draw(t, "cell"))
		}
	}
	return rows
}

// writeText writes rows as one of the usual writers would, and gives the line of each.
func writeText(t *rapid.T, rows [][]string) (text string, lines []int) {
	separator := oneOf(t, "separator", ",", ";", "\t", "|", " ", "   ")
	quoteAll, escape := rapid.Bool().Draw(t, "quote all"), oneOf(t, "escape", `""`, `\"`)
	text = oneOf(t, "comment", "", "# Made in 2020, by \"us\n")
	for _, row := range rows {
		cells := slices.Clone(row)
		for i, cell := range cells {
			if quoteAll || strings.ContainsAny(cell, separator+"\"\n\t") || cell == "" && separator[0] == ' ' {
				cells[i] = `"` + strings.ReplaceAll(cell, `"`, escape) + `"`
			}
		}
		lines = append(lines, 1+strings.Count(text, "\n"))
		text += strings.Join(cells, separator) + "\n"
	}
	if rapid.Bool().Draw(t, "no last line end") {
		text = strings.TrimSuffix(text, "\n")
	}
	return strings.ReplaceAll(text, "\n", oneOf(t, "line end", "\n", "\r\n", "\r", "\r\r\n")), lines
}

func pack(t *rapid.T, data string) []byte {
	switch oneOf(t, "container", "none", "gzip", "zip") {
	case "gzip":
		return gzipped(data)
	case "zip":
		return zipped("readme.txt", "About", "data", data)
	}
	return []byte(data)
}

func TestTextRoundTrip(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		rows := drawTable(t)
		if rapid.Bool().Draw(t, "title") {
			rows = slices.Concat([][]string{{"Deaths, by week; 2020"}, {}}, rows, [][]string{{}, {"Source: an office, 2021"}})
		}
		text, lines := writeText(t, rows)
		t.Logf("%q", text)
		sheet := mustSheet(t, pack(t, must(oneOf(t, "encoding", encodings...).NewEncoder().String(text))))
		wantEqual(t, cellsOf(sheet), cellsOf(NewSheet("", rows)))
		for row, line := range lines {
			wantEqual(t, sheet.Line(row), line)
		}
	})
}

func TestWorkbookRoundTrip(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		rows, addressed := drawTable(t), rapid.Bool().Draw(t, "addressed")
		var cells strings.Builder
		var shared []string
		for i, row := range rows {
			cells.WriteString("<row>")
			for j, text := range row {
				place := ""
				if addressed {
					place = fmt.Sprintf(` r="%c%d"`, 'A'+j, i+1)
				}
				if text = "<t>" + html.EscapeString(text) + "</t>"; rapid.Bool().Draw(t, "inline") {
					fmt.Fprintf(&cells, `<c%s t="inlineStr"><is>%s</is></c>`, place, text)
					continue
				}
				fmt.Fprintf(&cells, `<c%s t="s"><v>%d</v></c>`, place, len(shared))
				shared = append(shared, "<si>"+text+"</si>")
			}
			cells.WriteString("</row>")
		}
		data := workbookOf(cells.String(), "xl/sharedStrings.xml", "<sst>"+strings.Join(shared, "")+"</sst>")
		wantEqual(t, cellsOf(mustSheet(t, pack(t, string(data)))), cellsOf(NewSheet("", rows)))
	})
}

// A long text is read in stretches. Shifting it puts each byte of a row at the end of one.
func TestEveryPlaceOfAStretchesEnd(t *testing.T) {
	for _, end := range []string{"\n", "\r", "\r\n", "\r\r\n"} {
		row := `"é""` + end + `y",1` + end
		for shift := range len(row) {
			const rows = 14_000
			sheet := mustSheet(t, []byte("a"+strings.Repeat(" ", shift)+",b"+end+strings.Repeat(row, rows)))
			wantEqual(t, []int{sheet.Rows(), sheet.Codes(), sheet.Line(rows)}, []int{rows + 1, 5, 2 * rows})
		}
	}
}
