package container

import (
	"strings"
	"testing"

	"graunt/engine/internal/read/grid"
)

func TestWorksheetCells(t *testing.T) {
	for _, c := range []textCase{
		{"shared", `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>`, "zero¦¦rich"},
		{"inline", `<row><c t="inlineStr"><is><r><t>a &amp; </t></r><r><t>&#233;&#xE9;</t></r></is></c></row>`, "a & éé"},
		{"escapes", `<row><c t="str"><v>a_x000A_b_x005F_x0041_<![CDATA[<&>]]><!-- <c> --></v></c></row>`, "a\nb_x0041_<&>"},
		{"formulas", `<row><c><f>A2&gt;1</f><v>3</v></c><c><f>B2</f><v/></c><c t="str"><f t="shared"/><v>x</v></c></row>`, "3¦" + grid.Uncomputed + "¦x"},
		{"a formula whose value is an empty text", `<row><c t="str"><f>""</f><v></v></c><c><f>1-1</f><v>0</v></c></row>`, "¦0"},
		{"inline with a value", `<row><c t="inlineStr"><v>410</v><is><t>410</t></is></c><c t="inlineStr"><v>5</v></c></row>`, "410¦5"},
		{"raised", `<row><c t="inlineStr"><is><r><t>398</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r></is></c>
<c t="inlineStr"><is><r><t>2020</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1,2</t></r><r><t>W5</t></r></is></c></row>`, "398²¦2020 W5"},
		{"errors and truth", `<row><c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c><c t="b"><v>0</v></c></row>`, "#N/A¦TRUE¦FALSE"},
		{"numbers", `<row><c><v>1.2E3</v></c><c t="n"><v>9.7999999999999997E-5</v></c><c><v>-0</v></c><c s="3"><v>7.0</v></c></row>`, "1200¦0.000098¦0¦7"},
		{"dates", `<row><c s="1"><v>43831</v></c><c s="2"><v>43831.9999999</v></c><c s="1"><v>59</v></c><c t="d"><v>2020-03-01T00:00:00</v></c></row>`,
			"2020-01-01¦2020-01-02¦1900-02-28¦2020-03-01"},
		{"not dates", `<row><c s="4"><v>0.5</v></c><c s="1"><v>-1</v></c><c s="1"><v>1e9</v></c><c s="99"><v>5</v></c></row>`, "0.5¦-1¦1000000000¦5"},
		{"sparse", `<row r="2"><c r="C2"><v>1</v></c><c><v>2</v></c></row><row/><row><c/><c><v>3</v></c></row>`, "¶¦¦1¦2¶¶¦3"},
		{"far cells that are only styled", `<row><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>`, "1"},
		{"prefixes and spacing", "<x:row r = '1'>\n <x:c t = 's' r='B1' >\n <x:v> 0 </x:v>\n </x:c></x:row>", "¦zero"},
	} {
		t.Run(c.name, func(t *testing.T) { wantEqual(t, shown(mustSheet(t, workbookOf(c.text))), c.want) })
	}
}

func TestFormulasLeftToBeComputed(t *testing.T) {
	contents := strings.Replace(testContents, "</sheets>", `</sheets><calcPr fullCalcOnLoad="1"/>`, 1)
	const zeros = `<row><c><v>0</v></c><c><f>A2</f><v>0</v></c></row>`
	wantEqual(t, shown(mustSheet(t, workbookOf(zeros, "xl/workbook.xml", contents))), "0¦"+grid.Uncomputed)
	wantEqual(t, shown(mustSheet(t, workbookOf(zeros+`<row><c><f>1</f><v>1</v></c></row>`, "xl/workbook.xml", contents))), "0¦0¶1")
}

func TestHiddenWorksheet(t *testing.T) {
	for state, want := range map[string]bool{"visible": false, "hidden": true, "veryHidden": true} {
		contents := strings.Replace(testContents, "<sheet ", `<sheet state="`+state+`" `, 1)
		wantEqual(t, mustSheet(t, workbookOf("", "xl/workbook.xml", contents)).Hidden, want)
	}
}

