package container

import (
	"strings"
	"testing"
)

type textCase struct{ name, text, want string }

func checkTexts(t *testing.T, cases []textCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { wantEqual(t, shown(mustSheet(t, []byte(c.text))), c.want) })
	}
}

func TestSeparatorIsChosenByTheBody(t *testing.T) {
	checkTexts(t, []textCase{
		{"semicolons, decimal commas", "a;b;c\n1;2,5;3,5\n2;4,5;6,5", "a¦b¦c¶1¦2,5¦3,5¶2¦4,5¦6,5"},
		{"a comma in the header too", "Datum;Tote, alle\n06.01.2019;1.204,5", "Datum¦Tote, alle¶06.01.2019¦1.204,5"},
		{"no header", "1;2,5\n2;4,5", "1¦2,5¶2¦4,5"},
		{"tabs, decimal commas", "a\tb\n1,5\t2,5\n3,5\t4,5", "a¦b¶1,5¦2,5¶3,5¦4,5"},
		{"spaces, decimal commas", "date n\n2020-01-05 12,5\n2020-01-12 13,5", "date¦n¶2020-01-05¦12,5¶2020-01-12¦13,5"},
		{"pipes", "a | b\n1 | 2,5", "a¦b¶1¦2,5"},
		{"packed keys", "sex,unit,geo\\time\t2020W01 \nF,NR,AT\t12 p\nM,NR,AT\t: ", "sex,unit,geo\\time¦2020W01¶F,NR,AT¦12 p¶M,NR,AT¦:"},
		{"packed keys with digits", "age,geo\\time\t2020\nY5,AT1\t12\nY9,AT2\t13", "age,geo\\time¦2020¶Y5,AT1¦12¶Y9,AT2¦13"},
		{"dates with spaces", "Week ending,All deaths\n5 Jan 2020,12\n12 Jan 2020,13", "Week ending¦All deaths¶5 Jan 2020¦12¶12 Jan 2020¦13"},
		{"space after comma", "date, n\n2020-01-05, 12\n2020-01-12, 13", "date¦n¶2020-01-05¦12¶2020-01-12¦13"},
		{"semicolons in cells", "date,icd,n\n2020-01-05,A40;A41,5\n2020-01-12,A40;A41,6", "date¦icd¦n¶2020-01-05¦A40;A41¦5¶2020-01-12¦A40;A41¦6"},
		{"dates with commas", "date;n\nJan 5, 2020;12\nJan 12, 2020;13", "date¦n¶Jan 5, 2020¦12¶Jan 12, 2020¦13"},
		{"ragged", "date,n,flag\n5 Jan 2020,12\n6 Jan 2020,13,p\n7 Jan 2020,14", "date¦n¦flag¶5 Jan 2020¦12¶6 Jan 2020¦13¦p¶7 Jan 2020¦14"},
		{"title with semicolons", "Tote; 2020; alle\na,b\n1,2", "Tote; 2020; alle¶a¦b¶1¦2"},
		{"more notes than rows", "a;b\n1;2\n2;3\n" + strings.Repeat("Source: office, 2020\n", 9), "a¦b¶1¦2¶2¦3" + strings.Repeat("¶Source: office, 2020", 9)},
		{"notes that spaces would split", "a,b\n1,2\n" + strings.Repeat("Revised in 2020\n", 9), "a¦b¶1¦2" + strings.Repeat("¶Revised in 2020", 9)},
		{"title above years", "Deaths\nage,2019,2020\n0,5,6\n1,7,8", "Deaths¶age¦2019¦2020¶0¦5¦6¶1¦7¦8"},
		{"only words", "sex;place\nmale;at home", "sex¦place¶male¦at home"},
		{"header only", "date of death,all deaths", "date of death¦all deaths"},
		{"declared", "sep=;\na,b;c\n1,2;3", "a,b¦c¶1,2¦3"},
		{"declared after a mark", "\ufeff\"sep=|\"\r\na|b", "a¦b"},
	})
}

