package frame

import (
	"maps"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/lexicon"
)

// Settings are the user's corrections. The zero value leaves everything to the reader.
type Settings struct {
	HeaderLine int
	Roles      map[string]lexicon.Role
	// Labels has, by a column's key, the texts that are to be read as others.
	Labels                                        map[string]map[string]string
	DateOrder, Decimal, Counts, Epoch, AbsentRows string
	Weeks                                         calendar.WeekSystem
	AsOf                                          calendar.Day
	Year, SeasonStart                             int
}

// The values of Settings.DateOrder, Decimal, Counts, Epoch and AbsentRows.
const (
	DayFirst   = "day-first"
	MonthFirst = "month-first"

	DecimalPoint = "point"
	DecimalComma = "comma"

	PerPeriod    = "per-period"
	RunningTotal = "running-total"
	OnePerRow    = "one-per-row"

	ExcelEpoch = "excel"
	UnixEpoch  = "1970"

	AbsentZero    = "zero"
	AbsentMissing = "missing"
)

// Correction returns a fix that changes how this file is read.
func (s *Source) Correction(caption, name string, value any) fault.Fix {
	return fault.Fix{Label: caption, Read: map[string]map[string]any{s.File: {name: value}}}
}

// Assignment returns a fix that gives columns a role, and keeps the roles that were given before.
func (s *Source) Assignment(caption string, role lexicon.Role, columns ...string) fault.Fix {
	roles := map[string]any{}
	for key, given := range s.Settings.Roles {
		roles[key] = given
	}
	for _, key := range columns {
		roles[key] = role
	}
	return s.Correction(caption, "roles", roles)
}

// Renaming returns a fix that reads one label as another, and keeps the names that were given before.
func (s *Source) Renaming(caption string, origin Origin, name string) fault.Fix {
	labels := map[string]map[string]string{origin.Column: {}}
	for key, names := range s.Settings.Labels {
		labels[key] = map[string]string{}
		maps.Copy(labels[key], names)
	}
	labels[origin.Column][origin.Text] = name
	return s.Correction(caption, "labels", labels)
}
