package dataset_test

import (
	"testing"

	"graunt/engine/internal/read/dataset"
)

var shapes = []sample{
	{"no header", "2020-01-05,10\n2020-01-12,11\n2020-01-19,12", "-> week 2020-01-05: 10 11 12"},
	{"any name for the one column of values", "when,Kuolleet\n2020-01-05,10\n2020-01-12,11", "-> week 2020-01-05: 10 11"},
	{"pandas index", ",date,deaths\n0,2020-01-05,10\n1,2020-01-12,11", "-> week 2020-01-05: 10 11"},
	{"other numbers beside the deaths", "date,temperature,deaths,births\n2020-01-05,-3.5,10,20\n2020-01-12,2,11,21", "-> week 2020-01-05: 10 11"},
	{"years across", "Week,2019,2020,Average\n52,10,20,15\n53,,21,21\nTotal,10,41,36", "-> ? no row for 51 weeks"},
	{"months across", "Year,Jan,Feb,Mar,Total\n2020,10,11,12,33", "-> month 2020-01-31: 10 11 12"},
	{"numbered months across", "Year,1,2,3,4,5,6,7,8,9,10,11,12\n2020,31,29,31,30,31,30,31,31,30,31,30,31", "-> month 2020-01-31: 31 29 31 30 31 30 31 31 30 31 30 31"},
	{"weeks across", "year,W01,W02,W03\n2020,10,11,12", "-> week 2020-01-05: 10 11 12"},
	{"dates across", "region,2020-01-05,2020-01-12\nNorth,1,2\nSouth,3,4", "region=south -> week 2020-01-05: 3 4\n-> ! “North” and “South”"},
	{"regions across", "date,North,South,Total\n2020-01-05,1,2,3\n2020-01-12,3,4,7", "-> week 2020-01-05: 3 7\nregion=North -> week 2020-01-05: 1 3"},
	{"sexes across", "date,deaths_m,deaths_f\n2020-01-05,1,2\n2020-01-12,3,4", "-> week 2020-01-05: 3 7\nsex=male -> week 2020-01-05: 1 3"},
	{"sex and age across", "date,Males 0-64,Males 65+,Females 0-64,Females 65+\n2020-01-05,1,2,4,8\n2020-01-12,2,4,8,16", "age=65+ -> week 2020-01-05: 10 20"},
	{"two header rows", ",Males,,Females,\nWeek ending,0-64,65+,0-64,65+\n2020-01-05,1,2,4,8\n2020-01-12,2,4,8,16", "-> week 2020-01-05: 15 30\nsex=female; age=0-64 -> week 2020-01-05: 4 8"},
	{"counts and rates under two header rows", ",Rate per 100 000,,Number,\nYear,Men,Women,Men,Women\n2019,900,800,45,40\n2020,1000,900,50,45", "-> year 2019: 85 95"},
	{"deaths and population across", "year,male deaths,female deaths,male population,female population\n2019,1,2,100,200\n2020,3,4,110,210", "sex=male -> year 2019: 1 3 of 100 110"},
	{"causes across", "month,All causes,Cancer,Heart disease,Other\n2020-01,10,3,4,3\n2020-02,12,4,4,4", "-> month 2020-01-31: 10 12\ncause=cancer|other -> month 2020-01-31: 6 8"},
	{"causes within causes", "date,cause,deaths\n2020-01-05,Circulatory (I00-I99),10\n2020-01-05,Stroke (I60-I69),4\n2020-01-05,Cancer (C00-C97),7", "-> day 2020-01-05: 17"},
	{"years printed once", "Year,Month,Deaths\n2019,November,1\n,December,2\n2020,January,3\n,February,4", "-> month 2019-11-30: 1 2 3 4"},
	{"years as headings", "Month,Deaths\n2019\nNovember,1\nDecember,2\n2020\nJanuary,3", "-> month 2019-11-30: 1 2 3"},
	{"yearly totals among months", "year,month,deaths\n2019,12,1\n2019,Total,12\n2020,1,3\n2020,Total,36", "-> month 2019-12-31: 1 3"},
	{"blocks side by side", "Males,,,Females,\ndate,deaths,,date,deaths\n2020-01-05,1,,2020-01-05,2\n2020-01-12,3,,2020-01-12,4", "-> week 2020-01-05: 3 7\nsex=male -> week 2020-01-05: 1 3"},
	{"years side by side", "date,deaths,,date,deaths\n2019-12-22,1,,2020-01-05,3\n2019-12-29,2,,2020-01-12,4", "-> week 2019-12-22: 1 2 3 4"},
	{"regions stacked", "North\ndate,deaths\n2020-01-05,1\n2020-01-12,2\n\nSouth\ndate,deaths\n2020-01-05,3\n2020-01-12,4", "region=South -> week 2020-01-05: 3 4\n-> ! “North” and “South”"},
	{"rates under counts", "Number of deaths\nYear,Men,Women\n2019,45,40\n2020,50,45\n\nDeaths per 100 000\nYear,Men,Women\n2019,900,800\n2020,1000,900", "-> year 2019: 85 95"},
	{"measures down", "date,measure,value\n2020-01-05,deaths,10\n2020-01-05,population,1000\n2020-01-05,rate,1.0\n2020-01-12,deaths,11\n2020-01-12,population,1001\n2020-01-12,rate,1.1", "-> week 2020-01-05: 10 11 of 1000 1001"},
	{"a flag that changes", "date,kind,deaths\n2020-01-05,final,10\n2020-01-12,provisional,11", "-> week 2020-01-05: 10 11"},
	{"an id", "id,date,deaths\n7,2020-01-05,10\n9,2020-01-12,11", "-> week 2020-01-05: 10 11"},
	{"a further dimension", "date,place,deaths\n2020-01-05,Home,1\n2020-01-05,Hospital,2\n2020-01-12,Home,3\n2020-01-12,Hospital,4", "-> ! choose a label for place\nplace=* -> week 2020-01-05: 3 7"},
	{"dates alone", "date\n2020-01-01\n2020-01-01\n2020-01-03", "-> day 2020-01-01: 2 0 1"},
	{"a place called Man", "date,area,deaths\n2020-01-05,Isle of Man,1\n2020-01-05,Jersey,2\n2020-01-12,Isle of Man,3\n2020-01-12,Jersey,4", "region=Jersey -> week 2020-01-05: 2 4"},
	{"counts that look like years", "date,deaths\n2020-01-05,2019\n2020-01-12,2020\n2020-01-19,2021", "-> week 2020-01-05: 2019 2020 2021"},
	{"the year in the title", "Deaths by week, 2021\nWeek,Deaths\n1,10\n2,11", "-> week 2021-01-10: 10 11"},
	{"a title that speaks of rates too", "Deaths and death rates by month\nMonth,Number,Rate\n2020-01,10,1.5\n2020-02,11,1.6", "-> month 2020-01-31: 10 11"},
	{"a title that speaks of excess", "Excess mortality in Ruritania\n\ndate,observed,expected\n2020-01-05,10,9\n2020-01-12,11,9", "-> week 2020-01-05: 10 11"},
	{"a first value that is missing", "date,deaths\n2020-01-05,\n2020-01-12,NA\n2020-01-19,3", "-> week 2020-01-05: _ _ 3"},
	{"a last value that is missing", "date,deaths\n2020-01-05,3\n2020-01-12,X\n2020-01-19,", "-> week 2020-01-05: 3 _ _"},
}

