package dataset_test

import (
	"fmt"
	"strings"
	"testing"
)

// The layouts here are those that offices' downloads have, with invented words and counts.

const stackedBreakdowns = `year,kind,group,deaths
2020,Total population,Total population,100
2020,Age,Under 65,30
2020,Age,65 and over,70
2020,Gender,Female,55
2020,Gender,Male,45
2020,Place,Home,40
2020,Place,Other,60
2020,Tenure,Owner,80
2020,Tenure,Other,20
2020,Tenure,All,100`

const headingsByLevel = `,,,2019,2020
North
,Town
,,Under 65,1,2
,,65+,3,4
,Farm
,,Under 65,10,20
,,65+,30,40
South
,Town
,,Under 65,100,200
,,65+,300,400
,Farm
,,Under 65,5,6
,,65+,7,8`

// roundedTally has no row where there was no death, and zeros where a count was rounded down.
var roundedTally = "month,age,deaths\n" + lines(12*20, func(i int) string {
	month, age := (i-1)/20+1, (i-1)%20
	switch {
	case age == 19:
		return fmt.Sprintf("2020-%02d,19+,300", month)
	case (month+age)%4 == 0:
		return ""
	}
	return fmt.Sprintf("2020-%02d,%d,%d", month, age, 3*(age%2))
})

func TestStackedAndNestedLabels(t *testing.T) {
	checkAll(t, []sample{
		{"breakdowns in one pair of columns", stackedBreakdowns,
			"-> year 2020: 100\nsex=female -> year 2020: 55\nage=* -> year 2020: 100\nPlace=Other -> year 2020: 60\nTenure=Other -> year 2020: 20\nsex=male; Place=Home -> ! no row has all"},
		{"breakdowns with no total", "year,by,group,deaths\n2020,Age,0-64,30\n2020,Age,65+,70\n2020,Sex,F,55\n2020,Sex,M,45", "-> year 2020: 100"},
		{"headings by level", headingsByLevel, "heading=South; heading 2=Farm -> year 2019: 12 14\nheading=*; heading 2=Town -> year 2019: 404 606"},
		{"a total in two words among headings", "age,2020\nNorth\nI alt\n0-64,3\n65+,7\nMænd\n0-64,1\n65+,3\nSouth\nI alt\n0-64,30\n65+,70\nMænd\n0-64,10\n65+,30",
			"heading=South; sex=male -> year 2020: 40"},
		{"a town as large as all the others", "province,municipality,year,deaths\n" + lines(8, func(i int) string {
			return fmt.Sprintf("A,Port,%[1]d,%[2]d\nA,Hill,%[1]d,%[3]d\nB,Vale,%[1]d,%[3]d", 2010+i, 2*(20+i)+1, 20+i)
		}), "province=A -> year 2011: 64 67 70 73 76 79 82 85"},
		{"the one country among its regions", "country,region,year,days,deaths\nPeru,Peru,2020,366,90\nPeru,Lima,2020,366,30", "-> year 2020: 90"},
		{"a dash after the lowest age", "year,age,deaths\n2020,9-,1\n2020,10-59,20\n2020,60-,70", "-> year 2020: 91\nage=0-59 -> year 2020: 21"},
		{"a band with fewer deaths than one within it", "year,age,deaths\n2020,0-49,5\n2020,50+,10\n2020,70-79,70", "-> ? “50+” was read as the ages 50+, but has fewer deaths than “70-79”"},
		{"regions by their codes", ",2019,2020\nPL21,1,2\nPL22,3,4", "region=PL22 -> year 2019: 3 4"},
		{"a tally of rounded counts", roundedTally, "age=19+ -> month 2020-01-31: 300 300 300 300 300 300 300 300 300 300 300 300\nage=0-3 -> month 2020-01-31: 3 6 3 6 3 6 3 6 3 6 3 6\n-> ? only where deaths are few"},
	})
}

