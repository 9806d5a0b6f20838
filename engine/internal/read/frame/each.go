package frame

import (
	"math"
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

// Each visits a strand's values, with the index of each one's period. NaN is missing.
// It stops at text, a negative number or an impossible time, and returns the refusal.
func (s *Strand) Each(visit func(period int32, value float64, at Place)) *fault.Error {
	f := s.Frame
	for _, row := range s.rows {
		time := f.clock.at(int(row))
		for _, c := range s.columns {
			period, value, at := f.periodAt[c.moment][time], 1.0, Place{s, row, c}
			if !f.Records {
				value = s.numbers.of(f.cells.Code(int(f.block.Rows[row]), c.index))
			}
			switch grain := f.Periods[period].Grain; {
			case grain == Unused:
			case grain == Impossible:
				// A grid of weeks or days by year has cells that the calendar lacks.
				if !math.IsNaN(value) && (value != 0 || len(f.periodAt) == 1) {
					return at.impossible(f.Periods[period])
				}
			case value < 0 || value > 1 && s.Measure == lexicon.Probability:
				return at.notCount(value)
			default:
				visit(period, value*s.scale, at)
			}
		}
	}
	return nil
}

// Sum adds up the values that a strand has.
func (s *Strand) Sum() (sum float64) {
	_ = s.Each(func(_ int32, value float64, _ Place) {
		if value > 0 {
			sum += value
		}
	})
	return sum
}

// FirstFault returns the first bad value or time in the table, or nil.
func (f *Frame) FirstFault() (first *fault.Error) {
	for _, s := range f.Strands {
		if refusal := s.Each(func(int32, float64, Place) {}); refusal != nil && (first == nil || refusal.Line < first.Line) {
			first = refusal
		}
	}
	return first
}

// Frame is the table that holds the place.
func (p Place) Frame() *Frame { return p.strand.Frame }

// Line is the line of the file.
func (p Place) Line() int { return p.Frame().cells.Line(int(p.Frame().block.Rows[p.row])) }

// Time is the period as the file writes it.
func (p Place) Time() string {
	var texts []string
	for _, c := range p.Frame().timed {
		if text := c.texts[c.at(int(p.row))]; text != "" {
			texts = append(texts, text)
		}
	}
	if len(p.Frame().periodAt) > 1 {
		texts = append(texts, p.column.Header)
	}
	return strings.Join(texts, " ")
}

func (p Place) impossible(period Period) *fault.Error {
	f := p.Frame()
	if week := period.Years; week > 0 {
		year := period.Day.Year()
		refusal := f.Refuse(p.Line(), "%s is week %d of %d, a year of %d weeks. Correct it, or choose the other kind of week.", Quote(p.Time()), week, year, f.Weeks.WeeksIn(year))
		for system, label := range map[calendar.WeekSystem]string{calendar.ISO: "Read as ISO weeks", calendar.US: "Read as US weeks"} {
			if _, exists := system.End(year, week); exists {
				refusal = refusal.WithFix(f.correction(label, "weeks", system))
			}
		}
		return refusal
	}
	return f.Refuse(p.Line(), "%s is not a date or period that the calendar has. Correct it, with its year, as in 2020-03-01, or remove the line.", Quote(p.Time()))
}

func (p Place) notCount(value float64) *fault.Error {
	f := p.Frame()
	problem := "is negative"
	if math.IsInf(value, -1) {
		problem = "is not a number"
	} else if value > 0 {
		problem = "is a probability above 1"
	}
	text := f.cells.Cell(int(f.block.Rows[p.row]), p.column.index)
	return f.Refuse(p.Line(), "%s in the column %s %s. Correct it, or leave the cell empty if the value is not known.", Quote(text), Quote(p.column.Key), problem)
}

// Line is the first line on which the strand has a value.
func (s *Strand) Line() int { return Place{strand: s, row: s.rows[0]}.Line() }
