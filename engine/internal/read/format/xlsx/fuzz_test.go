package xlsx

import (
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/grid"
)

func FuzzParts(f *testing.F) {
	f.Add(
		`<workbook><workbookPr date1904="1"/><sheet name="a&amp;" r:id="1"/></workbook>`,
		`<r><Relationship Id="1" Type="/worksheet" Target="a"/><Relationship Type="/styles" Target="b"/><Relationship Type="/sharedStrings" Target="c"/></r>`,
		`<?xml?><sheetData><row r="2"><c r="B2" s="0"><v>4.5e4</v></c><c t="s"><v>0</v></c><c t="d"><v>2020-01-01T</v></c></row></sheetData><mergeCell ref="A1:B2"/>`,
		`<numFmts><numFmt numFmtId="1" formatCode='[h]"x"\d_ yy'/></numFmts><cellXfs><xf numFmtId="14"/></cellXfs>`,
		`<si><r><t>_x000D_&#65;<![CDATA[x]]><!--y--></t></r><rPh><t>z</t></rPh></si>`,
	)
	f.Fuzz(func(t *testing.T, contents, relationships, cells, styles, shared string) {
		parts := map[string]string{
			"xl/workbook.xml": contents, "xl/_rels/workbook.xml.rels": relationships, "xl/a": cells, "xl/b": styles, "xl/c": shared,
		}
		workbook, err := Open(grid.Origin{File: "f"}, func(name string, _ bool) (io.Reader, error) {
			if part, ok := parts[name]; ok {
				return strings.NewReader(part), nil
			}
			return nil, ErrNoPart
		})
		var sheet *grid.Sheet
		if err == nil {
			sheet, err = workbook.Sheet(0)
		}
		if _, refused := errors.AsType[*fault.Error](err); refused {
			return
		}
		if err != nil {
			t.Fatalf("%v is not a refusal", err)
		}
		for code := range grid.Code(sheet.Codes()) {
			if !utf8.ValidString(sheet.Text(code)) {
				t.Fatalf("%q is not UTF-8", sheet.Text(code))
			}
		}
	})
}
