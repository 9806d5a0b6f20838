package infer

import (
	"cmp"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// The rules here rule out columns of numbers as values, by what their headers say.

// notValues claims that some columns are no values. One whose header says nothing may still be codes.
func notValues(columns []*column, test func(*column) bool, evidence string) (claims []claim) {
	for _, c := range filter(columns, test) {
		role := lexicon.Ignored
		if c.across.measure == "" && !c.blank() && !c.timed() {
			role = lexicon.Other
		}
		claims = append(claims, claim{c, role, byComparison, evidence})
	}
	return claims
}

func (c *column) timed() bool { return c.across.time != cell.Time{} }

// splits reports whether the header names a period, a sex or an age.
func (c *column) splits() bool {
	return c.timed() || c.across.tagged(lexicon.Sex) || c.across.tagged(lexicon.Age)
}

// explained reports whether the header says what the numbers are, or whose.
func (c *column) explained() bool {
	t := c.across
	return t.measure != "" || c.splits() || t.tagged(lexicon.Cause) ||
		!c.phrase.Has(lexicon.Code) && (len(t.tags) == 0 && c.Header != "" || c.phrase.Has(lexicon.Total) && len(t.tags) == 1 && t.tags[0].Total)
}

// namedNonCounts claims the rates and averages, the codes and the empty columns.
func namedNonCounts(tb *table) []claim {
	values := tb.values()
	filled := slices.ContainsFunc(values, func(c *column) bool { return !c.blank() && len(c.across.tags) == 0 })
	return slices.Concat(
		notValues(values, func(c *column) bool { return c.across.measure == lexicon.Ignored }, "the header names a rate, an average, a bound or another figure that is no count"),
		notValues(values, func(c *column) bool {
			return c.blank() && (c.Header == "" || (c.across.measure == "" || filled && len(c.across.tags) > 0) && !c.splits())
		}, "it is empty"),
		notValues(values, func(c *column) bool { return !c.explained() && c.phrase.Has(lexicon.Code) }, "the header names codes"),
		notValues(values, tb.numbersWeeks, "it numbers the weeks of a year"),
		notValues(values, tb.givesLengths, "it gives the number of days in each period"),
	)
}

// numbersWeeks reports whether a column such as "epidemiological week 2020" holds the weeks' own numbers, beside dates.
func (tb *table) numbersWeeks(c *column) bool {
	role, _ := namedRole(c)
	t := c.across
	return role == lexicon.Week && t.measure == "" && t.time.Year > 0 && inYear(t.time)+t.time.Day == 0 && tb.hasFullDates() &&
		!slices.ContainsFunc(tb.sample(c), func(n float64) bool { return n > 53 })
}

// otherEvents claims a register's births and marriages, and the total that includes them.
func otherEvents(tb *table) []claim {
	isEvent := func(c *column) bool {
		return c.numeric() && c.phrase.Has(lexicon.Events) && lexicon.Counted(c.phrase) == ""
	}
	if !slices.ContainsFunc(tb.columns, isEvent) {
		return nil
	}
	values := tb.values()
	named := slices.ContainsFunc(values, func(c *column) bool { return c.across.measure == lexicon.Deaths })
	return each(values, func(c *column) bool {
		return isEvent(c) || named && c.across.measure == "" && !c.splits() && c.phrase.Has(lexicon.Total)
	},
		lexicon.Ignored, byComparison, "it counts other events than deaths")
}

// fractionsAmongCauses claims fractions under a name that is no cause, among whole counts by cause: the weather, say.
func fractionsAmongCauses(tb *table) []claim {
	values := tb.values()
	if !slices.ContainsFunc(values, func(c *column) bool {
		return c.phrase.Has(lexicon.CauseWords) && c.across.measure != lexicon.Ignored && !c.blank() && tb.whole(c)
	}) {
		return nil
	}
	return notValues(values, func(c *column) bool {
		return c.across.tagged(lexicon.Cause) && c.across.measure == "" && !c.phrase.Has(lexicon.CauseWords) && !cell.HasICD(c.Header) && tb.fractional(c)
	}, "it has fractions, among whole counts by cause")
}

// notUnderstood is the evidence against numbers whose header says nothing. The user is told of those that end unused.
const notUnderstood = "the header is not understood, and other columns hold the counts"

// unexplainedNumbers claims the numbers whose header says nothing, where another header says more. They stay if they
// are the parts of that column.
func unexplainedNumbers(tb *table) []claim {
	values := tb.values()
	sure, unsure := filter(values, (*column).explained), filter(values, func(c *column) bool { return !c.explained() })
	speaks := slices.ContainsFunc(sure, func(c *column) bool {
		return c.across.measure == lexicon.Deaths || c.across.measure == "" && !c.phrase.Is(lexicon.Total)
	})
	besidePeople := len(sure) > 0 && sure[0].across.measure != "" && !tb.has(lexicon.Age)
	if !speaks && (len(sure) == 0 || len(unsure) > 1 || besidePeople) {
		return nil
	}
	const mostTotals = 5
	parts := tb.partsOf(sure, unsure)
	return append(notValues(unsure, func(c *column) bool { return !slices.Contains(parts, c) }, notUnderstood),
		each(unsure, func(c *column) bool { return len(unsure) <= mostTotals && tb.sumsTo(c, sure) }, lexicon.Ignored, byComparison, "it is the sum of the other columns")...)
}

// partsOf returns those of the unexplained columns that divide the one plain column of deaths.
func (tb *table) partsOf(sure, unsure []*column) []*column {
	deaths := filter(sure, func(c *column) bool { return cmp.Or(c.across.measure, lexicon.Deaths) == lexicon.Deaths })
	if len(deaths) != 1 || deaths[0].splits() || deaths[0].across.labelKey(false) != "" {
		return nil
	}
	total := deaths[0]
	parts := filter(unsure, func(c *column) bool {
		return c.Header != "" && !tb.fractional(c) && !slices.ContainsFunc(tb.sampleRows(), func(row int) bool { return tb.number(row, c) > tb.number(row, total) })
	})
	if tb.sumsTo(total, parts) || len(parts) > 2 && total.phrase.Has(lexicon.Total) {
		return parts
	}
	return nil
}

// displacedCounts claims the plain column of a measure, where the user names another for it.
func displacedCounts(tb *table) (claims []claim) {
	values := tb.values()
	for _, chosen := range values {
		if t := chosen.across; chosen.given() && !chosen.timed() && !slices.ContainsFunc(t.tags, func(g tag) bool { return g.role != lexicon.Other }) {
			claims = append(claims, each(values, func(c *column) bool {
				return len(c.across.tags) == 0 && !c.timed() && cmp.Or(c.across.measure, lexicon.Deaths) == t.measure
			}, lexicon.Ignored, byComparison, "a correction gives its role to another column")...)
		}
	}
	return claims
}

// totalsAmongPeriods claims a column with no period, among periods of its measure.
func totalsAmongPeriods(tb *table) []claim {
	values, timed := tb.values(), map[lexicon.Role]bool{}
	for _, c := range values {
		timed[c.across.measure] = timed[c.across.measure] || c.timed()
	}
	untimed := filter(values, func(c *column) bool { return timed[c.across.measure] && !c.timed() })
	if deaths := filter(untimed, mayBeDeaths); len(deaths) > 0 && slices.ContainsFunc(tb.finerTimes(), tb.givesDates) {
		tb.placeAmongYears(deaths, filter(values, func(c *column) bool { return c.timed() && mayBeDeaths(c) }))
	}
	return notValues(untimed, func(c *column) bool { return !c.timed() }, "it has no period, among columns of periods")
}

// closingPopulations claims a period's closing population, which is the next one's opening.
func closingPopulations(tb *table) []claim {
	people := filter(tb.values(), func(c *column) bool { return c.across.measure == lexicon.Population })
	opening := slices.ContainsFunc(people, func(c *column) bool { return c.phrase.Has(lexicon.Start) })
	return notValues(people, func(c *column) bool { return opening && c.phrase.Has(lexicon.End) }, "another column gives the opening population")
}

// totalsBesideNew claims total deaths beside new ones.
func totalsBesideNew(tb *table) []claim {
	deaths := filter(tb.values(), func(c *column) bool { return c.across.measure == lexicon.Deaths })
	fresh := slices.ContainsFunc(deaths, func(c *column) bool { return c.phrase.Has(lexicon.New) })
	return notValues(deaths, func(c *column) bool { return fresh && c.phrase.Has(lexicon.Total) && !c.phrase.Has(lexicon.New) }, "beside new deaths, it is a running total")
}

func (tb *table) givesLengths(c *column) bool {
	return c.phrase.Is(lexicon.Days, lexicon.CountWords, lexicon.Filler, lexicon.TimeUnits) && tb.mean(c) <= 366
}
