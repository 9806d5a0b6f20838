package frame

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/read/lexicon"
)

// None stands in Strand.Labels for a dimension that does not bear on the strand's measure.
const None = -1

// Strand is one measure under one label of each dimension.
type Strand struct {
	Frame   *Frame
	Measure lexicon.Role
	// Labels has an index into each dimension's labels, or None.
	Labels []int32
	// Projected says that it only stands in where no other strand has a value.
	Projected bool

	// Its cells are where Rows, which are indices into the block's, cross Columns.
	Rows    []int32
	Columns []*Column
	Numbers *Numbers
	Scale   float64
	// Steps takes the place of the cells, row by row, where those are a running total.
	Steps []float64
	// RowsByEdition is set where the table has editions. Rows then has only the latest row of each period.
	RowsByEdition map[calendar.Day][]int32
}

// Numbers holds the value of each distinct text among one measure's cells: NaN if it is missing, and -Inf if it is no number.
type Numbers struct {
	// Sound says that none is text or negative.
	Sound bool
	// A table that is a small part of its sheet keeps a map, and any other a slice.
	dense  []float64
	sparse map[grid.Code]float64
}

// NewNumbers makes room for the values of a table's cells, which are all 0 at first.
func (f *Frame) NewNumbers() *Numbers {
	if f.Cells.Codes() < 8*f.Block.Size() {
		return &Numbers{dense: make([]float64, f.Cells.Codes())}
	}
	return &Numbers{sparse: map[grid.Code]float64{}}
}

// Of returns the value of a text.
func (n *Numbers) Of(code grid.Code) float64 {
	if n.dense != nil {
		return n.dense[code]
	}
	return n.sparse[code]
}

// Set gives a text its value.
func (n *Numbers) Set(code grid.Code, value float64) {
	if n.dense != nil {
		n.dense[code] = value
	} else {
		n.sparse[code] = value
	}
}

// Cell returns the index of a cell's period, and its number as the file has it.
func (s *Strand) Cell(row int32, c *Column) (period int32, value float64) {
	f := s.Frame
	if period = f.PeriodAt[c.Moment][f.Clock.At(int(row))]; f.Records {
		return period, 1
	}
	return period, s.Numbers.Of(f.Cells.Code(int(f.Block.Rows[row]), c.Index))
}

// Each visits a strand's values, with the index of each one's period. NaN is missing.
// It stops at text, a negative or impossibly large number or an impossible time, and returns the refusal.
func (s *Strand) Each(visit func(period int32, value float64, at Place)) *fault.Error {
	f, greatest := s.Frame, greatestValue(s.Measure)/s.Scale
	for i, row := range s.Rows {
		// This is Cell, whose call would cost as much as its work.
		moment, sheetRow := f.Clock.At(int(row)), int(f.Block.Rows[row])
		for j, c := range s.Columns {
			period, value := f.PeriodAt[c.Moment][moment], 1.0
			if !f.Records {
				value = s.Numbers.Of(f.Cells.Code(sheetRow, c.Index))
			}
			at := Place{s, row, c}
			switch grain := f.Periods[period].Grain; {
			case grain == Unused:
			case grain == Impossible:
				// A grid of weeks or days by year has cells that the calendar lacks.
				inGrid := len(f.PeriodAt) > 1 || f.Periods[period].Week == 53 || f.Cells.Declared != nil
				if !math.IsNaN(value) && (value != 0 || !inGrid) {
					return at.impossible(f.Periods[period])
				}
			case value < 0 || value > greatest:
				return at.notCount(value)
			case s.Steps != nil:
				visit(period, s.Steps[i*len(s.Columns)+j]*s.Scale, at)
			default:
				visit(period, value*s.Scale, at)
			}
		}
	}
	return nil
}

// Span returns the first and last day on which a strand has a value. The first is the later where it has none.
// index gives the place in periods of each of the frame's.
func (s *Strand) Span(periods []Period, index []int32) (first, last calendar.Day) {
	const never = 1 << 30
	f := s.Frame
	first, last = never, -never
	try := func(i int) {
		time := f.Clock.At(int(s.Rows[i]))
		for j, c := range s.Columns {
			p := &periods[index[f.PeriodAt[c.Moment][time]]]
			if p.Grain > Timeless || p.Day >= first && p.Day <= last {
				continue
			}
			if _, value := s.Cell(s.Rows[i], c); value >= 0 && (s.Steps == nil || s.Steps[i*len(s.Columns)+j] >= 0) {
				first, last = min(first, p.Day), max(last, p.Day)
			}
		}
	}
	// With the last row tried first, the values between the ends seldom need reading.
	if end := len(s.Rows) - 1; end >= 0 {
		try(end)
		for i := range end {
			try(i)
		}
	}
	return first, last
}

// MaxDeaths is far more than the whole world has in a year.
const MaxDeaths = 1e9

// greatestValue is more than the whole world has: of deaths, or of people or their days.
func greatestValue(measure lexicon.Role) float64 {
	switch measure {
	case lexicon.Probability:
		return 1
	case lexicon.Deaths:
		return MaxDeaths
	default:
		return 1e13
	}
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

// Line is the first line on which the strand has a value.
func (s *Strand) Line() int { return s.Frame.Line(int(s.Rows[0])) }

// FirstFault returns the first bad value or time in the table, or nil.
func (f *Frame) FirstFault() (first *fault.Error) {
	impossible := slices.ContainsFunc(f.Periods, func(p Period) bool { return p.Grain == Impossible })
	for _, s := range f.Strands {
		if !impossible && s.Measure != lexicon.Probability && (s.Numbers == nil || s.Numbers.Sound) {
			continue
		}
		if refusal := s.Each(func(int32, float64, Place) {}); refusal != nil && (first == nil || refusal.Line < first.Line) {
			first = refusal
		}
	}
	return first
}
