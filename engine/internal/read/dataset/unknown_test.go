package dataset_test

import (
	"fmt"
	"strings"
	"testing"

	"graunt/engine/internal/read/dataset"
)

// noisy is a count near a level that differs from row to row, and from one column to the next.
func noisy(level, row, column int) int {
	return level + (row*row*7+row*(13+column*31)+column*5)%(level/4+3)
}

// rows joins n lines, counted from 0.
func rows(n int, row func(i int) string) string {
	return strings.TrimSuffix(lines(n, func(i int) string { return row(i - 1) }), "\n")
}

// weekly writes a header and a line for each of some weeks of 2021, which opens with the week's date.
func weekly(header string, weeks int, line func(i int) string) string {
	return header + "\n" + rows(weeks, func(i int) string {
		date := fmt.Sprintf("2021-W%02d", i+1)
		return date + "," + strings.ReplaceAll(line(i), "\n", "\n"+date+",")
	})
}

func counts(n int, count func(i int) int) string {
	return strings.ReplaceAll(rows(n, func(i int) string { return fmt.Sprint(count(i)) }), "\n", " ")
}

func a(i int) int { return noisy(100, i, 0) }
func b(i int) int { return noisy(90, i, 1) }
func c(i int) int { return noisy(40, i, 2) }

// gives is the answer for 12 weeks of 2021.
func gives(count func(i int) int) string {
	return "-> week 2021-01-10: " + strings.TrimSpace(counts(12, count))
}

