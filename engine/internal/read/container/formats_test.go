package container

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"graunt/engine/internal/read/grid"
)

func TestLegacyEncodings(t *testing.T) {
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		headers  []string
	}{
		"Windows-1252": {charmap.Windows1252, []string{"Décès;0 à 4", "Mænd;Sjælland;Århus", "Año;Región", "Zürich;Genève", "São João;Óbitos", "Þórshöfn;Ár"}},
		"Windows-1250": {charmap.Windows1250, []string{"Ogółem;Śląskie", "Zemřelí;Plzeň", "Nő;Győr;Férfi", "Županija;Varaždin;siječanj"}},
		"Windows-1251": {charmap.Windows1251, []string{"Год;Умершие", "Київ;Львів", "Седмица;Общо"}},
		"Windows-1253": {charmap.Windows1253, []string{"Έτος;Θάνατοι"}},
		"Windows-1254": {charmap.Windows1254, []string{"Yıl;Kadın;Muğla"}},
		"Windows-1257": {charmap.Windows1257, []string{"Nedēļa;Vīrieši"}},
		"Shift JIS":    {japanese.ShiftJIS, []string{"表章項目;年次;死亡数"}},
		"EUC-KR":       {korean.EUCKR, []string{"시점;사망자수;서울특별시"}},
		"GBK":          {simplifiedchinese.GBK, []string{"年份;死亡人数"}},
		"Big5":         {traditionalchinese.Big5, []string{"年份;死亡人數;總計"}},
	} {
		for _, header := range c.headers {
			row := "1" + strings.Repeat(";2", strings.Count(header, ";"))
			sheet := mustSheet(t, must(c.encoding.NewEncoder().Bytes([]byte(header+"\n"+row+"\n"))))
			if want := strings.ReplaceAll(header+"¶"+row, ";", "¦"); shown(sheet) != want || sheet.Format != name+", semicolons" {
				t.Errorf("%s in %s was read as %s in %s", want, name, shown(sheet), sheet.Format)
			}
		}
	}
}

var htmlCases = []textCase{
	{"tags left open", "<table><tr><th>a<th>b<tr><td>1<td>2&nbsp;000</table>", "a¦b¶1¦2\u00a0000"},
	{"spans", `<table><thead><tr><th rowspan=9>y<th colspan="2">sex<tr><th>m<th>f</thead><tr><td>1<td>2<td>3</table>`, "y¦sex¶¦m¦f¶1¦2¦3"},
	{"text", "<table><tr><td>a<br>b\n  c<td><script>x('<td>')</script>d<tr><td>398<sup>2</sup><td>5<sup><a>[1]</a></sup></table>", "a b c¦d¶398²¦5"},
	{"titles", "<html><title>Site</title><h1>Deaths</h1><table><caption>by year</caption><tr><td>a<td>b<tr><td>1<td>2</table><p>After", "Deaths¶by year¶¶a¦b¶1¦2"},
	{"layout", "<table><tr><td><table><tr><td>Deaths</table><table><tr><td>a<td>b<tr><td>1<td>2</table></table>", "Deaths¶¶a¦b¶1¦2"},
	{"Excel", `<html xmlns:x="x"><table><tr><td x:num="43831">01.01.2020<td x:num="1204.4">1.204<tr><td x:num>7<td>8</table>`, "01.01.2020¦1204.4¶7¦8"},
	{"named encoding", "<meta charset=windows-1251><table><tr><td>\xe0<td>b<tr><td>1<td>2</table>", "а¦b¶1¦2"},
	{"misnamed encoding", "<meta charset=iso-8859-1><table><tr><td>é<td>b<tr><td>1<td>2</table>", "é¦b¶1¦2"},
}

func TestHTML(t *testing.T) {
	checkTexts(t, htmlCases)
	wantEqual(t, mustSheet(t, []byte(htmlCases[1].text)).Merged, []Range{{LastRow: 2}, {FirstColumn: 1, LastColumn: 2}})
	wantEqual(t, must(Read(t.Context(), "f", []byte(htmlCases[0].text+htmlCases[1].text), nil)).Names(), []string{"Table 1", "Table 2"})
	wantRefusal(t, "f", []byte("<table><tr><td>a<td>b<tr><td>1<td>23"), "ends in the middle")
}