func TestOneColumn(t *testing.T) {
	checkTexts(t, []textCase{
		{"counts", "deaths\n12\n\n13", "deaths¶12¶¶13"},
		{"decimal commas", "deaths\n12,5\n13,5", "deaths¶12,5¶13,5"},
		{"title", "Deaths, 2020\nall deaths\n12\n13", "Deaths, 2020¶all deaths¶12¶13"},
		{"month names", "Date of death\n5 Jan 2020\n6 Jan 2020", "Date of death¶5 Jan 2020¶6 Jan 2020"},
		{"American dates", "date\nJan 5, 2020\nJan 6, 2020", "date¶Jan 5, 2020¶Jan 6, 2020"},
		{"times", "death date\n2020-01-05 12:30\n2020-01-06 01:00", "death date¶2020-01-05 12:30¶2020-01-06 01:00"},
		{"quoted", "\"date\"\n\"5 Jan, 2020\"", "date¶5 Jan, 2020"},
		{"two after all", "week,deaths\n1,500\n2,600", "week¦deaths¶1¦500¶2¦600"},
		{"two, with counts like years", "month deaths\nJan 2011\nFeb 1987", "month¦deaths¶Jan¦2011¶Feb¦1987"},
	})
}

func TestSpaces(t *testing.T) {
	checkTexts(t, []textCase{
		{"padded, under a title", "Land, Deaths (period 1x1), \tLast modified: 2022\n\n  Year   Age   Total\n  1921     0    3.31\n  1921   110+      .",
			"Land, Deaths (period 1x1), \tLast modified: 2022¶¶Year¦Age¦Total¶1921¦0¦3.31¶1921¦110+¦."},
		{"labels with spaces", "State name   All deaths\nNew York     12\nOhio         13", "State name¦All deaths¶New York¦12¶Ohio¦13"},
		{"header with spaces", "Week ending   Deaths\n2020-01-05    12\n2020-01-12    13", "Week ending¦Deaths¶2020-01-05¦12¶2020-01-12¦13"},
		{"tabs to line up", "year\t\tn\n2020\t12\n2021 \t\t\t13", "year¦n¶2020¦12¶2021¦13"},
		{"a blank in a padded table", "year    f    m\n2019   10   11\n2020        12\n2021   13   14", "year¦f¦m¶2019¦10¦11¶2020¦¦12¶2021¦13¦14"},
		{"a blank between single spaces", "year f m\n2019 10 11\n2020  12\n2021 13 ", "year¦f¦m¶2019¦10¦11¶2020¦¦12¶2021¦13"},
		{"blanks in most rows", "year f m\n2019  11\n2020  12\n2021 13 14", "year¦f¦m¶2019¦¦11¶2020¦¦12¶2021¦13¦14"},
		{"padded, blanks in most rows", "year    f    m\n2019        11\n2020        12\n2021   13   14", "year¦f¦m¶2019¦¦11¶2020¦¦12¶2021¦13¦14"},
		{"padded, an empty column", "year    f    m\n2019        11\n2020        12", "year¦f¦m¶2019¦¦11¶2020¦¦12"},
		{"padded, a blank in the first row", "year    f    m\n2019        11\n2020   12   13\n2021   13   14", "year¦f¦m¶2019¦¦11¶2020¦12¦13¶2021¦13¦14"},
		{"padded, a rare flag", "year    n  flag\n2019   11\n2020   12  p\n2021   13", "year¦n¦flag¶2019¦11¶2020¦12¦p¶2021¦13"},
	})
}