var unknownWords = []sample{
	{"a total that is a little over its parts", weekly("week,sex,deaths", 12, func(i int) string {
		return fmt.Sprintf("Zorb,%d\nQuil,%d\nVant,%d", a(i), b(i), a(i)+b(i)+2+i%2)
	}), gives(func(i int) int { return a(i) + b(i) + 2 + i%2 }) + "\n-> ? “Vant” is the sum of the other labels"},
	{"a total with one part missing", weekly("week,sex,deaths", 12, func(i int) string { return fmt.Sprintf("Female,%d\nVant,%d", a(i), a(i)+b(i)) }),
		"-> ! “Vant” is not understood as a label for sex"},
	{"all deaths beside COVID deaths", weekly("week,cause,deaths", 12, func(i int) string { return fmt.Sprintf("Vant,%d\nCOVID-19,%d", a(i), c(i)) }),
		"-> ! may be their total or one more part\ncause=Vant " + gives(a)},
	{"two causes that are not known", weekly("week,cause,deaths", 12, func(i int) string { return fmt.Sprintf("Vant,%d\nQuil,%d", a(i), c(i)) }),
		gives(func(i int) int { return a(i) + c(i) }) + "\n-> ? if it is their total, they count twice"},
	{"a few of a third sex", weekly("week,sex,deaths", 12, func(i int) string { return fmt.Sprintf("F,%d\nM,%d\nZorb,1", a(i), b(i)) }),
		gives(func(i int) int { return a(i) + b(i) + 1 })},
	{"many of a third sex", weekly("week,sex,deaths", 12, func(i int) string { return fmt.Sprintf("F,%d\nM,%d\nZorb,%d", a(i), b(i), c(i)) }), "-> ! “Zorb” is not understood"},
	{"a subtotal among places", weekly("week,region,deaths", 12, func(i int) string {
		return fmt.Sprintf("Zorb,%d\nQuil,%d\nPrax,%d\nNurl,%d", a(i)+b(i), a(i), b(i), c(i))
	}), "region=* " + gives(func(i int) int { return a(i) + b(i) + c(i) })},
	{"ages by their numbers", "year,age,deaths\n2020,zorb 15,1\n2020,15 ka 64 ur,2\n2020,65 ka 89 ur,4\n2020,90 ur vant,8", "-> year 2020: 15\nage=90+ -> year 2020: 8\nage=0-14 -> year 2020: 1"},
	{"ages under a header that is not known", "year,quil,deaths\n2020,0 ka 14 ur,1\n2020,15 ka 64 ur,2\n2020,65 ur vant,4", "-> year 2020: 7\nage=65+ -> year 2020: 4"},
	{"single ages", "year,age,deaths\n2020,0 ur,1\n2020,1 urn,1\n2020,2 ur,2\n2020,3 ur,4\n2020,4 ur,8\n2020,5 ur vant,16", "age=1-4 -> year 2020: 15\nage=5+ -> year 2020: 16"},
	{"a word that fills the gap in the ages", ",2020\nZorb,5\n1-64,20\n65+,100", "-> year 2020: 125\n-> ? “Zorb”, with 5 deaths\nage=0-64 -> ! cannot be made"},
	{"a word beside all the ages", "year,age,deaths\n2020,0-64,20\n2020,65+,100\n2020,Zorb,5", "-> ! “Zorb” could not be read as an age. It has 5 deaths\nage=65+ -> ? left out of the selection: “Zorb”, with 5 deaths"},
	{"infants", "year,Infant,1-64,65+\n2020,5,20,100", "age=0-64 -> year 2020: 25"},
	{"shares under a name that is not known", weekly("week,cause,deaths", 12, func(i int) string { return fmt.Sprintf("COVID zorb,%d\nCOVID quil,%d.5", a(i), c(i)) }),
		gives(a) + "\n-> ? “COVID quil” has fractions"},
	{"a column that is left out", weekly("week,men,women,zorb", 12, func(i int) string { return fmt.Sprint(a(i), ",", b(i), ",", i%3) }), "-> ? “zorb” (12 in all)"},
	{"a column that is the sum", weekly("week,men,women,zorb", 12, func(i int) string { return fmt.Sprint(a(i), ",", b(i), ",", a(i)+b(i)) }), gives(func(i int) int { return a(i) + b(i) })},
	{"columns that divide the deaths", weekly("week,deaths,zorb,quil", 12, func(i int) string { return fmt.Sprint(a(i)+b(i), ",", a(i), ",", b(i)) }), "column=quil " + gives(b)},
	{"a total row", weekly("week,deaths", 3, func(i int) string { return fmt.Sprint(i + 5) }) + "\nVant,18", "-> week 2021-01-10: 5 6 7"},
	{"a last row that is a phrase", "date,deaths\n2021-01-10,5\n2021-01-17,6\nthe days that came after those,7", "-> week 2021-01-10: 5 6\n-> ? line 4: “the days that came after those” is no period, so the line is left out, with its 7"},
	{"parts that miss their total", weekly("week,age,deaths", 12, func(i int) string { return fmt.Sprintf("0-64,%d\n65+,%d\nTotal,%d", c(i), a(i), 2*a(i)) }), "age=65+ -> ? but the file's own total is"},
	{"months that miss their year", "year,month,deaths\n" + rows(12, func(i int) string { return fmt.Sprintf("2020,%d,100", i+1) }) + "\n2020,,2400", "-> ? The months of 2020 add up to 1,200 deaths"},
	{"every header unknown", "zorb,quil,prax\n" + rows(24, func(i int) string { return fmt.Sprintf("%d,%d,%d", 2019+i/12, i%12+1, 300+a(i)) }),
		"-> month 2019-01-31: " + strings.TrimSpace(counts(24, func(i int) int { return 300 + a(i) }))},
	{"codes under an unknown header", weekly("zorb,quil,prax", 12, func(i int) string { return fmt.Sprintf("11,%d\n12,%d", a(i), b(i)) }), "-> ! choose a label for quil\nquil=12 " + gives(b)},
	{"months in the order of the rows", "year,month,deaths\n" + rows(12, func(i int) string { return fmt.Sprintf("2020,%co,%d", "zqxbwkdyfhpv"[i], a(i)) }), "-> ? “zo” is January"},
	{"weeks under an unknown letter", "Deaths in 2020\nregion," + strings.ReplaceAll(strings.TrimSpace(rows(53, func(i int) string { return fmt.Sprintf("Zo%02d", i+1) })), "\n", ",") + "\nQuil" + strings.Repeat(",7", 53),
		"-> week 2020-01-05:" + strings.Repeat(" 7", 53)},
	{"rows that may be deaths", "date,zorb\n" + rows(30, func(i int) string { return fmt.Sprintf("2020-01-%02d,%d", 1+i*i/90, 60+a(i)%37) }), "-> ! Either each row is one death"},
	{"places that differ by an accent", "year,region,deaths\n2020,Habo,1\n2020,Håbo,2\n2021,Habo,3\n2021,Håbo,4", "region=håbo -> year 2020: 2 4"},
	{"a place that gains its accent", "year,region,deaths\n2020,Malmo,1\n2020,Lund,2\n2021,Malmö,3\n2021,Lund,4", "region=Malmö -> year 2020: 1 3"},
	{"a register of several events", "year,month,StateRegistrationOfMarriage,StateRegistrationOfDeath,TotalNumber\n2020,1,5,7,12\n2020,2,6,8,14", "-> month 2020-01-31: 7 8"},
}