var times = []sample{
	{"serials", "date,deaths\n43835,1\n43842,2", "-> week 2020-01-05: 1 2"},
	{"eight digits", "date,deaths\n20200228,1\n20200229,2\n20200301,3", "-> day 2020-02-28: 1 2 3"},
	{"six digits for weeks", "yearweek,deaths\n202052,1\n202053,2\n202101,3", "-> week 2020-12-27: 1 2 3"},
	{"a year and a number", "year_week,deaths\n2020-01,1\n2020-02,2", "-> week 2020-01-05: 1 2"},
	{"short years", "month,deaths\nNov-19,1\nDec-19,2\nJan-20,3", "-> month 2019-11-30: 1 2 3"},
	{"mid-month dates", "date,deaths\n2020-01-15,1\n2020-02-15,2\n2020-04-15,3", "-> month 2020-01-31: 1 2 _ 3"},
	{"yearly dates", "date,deaths\n2018-01-01,1\n2019-01-01,2\n2020-01-01,3", "-> year 2018: 1 2 3"},
	{"month first", "date,deaths\n1/4/2020,1\n1/11/2020,2\n1/18/2020,3", "-> week 2020-01-04: 1 2 3"},
	{"month first by spacing", "date,deaths\n1/4/2020,1\n1/11/2020,2", "-> week 2020-01-04: 1 2"},
	{"either order", "date,deaths\n01/01/2020,1\n01/02/2020,2\n01/03/2020,3", "-> ! line 3: “01/02/2020” could be 1 February 2020 (day first) or 2 January 2020"},
	{"ranges of days", "week,deaths\n30 Dec 2019 - 5 Jan 2020,1\n6 Jan 2020 - 12 Jan 2020,2", "-> week 2020-01-05: 1 2"},
	{"day, month and year apart", "Jahr;Monat;Tag;Gestorbene\n2020;2;28;1\n2020;2;29;2", "-> day 2020-02-28: 1 2"},
	{"dated weeks cut at New Year", "week ending,deaths\n2019-12-22,7\n2019-12-29,7\n2019-12-31,2\n2020-01-05,5\n2020-01-12,7\n2020-01-19,7", "-> week 2019-12-22: 7 7 7 7 7"},
	{"numbered weeks cut at New Year", "year,week,deaths\n2019,52,70\n2019,53,20\n2020,1,50\n2020,2,70", "-> week 2019-12-29: 70 70 70"},
	{"half a week", "Perioden;Overledenen\n2019W152;70\n2019W153;20", "-> week 2019-12-29: 70 _"},
	{"a week 53 that only US weeks have", "year,week,deaths\n2014,52,70\n2014,53,71\n2015,1,72", "-> week 2014-12-27: 70 71 72\n-> ? as only US weeks do"},
	{"a week 53 that the year lacks", "year,iso week,deaths\n2014,52,70\n2014,53,71\n2015,1,72", "-> ! line 3: “2014 53” is week 53 of 2014"},
	{"a last week 53 that the year lacks", "year,week,deaths\n2019,51,70\n2019,52,70\n2019,53,71", "-> ! line 4"},
	{"a date off the weekly run", "date,deaths\n2020-01-05,1\n2020-01-12,1\n2020-01-19,1\n2020-01-26,1\n2020-02-02,1\n2020-02-10,1", "-> ! line 7: 2020-02-10 is a Monday"},
	{"text among dates", "date,deaths\n2020-01-05,1\nsoon,2\n2020-01-19,3", "-> ! line 3: “soon”"},
	{"month 13", "year,month,deaths\n2020,11,1\n2020,12,2\n2020,13,3", "-> ! line 4"},
	{"quarters", "period,deaths\n2020Q1,1\n2020Q2,2", "-> ! quarters"},
	{"quarters by their dates", "date,deaths\n2020-01-01,1\n2020-04-01,2\n2020-07-01,2\n2020-10-01,2", "-> ! quarters"},
	{"weeks that run on past a year", "week,deaths\n52,1\n53,2\n54,3", "-> week 52: 1 2 3"},
}