func TestPeriodsOfDownloads(t *testing.T) {
	checkAll(t, []sample{
		{"runs of months across", "Deaths in 2020\n\nregion,January,January-February,January-March\nNorth,10,22,31", "-> month 2020-01-31: 10 12 9\n-> ? running total"},
		{"runs of months down", "year,period,deaths\n2020,январь,10\n2020,январь-февраль,22\n2020,январь-март,31", "-> month 2020-01-31: 10 12 9"},
		{"runs beside their months", "year,Jan,Feb,Mar,Jan-Feb,Jan-Mar,Feb-Mar\n2020,10,12,9,22,31,21", "-> month 2020-01-31: 10 12 9"},
		{"split years", "Year ended June,Deaths\n2009-10,5\n2010-11,6\n2011-12,7", "-> year 2010: 5 6 7\n-> ? 2009/10 as 2010"},
		{"split years across", "sex,2018/2019,2019/2020\nF,1,2\nM,3,4", "-> year 2019: 4 6"},
		{"pooled years", "period,deaths\n2010-2011,5\n2012-2013,6", "-> ! pooled over several years"},
		{"a week from and to", "Année;Semaine du;au;Décès\n2021;04/01;10/01;1\n2021;11/01;17/01;2\n2021;18/01;24/01;3", "-> week 2021-01-10: 1 2 3"},
		{"a flagged year under no header", ",Jan,Feb\n2019,1,2\n2020 (p),3,4", "-> month 2019-01-31: 1 2 _ _ _ _ _ _ _ _ _ _ 3 4"},
		{"years in the labels of dated columns", "Week,1,2\nWeek ended,2021-01-10,2021-01-17\nDeaths - 2021,1,2\nDeaths - 2020,3,4\nDeaths - 2015-19 average,9,9",
			"-> ? There is no row for 51 weeks: 19 January 2020"},
		{"the year before, beside dated weeks", "Week,Week ended,Deaths,Deaths in 2021\n1,2022-01-07,1,3\n2,2022-01-14,2,4", "-> week 2021-01-08: 3 4" + strings.Repeat(" _", 50) + " 1 2"},
		{"years once, in two languages", "期間,Month,deaths\n2019年,2019,6\n1月,Jan.,1\n2月,Feb.,2\n3月,Mar.,3", "-> month 2019-01-31: 1 2 3"},
		{"years of an era under no header", ",1月,2月\n令和元年,1,2\n令和２年,3,4", "-> month 2019-01-31: 1 2 _ _ _ _ _ _ _ _ _ _ 3 4"},
		{"a year printed twice, and then no more", "year,month,deaths\n2020,I-XII,6\n2020,I,1\n,II,2\n,III,3\n,IV,4\n,V,5", "-> month 2020-01-31: 1 2 3 4 5"},
		{"runs of years above single ones", "year,deaths\n2001-05,9\n2006-10,9\n2011,1\n2012,2\n2013 a/,3", "-> year 2011: 1 2 3"},
		{"runs of years under no name", "period,deaths\n2001-05,9\n2006-10,9\n2011,1\n2012,2\n2013,3", "-> year 2011: 1 2 3"},
		{"dates in digits under a word for death", "fecha_corte,fecha_fallecimiento,edad\n" + lines(10, func(i int) string { return fmt.Sprintf("20210312,2020030%d,%d", (i+1)/2, 60+3*i) }),
			"-> day 2020-03-01: 2 2 2 2 2"},
		{"an average among years under no header", ",Jan,Feb\n2019,1,2\n2020,3,4\nBaseline average,2,3", "-> month 2019-01-31: 1 2 _ _ _ _ _ _ _ _ _ _ 3 4"},
		{"months beside their numbers", "year,month,deaths\n2020,01 January,1\n2020,02 February,2\n2020,03 March,3", "-> month 2020-01-31: 1 2 3"},
		{"counts headed Data", "Year,Area,Data\n2019,North,4100\n2020,North,4200", "-> year 2019: 4100 4200"},
		{"JSON under a comment", "// saved 2023-05-28\n[{\"year\": 2020, \"deaths\": 1}]", "-> ! line 1: this line is a comment"},
		{"an era's year in the title", "死亡数 令和2年\n\n,1月,2月\n全国,1,2", "-> month 2020-01-31: 1 2"},
		{"a place with a footnote", "region,2019,2020\nNorth,1,2\nSouth 1/,3,4", "region=South -> year 2019: 3 4"},
		{"sums of twelve months beside the months", "month,kind,deaths\n2020-01,Monthly,5\n2020-01,12 Month-ending,60\n2020-02,Monthly,6\n2020-02,12 Month-ending,61", "-> month 2020-01-31: 5 6"},
		{"editions across", "date,3 April,6 April,14 April\n2020-04-01,5,8,9\n2020-04-02,1,6,7\n2020-04-03,,2,4", "-> day 2020-04-01: 9 7 4\n-> ? 3 editions"},
	})
}