func running(count func(i int) int) func(i int) string {
	return func(i int) string {
		sum := 0
		for j := range i + 1 {
			sum += count(j)
		}
		return fmt.Sprint(sum)
	}
}

var conventions = []sample{
	{"a running total", weekly("week,deaths", 12, running(a)), gives(a) + "\n-> ? read as a running total"},
	{"a running total by its header", "date,cumulative deaths\n2020-03-01,500\n2020-03-02,510\n2020-03-03,508\n2020-03-04,520\n2020-03-06,540", "-> day 2020-03-01: _ 10 0 10 _ _"},
	{"a running total with a report missed", "date,cumulative deaths\n2020-03-01,500\n2020-03-02,510\n2020-03-03,0\n2020-03-04,530\n2020-03-05,535", "-> day 2020-03-01: _ 10 _ _ 5"},
	{"a running total for each year", "month,2019,2020\n" + rows(12, func(i int) string { return fmt.Sprintf("%d,%s,%s", i+1, running(a)(i), running(b)(i)) }),
		"-> month 2019-01-31: " + strings.TrimSpace(counts(12, a)) + " " + strings.TrimSpace(counts(12, b))},
	{"a rise that is no running total", weekly("week,deaths", 12, func(i int) string { return fmt.Sprint(100 + 10*i) }), gives(func(i int) int { return 100 + 10*i })},
	{"a partial year", "year,deaths\n2023,9\n2024 (provisional),8\n2025 (provisional and partial),5", "-> ? marks 2025 as partial"},
	{"attached flags", "year,deaths\n2020,153p\n2021,F\n2022,398E\n2023,[x]", "-> year 2020: 153 _ 398 _"},
	{"full-width digits", "year,deaths\n2020,９６８\n2021,１，２０４", "-> year 2020: 968 1204"},
	{"millions", "year,deaths,population (millions)\n2020,50000,5.5", "-> year 2020: 50000 of 5500000"},
	{"deaths in thousands", "Deaths (thousands)\nyear,men,women\n2019,1.5,1.25\n2020,2,2", "-> year 2019: 2750 4000"},
	{"a power of ten", "TIME_PERIOD,MEASURE,OBS_VALUE,UNIT_MULT\n2020,Deaths,40,0\n2020,Population,4.5,3", "-> year 2020: 40 of 4500"},
	{"quarterly populations", "date,deaths\n2020-01-01,1\n2020-01-02,1\n=== people.csv\nperiod,population\n2020Q1,1000\n2020Q2,1091", "-> day 2020-01-01: 1 1 of 1000 1001"},
	{"estimates and a projection", "year,deaths\n2020,1\n2021,1\n2022,1\n=== people.csv\nYear,Population (estimates),Population (medium projection)\n2020,100,\n2021,110,111\n2022,,130", "-> year 2020: 1 1 1 of 100 110 130"},
	{"projected deaths", "Year,Deaths - Variant: estimates,Deaths - Variant: medium\n2020,100,\n2021,110,\n2022,,130", "-> year 2020: 100 110 _"},
	{"Lexis triangles", "Year Age Cohort Deaths\n2015 0 2015 1\n2015 0 2014 2\n2015 1 2014 4\n2015 1 2013 8", "-> year 2015: 15\nage=1 -> year 2015: 12"},
	{"a change of territory", "year,deaths\n1913,1\n1914,1\n=== Population.txt\nYear Total\n1913 500\n1914- 500\n1914+ 400\n1915 400", "-> year 1913: 1 1 of 500 400"},
	{"a guess at the kind of week", "year,week,deaths\n2021,1,5\n2021,2,6", "-> ? does not say how it numbers its weeks"},
	{"a header against a title", "Source: Taiwan CDC\niso_year,iso_week,deaths\n2015,1,5\n2015,2,6", "-> week 2015-01-04: 5 6"},
	{"ISO week dates", "week,deaths\n2020-W53-7,1\n2021-W01-7,2", "-> week 2021-01-03: 1 2"},
	{"ISO ordinal dates", "date,deaths\n2020-059,1\n2020-060,2", "-> day 2020-02-28: 1 2"},
	{"days since 1970", "date,deaths\n18266,1\n18273,2", "-> week 2020-01-05: 1 2\n-> ? days since 1970"},
	{"Excel's dates of 1950", "Deaths in 1950\ndate,deaths\n18266,1\n18273,2", "-> week 1950-01-03: 1 2"},
	{"Unix seconds at a local midnight", "date,deaths\n1578178800,1\n1578783600,2", "-> week 2020-01-05: 1 2"},
	{"Unix milliseconds", "zorb,deaths\n1578182400000,1\n1578787200000,2", "-> week 2020-01-05: 1 2"},
	{"Roman months", "year,month,deaths\n2020,I,1\n2020,II,2\n2020,III,3", "-> month 2020-01-31: 1 2 3"},
	{"Roman months across", "year,I,II,III,IV,V,VI,Total\n2020,1,2,3,4,5,6,21", "-> month 2020-01-31: 1 2 3 4 5 6"},
	{"Roman months in dates", "date,deaths\n2020.IV,1\n2020.V,2\n2020.VI,3", "-> month 2020-04-30: 1 2 3"},
	{"Croatian months", "godina,mjesec,umrli\n2020,rujan,1\n2020,listopad,2\n2020,studeni,3", "-> month 2020-09-30: 1 2 3"},
	{"years of an era", "年次,死亡数\n平成30年,1\n令和元年,2\n令和２年,3", "-> year 2018: 1 2 3"},
	{"Taiwan's years", "period,deaths\n108年 1月,1\n108年 2月,2", "-> month 2019-01-31: 1 2"},
	{"months as decimals", "region,2019.09,2019.1,2019.11\nNorth,5,6,7", "-> month 2019-09-30: 5 6 7"},
	{"a year of death", "Ano do Óbito,Janeiro,Fevereiro\n2019,5,6", "-> month 2019-01-31: 5 6"},
	{"a week's end under an unknown header", "zorb,quil,deaths\n2020-10-26,2020-11-01,5\n2020-11-02,2020-11-08,6", "-> week 2020-11-01: 5 6"},
	{"no deaths in a week that the year lacks", "year,week,deaths\n2019,52,5\n2019,53,0\n2020,1,6", "-> week 2019-12-29: 5 6"},
	{"Japanese dates", "date,deaths\n2020年3月1日,1\n2020年3月2日,2", "-> day 2020-03-01: 1 2"},
	{"weekly totals on daily rows", "date,deaths\n" + rows(28, func(i int) string { return fmt.Sprintf("2021-02-%02d,%d", i+1, 700*(i%7/6)) }), "-> ? only one day a week has deaths"},
}

