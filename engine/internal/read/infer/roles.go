package infer

import (
	"slices"
	"strconv"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// The rules here judge each column by its own header and cells.

// most is the share of a column's texts that must fit a role which the header does not plainly give.
const most = 0.75

// givenRoles claims what the user chose.
func givenRoles(tb *table) (claims []claim) {
	for _, c := range tb.columns {
		if role, given := tb.Settings.Roles[c.Key]; given {
			claims = append(claims, c.claim(role, byCorrection, "a correction says so"))
		}
	}
	return claims
}

// asides claims the columns that only say something about their rows.
func asides(tb *table) (claims []claim) {
	for _, c := range tb.columns {
		role, _ := namedRole(c)
		measure := lexicon.Measure(c.phrase)
		var evidence string
		switch {
		case c.phrase.Has(lexicon.Remark) && (!c.numeric() || measure == "") && !c.phrase.Has(lexicon.Status):
			evidence = "the header names a note, a flag or another detail of the row"
		case c.phrase.Is(lexicon.Identifier):
			evidence = "the header names an identifier"
		case c.phrase.Is(lexicon.AgeWidth), role == lexicon.Age && c.phrase.Has(lexicon.Unit) && c.numeric():
			evidence = "it gives the width or unit of each age"
		case role == "" && !c.numeric() && !c.blank() && !c.phrase.Has(lexicon.MeasureHeader) && c.phrase.Has(lexicon.Percent):
			evidence = "the header names percentages"
		default:
			continue
		}
		claims = append(claims, claim{c, lexicon.Ignored, byPattern, evidence})
	}
	return claims
}

// hiddenHelpers claims the hidden columns after the last that is shown, where publishers keep their workings.
func hiddenHelpers(tb *table) []claim {
	shown := len(tb.columns)
	for shown > 0 && (tb.cells.IsHidden(tb.columns[shown-1].Index) || tb.columns[shown-1].blank()) {
		shown--
	}
	if shown < 2 {
		return nil
	}
	return each(tb.columns[shown:], func(c *column) bool { return !c.blank() }, lexicon.Ignored, byComparison, "the workbook hides it, after the last column that it shows")
}

// contentRoles claims what the cells are. Text that is no time is sorted out label by label later.
func contentRoles(tb *table) (claims []claim) {
	for _, c := range tb.columns {
		switch {
		case c.blank() && c.Piece == 0:
			claims = append(claims, c.claim(numbers, byHeader, "it is empty"))
		case c.numeric():
			claims = append(claims, c.claim(numbers, byKind, "its cells are numbers"))
		case tb.isFlawedCounts(c):
			claims = append(claims, c.claim(numbers, byContents, "the header names counts"))
		case (c.tally[layout.Time] > 0 || c.Piece > 0 || isPeriod(tb.text(0, c))) && tb.share(c, isPeriod) >= most && tb.share(c, isAge) < most:
			claims = append(claims, c.claim(lexicon.Date, byContents, "its cells are dates or periods"))
		default:
			claims = append(claims, c.claim(lexicon.Other, byKind, "its cells are labels"))
		}
	}
	return claims
}

// isFlawedCounts reports whether a column is counts with much text among them, which is then refused by its line.
func (tb *table) isFlawedCounts(c *column) bool {
	t := c.tally
	if lexicon.Measure(c.phrase) == "" || t[layout.Time] > t[layout.Number]+t[layout.Text] || !c.phrase.Is(lexicon.Counts, lexicon.CountWords, lexicon.Filler) {
		return false
	}
	return t[layout.Number] > 0 || lexicon.Key(c.Header) != "outcome" && !slices.ContainsFunc(tb.columns, (*column).numeric)
}

func isPeriod(text string) bool {
	t, ok := cell.ParseTime(text)
	return ok && (t.Form != cell.Bare || cell.IsYear(t.Week)) && t.Form != cell.Unknown && t.Form != cell.Whole
}

// headerRoles claims the time or dimension that a header names, where the cells bear it out.
func headerRoles(tb *table) (claims []claim) {
	for _, c := range tb.columns {
		role, pure := namedRole(c)
		measure := lexicon.Measure(c.phrase)
		switch {
		case role == "" || c.blank() && c.Piece == 0:
		case c.numeric() && role == lexicon.Region && measure != "" && !c.phrase.Has(lexicon.Code):
			// "State registration of death" heads counts.
		case c.numeric() && !pure && !tb.mayBeCoded(c, role, measure):
		case tb.fits(c, role, pure):
			claims = append(claims, c.claim(role, byHeader, "the header names the %s, and the cells fit", role))
		case c.numeric() && pure && role.IsDimension():
			claims = append(claims, c.claim(lexicon.Other, byContents, "the header names labels, and the cells are their codes"))
		}
	}
	return claims
}

// periodColumns claims the numbers under a period, however much text is among them.
func periodColumns(tb *table) []claim {
	return each(tb.columns, tb.underPeriod, numbers, byPattern, "it stands under a period")
}

func (tb *table) underPeriod(c *column) bool {
	header := joinHeads(c.heads)
	return c != tb.columns[0] && c.tally[layout.Number] > 0 && (isYear(header) || hasYear(header))
}

// digitDates claims the numbers that are all dates such as 20200301, whatever their header.
func digitDates(tb *table) []claim {
	const fewest = 5
	isDate := func(text string) bool {
		t, _ := cell.ParseTime(text)
		return len(text) <= 8 && t.Year > 0 && t.Day > 0 && min(t.Day, t.Month) <= 12 && max(t.Day, t.Month) <= 31
	}
	return each(tb.columns, func(c *column) bool {
		return c.numeric() && !tb.underPeriod(c) && isDate(tb.text(0, c)) && tb.share(c, isDate) > 0.98 && c.Count() >= fewest
	}, lexicon.Date, byPattern, "its numbers are all dates")
}

// leftOver claims the numbers that no strand took.
func leftOver(tb *table) []claim {
	return each(tb.with(numbers), func(*column) bool { return true }, lexicon.Ignored, byUse, "it holds no counts of deaths or people")
}

// namedRole returns the role that a column's header names, trying its lowest line first.
func namedRole(c *column) (role lexicon.Role, pure bool) {
	if n := len(c.heads); n > 1 {
		if role, pure = lexicon.LabelRole(lexicon.Split(c.heads[n-1])); role != "" {
			return role, pure
		}
	}
	return lexicon.LabelRole(c.phrase)
}

// mayBeCoded reports whether a column of numbers, under a header with further words, may still be labels or times.
func (tb *table) mayBeCoded(c *column, role, measure lexicon.Role) bool {
	switch {
	case role == lexicon.Age && measure == "" && c.phrase.Has(lexicon.Grouped) && countIf(tb.columns, func(other *column) bool { named, _ := namedRole(other); return named == role }) == 1:
		return true
	case role == "" || slices.ContainsFunc(c.phrase, lexicon.IsNumber) && role != lexicon.Region || c.phrase.Has(lexicon.Total):
		return false
	case role == lexicon.Region || role == lexicon.Cause:
		return c.phrase.Has(lexicon.Code)
	}
	return measure == "" || role == lexicon.Year && measure != lexicon.Ignored && tb.share(c, isYear) == 1 && (c.Count() < tb.rows() || c.place == 0 && runsLikeYears(c.texts))
}

// fits reports whether a column's texts bear out the role that its header suggests.
func (tb *table) fits(c *column, role lexicon.Role, pure bool) bool {
	enough := most
	tb.distinct(c)
	// A few labels that recur, such as "Monthly" and "12 months ending", are no times with mistakes among them.
	if pure && (c.Count() > 5 || tb.rows() < 10*c.Count()) {
		enough = 0.4
	}
	switch {
	case role.IsTime():
		return shareOf(tb.respell(c.texts, role), func(text string) bool { return isTimeOf(role, text, pure) }) >= enough
	case pure:
		// The name of a header row may stand above the dates.
		return c.Piece > 0 || 10*c.tally[layout.Time] < 9*c.tally.Filled() || tb.share(c, hasYear) < most
	case role == lexicon.Sex:
		return tb.share(c, func(text string) bool { return cell.ParseSex(text) != "" }) >= enough
	case role == lexicon.Age:
		return shareOf(withoutOrdinals(c.texts), isAge) >= enough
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