const pxHead = `CHARSET="ANSI";
CODEPAGE="windows-1252";
TITLE="Deaths; by "
"sex";
STUB="k` + "\xf6" + `n";STUB[en]="sex";
HEADING="year";
VALUES("k` + "\xf6" + `n")="men","women";VALUES[en]("sex")="x","y";
VALUES("year")="2019",
"2020";
CODES("k` + "\xf6" + `n")="M","K";
TIMEVAL("year")=TLIST(A1),"2019","2020";
`

var pxCases = []textCase{
	{"plain", pxHead + "DATA=\n1 2.50\n\"..\" \"-\";\n", "kön¦kön code¦year¦value¶men¦M¦2019¦1¶men¦M¦2020¦2.5¶women¦K¦2019¦..¶women¦K¦2020¦0"},
	{"keys", pxHead + "KEYS(\"k\xf6n\")=CODES;DATA=\n\"K\",3 4\n;", "kön¦kön code¦year¦value¶women¦K¦2019¦3¶women¦K¦2020¦4¶men¦M¦2019¦0¶men¦M¦2020¦0"},
	{"units", `MATRIX="a";HEADING="what";CONTVARIABLE="what";VALUES("what")="Deaths","Population";CODES("what")="0","1";
		UNITS("Deaths")="number";UNITS("Population")="thousands";DATA=5,6`, "what¦value¶Deaths¦5¶Population (thousands)¦6"},
}

func TestPCAxis(t *testing.T) {
	checkTexts(t, pxCases)
	sheet := mustSheet(t, []byte(pxCases[0].text))
	wantEqual(t, sheet.Declared, []grid.Declared{grid.DeclaredDimension, grid.DeclaredCode, grid.DeclaredTime, grid.DeclaredValue})
	wantEqual(t, sheet.Comments, []string{"Deaths; by sex"})
	wantRefusal(t, "f", []byte(pxHead+"DATA=1 2 3"), "call for 4 values, and it has 3")
	wantRefusal(t, "f", []byte(pxHead+"DATA=1 2 3 4 5;"), "call for 4 values, and it has 5")
	wantEqual(t, wantRefusal(t, "f", []byte(pxHead+"NOTE=\"a"), "cut short").Line, 12)
}

const (
	statDimensions = `"g":{"label":"place","category":{"index":{"B":1,"A":0},"label":{"B":"Bree","A":"Ash"}}},"t":{"category":{"index":["2019","2020"]}}`
	statLayout     = `"id":["g","t"],"size":[2,2],"role":{"time":["t"],"geo":["g"]}`
	statTable      = "place¦g¦t¦value¶Ash¦A¦2019¦1¶Ash¦A¦2020¦:¶Bree¦B¦2019¦3¶Bree¦B¦2020¦4"
)