var newLayouts = []sample{
	{"labels carried down three levels", ",,,2019,2020\n00 Sweden,0-64 years,men,1,2\n,,women,3,4\n,65+ years,men,5,6\n,,women,7,8\n\nLatest update:\n20210222 09:30\n\n+46 010-479 64 26", "-> year 2019: 16 20\nsex=female; age=65+ -> year 2019: 7 8"},
	{"a group's total above its indented parts", "region,sex,2019,2020\nNorth,,4,6\n,men,1,2\n,women,3,4\nSouth,,12,14\n,men,5,6\n,women,7,8", "region=South -> year 2019: 12 14\nregion=South; sex=male -> year 2019: 5 6"},
	{"labels indented into a second column", "Week,,2021-01-10,2021-01-17\nTotal deaths,,16,20\nFemales,0-64,1,2\n,65+,3,4\nMales,0-64,5,6\n,65+,7,8", "-> week 2021-01-10: 16 20\nsex=male; age=65+ -> week 2021-01-10: 7 8"},
	{"stacked tables of all causes and one", "Table 1: Deaths from all causes by region\nWeek ending,North,South\n2022-01-07,10,20\n2022-01-14,11,21\n\nTable 2: Deaths involving COVID-19 by region\nWeek ending,North,South\n2022-01-07,1,2\n2022-01-14,3,4",
		"region=South -> week 2022-01-07: 20 21"},
	{"stacked tables of one year each", "Table 1: Deaths in 2019\nMonth,Deaths\nNovember,1\nDecember,2\n\nTable 2: Deaths in 2020\nMonth,Deaths\nJanuary,3\nFebruary,4", "-> month 2019-11-30: 1 2 3 4"},
	{"the same parts under each group", "region,2019,2020\nNorth,4,6\nMen,1,2\nWomen,3,4\nSouth,12,14\nMen,5,6\nWomen,7,8", "region=South -> year 2019: 12 14\nregion=*; sex=male -> year 2019: 6 8"},
	{"a name and a cause in each header", "date,Home all deaths,Home COVID-19 deaths,Hospital all deaths,Hospital COVID-19 deaths\n2022-01-07,30,1,50,7", "column=* -> day 2022-01-07: 80\ncolumn=*; cause=COVID-19 -> day 2022-01-07: 8"},
	{"a row for all weeks so far", "Week,Week ending,Deaths\nWeek 1 2020 to current week,2022-01-14,900\n1,2022-01-07,5\n2,2022-01-14,6\n3,2022-01-21,7", "-> week 2022-01-07: 5 6 7"},
	{"a country that holds its regions", "geo,2019,2020\nPL,9,9\nPL2,3,4\nPL21,1,2", "-> year 2019: 9 9"},
	{"months inside headers", "year,Deaths - total,Deaths in January,Deaths in February,Deaths in March,Deaths in April,Deaths in May,Deaths in June\n2020,21,1,2,3,4,5,6", "-> month 2020-01-31: 1 2 3 4 5 6"},
	{"months inside labels", "year,item,value\n2020,Deaths - total,21\n" + rows(6, func(i int) string {
		return fmt.Sprintf("2020,Deaths in %s,%d", strings.Fields("January February March April May June")[i], i+1)
	}), "-> month 2020-01-31: 1 2 3 4 5 6"},
	{"years inside labels", "item,Jan,Feb\nDeaths 2019,1,2\nDeaths 2020,3,4", "-> month 2019-01-31: 1 2 _ _ _ _ _ _ _ _ _ _ 3 4"},
	{"a season with a week", "season,week,deaths\n2019-20,51,1\n2019-20,52,2\n2019-20,1,3\n2019-20,2,4\n2018-19,2,9", "-> ? no row for"},
	{"months under an empty corner", ",2019,2020\n" + rows(12, func(i int) string { return fmt.Sprintf("%d,%d,%d", i+1, a(i), b(i)) }),
		"-> month 2019-01-31: " + strings.TrimSpace(counts(12, a)) + " " + strings.TrimSpace(counts(12, b))},
	{"months numbered across", ",1,2,3,4,5,6,7,8,9,10,11,12\n2019,5,6,5,6,5,6,5,6,5,6,5,6", "-> month 2019-01-31: 5 6 5 6 5 6 5 6 5 6 5 6"},
	{"codes as headers", "zorb,36061,36047\n2019-01-01,10,20\n2019-02-01,11,21", "region=36047 -> month 2019-01-31: 20 21"},
	{"codes as headers beside years", "year,36061,36047\n2019,10,20\n2020,11,21", "region=36047 -> year 2019: 20 21"},
	{"places across, in several rows", ",North,North,South,South\n,Men,Women,Men,Women\nyear,,,,\n2019,1,2,3,4\n2020,5,6,7,8", "region=South; sex=female -> year 2019: 4 8"},
}

