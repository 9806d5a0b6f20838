package dataset

import (
	"slices"
	"strings"
	"time"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// settings checks the corrections, and hands them to the reader.
func (c Corrections) settings(file string) (frame.Settings, *fault.Error) {
	for _, field := range []struct {
		name, value string
		allowed     []string
	}{
		{"date_order", c.DateOrder, []string{frame.DayFirst, frame.MonthFirst}},
		{"decimal", c.Decimal, []string{frame.DecimalPoint, frame.DecimalComma}},
		{"weeks", string(c.Weeks), []string{string(calendar.ISO), string(calendar.US)}},
		{"counts", c.Counts, []string{frame.PerPeriod, frame.RunningTotal, frame.OnePerRow}},
		{"absent_rows", c.AbsentRows, []string{frame.AbsentZero, frame.AbsentMissing}},
		{"epoch", c.Epoch, []string{frame.ExcelEpoch, frame.UnixEpoch}},
	} {
		if field.value != "" && !slices.Contains(field.allowed, field.value) {
			return frame.Settings{}, fault.InFile(file, `%s is no value for %s. Give "%s".`, frame.Quote(field.value), field.name, strings.Join(field.allowed, `" or "`))
		}
	}
	switch {
	case c.HeaderLine < 0:
		return frame.Settings{}, fault.InFile(file, "the header cannot be on line %d. Lines count from 1.", c.HeaderLine)
	case c.Year != 0 && !cell.IsYear(c.Year):
		return frame.Settings{}, fault.InFile(file, "%d is no year for a table of deaths. Give one in four digits.", c.Year)
	case c.SeasonStart < 0 || c.SeasonStart > 53:
		return frame.Settings{}, fault.InFile(file, "a season cannot open in week or month %d. Give a number from 1 to 53.", c.SeasonStart)
	}
	settings := frame.Settings{
		HeaderLine: c.HeaderLine, Roles: map[string]lexicon.Role{}, Labels: c.Labels, DateOrder: c.DateOrder, Decimal: c.Decimal,
		Counts: c.Counts, Epoch: c.Epoch, AbsentRows: c.AbsentRows, Weeks: c.Weeks, Year: c.Year, SeasonStart: c.SeasonStart,
	}
	if c.AsOf != "" {
		day, err := time.Parse(time.DateOnly, c.AsOf)
		if err != nil {
			return frame.Settings{}, fault.InFile(file, "%s is no day for as_of. Write it as 2020-06-05.", frame.Quote(c.AsOf))
		}
		settings.AsOf = calendar.Date(day.Year(), int(day.Month()), day.Day())
	}
	var known []string
	for _, role := range Roles {
		known = append(known, role.Value)
	}
	for key, role := range c.Roles {
		if !slices.Contains(known, role) {
			return frame.Settings{}, fault.InFile(file, "%s is no role for a column. Choose from %s.", frame.Quote(role), words.List(known, len(known)))
		}
		settings.Roles[key] = lexicon.Role(role)
	}
	return settings, nil
}
