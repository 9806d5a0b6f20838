package lexicon

// Role is what a column is for.
type Role string

// The roles. Their values are those that a user gives in a correction.
const (
	Date  Role = "date"
	Year  Role = "year"
	Month Role = "month"
	Week  Role = "week"
	Day   Role = "day"

	Region Role = "region"
	Sex    Role = "sex"
	Age    Role = "age"
	Cause  Role = "cause"
	Other  Role = "dimension"

	Deaths      Role = "deaths"
	Population  Role = "population"
	Exposure    Role = "exposure"
	Rate        Role = "rate"
	Probability Role = "probability"
	Season      Role = "season"

	// Edition and Registration date when the deaths became known.
	Edition      Role = "edition"
	Registration Role = "registration"

	Ignored Role = "ignored"
)

// IsTime reports whether the role gives a period or a part of one.
func (r Role) IsTime() bool { return r == Date || r == Year || r == Month || r == Week || r == Day }

// IsDimension reports whether the role gives labels to choose among.
func (r Role) IsDimension() bool {
	return r == Region || r == Sex || r == Age || r == Cause || r == Other
}

// IsMeasure reports whether the role gives values.
func (r Role) IsMeasure() bool {
	return r != "" && r != Ignored && !r.IsTime() && !r.IsDimension() && !r.IsDating()
}

// IsDating reports whether the role says when deaths became known.
func (r Role) IsDating() bool { return r == Edition || r == Registration }

// labelHeaders are tried in order, so that "age at time of death" is an age and "week ending date" a date.
var labelHeaders = []struct {
	role  Role
	words *Set
}{
	{Age, list("header.age", "age")},
	{Sex, list("sex")},
	{Cause, list("header.cause", "cause")},
	{Date, list("date")},
	{Day, list("day_of_year")},
	{Week, list("header.week", "week")},
	{Month, list("header.month", "month")},
	{Year, list("header.year", "year")},
	{Day, list("day")},
	{Date, list("period")},
	{Region, list("region", "country")},
}

// LabelRole returns the role that a header gives to a column of labels, or "". pure says that it has no other words of weight.
func LabelRole(header Phrase) (role Role, pure bool) {
	for _, entry := range labelHeaders {
		if header.Has(entry.words) {
			return entry.role, header.Is(entry.words, Filler, qualifiers)
		}
	}
	return "", false
}

var qualifiers = list("qualifier")

// Words of headers.
var (
	// Remark marks a column that says something about a row and is never part of its key.
	Remark = list("remark")
	// Personal marks a column that only a list of people has.
	Personal  = list("personal")
	Countries = list("country")
	Quarter   = list("quarter")
	// Place heads the names of places, in a table that gives their kind in another column.
	Place = list("place")
	// SexOrPlace names a sex or a place, as the names beside it show.
	SexOrPlace = list("sex_or_place")
	// Weighted counts are scaled up for late reports, and are still counts.
	Weighted = list("weighted")
	// Status heads a flag, or labels such as marital status.
	Status = list("status")
	// Code marks numbers that are names.
	Code = list("code")
	// Reported marks the date on which a death became known, and Published a line that dates the table itself.
	Reported   = list("reported")
	Published  = list("published")
	Identifier = list("identifier")
	// Editions heads the date on which a count was stated.
	Editions = list("edition")
	// AgeWidth heads the number of years in each row's age band.
	AgeWidth = list("age_width")
	// Grouped shows that the numbers under a header of ages may only count the bands off, and Unit that they are no ages.
	Grouped = list("grouped")
	Unit    = list("unit")
	// MeasureHeader heads labels that say what each row's value is.
	MeasureHeader = list("measure_header")
	Start         = list("start")
	End           = list("end")
	USWeeks       = list("us_weeks")
	Filler        = list("filler")
	// By opens a heading such as "Deaths by region".
	By      = list("by")
	ByCause = list("by_cause")
	// Aside opens a line that is a note and no heading.
	Aside = list("aside")
	// Sheet is a word of a sheet's name that says nothing.
	Sheet = list("sheet")
)

// Words of measures.
var (
	DeathWords      = list("deaths")
	PopulationWords = list("population")
	ExposureWords   = list("exposure")
	// Counts are the words of all three.
	Counts = list("deaths", "population", "exposure")
	// Numbers show that a title which speaks of rates has counts too, and PerMany that its rates are not for one person.
	Numbers = list("numbers", "number")
	PerMany = list("per_many")
	// New marks a period's own deaths beside a running total.
	New = list("new")
	// LifeTable are the names of a life table's columns that are read.
	LifeTable = list("life_rate", "probability")
	// CountWords name a number without saying of what.
	CountWords = list("count", "number")
	// Per gives the base of a rate.
	Per = list("per")
	// Events are what else a register counts.
	Events    = list("events")
	Percent   = list("percent")
	RateWords = list("rate")
	// NotCount marks rates, averages, expectations and bounds.
	NotCount = list("not_count", "rate", "percent", "per", "cumulative")
	// Cumulative marks a running total.
	Cumulative = list("cumulative")
	// NotCountAlone are bounds only as a whole header: "Lower Saxony" is none.
	NotCountAlone = list("not_count_alone")
	// Bound ends the header of a bound that otherwise repeats that of its value.
	Bound     = list("bound")
	Thousands = list("thousands")
	Persons   = list("persons")
	Millions  = list("millions")
	// TenThousands, Hundreds and Tens are the other multipliers, and PowerOfTen heads a column of their exponents.
	TenThousands = list("ten_thousands")
	Hundreds     = list("hundreds")
	Tens         = list("tens")
	PowerOfTen   = list("power_of_ten")
	// Projection marks the figures that continue an Estimate.
	Projection = list("projection")
	Estimate   = list("estimate")
	ISOWeeks   = list("iso_weeks")
	// NewYear and YearEnd date a population. The Human Mortality Database heads that of 1 January "Population size".
	NewYear = list("new_year")
	YearEnd = list("year_end")
)

// Measure returns what a header or label says that its numbers are: Ignored for what is no count, or "" where it does not say.
func Measure(p Phrase) Role {
	switch {
	case p.Is(lifeRate):
		return Rate
	case p.Is(lifeProbability):
		return Probability
	case p.Has(NotCount) && !p.Is(Weighted) || p.Is(NotCountAlone) || p.Is(Events, CountWords, Filler, Totals):
		return Ignored
	}
	return Counted(p)
}

// Counted returns what a text speaks of counting, or "".
func Counted(p Phrase) Role {
	switch {
	case p.Has(ExposureWords):
		return Exposure
	case p.Has(DeathWords):
		return Deaths
	case p.Has(PopulationWords):
		return Population
	}
	return ""
}

var (
	lifeRate        = list("life_rate")
	lifeProbability = list("probability")
)