var values = []sample{
	{"thousands marks", "date;deaths\n2020-01-05;1 204\n2020-01-12;1'205\n2020-01-19;1\u00a0206 p", "-> week 2020-01-05: 1204 1205 1206"},
	{"points for thousands", "Datum;Tote\n05.01.2020;1.204\n12.01.2020;1.190", "-> week 2020-01-05: 1204 1190"},
	{"three decimals or thousands", "date,deaths\n2020-01-05,1.204\n2020-01-12,1.190", "-> ! “1.204” could be 1204 or 1.204"},
	{"thousands beside hundreds", "date,deaths\n2020-01-05,1.204\n2020-01-12,987", "-> week 2020-01-05: 1204 987"},
	{"decimals beside whole numbers", "date,deaths\n2020-01-05,120.125\n2020-01-12,118", "-> week 2020-01-05: 120.125 118"},
	{"every mark for missing", "date,deaths\n2020-01-01,1\n2020-01-02,:\n2020-01-03,.\n2020-01-04,..\n2020-01-05,X\n2020-01-06,Suppressed\n2020-01-07,<10\n2020-01-08,Not Applicable\n2020-01-09,0", "-> day 2020-01-01: 1 _ _ _ _ _ _ _ 0"},
	{"a dash among large counts", "date,deaths\n2020-01-05,100\n2020-01-12,-\n2020-01-19,120", "-> week 2020-01-05: 100 _ 120"},
	{"text on the last line", "date,deaths\n2020-01-05,1\n2020-01-12,2\n2020-01-19,many", "-> ! line 4: “many”"},
	{"text on the first line", "date,deaths\n2020-01-05,many\n2020-01-12,2\n2020-01-19,3", "-> ! line 2: “many”"},
	{"text on every line", "date,deaths\n2020-01-05,many\n2020-01-06,few\n2020-01-08,few", "-> ! line 2: “many”"},
	{"rates alone", "date,death rate\n2020-01-05,1.5\n2020-01-12,1.6", "-> ! no column holds counts"},
	{"two columns of counts", "date,deaths,deaths\n2020-01-05,10,12\n2020-01-12,11,13", "-> ! could each be the counts"},
	{"a repeat beside other numbers", "date,deaths,temperature\n2020-01-05,1,3\n2020-01-12,2,4\n2020-01-12,3,5", "-> ! line 4: 2020-01-12 appears twice, here and on line 3"},
	{"a bad cell in another region", "date,state,deaths\n2020-01-05,A,1\n2020-01-05,B,-2\n2020-01-12,A,3\n2020-01-12,B,4", "state=A -> week 2020-01-05: 1 3\nstate=B -> ! line 3: “-2”"},
}