var jsonCases = []textCase{
	{"JSON-stat 2", `{"value":[1,null,3,4.0],` + statLayout + `,"dimension":{` + statDimensions + `},"extension":{"a":[{"b":1,"c":2}]}}`, statTable},
	{"JSON-stat 1", `{"dataset":{"dimension":{` + statDimensions + "," + statLayout + `},"value":[1,null,3,4]}}`, statTable},
	{"sparse", `{"value":{"3":4,"0":1,"2":3},` + statLayout + `,"dimension":{` + statDimensions + `}}`, statTable},
	{"records", `[{"a":"x\u00e9","n":1e3},{"n":null,"z":true},{"n":2,"a":"y"}]`, "a¦n¦z¶xé¦1000¶¦¦true¶y¦2"},
	{"wrapped", `{"odata.metadata":"x","value":[{"a":1,"b":2},{"a":3,"b":4}]}`, "a¦b¶1¦2¶3¦4"},
	{"nested", `{"r":[{"geo":{"name":"A"},"data":[{"y":1,"n":2},{"y":3,"n":4}]},{"geo":{"name":"B"},"data":[{"y":5}]}]}`, "geo name¦y¦n¶A¦1¦2¶A¦3¦4¶B¦5"},
	{"rows", `[["a","b"],[1,2]]`, "a¦b¶1¦2"},
	{"PxWeb", `{"columns":[{"code":"T","text":"year"},{"text":"Deaths"}],"data":[{"key":["2020"],"values":["5"]}]}`, "year¦Deaths¶2020¦5"},
	{"columns", `{"day":["01","02","03"],"value":[1,null,3.0]}`, "day¦value¶01¦1¶02¶03¦3"},
	{"by period", `{"deaths":{"2020-01":1,"2020-02":2}}`, "period¦deaths¶2020-01¦1¶2020-02¦2"},
	{"records by period", `{"2019":{"a":1,"b":2},"2020":{"a":3,"b":4}}`, "period¦a¦b¶2019¦1¦2¶2020¦3¦4"},
	{"after a line about the page", `[{"page":1,"pages":1},[{"a":1,"b":2},{"a":3,"b":4}]]`, "a¦b¶1¦2¶3¦4"},
	{"lines", "{\"a\":1,\"b\":2}\n{\"a\":3,\"b\":4}\n", "a¦b¶1¦2¶3¦4"},
}

func TestJSON(t *testing.T) {
	checkTexts(t, jsonCases)
	wantEqual(t, mustSheet(t, []byte(jsonCases[0].text)).Declared,
		[]grid.Declared{grid.DeclaredPlace, grid.DeclaredCode, grid.DeclaredTime, grid.DeclaredValue})
	wantRefusal(t, "f", []byte(strings.Replace(jsonCases[0].text, "null,", "", 1)), "3 values do not match the 4")
	wantRefusal(t, "f", []byte(strings.Replace(jsonCases[0].text, `"B":1`, `"B":0`, 1)), "“g”")
	for _, c := range jsonCases {
		wantRefusal(t, "f", []byte(c.text[:len(c.text)-3]), "cut short")
	}
}

func flatDocument(rows string) string {
	return `<?xml version="1.0"?><office:document><style:style style:name="T"><style:text-properties style:text-position="33% 58%"/></style:style>
		<style:style style:name="off"><style:table-properties table:display="false"/></style:style>
		<table:table table:name="Data" table:style-name="off">` + rows + `</table:table></office:document>`
}

var odsCases = []textCase{
	{"values", flatDocument(`<table-row><table-cell value-type="float" value="1204"><p>1.204</p></table-cell>
		<table-cell date-value="2020-03-01T00:00:00"/><table-cell formula="of:=A1"/>
		<table-cell formula="of:=1/0" value="0"><p>#DIV/0!</p></table-cell></table-row>`), "1204¦2020-03-01¦" + grid.Uncomputed + "¦#DIV/0!"},
	{"repeats", flatDocument(`<table-row number-rows-repeated="2"><table-cell/><table-cell number-columns-repeated="2" value="7"/>
		<table-cell number-columns-repeated="16000"/></table-row><table-row number-rows-repeated="1048000"><table-cell/></table-row>`), "¦7¦7¶¦7¦7"},
	{"text", flatDocument(`<table-row><table-cell number-columns-spanned="2"> <annotation><p>no</p></annotation> <p>a<s/><span>b</span></p> <p>c</p></table-cell>
		<covered-table-cell value="9"/><table-cell><p>398<span style-name="T">2</span></p><frame><p>no</p></frame></table-cell></table-row>`), "a b\nc¦¦398²"},
	{"Excel's XML", `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="a"><Table>
		<Row><Cell ss:MergeAcross="1"><Data ss:Type="String">5<Sup>2</Sup></Data><Comment><Data>no</Data></Comment></Cell>
		<Cell><Data ss:Type="Number">1.50</Data></Cell></Row><Row ss:Index="3"><Cell ss:Index="2"><Data ss:Type="DateTime">2020-03-01T00:00</Data></Cell></Row>
		</Table></Worksheet></Workbook>`, "5²¦¦1.5¶¶¦2020-03-01"},
}

