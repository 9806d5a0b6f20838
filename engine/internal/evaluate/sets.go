package main

import "strings"

// selection picks one series from the files.
type selection = map[string][]string

// set is a group of series, and the ordinary years in them that are predicted.
type set struct {
	name, period string
	files        []string
	// series are selected in turn. With none, the files hold one.
	series []selection
	// The years from first to last are predicted, where leastHistory years come before.
	first, last, leastHistory int
	// since is the first year of history, and history the most years of it. Zero is no limit.
	since, history int
	// whole hands over the files themselves, for methods that need causes or ages, in place of a plain series.
	whole bool
	// inMonths sums daily counts to months, and drops the population.
	inMonths bool
	// heldBack marks a set that is for testing a design, and not for choosing one.
	heldBack bool
	methods  []string
}

// each selects, one at a time, the labels that commas separate.
func each(dimension, labels string) []selection {
	var selections []selection
	for label := range strings.SplitSeq(labels, ",") {
		selections = append(selections, selection{dimension: {label}})
	}
	return selections
}

var (
	eurostat    = []string{"europe/demo_r_mwk_ts.tsv"}
	puertoRico  = []string{"puerto-rico/daily-by-age-sex.csv.gz"}
	twenty      = each("region", "BE,CH,CZ,EE,ES,FI,HR,HU,LT,LU,LV,ME,NL,NO,PL,PT,RS,SE,SI,SK")
	forAnyDates = strings.Fields("ensemble harmonic smooth average linear who euromomo farrington")
	forAges     = strings.Fields("agetrend ensemble average linear")
)

// Sweden, the Netherlands and Switzerland stop at 2014, because their later years are in europe-late.
var sets = []set{
	{
		name: "europe-late", period: "week", files: eurostat, series: twenty, heldBack: true,
		since: 2005, first: 2015, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "europe-early", period: "week", files: eurostat, series: twenty,
		first: 2005, last: 2014, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "europe-others", period: "week", files: eurostat, series: each("region", "AT,BG,DK,FR,GE,IS,MT"),
		first: 2005, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "europe-short", period: "week", files: eurostat, series: each("region", "AL,AM,CY,DE,EL,IT,RO,UK"),
		first: 2018, last: 2019, leastHistory: 3, methods: forAnyDates,
	},
	{
		name: "sweden", period: "week", files: []string{"europe/SWEstmf.csv"}, series: each("age", "0-14,15-64,65-74,75-84,85+"),
		first: 2005, last: 2014, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "netherlands", period: "week", files: []string{"europe/cbs-70895ned.csv"}, series: each("LeeftijdOp31December", "10000,41700,53950,21700"),
		first: 2000, last: 2014, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "switzerland", period: "week", files: []string{"europe/bfs-weekly.csv"}, series: each("age", "0-64,65+"),
		first: 2013, last: 2014, leastHistory: 3, methods: forAnyDates,
	},
	{
		name: "canada", period: "week", files: []string{"canada/13100768-eng.zip"},
		series: each("region", "Newfoundland and Labrador,Prince Edward Island,Nova Scotia,New Brunswick,Quebec,Ontario,Manitoba,Saskatchewan,Alberta,British Columbia"),
		first:  2015, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "usa", period: "week", files: []string{"usa/cdc-causes-2014-2019.csv"},
		series: each("region", "California,Texas,Florida,Pennsylvania,Ohio,Illinois,Michigan,North Carolina,Georgia,New Jersey"),
		first:  2017, last: 2019, leastHistory: 3, whole: true, methods: append([]string{"causes"}, forAnyDates...),
	},
	{
		name: "australia-weekly", period: "week", files: []string{"australia/AUSstmfout.csv"}, series: each("age", "15-64,65-74,75-84,85+"),
		first: 2018, last: 2019, leastHistory: 3, methods: forAnyDates,
	},
	{
		name: "puerto-rico", period: "day", files: puertoRico,
		first: 1990, last: 2016, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "puerto-rico-monthly", period: "month", files: puertoRico, inMonths: true,
		first: 1990, last: 2016, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "germany", period: "month", files: []string{"europe/destatis-12613-0006.csv"},
		first: 1955, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "world-monthly", period: "month", files: []string{"world/world_mortality.csv"}, series: each("region", "Albania,Andorra,Armenia,Aruba,Azerbaijan,Belarus"),
		first: 2018, last: 2019, leastHistory: 3, methods: forAnyDates,
	},
	{
		name: "by-age", period: "week", files: []string{"world/weekly-by-age-sex.csv.gz"}, series: each("region", "AT,BE,CZ,EE,FI,HU,NL,PL,PT,SE"),
		first: 2015, last: 2019, leastHistory: 6, whole: true, heldBack: true, methods: strings.Fields("ensemble ons who"),
	},
	{
		name: "australia", period: "year", files: []string{"australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"},
		first: 1970, last: 2019, leastHistory: 5, whole: true, methods: forAges,
	},
	{
		name: "england-wales", period: "year", files: []string{"uk/england-wales-by-age-1990-2015.csv"},
		first: 2000, last: 2015, leastHistory: 5, whole: true, methods: forAges,
	},
}