const bySexAndAge = `date,sex,age,deaths
2020-01-05,F,0-64,1
2020-01-05,F,65-84,2
2020-01-05,F,85+,4
2020-01-05,M,0-64,8
2020-01-05,M,65-84,16
2020-01-05,M,85+,32
2020-01-12,F,0-64,1
2020-01-12,F,65-84,2
2020-01-12,F,85+,4
2020-01-12,M,0-64,8
2020-01-12,M,85+,32
`

var selections = []sample{
	{"parts", bySexAndAge, `-> week 2020-01-05: 63 _
		SEX=Female; age=65+ -> week 2020-01-05: 6 6
		sex=total; age=0-64|85+ -> week 2020-01-05: 45 45
		sex=female; age=0-84|65+ -> week 2020-01-05: 7 7
		sex=total|male; age=85+ -> week 2020-01-05: 36 36
		age=70+ -> ! 0-64, 65-84 and 85+
		sex=other -> ! there is no “other” for sex
		colour=red -> ! no dimension “colour”`},
	{"no such split", "date,deaths\n2020-01-05,1\n2020-01-12,2", "sex=total -> week 2020-01-05: 1 2\nsex=male -> ! no dimension “sex”"},
	{"bands that change", "year,age,deaths\n2019,0-84,1\n2019,85+,2\n2020,0-84,3\n2020,85-89,4\n2020,90+,5", "-> year 2019: 3 12\nage=90+ -> year 2020: 5\n-> deaths by age 0-84 85+ / 2019: 1 2 / 2020: 3 9"},
	{"bands within bands", "year,age,deaths\n2020,0-64,1\n2020,65+,6\n2020,65-84,2\n2020,85+,4", "-> year 2020: 7\nage=* -> year 2020: 7"},
	{"bands by their first age", "year,age,deaths\n2020,0,1\n2020,1,2\n2020,5,4\n2020,10,8", "-> deaths by age 0 1-4 5-9 10+ / 2020: 1 2 4 8"},
	{"an unnamed total", "year,geo,deaths\n2019,Ruritania,30100\n2019,North,10000\n2019,South,20100\n2020,Ruritania,33000\n2020,North,11000\n2020,South,22000", "region=* -> year 2019: 30100 33000\nregion=Ruritania|North -> year 2019: 30100 33000"},
	{"files that continue", "date,deaths\n2020-01-19,3\n2020-01-12,2\n=== b.csv\nyear;week;Tote\n2020;1;1\n2020;2;2", "-> week 2020-01-05: 1 2 3"},
	{"files that disagree", "date,deaths\n2020-01-05,1\n2020-01-12,2\n=== b.csv\ndate,deaths\n2020-01-12,5\n2020-01-19,3", "-> ! b.csv, line 2: 2020-01-12 is 5 here but 2 on line 3 of table.csv"},
	{"a file for each sex", "=== males.csv\ndate,deaths\n2020-01-05,1\n2020-01-12,2\n=== females.csv\ndate,deaths\n2020-01-05,3\n2020-01-12,4", "-> week 2020-01-05: 4 6"},
	{"a total that parts continue", "date,deaths\n2019-12-22,50\n2019-12-29,60\n=== b.csv\n" + bySexAndAge, "-> week 2019-12-22: 50 60 63 _"},
	{"population on 1 July", "date,deaths\n2019-06-30,1\n2019-07-01,1\n2019-07-02,1\n=== b.csv\nyear,population\n2019,1000\n2020,1366", "-> day 2019-06-30: 1 1 1 of 999 1000 1001"},
	{"population in finer bands", bySexAndAge + "=== b.csv\nyear,sex,age,population\n2020,F,0-64,100\n2020,F,65-74,20\n2020,F,75-84,10\n2020,F,85+,5", "sex=F; age=65-84 -> week 2020-01-05: 2 2 of 30 30\n-> ? population is not used"},
	{"population in other bands", bySexAndAge + "=== b.csv\nyear,age,population\n2020,0-69,100\n2020,70+,20", "age=85+ -> ! 0-69 and 70+\n-> week 2020-01-05: 63 _ of 120 120"},
	{"the population of the deaths' one region and ages", "date,geo,age,deaths\n2020-01-05,\"North, place of occurrence\",85+,1\n=== b.csv\nyear,region,age,population\n2020,North,0-84,90\n2020,North,85+,10\n2020,South,0-84,80\n2020,South,85+,20", "-> day 2020-01-05: 1 of 10"},
	{"a population beside each cause", "year,cause,deaths,population\n2020,cancer,1,100\n2020,heart,2,100", "-> year 2020: 3 of 100"},
	{"a cause that one sex never has", "year,sex,cause,deaths\n2020,m,prostate,1\n2020,m,heart,2\n2020,f,heart,4", "sex=f; cause=prostate -> year 2020: _\n-> year 2020: 7"},
	{"a population of some ages", "year,deaths\n2020,5\n=== b.csv\nyear,age,population\n2020,65+,100", "-> ! for age 65+ only"},
	{"a population that does not say so", "year,age,value\n2020,0-39,5000\n2020,40+,4000", "-> population by age mid 0-39 40+ / 2020: 5000 4000"},
	{"a population on 31 December", "Stichtag;Alter;Bevölkerung\n31.12.2019;0-39;5000\n31.12.2019;40+;4000", "-> population by age 0-39 40+ / 2020: 5000 4000"},
}