func TestXMLWorkbooks(t *testing.T) {
	checkTexts(t, odsCases)
	sheet := mustSheet(t, zipped("mimetype", "x", "content.xml", odsCases[2].text))
	wantEqual(t, []any{sheet.Name, sheet.Format, sheet.Hidden, sheet.Merged}, []any{"Data", "ods workbook", true, []Range{{LastColumn: 1}}})
	for _, c := range odsCases {
		wantRefusal(t, "f", []byte(c.text[:len(c.text)-30]), "damaged")
	}
}

// record writes a BIFF record. An int takes two bytes.
func record(kind int, parts ...any) []byte {
	var body []byte
	for _, part := range parts {
		switch value := part.(type) {
		case int:
			part = uint16(value)
		case string:
			part = []byte(value)
		}
		body = must(binary.Append(body, binary.LittleEndian, part))
	}
	return append(must(binary.Append(nil, binary.LittleEndian, []uint16{uint16(kind), uint16(len(body))})), body...)
}

// oldWorkbook is the stream of a workbook with one hidden sheet. Style 1 is a date, and font 1 is raised. Its second
// string changes to two bytes a character where it is continued.
func oldWorkbook(cells ...[]byte) []byte {
	globals := func(offset int) []byte {
		return slices.Concat(record(0x809, 0x600, 5), record(0x31, 0, 0, 0, 0, 0), record(0x31, 0, 0, 0, 0, 1),
			record(0x41E, 164, 4, "\x00yyyy"), record(0xE0, 0, 0), record(0xE0, 0, 164), record(0x85, uint32(offset), 1, "\x04\x00Data"),
			record(0xFC, uint64(0), 4, "\x08", 1, "3982", 3, 1, 3, "\x00ab"), record(0x3C, "\x01", 0x0142), record(0x0A))
	}
	return slices.Concat(globals(len(globals(0))), record(0x809, 0x600, 0x10), slices.Concat(cells...), record(0x0A))
}

var oldCells = [][]byte{
	record(0xBD, 1, 0, 0, uint32(7<<2|2), 0, uint32(150<<2|3), 0, uint32(math.Float64bits(2.5)>>32), 2),
	record(0xFD, 0, 0, 0, uint32(0)), record(0xFD, 0, 1, 0, uint32(1)), record(0x203, 0, 2, 1, 43831.0),
	record(0x809, 0x600, 0x20), record(0x203, 0, 0, 0, 9.0), record(0x0A), // a chart's own cells
	record(0x06, 2, 0, 0, 0.0, 2), record(0x06, 2, 1, 0, uint64(0xFFFF<<48), 0), record(0x207, 1, "\x00x"), record(0x205, 2, 2, 0, "\x2A\x01"),
	record(0xE5, 1, 0, 1, 0, 0),
}

func TestOldWorkbook(t *testing.T) {
	sheet := mustSheet(t, oldWorkbook(oldCells...))
	wantEqual(t, shown(sheet), "398²¦abł¦2020-01-01¶7¦1.5¦2.5¶"+grid.Uncomputed+"¦x¦#N/A")
	wantEqual(t, []any{sheet.Name, sheet.Hidden, sheet.Merged}, []any{"Data", true, []Range{{LastRow: 1}}})
	wantEqual(t, shown(mustSheet(t, oldWorkbook(record(0x06, 0, 0, 0, 0.0, 2), record(0x06, 0, 1, 0, 3.0, 2)))), "0¦3")

	excel5 := slices.Concat(record(0x809, 0x500, 0x10), record(0x42, 1251), record(0x204, 0, 0, 0, 3, "\xc3\xee\xe4"), record(0x0A))
	wantEqual(t, shown(mustSheet(t, excel5)), "Год")

	whole := oldWorkbook(oldCells...)
	wantRefusal(t, "f", whole[:len(whole)-4], "damaged")
	wantRefusal(t, "f", slices.Concat(record(0x809, 0x600, 5), record(0x2F)), "password")
}

