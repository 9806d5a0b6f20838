//nolint:misspell // The words are in several languages.
package dataset_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"graunt/engine/internal/read/dataset"
)

// lines writes a row for each number from 1.
func lines(n int, row func(i int) string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

var valueHabits = []sample{
	{"all of one country", "geo,year,deaths\nDE,2020,9\nDE_TOT,2020,9\nAT,2020,1", "-> ! choose a label for region\nregion=* -> year 2020: 10"},
	{"a country among its regions", "country,region,year,deaths\nItaly,Italy,2020,90\nItaly,Lazio,2020,10\nItaly,Molise,2020,1\nPeru,Peru,2020,5",
		"country=Italy -> year 2020: 90\nregion=Lazio -> year 2020: 10"},
	{"a town with its province's name", "province,municipality,year,deaths\nRoma,Roma,2020,90\nRoma,Tivoli,2020,10\nRieti,Amatrice,2020,1",
		"province=Roma -> year 2020: 100\nregion=Rieti -> year 2020: 1"},
	{"all causes under a code", "cause,year,deaths\n001-102 I-XXII.Todas las causas,2020,90\n009-041 II.Tumores,2020,20", "-> year 2020: 90"},
	{"a total in many words", "date,Total deaths in the week (P),Respiratory deaths in the week,Covid deaths in the week\n2020-01-03,90,9,1", "-> day 2020-01-03: 90"},
	{"a total of something else", "date,total_cases,covid_deaths\n2020-01-03,90,9", "cause=covid_deaths -> day 2020-01-03: 9"},
	{"starred codes", "cause,year,deaths\n\"Assault (*U01-*U02,X85-Y09)\",2020,9\n\"Firearms (*U01.4,X93-X95)\",2020,5\nCancer (C00-C97),2020,20", "-> year 2020: 29"},
	{"low and high as groups", "year,deprivation,deaths\n2020,Low,1\n2020,Medium,2\n2020,High,3", "-> ! choose a label\ndeprivation=low -> year 2020: 1"},
	{"low and high as bounds", "year,Fact,FactLow,FactHigh\n2020,5,4,6", "-> year 2020: 5"},
	{"a region named like deaths", "year,North,South,Dead Sea\n2020,1,2,3\n2021,4,5,6", "-> ? left out: “North” (5 in all) and “South” (7 in all). The deaths are those of “Dead Sea”"},
	{"a region named like a sex", "year,Jersey,Guernsey,Man\n2020,1,2,3\n2021,4,5,6", "-> ! choose a label\ncolumn=Man -> year 2020: 3 6\ncolumn=* -> year 2020: 6 15"},
	{"the same word as a sex", "jaar,Totaal,Man,Vrouw\n2020,3,1,2\n2021,9,4,5", "sex=male -> year 2020: 1 4"},
	{"one sex among other names", "year,Jersey,Guernsey,Men\n2020,1,2,3\n2021,4,5,6", "-> ! choose a label\ncolumn=* -> year 2020: 6 15"},
	{"counts with an exponent", "year,deaths\n2020,1.206E+03\n2021,1.213E+03", "-> year 2020: 1206 1213"},
	{"an average among years", "month,2019,2020,2015-2019\nDec,1,2,3", "-> year 2019: 1 2"},
	{"a number cut by its comma", "date,deaths\n2020-01-05,998\n2020-01-12,1,204", "-> ! line 3: this line has more cells than the header, so “1,204”"},
	{"text under a period", "sex,2020W01,2020W02\nF,1,abc\nM,3,4", "-> ! line 2: “abc”"},
	{"a misspelt period", "sex,2020W01,2020W02,2020W03,2020W0x\nF,1,2,3,4\nM,5,6,7,8", "-> ! “2020W0x” is not a date"},
	{"a rate by its base", "date,deaths/100k\n2020-01-05,22.6", "-> ! no column holds counts"},
	{"a rate by its title", "Deaths per 100 000\n\nyear,men,women\n2019,900.5,800.2\n2020,910.5,810.2", "-> ! no column holds counts"},
	{"births above deaths", "Births\nyear,Jan,Feb\n2020,7,8\n\nDeaths\nyear,Jan,Feb\n2020,1,2", "-> month 2020-01-31: 1 2"},
	{"the weather among causes", "date,all,flu,temp\n2020-01-05,90,9,-2.5", "-> day 2020-01-05: 90"},
	{"a population in thousands that does not say so", "year,deaths,population\n2020,50000,5010", "-> ? smaller than a year's deaths"},
	{"a population in thousands", "year,deaths,Population ('000)\n2020,50000,5010", "-> year 2020: 50000 of 5010000"},
	{"an opening and a closing population", "anno,mese,Popolazione inizio periodo,Morti,Popolazione fine periodo\n2020,1,900,5,895\n2020,2,895,6,889", "-> month 2020-01-31: 5 6 of 900 895"},
}

var timeHabits = []sample{
	{"seasons", "season,week,deaths\n2018-19,39,1\n2019-20,40,2\n2019-20,41,3\n2019-20,2,4", "-> week 2019-09-29: 1 2 3 _ _ _ _ _ _ _ _ _ _ _ _ 4"},
	{"years from November", "year,Nov,Dec,Jan\n2019/20,1,2,3", "-> month 2019-11-30: 1 2 3"},
	{"seasons that do not show their start", "season,week,deaths\n2019-20,20,1\n2019-20,45,2", "-> ! does not show when a season opens"},
	{"days without a year", "Jahr;01.02.;02.02.;03.02.\n2020;1;2;3", "-> day 2020-02-01: 1 2 3"},
	{"days of the year", "year,day of year,deaths\n2020,99,1\n2020,100,2", "-> day 2020-04-08: 1 2"},
	{"the year first in two digits", "date,deaths\n20-03-01,1\n20-03-08,2\n20-03-15,3\n20-03-22,4\n20-03-29,5\n20-04-05,6", "-> week 2020-03-01: 1 2 3 4 5 6"},
	{"dates in six digits", "date,deaths\n200105,1\n200112,2\n200119,3\n200126,4\n200202,5\n200209,6", "-> week 2020-01-05: 1 2 3 4 5 6\n-> ? 200105 is 5 January 2020"},
	{"dates in six digits above a total", "date,deaths\n200105,1\n200112,2\n200119,3\n200126,4\n200202,5\n200209,6\nTotal,21", "-> week 2020-01-05: 1 2 3 4 5 6"},
	{"an impossible date in six digits", "date,deaths\n" + lines(30, func(i int) string {
		return time.Date(2020, 1, 7*i-2, 0, 0, 0, 0, time.UTC).Format("060102") + ",5"
	}) + "200231,5", "-> ! line 32: “200231” is not a date"},
	{"weeks in six digits", "date,deaths\n" + lines(52, func(i int) string { return fmt.Sprintf("2001%02d,1", i) }) + "200201,1", "-> week 2001-01-07: 1" + strings.Repeat(" 1", 52)},
	{"months in six digits", "date,deaths\n200110,1\n200111,2\n200112,3\n200201,4\n200202,5\n200203,6", "-> month 2001-10-31: 1 2 3 4 5 6"},
	{"months in six digits with a gap", "date,deaths\n200101,1\n200102,2\n200104,3\n200105,4\n200106,5\n200107,6", "-> month 2001-01-31: 1 2 _ 3 4 5 6"},
	{"weeks of one year beside other years", "date,deaths_2019,deaths_2020\n2020-12-20,1,3\n2020-12-27,2,4", "-> ? no row for 50 weeks"},
	{"a year printed once", "period,deaths\n2019 Nov,1\nDec,2\n2020 Jan,3\nFeb,4\nMar,5", "-> month 2019-11-30: 1 2 3 4 5"},
	{"a year in the corner", "2019,Nov,Dec\nMen,1,2\nWomen,3,4\n\n2020,Jan,Feb\nMen,5,6\nWomen,7,8", "-> month 2019-11-30: 4 6 12 14"},
	{"a year with a thousands mark", "Jahr;KW;Tote\n2.020;1,0;5\n2.020;2,0;6", "-> week 2020-01-05: 5 6"},
	{"counts like years under a week", "sex,2020W02,2020W01\nF,1999,1950\nM,2001,1960", "-> week 2020-01-05: 3910 4000"},
	{"counts like years under a sex", "Deaths in 2020\n\nweek,men,women\n1,1999,1950\n2,2001,1960", "sex=male -> week 2020-01-05: 1999 2001"},
	{"counts that run like weeks", "week,2019,2020,2021\n1,2,3,4\n2,7,7,7", "-> ? 2021"},
	{"a year of nought", "year,month,deaths\n0,1,7\n2020,1,5\n2020,2,6\n2021,1,1", "-> ? month is unknown: 7 deaths"},
	{"quarters beside months", "year,quarter,month,deaths\n2020,Q1,3,1\n2020,Q2,4,2", "-> month 2020-03-31: 1 2"},
	{"half years among months", "Monat;Tote\nMai 2020;1\nJuni 2020;2\n1. Halbjahr 2020;9\nJanuar - Juni 2020;9", "-> month 2020-05-31: 1 2"},
	{"months after their header", "year,Month of death,value\n2020,\"Total, month of death\",9\n2020,\"Month of death, May\",1\n2020,\"Month of death, June\",2", "-> month 2020-05-31: 1 2"},
	{"calls to footnotes", "month,deaths\nFebruary 2020,1²\nMarch 2020 3),2 1)\nApril 2020,3 [note 2]", "-> month 2020-02-29: 1 2 3"},
	{"weekdays and ranges", "date;deaths\nSonntag, 5. Januar 2020;1\nw/e 2020-01-12;2\n2020-01-13/2020-01-19;3\n20.01.-26.01.2020;4", "-> week 2020-01-05: 1 2 3 4"},
	{"a series as R prints it", "      Jan  Feb  Mar\n2020   11   12   13\n2021   14   15   16", "-> month 2020-01-31: 11 12 13 _ _ _ _ _ _ _ _ _ 14 15 16"},
	{"a header as pandas writes it", ",deaths,deaths\nsex,female,male\ndate,,\n2020-01-05,1,2\n2020-01-12,3,4", "sex=male -> week 2020-01-05: 2 4"},
	{"an empty margin", ";Gestorbene: Deutschland;Monate\n;Anzahl\n;;;männlich;weiblich\n;2020;Mai;1;2\n;2020;Juni;3;4", "-> month 2020-05-31: 3 7"},
	{"row names before empty cells", "\"date\" \"deaths\" \"flag\"\n\"1\" \"2020-01-05\" 7 \"\"\n\"2\" \"2020-01-12\" 8 \"\"", "-> week 2020-01-05: 7 8"},
}

var labelHabits = []sample{
	{"bands as R cuts them", "year;age;deaths\n2020;(-Inf,14];1\n2020;(14,64];2\n2020;(64, Inf];4", "-> deaths by age 0-14 15-64 65+ / 2020: 1 2 4"},
	{"bands that a spreadsheet took for dates", "year,age,deaths\n2020,0-4,1\n2020,05-Sep,2\n2020,Oct-14,3\n2020,15+,4", "-> deaths by age 0-4 5-9 10-14 15+ / 2020: 1 2 3 4"},
	{"bands in a numbered list", "year,age,deaths\n2020,1. 0-14,1\n2020,adults (15-64),2\n2020,3. 65+,4", "-> deaths by age 0-14 15-64 65+ / 2020: 1 2 4"},
	{"bands that touch", "year,age,deaths\n2020,<15,1\n2020,15-45,2\n2020,45-65,3\n2020,65+,4", "-> deaths by age 0-14 15-44 45-64 65+ / 2020: 1 2 3 4"},
	{"bands as R names columns", "year,X0.64,X65.\n2020,1,2", "age=65+ -> year 2020: 2"},
	{"ages in days", "year,age,deaths\n2020,under 28 days,1\n2020,28 days to 1 year,2\n2020,1+,4", "-> year 2020: 7"},
	{"codes for age groups", "year,age group,deaths\n2020,1,1\n2020,2,2\n2020,3,4", "-> year 2020: 7\nage=1-2 -> ! cannot be made"},
	{"V and M in Spanish", "fecha,sexo,muertes\n2020-01-05,V,1\n2020-01-05,M,2", "sex=female -> day 2020-01-05: 2"},
	{"a third sex", "year,male,female,other\n2020,1,2,4", "-> year 2020: 7"},
	{"deaths and exposure in symbols", "year,age,Dx,Ex\n2020,0,1,100\n2020,1+,2,200", "-> year 2020: 3 of 300"},
}

var recordHabits = []sample{
	{"places and certificates of death", "sexe;datenaiss;datedeces;lieudeces;actedeces\n" +
		lines(6, func(i int) string { return fmt.Sprintf("1;1930010%d;2020030%d;7510%d;%d", i, 1+i/4, i, 40*i) }), "-> day 2020-03-01: 3 3"},
	{"numbered rows", "No,date,sex\n" + lines(6, func(i int) string { return fmt.Sprintf("%d,2020-03-0%d,F", i, 1+i/4) }), "-> day 2020-03-01: 3 3"},
	{"dates in digits", "DTOBITO;SEXO\n" + lines(6, func(i int) string { return fmt.Sprintf("1%d032020;F", 2+i) }), "-> day 2020-03-13: 1 1 1 1 1 1"},
	{"registration before occurrence", "dia_regis,mes_regis,anio_regis,dia_ocurr,mes_ocurr,anio_ocur,sexo\n" +
		"2,1,2021,30,12,2020,F\n3,1,2021,30,12,2020,M\n4,1,2021,31,12,2020,F\n4,1,2021,99,99,9999,F", "-> day 2020-12-30: 2 1"},
	{"ages in other units", "fecha,edad,tiempo edad\n2020-03-01,40,minutos\n2020-03-01,40,años\n2020-03-02,18,meses",
		"age=20+ -> day 2020-03-01: 1 0\nage=1 -> day 2020-03-01: 0 1"},
	{"coded details", "date,age,death_place\n" + lines(8, func(i int) string { return fmt.Sprintf("2020-03-0%d,%d,%d", 1+i/2, 10*i+1, 1+i%4) }), "-> day 2020-03-01: 1 2 2 2 1"},
	{"a row of units", "date,sex,age\n,,-\n2020-03-01,F,32\n2020-03-01,F,63\n2020-03-02,M,80", "-> day 2020-03-01: 2 1"},
}

func TestHabits(t *testing.T) {
	for _, samples := range [][]sample{valueHabits, timeHabits, labelHabits, recordHabits} {
		checkAll(t, samples)
	}
}

func TestAChosenColumnTakesThePlaceOfTheUsualOne(t *testing.T) {
	s := sample{"adjusted", "date,deaths,adjusted\n2020-01-05,5,7\n2020-01-12,6,8", "-> week 2020-01-05: 7 8"}
	s.check(t, dataset.Corrections{Roles: map[string]string{"adjusted": "deaths"}})
}