const lifeTable = "age fpop17 mpop17 mf mm\n0 10 11 0.1 0.2\n1 12 13 0.3 0.4\n"

var courseTables = []sample{
	{"the life table", lifeTable, "sex=male -> population by age 0 1 / 2017: 11 13\nsex=female -> rate by age 0 1 / 0: 0.1 0.3"},
	{"no male rates", "age fpop17 mpop17 mf\n0 10 11 0.1\n1 12 13 0.3", "-> ! no column “mm”"},
	{"no male population", "age fpop17 mf mm\n0 10 0.1 0.2\n1 12 0.3 0.4", "-> ! no column “mpop17”"},
	{"no ages", "fpop17 mpop17 mf mm\n10 11 0.1 0.2\n12 13 0.3 0.4", "-> ! no column of ages"},
	{"a gap in ages", lifeTable + "3 1 1 0.5 0.5", "sex=male -> ! population by age line 4: age 2 is missing"},
	{"an age twice", lifeTable + "1 1 1 0.5 0.5", "sex=male -> ! population by age line 4"},
	{"a negative population", lifeTable + "2 -1 1 0.5 0.5", "-> ! line 4: “-1” in the column “fpop17” is negative"},
	{"the weeks", "deaths week d\n10 1 1.1\n11 2 0.9", "-> week 1: 10 11"},
	{"no deaths", "week d\n1 1.1\n2 0.9", "-> ! no column holds counts"},
	{"no weeks", "deaths d\n10 1.1\n11 0.9", "-> ! no column gives the time"},
	{"a gap in weeks", "deaths week d\n10 1 1.1\n11 3 0.9", "-> ! line 3: week 2 is missing"},
	{"a week twice", "deaths week d\n10 1 1.1\n11 1 0.9", "-> ! line 3: week 1 appears twice"},
	{"no factor", "deaths week d\n10 1 1.1\n11 2 NA", "-> ! line 3: week 2 has no seasonal factor"},
}