func TestHeadersOfDownloads(t *testing.T) {
	checkAll(t, []sample{
		{"flags after a count like a year", "geo,2020-W01,,2020-W02,\nBelgium,1909,,5,\nSpain,7,p,8,p", "region=* -> week 2020-01-05: 1916 13"},
		{"the stub named a row higher", "Age,Code,Region,Week\n,,,2020W01,2020W02\n0-64,A,North,1,2\n65+,A,North,3,4", "Region=North; age=65+ -> week 2020-01-05: 3 4"},
		{"codes under names", "Day,Year,All,North,South\nDayMonth,Yr,Total,01,03\n1 January,2020,5,2,3\n2 January,2020,9,4,5", "-> day 2020-01-01: 5 9"},
		{"a theme above the title", "Theme: Population\nBirths and fertility\nDeaths by month\n\ngroup,2020-01,2020-02\nTotal,3,7\nA,1,3\nB,2,4", "group=A -> month 2020-01-31: 1 3"},
		{"days in each period", "week,days,total_deaths,covid_deaths,flu_deaths\n2020-W10,7,9,1,2", "cause=* -> week 2020-03-08: 3"},
		{"the sexes as H and M", "ano,HM,H,M\n2020,3,1,2", "sex=female -> year 2020: 2"},
		{"ages after their places in a list", "year,age,deaths\n2020,01.De 0 a 14,1\n2020,02.De 15 a 74,2\n2020,03.De 75 y mas,4\n2020,04.Sin especificar,8", "age=15+ -> year 2020: 6\n-> year 2020: 15"},
		{"ages of all causes", "year,All deaths,Flu deaths,<25 years (all cause deaths),25+ years (all cause deaths)\n2020,9,1,2,7", "age=25+ -> year 2020: 7\n-> year 2020: 9"},
		{"deaths under the name of a population", "=== pop206.csv\nmonth,value\n" + lines(12, func(i int) string { return fmt.Sprintf("2020-%02d,%d", i, 100+20*(i%2)) }), "-> ? rise and fall as none does"},
		{"dashes for no death of unknown age", "year,0-64,65+,Not stated\n2019,100,200,-\n2020,100,200,7", "-> year 2019: 300 307"},
		{"bands that open with 0, on a row of their own", "Year,All ages,Age group\n,,0,1-64,65+\n2020,7,1,2,4", "age=0-64 -> year 2020: 3"},
		{"parts under words that are not known", "Year,Total,zorb\n,,0-64,65+\n2020,6,2,4", "age=65+ -> year 2020: 4"},
		{"a group that is not all", "Year,Total,zorb\n,,0-64,65+\n2020,60,2,4", "-> year 2020: 60\nage=65+ -> ! cannot be made"},
		{"the live born among counts", "month,Live born,Deaths\n2020-01,70,50\n2020-02,71,51", "-> month 2020-01-31: 50 51"},
		{"months with points", ",,2020\n,,Total,1.,2.,3.,4.\nNorth,Town,10,1,2,3,4", "-> month 2020-01-31: 1 2 3 4"},
		{"rates under a note on population", "Based on the mean population of each month, in every region\nDeaths per 100 000\n\nmonth,2019,2020,2021\nJan,80.5,81.5,80", "-> ! no column holds counts"},
		{"some months known among twelve names", "year,zorb,deaths\n" + lines(13, func(i int) string {
			return "2020," + strings.Fields("Zo Yu March Xi May Wa Ve Ul Ta Su Ra Qo Pim")[i-1] + "," + map[bool]string{false: "5", true: "60"}[i == 13]
		}), "-> month 2020-01-31: 5 5 5 5 5 5 5 5 5 5 5 5\n-> ? not known by name"},
		{"thousands in the name", "=== deaths-thousands.csv\nyear,deaths\n2019,10.5\n2020,11.25", "-> year 2019: 10500 11250"},
		{"whole numbers under such a name", "=== deaths-thousands.csv\nyear,deaths\n2019,10500\n2020,11250", "-> year 2019: 10500 11250\n-> ? read as they stand"},
		{"no word for what is counted", "month,zorb\n2020-01,5\n2020-02,6", "-> ? does not say what it counts"},
		{"births by the name", "=== births.csv\nmonth,n\n2020-01,5\n2020-02,6", "-> ? speaks of births"},
		{"births by the title", "Monthly births\n\nmonth,n\n2020-01,5\n2020-02,6", "-> ! no column holds counts"},
	})
}