func TestRowNames(t *testing.T) {
	checkTexts(t, []textCase{
		{"spaces", "\"a\" \"b\"\n\"1\" 5 6\n\"2\" 7 8", "¦a¦b¶1¦5¦6¶2¦7¦8"},
		{"decimal commas", "\"a\" \"b\"\n\"1\" 5,5 6,5\n\"2\" 7,5 8,5", "¦a¦b¶1¦5,5¦6,5¶2¦7,5¦8,5"},
		{"commas, a subset", "\"a\",\"b\"\n\"9\",5,\"m\"\n\"4\",7,\"f\"", "¦a¦b¶9¦5¦m¶4¦7¦f"},
		{"tabs, no quotes", "a\tb\n1\t5\t6\n2\t7\tNA", "¦a¦b¶1¦5¦6¶2¦7¦NA"},
		{"one column", "\"x\"\n\"1\" 5\n\"2\" 7", "¦x¶1¦5¶2¦7"},
		{"dates as names", "\"n\"\n\"2020-01-05\";5\n\"2020-01-12\";7", "¦n¶2020-01-05¦5¶2020-01-12¦7"},
		{"under a title", "My table\n\n\"a\" \"b\"\n\"1\" 5 6", "My¦table¶¶¦a¦b¶1¦5¦6"},
		{"a blank name in the header", "\"\",\"a\"\n\"1\",5", "¦a¶1¦5"},
		{"trailing separators", "week,n\n1,5,\n2,7,", "week¦n¶1¦5¶2¦7"},
		{"trailing separators, quoted", "\"week\";\"n\"\n\"1\";\"5\";\n\"2\";\"7\";", "week¦n¶1¦5¶2¦7"},
		{"trailing separators and a flag", "week,n\n1,5,\n2,7,p", "week¦n¶1¦5¶2¦7¦p"},
		{"trailing separators and a flag, quoted", "\"week\",\"n\"\n\"1\",\"5\",\n\"2\",\"7\",\"p\"", "week¦n¶1¦5¶2¦7¦p"},
		{"a last column without a name", "year,n\n2019,5,1\n2020,7,1", "year¦n¶2019¦5¦1¶2020¦7¦1"},
	})
}

func TestQuotes(t *testing.T) {
	checkTexts(t, []textCase{
		{"doubled", `a,b` + "\n" + `"say ""hi"", ok",1`, `a¦b¶say "hi", ok¦1`},
		{"escaped", `"a" "b"` + "\n" + `"say \"hi\" ok" 1`, `a¦b¶say "hi" ok¦1`},
		{"escaped at the end", `a,b` + "\n" + `"5\"",1`, `a¦b¶5"¦1`},
		{"a backslash at the end", "a,b\n\"C:\\d\\\",1\n\"x\",2", `a¦b¶C:\d\¦1¶x¦2`},
		{"line breaks", "a,b\r\n\"x\r\ny\",1", "a¦b¶x\ny¦1"},
		{"padded", `a,b` + "\n" + ` "x,y" , " 1 "`, "a¦b¶x,y¦1"},
		{"inside a bare cell", "a,b\n5\" tall,1\n6\",2", `a¦b¶5" tall¦1¶6"¦2`},
		{"not doubled", "a,b\n\"the \"flu\" year\",1", `a¦b¶the "flu" year¦1`},
		{"title that starts with a quotation", "\"Excess\" deaths\n\"a\",\"b\"\n1,2", `"Excess" deaths¶a¦b¶1¦2`},
		{"title with an open quote", "\"Excess deaths\na,b\n1,2", `"Excess deaths¶a¦b¶1¦2`},
		{"the same above quotes", "\"Excess deaths\n\"a\",\"b\"\n\"1\",2", `"Excess deaths¶a¦b¶1¦2`},
		{"the same above an empty name", "\"Excess deaths\n\"\",\"b\"\n\"1\",2", `"Excess deaths¶¦b¶1¦2`},
	})
}

func TestUnclosedQuoteIsRefusedWithItsLine(t *testing.T) {
	rows := strings.Repeat("1,2\n", 50_000)
	for text, line := range map[string]int{
		"a,b\n1,2\n3,\"4\n5,6\n":                  3,
		"a,b\n\"x\",1\n\"y,2\n\"z\",3\n":          3,
		"a,b,c\n\"x\",\"m\",1\n\"y,\"f\",2\n":     3,
		"a,b\n\"x\ny\",1\n\"z\",\"cut":            4,
		"a,b\n" + rows + "\"3,4\n" + rows:         50_002,
		"a,b\n1,\"2\n" + strings.Repeat(rows, 50): 2,
	} {
		wantEqual(t, wantRefusal(t, "f.csv", []byte(text), "never closed").Line, line)
	}
}

