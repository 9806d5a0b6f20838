package main

import "strings"

// set is a group of series, and the ordinary years in them that are predicted.
type set struct {
	name, period string
	files        []string
	// regions are selected in turn. With none, the files hold one series.
	regions []string
	// The years from first to last are predicted, where leastHistory years come before.
	first, last, leastHistory int
	// since is the first year of history, and history the most years of it. Zero is no limit.
	since, history int
	// whole hands over the files themselves, for methods that need causes or ages, in place of a plain series.
	whole   bool
	methods []string
}

var (
	eurostat    = []string{"europe/demo_r_mwk_ts.tsv"}
	twenty      = strings.Fields("BE CH CZ EE ES FI HR HU LT LU LV ME NL NO PL PT RS SE SI SK")
	forAnyDates = strings.Fields("ensemble harmonic smooth average linear")
)

var sets = []set{
	{
		name: "europe-late", period: "week", files: eurostat, regions: twenty,
		since: 2005, first: 2015, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "europe-early", period: "week", files: eurostat, regions: twenty,
		first: 2005, last: 2014, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "europe-others", period: "week", files: eurostat, regions: strings.Fields("AT BG DK FR GE IS MT"),
		first: 2005, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "germany", period: "month", files: []string{"europe/destatis-12613-0006.csv"},
		first: 1955, last: 2019, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "puerto-rico", period: "day", files: []string{"puerto-rico/daily-75plus.csv"},
		first: 1999, last: 2016, leastHistory: 5, methods: forAnyDates,
	},
	{
		name: "usa", period: "week", files: []string{"usa/cdc-causes-2014-2019.csv"},
		regions: strings.Split("California,Texas,Florida,Pennsylvania,Ohio,Illinois,Michigan,North Carolina,Georgia,New Jersey", ","),
		first:   2017, last: 2019, leastHistory: 3, whole: true, methods: append([]string{"causes"}, forAnyDates...),
	},
	{
		name: "australia", period: "year", files: []string{"australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"},
		first: 1970, last: 2019, leastHistory: 5, whole: true, methods: strings.Fields("agetrend ensemble average linear"),
	},
}