func TestKinds(t *testing.T) {
	sheet := mustSheet(t, workbookOf(`<row r="3"><c t="str"><v>1.204</v></c><c><v>1.204</v></c><c s="1"><v>43831</v></c>
		<c t="str"><v>5</v></c><c><v>5</v></c></row>`))
	var kinds []Kind
	for column := range 4 {
		kinds = append(kinds, sheet.Kind(sheet.Code(2, column)))
	}
	wantEqual(t, kinds, []Kind{Text, Number, Date, Number})
	wantEqual(t, sheet.Code(2, 3), sheet.Code(2, 4))
	wantEqual(t, sheet.Line(2), 3)
}

func TestDatesFrom1904(t *testing.T) {
	contents := strings.Replace(testContents, "<sheets>", `<workbookPr date1904="true"/><sheets>`, 1)
	wantEqual(t, shown(mustSheet(t, workbookOf(`<row><c s="1"><v>42369</v></c></row>`, "xl/workbook.xml", contents))), "2020-01-01")
}

func TestMergedRangesAreCutToTheSheet(t *testing.T) {
	sheet := mustSheet(t, workbookOf("", "xl/worksheets/a.xml", `<worksheet><sheetData><row><c><v>1</v></c></row>
		<row><c r="C2"><v>2</v></c></row></sheetData>
		<mergeCells><mergeCell ref="A1:XFD1"/><mergeCell ref="A9:B9"/><mergeCell ref="x"/></mergeCells></worksheet>`))
	wantEqual(t, sheet.Merged, []Range{{LastColumn: 2}})
}

func TestStrictWorkbookLoadsSheetsLazily(t *testing.T) {
	const kind = "http://purl.oclc.org/ooxml/officeDocument/relationships/"
	book := must(Read(t.Context(), "f.xlsx", zipped(
		"_rels/.rels", `<Relationships><Relationship Id="w" Type="`+kind+`officeDocument" Target="/book/Main.xml"/></Relationships>`,
		"book/_rels/main.xml.rels", `<Relationships><Relationship Id="1" Type="`+kind+`worksheet" Target="bad.xml"/>
			<Relationship Id="2" Type="`+kind+`chartsheet" Target="chart.xml"/>
			<Relationship Id="3" Type="`+kind+`worksheet" Target="../good.xml"/></Relationships>`,
		"book/main.xml", `<?xml version="1.0"?><x:workbook><x:sheets><x:sheet name="T&amp;Cs" sheetId="9" q:id="1"/>
			<x:sheet name="Chart" q:id="2"/><x:sheet name="a>b" q:id="3"/></x:sheets></x:workbook>`,
		"book/bad.xml", `<worksheet><sheetData><row><c><v>1`,
		"good.xml", `<worksheet><sheetData><row><c><v>1</v></c></row></sheetData></worksheet>`,
	), nil))
	wantEqual(t, book.Names(), []string{"T&Cs", "a>b"})
	good := must(book.Sheet(t.Context(), 1, nil))
	wantEqual(t, []string{shown(good), book.Format()}, []string{"1", "xlsx workbook"})
	if good != must(book.Sheet(t.Context(), 1, nil)) {
		t.Error("the sheet was read twice")
	}
	if _, err := book.Sheet(t.Context(), 0, nil); err == nil || !strings.HasPrefix(err.Error(), "f.xlsx (sheet T&Cs): the workbook is damaged") {
		t.Errorf("got %v for a sheet that is cut short", err)
	}
}

func TestDamagedWorksheets(t *testing.T) {
	wantRefusal(t, "f.xlsx", workbookOf(`<row><c t="s"><v>3</v></c></row>`), "damaged")
	wantRefusal(t, "f.xlsx", workbookOf(`<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>`), "damaged")
	wantRefusal(t, "f.xlsx", workbookOf("", "xl/workbook.xml", "<workbook/>"), "no worksheet")
}