func TestShapes(t *testing.T)       { checkAll(t, shapes) }
func TestTimes(t *testing.T)        { checkAll(t, times) }
func TestValues(t *testing.T)       { checkAll(t, values) }
func TestSelections(t *testing.T)   { checkAll(t, selections) }
func TestCourseTables(t *testing.T) { checkAll(t, courseTables) }

func TestCorrections(t *testing.T) {
	type corrections = dataset.Corrections
	for _, c := range []struct {
		corrections
		sample
	}{
		{corrections{DateOrder: "month-first"}, sample{"date order", "date,deaths\n01/01/2020,1\n01/02/2020,2", "-> day 2020-01-01: 1 2"}},
		{corrections{Decimal: "comma"}, sample{"decimal mark", "date,deaths\n2020-01-05,1.204\n2020-01-12,1.190", "-> week 2020-01-05: 1204 1190"}},
		{corrections{Weeks: "us"}, sample{"kind of week", "year,week,deaths\n2014,53,1\n2015,1,2", "-> week 2015-01-03: 1 2"}},
		{corrections{HeaderLine: 3}, sample{"header", "a,1\nb,2\ndate,deaths\n2020-01-05,1\n2020-01-12,2", "-> week 2020-01-05: 1 2"}},
		{corrections{Roles: map[string]string{"b": "deaths", "a": "population"}}, sample{"measures", "date,a,b\n2020-01-05,100,1\n2020-01-12,101,2", "-> week 2020-01-05: 1 2 of 100 101"}},
		{corrections{Roles: map[string]string{"model": "deaths", "deaths": "ignored"}}, sample{"other counts", "date,deaths,model\n2020-01-05,100,1\n2020-01-12,101,2", "-> week 2020-01-05: 1 2"}},
		{corrections{Roles: map[string]string{"expected": "deaths"}}, sample{"counts that seem none", "date,expected\n2020-01-05,1\n2020-01-12,2", "-> week 2020-01-05: 1 2"}},
		{corrections{Roles: map[string]string{"vuosi": "year", "viikko": "week"}}, sample{"times", "vuosi,viikko,kuolleet\n2020,1,10\n2020,2,11", "-> week 2020-01-05: 10 11"}},
		{corrections{Roles: map[string]string{"a": "colour"}}, sample{"no such role", "date,a\n2020-01-05,1", "-> ! “colour” is no role"}},
		{corrections{Roles: map[string]string{"b": "deaths"}}, sample{"no such column", "date,a\n2020-01-05,1", "-> ! no such column"}},
		{corrections{Sheet: "Other"}, sample{"no such sheet", "date,a\n2020-01-05,1", "-> ! no sheet “Other”"}},
	} {
		c.check(t, c.corrections)
	}
}