func TestComments(t *testing.T) {
	checkTexts(t, []textCase{
		{"above, among and below", "# it's \"open\n# Source: x, y\ndate,n\n2020,1\n#2021,2\n2022,3\n#,\n", "date¦n¶2020¦1¶2022¦3"},
		{"above a header of years", "# Source: x, y\nage,2020\n0,1", "age¦2020¶0¦1"},
		{"above regions and years", "# Source: x, y\nregion,2020\nNorth,1", "region¦2020¶North¦1"},
		{"header that starts with a mark", "# made today\n# deaths,year\n5,2020\n6,2021", "# deaths¦year¶5¦2020¶6¦2021"},
		{"the same above labels", "# region,deaths\nNorth,5\nSouth,6", "# region¦deaths¶North¦5¶South¦6"},
		{"a column of numbers", "#,date,deaths\n1,2020-01-05,5", "#¦date¦deaths¶1¦2020-01-05¦5"},
		{"the same above years", "#,2019,2020\n1,4,5", "#¦2019¦2020¶1¦4¦5"},
		{"one column", "# deaths\n5\n6", "# deaths¶5¶6"},
		{"between spaces", "# year deaths\n# ---- ------\n2020 5\n2021 6", "year¦deaths¶2020¦5¶2021¦6"},
		{"errors", "n,year\n5,2019\n#N/A,2020\n#DIV/0!,2021\n#NAMES follow", "n¦year¶5¦2019¶#N/A¦2020¶#DIV/0!¦2021"},
		{"numbered rows", "id,year,n\n#1,2020,5\n#2,2021,6\n# end", "id¦year¦n¶#1¦2020¦5¶#2¦2021¦6"},
		{"a row's label", "what,2019,2020\n# of deaths,5,6\npeople,70,80", "what¦2019¦2020¶# of deaths¦5¦6¶people¦70¦80"},
	})
	sheet := mustSheet(t, []byte("sep=,\n# MMWR weeks,,\na,b\n\n\"x\ny\",1\r\r\n# more\rz,2"))
	wantEqual(t, sheet.Comments, []string{"MMWR weeks", "more"})
	wantEqual(t, []int{sheet.Line(0), sheet.Line(1), sheet.Line(2), sheet.Line(3), sheet.Line(4)}, []int{3, 4, 5, 8, 0})
}

func TestLongPreamble(t *testing.T) {
	for _, line := range []string{"# A comment, one of very many.\n", "A note that is one of very many.\n", "\n"} {
		sheet := mustSheet(t, []byte(strings.Repeat(line, 1000)+"a;b\n1;2,5\n"))
		wantEqual(t, sheet.Cell(sheet.Rows()-1, 1), "2,5")
	}
}

func TestEndsAndPadding(t *testing.T) {
	checkTexts(t, []textCase{
		{"Ctrl-Z", "a,b\r\n1,\"2\"\x1a", "a¦b¶1¦2"},
		{"zeros", "a,b\n1,2\n" + strings.Repeat("\x00", 300_000), "a¦b¶1¦2"},
		{"invisible marks", "\ufeffa\u200b,\u00a0b\n\u200e1\u202f,\ufeff2", "a¦b¶1¦2"},
		{"blank rows", "\n,\na,b\n \n1,2\n\n,\n", "¶¶a¦b¶¶1¦2"},
		{"files joined with their marks", "\ufeff\"a\",\"b\"\n1,2\n\ufeff\"a\",\"b\"\n3,4", "a¦b¶1¦2¶a¦b¶3¦4"},
	})
}

func TestWindows1252FoundLate(t *testing.T) {
	sheet := mustSheet(t, []byte("place,n\n"+strings.Repeat("Bern,1\n", 100_000)+"Z\xfcrich \x96 Gen\xe8ve\xa0,2\n"))
	wantEqual(t, sheet.Cell(100_001, 0), "Zürich – Genève")
	wantEqual(t, sheet.Format, "Windows-1252, commas")
}

func TestCodes(t *testing.T) {
	sheet := mustSheet(t, []byte("a,b,c\nx,\"x\", x\n,1,a"))
	wantEqual(t, []int{sheet.Rows(), sheet.Columns(), sheet.Codes()}, []int{3, 3, 6})
	x := sheet.Code(1, 0)
	wantEqual(t, []Code{sheet.Code(1, 1), sheet.Code(1, 2), sheet.Code(2, 2)}, []Code{x, x, sheet.Code(0, 0)})
	wantEqual(t, []Code{sheet.Code(2, 0), sheet.Code(-1, 0), sheet.Code(0, -1), sheet.Code(3, 0), sheet.Code(0, 3)}, make([]Code, 5))
	made := must(NewBook("f", NewSheet("s", [][]string{{" a", ""}, nil, {"", "b"}})).Sheet(t.Context(), 0, nil))
	wantEqual(t, shown(made), "a¶¶¦b")
}
