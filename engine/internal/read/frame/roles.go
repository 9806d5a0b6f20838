package frame

import (
	"slices"
	"strconv"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// most is the share of a column's texts that must fit a role which the header does not plainly give.
const most = 0.75

// findLabels gives a role to each column of times or labels. Columns of numbers that may be values are left without.
func (r *reader) findLabels() {
	valued := false
	for _, c := range r.Columns {
		if c.named = c.given; !c.given {
			c.Role = r.roleOf(c)
		}
		// Text under no header, after the values have begun, is their flags.
		if valued && c.Header == "" && c.Role == lexicon.Other && !c.given {
			c.Role = lexicon.Ignored
		}
		valued = valued || c.Role == "" && c.Header != ""
	}
	r.findBareYears()
	r.findDaysOfYear()
	r.findBareWeeks()
	r.dropQuarters()
	r.findPlaces()
	labels := r.having(func(role lexicon.Role) bool { return role.IsTime() || role.IsDimension() })
	for i := len(labels) - 2; i >= 0; i-- {
		r.fillDown(labels[i], labels[i+1])
	}
}

// namedRole returns the role that a column's header names, trying its lowest line first.
func namedRole(c *Column) (role lexicon.Role, pure bool) {
	if n := len(c.heads); n > 1 {
		if role, pure = lexicon.LabelRole(lexicon.Split(c.heads[n-1])); role != "" {
			return role, pure
		}
	}
	return lexicon.LabelRole(c.phrase)
}

func (r *reader) roleOf(c *Column) lexicon.Role {
	role, pure := namedRole(c)
	measure := lexicon.Measure(c.phrase)
	switch {
	case c.phrase.Has(lexicon.Remark) && (!c.numeric() || measure == "") && !c.phrase.Has(lexicon.Status):
		return lexicon.Ignored
	case c.phrase.Is(lexicon.Identifier) || c.phrase.Is(lexicon.AgeWidth):
		return lexicon.Ignored
	case c.blank() && c.piece == 0:
		return ""
	case c != r.Columns[0] && c.tally[layout.Number] > 0 && (isYear(c.Header) || hasYear(c.Header)):
		// Under a period they are counts, however much text is among them.
		return ""
	case c.numeric() && measure == "" && r.hasDigitDates(c):
		return lexicon.Date
	case role == lexicon.Age && c.phrase.Has(lexicon.Unit) && c.numeric():
		return lexicon.Ignored
	case role == "" && measure == lexicon.Ignored && !c.numeric() && !c.phrase.Has(lexicon.MeasureHeader) && c.phrase.Has(lexicon.Percent):
		return lexicon.Ignored
	case c.numeric() && !pure && !r.mayBeCoded(c, role, measure):
		return ""
	case role != "" && r.fits(c, role, pure):
		c.named = true
		return role
	case c.numeric() && pure && role.IsDimension():
		return lexicon.Other
	case c.numeric():
		return ""
	case measure != "" && c.tally[layout.Time] <= c.tally[layout.Number]+c.tally[layout.Text] && c.phrase.Is(lexicon.Counts, lexicon.CountWords, lexicon.Filler) &&
		(c.tally[layout.Number] > 0 || lexicon.Key(c.Header) != "outcome" && !slices.ContainsFunc(r.Columns, (*Column).numeric)):
		// Counts with much text among them are still counts, so that the text is refused by its line.
		return ""
	}
	c.named = role == "" && c.Header != ""
	return r.roleByContent(c)
}

// mayBeCoded reports whether a column of numbers, under a header with further words, may still be labels or times.
func (r *reader) mayBeCoded(c *Column, role, measure lexicon.Role) bool {
	switch {
	case role == lexicon.Age && measure == "" && c.phrase.Has(lexicon.Grouped) && countIf(r.Columns, func(other *Column) bool { named, _ := namedRole(other); return named == role }) == 1:
		return true
	case role == "" || slices.ContainsFunc(c.phrase, lexicon.IsNumber) && role != lexicon.Region || c.phrase.Has(lexicon.Total):
		return false
	case role == lexicon.Region || role == lexicon.Cause:
		return c.phrase.Has(lexicon.Code)
	}
	return measure == "" || role == lexicon.Year && measure != lexicon.Ignored && r.share(c, isYear) == 1 && c.count() < r.Rows()
}

// fits reports whether a column's texts bear out the role that its header suggests.
func (r *reader) fits(c *Column, role lexicon.Role, pure bool) bool {
	enough := most
	// A few labels that recur, such as "Monthly" and "12 months ending", are no times with mistakes among them.
	if pure && (len(r.distinct(c)) > 5 || r.Rows() < 10*c.count()) {
		enough = 0.4
	}
	switch {
	case role.IsTime():
		return r.share(c, func(text string) bool { return isTimeOf(role, text, pure) }) >= enough
	case pure:
		// The name of a header row may stand above the dates.
		return c.piece > 0 || 10*c.tally[layout.Time] < 9*c.tally.Filled() || r.share(c, hasYear) < most
	case role == lexicon.Sex:
		return r.share(c, func(text string) bool { return cell.ParseSex(text) != "" }) >= enough
	case role == lexicon.Age:
		return r.share(c, isAge) >= enough
	}
	return true
}

func isTimeOf(role lexicon.Role, text string, pure bool) bool {
	t, ok := timeIn(role, text)
	n := t.Week
	switch {
	case !ok || t.Form == cell.Unknown || t.Form == cell.Whole:
		return false
	case t.Form != cell.Bare:
		return true
	case role == lexicon.Year:
		return cell.IsYear(n) || n == 9999
	case role == lexicon.Month:
		return n <= 12 || n == 99
	case role == lexicon.Date:
		return pure || cell.IsYear(n) || isSerial(n)
	}
	return pure || n <= 53 || n == 99
}

func isYear(text string) bool {
	n, err := strconv.Atoi(text)
	return err == nil && len(text) == 4 && cell.IsYear(n)
}

func hasYear(text string) bool {
	t, _ := cell.ParseTime(text)
	return t.Year > 0
}

func isAge(text string) bool {
	_, ok := ageIn(text)
	return ok
}

// roleByContent gives a role to a column of text whose header names none. What is no time is sorted out label by label later.
func (r *reader) roleByContent(c *Column) lexicon.Role {
	if c.tally[layout.Time] > 0 || c.piece > 0 {
		if r.share(c, func(text string) bool {
			t, ok := cell.ParseTime(text)
			return ok && (t.Form != cell.Bare || cell.IsYear(t.Week)) && t.Form != cell.Unknown && t.Form != cell.Whole
		}) >= most && r.share(c, isAge) < most {
			return lexicon.Date
		}
	}
	return lexicon.Other
}

// findPlaces takes a column "Name" for the regions where the column so headed only gives their kind.
func (r *reader) findPlaces() {
	regions := r.with(lexicon.Region)
	for _, c := range r.with(lexicon.Other) {
		if len(regions) != 1 || c.given || c.numeric() || !c.phrase.Is(lexicon.Place) {
			continue
		}
		people := 2*len(r.distinct(c)) > r.Rows() && r.hasFullDates()
		if !people && c.count() > len(r.distinct(regions[0])) && c.determines(regions[0].keys) {
			c.Role = lexicon.Region
		}
	}
}

// restoreTimes gives back its role to a column that is plainly headed as the time, if nothing else gives one
// finer than a year. Its texts are then refused by their line, and cannot pass for labels to be summed.
func (r *reader) restoreTimes() {
	finer := func(role lexicon.Role) bool { return role.IsTime() && role != lexicon.Year }
	r.restoreShortYears()
	if len(r.having(finer)) > 0 || slices.ContainsFunc(r.values, func(c *Column) bool { t := c.across.time; return t.HasWeek || t.Month > 0 }) {
		return
	}
	for _, c := range r.with(lexicon.Other) {
		if role, pure := namedRole(c); pure && !c.given && (role == lexicon.Week || role == lexicon.Month || role == lexicon.Date && r.lacksYears()) {
			c.Role = role
		}
	}
}