func TestSmallFilesThatClaimHugeTables(t *testing.T) {
	labels := `"0"` + strings.Repeat(`,"1"`, 999)
	var fields []string
	for i := range 15_000 {
		fields = append(fields, fmt.Sprintf(`{"k%d":1}`, i))
	}
	for name, c := range map[string]struct {
		text, words string
		megabytes   uint64
	}{
		"ods rows":    {flatDocument(`<table-row number-rows-repeated="999999999"><table-cell value="1"/></table-row>`), "limit", 4},
		"ods columns": {flatDocument(`<table-row><table-cell number-columns-repeated="999999999" value="1"/></table-row>`), "limit", 4},
		"XML index":   {strings.Replace(odsCases[3].text, `Index="2"`, `Index="999999999"`, 1), "limit", 4},
		"HTML spans":  {"<table>" + strings.Repeat("<tr><td colspan=1000 rowspan=60000>1", 100), "limit", 4},
		"HTML depth":  {strings.Repeat("<table><tr><td>", 1000), "limit", 4},
		"HTML token":  {"<table><tr><td " + strings.Repeat("a", 40<<20), "limit", 160},
		"PC-Axis":     {`MATRIX="a";STUB="a","a","a","a";VALUES("a")=` + labels + ";DATA=1;", "20 million", 4},
		"JSON depth":  {strings.Repeat(`{"a":[`, 100_000), "limit", 4},
		"JSON string": {`{"a":"` + strings.Repeat("a", 40<<20), "limit", 80},
		"JSON keys":   {"[" + strings.Join(fields, ",") + "]", "limit", 96},
		"JSON-stat":   {`{"id":["a","a","a","a","a","a"],"dimension":{"a":{"category":{"index":[` + labels + `]}}},"value":{}}`, "20 million", 4},
		"xls":         {string(oldWorkbook(record(0x203, 0, 0, 0, 1.0), record(0x203, 65535, 65535, 0, 1.0))), "limit", 4},
	} {
		t.Run(name, func(t *testing.T) { wantCheapRefusal(t, []byte(c.text), c.words, c.megabytes) })
	}
}

func TestZipOfManyPaddedFiles(t *testing.T) {
	padded := flatDocument(`<table-row number-rows-repeated="10000"><table-cell number-columns-repeated="1000" value="1"/></table-row>`)
	var files []string
	for i := range 200 {
		files = append(files, fmt.Sprint(i), padded)
	}
	wantCheapRefusal(t, zipped(files...), "limit on a file's cells", 128)
}

func TestZipThatWasMeantToSpanDisks(t *testing.T) {
	wantEqual(t, shown(mustSheet(t, append([]byte("PK00"), zipped("t.csv", smallTable)...))), "a¦b¶1¦2")
}

func TestZipPassesOverDocumentsBesideATable(t *testing.T) {
	wantEqual(t, must(Read(t.Context(), "f", zipped("t.csv", smallTable, "about.json", jsonCases[3].text), nil)).Names(), []string{"t.csv"})
}

func fuzzTexts(f *testing.F, cases []textCase) {
	for _, c := range cases {
		f.Add([]byte(c.text))
	}
	f.Fuzz(checkAnyFile)
}

func FuzzHTML(f *testing.F)         { fuzzTexts(f, htmlCases) }
func FuzzPCAxis(f *testing.F)       { fuzzTexts(f, pxCases) }
func FuzzJSON(f *testing.F)         { fuzzTexts(f, jsonCases) }
func FuzzXMLWorkbooks(f *testing.F) { fuzzTexts(f, odsCases) }

func FuzzOldWorkbook(f *testing.F) {
	f.Add(oldWorkbook(oldCells...))
	f.Add(bytes.Replace(oldWorkbook(oldCells...), []byte("\x00\x06"), []byte("\x00\x05"), 1))
	f.Fuzz(checkAnyFile)
}
