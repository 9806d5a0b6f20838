package frame

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/lexicon"
)

// Place is where a value stands in its table.
type Place struct {
	strand *Strand
	row    int32
	column *Column
}

// Frame is the table that holds the place.
func (p Place) Frame() *Frame { return p.strand.Frame }

// Line is the line of the file.
func (p Place) Line() int { return p.Frame().Line(int(p.row)) }

// Time is the period as the file writes it.
func (p Place) Time() string {
	text := p.Frame().Written(int(p.row))
	if len(p.Frame().PeriodAt) > 1 {
		text += " " + p.column.Header
	}
	return strings.TrimSpace(text)
}

func (p Place) impossible(period Period) *fault.Error {
	f, line, text := p.Frame(), p.Line(), Quote(p.Time())
	switch period.Flaw {
	case NoSuchWeek:
		year := period.Day.Year()
		refusal := f.Refuse(line, "%s is week %d of %d, a year of %d weeks. Correct it, or choose the other kind of week.", text, period.Week, year, f.Weeks.WeeksIn(year))
		for _, system := range []calendar.WeekSystem{calendar.ISO, calendar.US} {
			if _, exists := system.End(year, period.Week); exists {
				refusal = refusal.WithFix(f.WeeksFix(system))
			}
		}
		return refusal
	case NoYear:
		return f.Refuse(line, "%s has no year, and neither a column nor the title gives one. Give the year as a correction, or add a column “year”.", text)
	case OpenSeason:
		refusal := f.Refuse(line, "%s lies in a season of two years, and the order of the rows does not show when a season opens. Choose its first week or month.", text)
		unit, usual := "month", []int{4, 7, 10}
		if period.Week > 0 {
			unit, usual = "week", []int{27, 40}
		}
		for _, start := range usual {
			refusal = refusal.WithFix(f.Correction(fmt.Sprintf("Seasons open in %s %d", unit, start), "season_start", start))
		}
		return refusal
	case NoTime:
		return f.Refuse(line, "%s is not a date or period that can be read. Correct or rename it, as in 2020-03-01 or “total”, or remove the line.", text)
	}
	return f.Refuse(line, "%s is not a date or period that the calendar has. Correct it, with its year, as in 2020-03-01, or remove the line.", text)
}

// WeeksFix returns a fix that numbers the file's weeks by a calendar.
func (s *Source) WeeksFix(system calendar.WeekSystem) fault.Fix {
	return s.Correction("Read as "+strings.ToUpper(string(system))+" weeks", "weeks", system)
}

func (p Place) notCount(value float64) *fault.Error {
	f := p.Frame()
	text := f.Text(int(p.row), p.column)
	problem := "is negative"
	switch {
	case math.IsInf(value, -1):
		problem = "is not a number"
	case value > 0 && p.strand.Measure == lexicon.Probability:
		problem = "is a probability above 1"
	case value > 0:
		problem = "is more than any population could have"
	}
	refusal := f.Refuse(p.Line(), "%s in the column %s %s. Correct it, or leave the cell empty if the value is not known.", Quote(text), Quote(p.column.Key), problem)
	if !strings.ContainsAny(text, "0123456789") || value > 1 {
		refusal = refusal.WithFix(f.Renaming("Read "+Quote(text)+" as missing", Origin{Column: p.column.Key, Text: text}, "NA"))
	}
	return refusal
}

// Repeats refuses a value that has the period and labels of an earlier one in its table. what names them.
// The two rows are compared, as a true repeat is only one of the causes.
func (p Place) Repeats(earlier Place, what string) *fault.Error {
	f, line := p.Frame(), p.Line()
	if p.row == earlier.row {
		return f.Refuse(line, "the columns %s and %s were both read as %s. Set the role of one to ignored, or rename its header.", Quote(earlier.column.Key), Quote(p.column.Key), what).
			WithFix(f.Assignment("Ignore "+Quote(p.column.Key), lexicon.Ignored, p.column.Key))
	}
	differing := slices.DeleteFunc(slices.Clone(f.Columns), func(c *Column) bool {
		here, there := f.Text(int(p.row), c), f.Text(int(earlier.row), c)
		return c.Role.IsMeasure() || here == there || here == "" || there == ""
	})
	for _, c := range differing {
		here, there := Quote(f.Text(int(p.row), c)), Quote(f.Text(int(earlier.row), c))
		switch {
		case c.Role.IsTime():
			return f.Refuse(line, "%s here and %s on line %d were both read as %s. Correct the role of the column %s, or rename one of the two.", here, there, earlier.Line(), what, Quote(c.Key))
		case c.Role.IsDimension():
			return f.Refuse(line, "%s here and %s on line %d were read as the same %s, so there are two counts for %s. Rename one of the two.", here, there, earlier.Line(), c.Role, what)
		}
	}
	if c := p.likeliestLabels(differing); c != nil {
		return f.Refuse(line, "%s is counted here and on line %d. The lines differ in the column %s, which was not read as labels. Give it a role, or remove one of the lines.", what, earlier.Line(), Quote(c.Key)).
			WithFix(f.Assignment("Read "+Quote(c.Key)+" as labels", lexicon.Other, c.Key))
	}
	if f.Clock.Count() > 1 && p.startsAfresh(earlier) {
		return f.Refuse(line, "the periods start again here with %s, as on line %d, and no heading or label says how these rows differ. "+
			"Add a column or a heading that tells them apart, such as the year.", what, earlier.Line())
	}
	if times := f.Clock.Count(); times > 2 && len(p.strand.Rows) >= 2*times {
		return f.Refuse(line, "%s has a row here and on line %d, and the other periods have several too. No column tells them apart: add one, such as the sex or region.", what, earlier.Line())
	}
	return f.Refuse(line, "%s appears twice, here and on line %d. Remove one of the two, or add a column that tells them apart.", what, earlier.Line())
}

// likeliestLabels returns the column whose first rows have the fewest distinct texts, if those recur as labels do.
func (p Place) likeliestLabels(columns []*Column) (best *Column) {
	f := p.Frame()
	rows := min(f.Rows(), 2000)
	fewest := rows/2 + 1
	for _, c := range columns {
		texts := map[string]bool{}
		for row := range rows {
			texts[f.Text(row, c)] = true
		}
		if len(texts) < fewest {
			best, fewest = c, len(texts)
		}
	}
	return best
}

// startsAfresh reports whether the next rows of a strand repeat earlier ones too.
func (p Place) startsAfresh(earlier Place) bool {
	const run = 3
	here, there := slices.Index(p.strand.Rows, p.row), slices.Index(earlier.strand.Rows, earlier.row)
	if here+run > len(p.strand.Rows) || there+run > len(earlier.strand.Rows) || p.row < earlier.row+run {
		return false
	}
	clock := p.Frame().Clock
	return slices.EqualFunc(p.strand.Rows[here:here+run], earlier.strand.Rows[there:there+run], func(a, b int32) bool { return clock.At(int(a)) == clock.At(int(b)) })
}
