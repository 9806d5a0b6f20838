package frame

import "graunt/engine/internal/calendar"

// Dating says when a table's deaths became known. Day 0 stands for no date.
type Dating struct {
	// Editions are the days on which it stated its counts, in order. A plain download has one, or none that is known.
	Editions []calendar.Day
	// Stated says that a column or the user gave them, and not the file's name.
	Stated bool
	// Registered, which may be nil, returns the day on which a row's deaths were registered.
	Registered func(row int) calendar.Day
}

// AsOf returns the day of the latest edition, or 0.
func (d *Dating) AsOf() calendar.Day {
	if len(d.Editions) == 0 {
		return 0
	}
	return d.Editions[len(d.Editions)-1]
}

// InEdition returns the strand as it stood in the edition of one day, or nil where its table has no such edition.
func (s *Strand) InEdition(day calendar.Day) *Strand {
	switch {
	case s.RowsByEdition == nil && s.Frame.AsOf() == day:
		return s
	case s.RowsByEdition[day] == nil || s.Steps != nil:
		return nil
	}
	then := *s
	then.Rows = s.RowsByEdition[day]
	return &then
}

// Registered returns the day on which the value's deaths were registered, or 0.
func (p Place) Registered() calendar.Day {
	if p.Frame().Registered == nil {
		return 0
	}
	return p.Frame().Registered(int(p.row))
}