var trueCauses = []sample{
	{"a column that was not read as labels", "date,deaths,note\n" + rows(8, func(i int) string { return fmt.Sprintf("%d,5,%c", 2016+i/2, 'a'+i%2) }), "-> ! The lines differ in the column “note”"},
	{"two labels for one age", "year,age,deaths\n2020,Infant,1\n2020,0,1\n2020,1+,4", "-> ! “0” here and “Infant” on line 2 were read as the same age"},
	{"two texts for one period", "date,deaths\n2020-01-05,1\n5 Jan 2020,2\n2020-01-12,3", "-> ! were both read as"},
	{"periods that start again", "week,deaths\n1,5\n2,6\n3,7\n1,8\n2,9\n3,4", "-> ! line 5: the periods start again here"},
	{"a column that is lacking", "year,deaths\n2019,1\n2019,2\n2020,3\n2020,4\n2021,5\n2021,6", "-> ! No column tells them apart"},
	{"a true repeat", "date,deaths\n2020-01-05,1\n2020-01-05,2", "-> ! appears twice, here and on line 2"},
	{"months with no year", "month,deaths\nJanuary,1\nFebruary,2", "-> ! “January” has no year"},
}

func TestUnknownWords(t *testing.T) { checkAll(t, unknownWords) }
func TestConventions(t *testing.T)  { checkAll(t, conventions) }
func TestMoreLayouts(t *testing.T)  { checkAll(t, newLayouts) }
func TestTrueCauses(t *testing.T)   { checkAll(t, trueCauses) }

