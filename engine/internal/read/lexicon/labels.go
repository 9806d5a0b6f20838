package lexicon

import "strings"

// Words of labels.
var (
	Total = list("all", "total")
	// Totalled are the words that may stand beside a word for a total: "all ages", "both sexes".
	Totalled   = list("totalled", "age", "sex", "cause", "year", "week", "month")
	Unknown    = list("unknown")
	Female     = list("female")
	Male       = list("male")
	BothSexes  = list("both_sexes")
	AllAges    = list("all_ages")
	SexWords   = list("sex_words")
	SexLetters = list("sex_letters")
	OtherSex   = list("other_sex")
	// Totals are the plainest words for a total, which no age's label uses.
	Totals = list("total")
)

// IsTotal reports whether a label is the sum of all the others.
func IsTotal(p Phrase) bool { return p.Is(Total, Totalled, Filler, DeathWords, CountWords) }

// MayBeTotal reports whether a label is a total with further words, such as "Total registered in the week".
// It is one only if no other label of its dimension may be.
func MayBeTotal(p Phrase) bool {
	if len(p) == 0 || p.Has(Except) || p.Without(AllCauses).Has(CauseWords) {
		return false
	}
	return p.Has(AllCauses) || Totals.Holds(p[0]) || Totals.Holds(p[len(p)-1])
}

// IsUnknown reports whether a label stands for deaths that could not be placed.
func IsUnknown(p Phrase) bool {
	return p.Is(Unknown, Totalled, Filler, DeathWords, WeekMarks, MonthMarks, TimeFiller)
}

// Words of causes.
var (
	// CauseWords are enough to tell that a set of labels are causes of death.
	CauseWords = list("diseases", "cause")
	// AllCauses is the total of causes under any code, unless Except follows.
	AllCauses = list("all_causes")
	Except    = list("except")
	// Remainder marks a wide group of causes that is still not all.
	Remainder = list("remainder")
	// Subtotal marks a cause that sums several others.
	Subtotal = list("subtotal")
	// Mention marks a count of every death whose certificate names a cause, whatever the underlying one.
	Mention = list("mention")
	// Union marks a group of countries.
	Union = list("union")
)

// Words of times.
var (
	WeekMarks    = list("week_mark", "week")
	MonthMarks   = list("month_mark", "month")
	QuarterMarks = list("quarter_mark", "quarter")
	HalfYear     = list("half_year")
	TimeFiller   = list("time_filler", "year", "partial", "incomplete")
	// Incomplete marks a period that was not counted to its end.
	Incomplete = list("incomplete")
	// WeekDated opens a date that stands for its week, or is a weekday too short to be known without a date.
	WeekDated = list("week_dated")
	Weekly    = list("weekly", "week")
	Monthly   = list("monthly", "month")
	Yearly    = list("yearly")
	TimeUnits = list("time_units")
	// Days heads the length of each period.
	Days = list("days")
)

// Words of ages.
var (
	AgeFiller = list("age_filler", "age", "year")
	// AgeUnder excludes the number that follows it, and AgeUpTo includes it.
	AgeUnder = list("age_under")
	AgeUpTo  = list("age_up_to")
	// AgeFrom includes the number beside it, and AgeOver may not.
	AgeFrom = list("age_from")
	// Infant is the age under one year, said without a band.
	Infant = list("infant")
	// AgeOpen is the band above all the others.
	AgeOpen = list("age_open")
	// AgeInYears, AgeInMonths and AgeInLess (than years) are the units that a list of deaths may give beside each age.
	AgeInYears  = list("age_in_years", "year")
	AgeInMonths = list("age_in_months")
	AgeInLess   = list("age_in_less", "age_in_months")
	AgeOver     = list("age_over")
)

var countries = func() map[string]string {
	const list = "AD Andorra,AL Albania,AM Armenia,AT Austria,BE Belgium,BG Bulgaria,CH Switzerland,CY Cyprus,CZ Czechia,DE Germany," +
		"DK Denmark,EE Estonia,EL Greece,ES Spain,FI Finland,FR France,GE Georgia,HR Croatia,HU Hungary,IE Ireland,IS Iceland,IT Italy," +
		"LI Liechtenstein,LT Lithuania,LU Luxembourg,LV Latvia,ME Montenegro,MK North Macedonia,MT Malta,NL Netherlands,NO Norway," +
		"PL Poland,PT Portugal,RO Romania,RS Serbia,SE Sweden,SI Slovenia,SK Slovakia,TR Türkiye,UK United Kingdom"
	names := map[string]string{}
	for entry := range strings.SplitSeq(list, ",") {
		names[entry[:2]] = entry[3:]
	}
	return names
}()

// Country returns the name of a European country by its two-letter code, or "".
func Country(code string) string { return countries[strings.ToUpper(code)] }

// IsCountry reports whether a key is the name or the code of a European country.
func IsCountry(key string) bool { return countryKeys[key] }

var countryKeys = func() map[string]bool {
	keys := map[string]bool{"england": true, "wales": true, "scotland": true, "northernireland": true}
	for code, name := range countries {
		keys[Key(code)], keys[Key(name)] = true, true
	}
	return keys
}()

// Whereabouts follows a region's name to say how deaths were assigned to it.
var Whereabouts = list("whereabouts")

// Common are the words that most tables have some of. They show whether a text was decoded rightly.
var Common = list("total", "female", "male", "age", "sex", "week", "month", "year", "region", "deaths", "population", "number")