func TestCorrectionsMendGuesses(t *testing.T) {
	type names = map[string]map[string]string
	for _, c := range []struct {
		sample
		dataset.Corrections
	}{
		{sample{"Dutch age codes", "Perioden,LeeftijdOp31December,Overledenen\n2020JJ00,10000,7\n2020JJ00,41700,1\n2020JJ00,53950,2\n2020JJ00,21700,4", "-> year 2020: 7\nage=65+ -> year 2020: 6"},
			dataset.Corrections{Labels: names{"LeeftijdOp31December": {"10000": "total", "41700": "0-64", "53950": "65-79", "21700": "80+"}}}},
		{sample{"a header", "year,zorb,quil\n2020,1,2", "sex=male -> year 2020: 2"}, dataset.Corrections{Labels: names{"zorb": {"zorb": "women"}, "quil": {"quil": "men"}}}},
		{sample{"a label left out", "year,age,deaths\n2020,0-64,20\n2020,65+,100\n2020,Zorb,5", "-> year 2020: 120"}, dataset.Corrections{Labels: names{"age": {"Zorb": "ignored"}}}},
		{sample{"a mark for a missing value", "year,deaths\n2019,1\n2020,zorb\n2021,3", "-> year 2019: 1 _ 3"}, dataset.Corrections{Labels: names{"deaths": {"zorb": "NA"}}}},
		{sample{"a period", "date,deaths\n2021-01-10,5\n2021-01-17,6\nthe days that came after those,7", "-> week 2021-01-10: 5 6 7"},
			dataset.Corrections{Labels: names{"date": {"the days that came after those": "2021-01-24"}}}},
		{sample{"no such column", "year,deaths\n2020,1", "-> ! labels are given for the column “age”"}, dataset.Corrections{Labels: names{"age": {"1": "2"}}}},
		{sample{"no running total", weekly("week,deaths", 12, func(i int) string { return fmt.Sprint(1 << i) }), gives(func(i int) int { return 1 << i })}, dataset.Corrections{Counts: "per-period"}},
		{sample{"a short running total", "date,deaths\n2020-03-01,5\n2020-03-02,12\n2020-03-03,18", "-> day 2020-03-01: 5 7 6"}, dataset.Corrections{Counts: "running-total"}},
		{sample{"records by month", "month,zorb\n2020-01,71\n2020-01,85\n2020-02,60", "-> month 2020-01-31: 2 1"}, dataset.Corrections{Counts: "one-per-row"}},
		{sample{"absent rows", "year,sex,deaths\n2020,F,5\n2020,M,6\n2021,F,7", "-> year 2020: 11 7"}, dataset.Corrections{AbsentRows: "zero"}},
		{sample{"Excel's dates", "date,deaths\n18266,1\n18273,2", "-> week 1950-01-03: 1 2"}, dataset.Corrections{Epoch: "excel"}},
		{sample{"a year", "month,deaths\nJanuary,1\nFebruary,2", "-> month 2020-01-31: 1 2"}, dataset.Corrections{Year: 2020}},
		{sample{"a season's start", "season,month,deaths\n2019/20,1,3\n2019/20,11,1\n2019/20,12,2", "-> month 2019-11-30: 1 2 3"}, dataset.Corrections{SeasonStart: 7}},
		{sample{"a place named like deaths", "year,North,South,Dead Sea\n2020,1,2,4", "column=* -> year 2020: 7"}, dataset.Corrections{Roles: map[string]string{"North": "deaths", "South": "deaths"}}},
		{sample{"counts under a header of rates", "year,death rate\n2020,14", "-> year 2020: 14"}, dataset.Corrections{Roles: map[string]string{"death rate": "deaths"}}},
		{sample{"counts among personal details", "date,born,zorb\n2020-01-01,1930,14\n2020-01-02,1931,15", "-> day 2020-01-01: 14 15"}, dataset.Corrections{Roles: map[string]string{"zorb": "deaths"}}},
		{sample{"a title of rates", "Death rates per 100 000\nyear,zorb\n2019,14\n2020,15", "-> year 2019: 14 15"}, dataset.Corrections{Roles: map[string]string{"zorb": "deaths"}}},
		{sample{"rows named like rates", "year,item,value\n2020,average town,14\n2020,deaths,15", "item=average town -> year 2020: 14"}, dataset.Corrections{Roles: map[string]string{"item": "dimension"}}},
	} {
		c.check(t, c.Corrections)
	}
}
