package dataset

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// accountOf says what became of the numbers in some sheets, and checks their parts against their totals.
func accountOf(sheets []*sheet) *Account {
	var (
		sum    frame.Account
		frames []*frame.Frame
	)
	for _, s := range sheets {
		if s.frames == nil {
			continue
		}
		own := s.numbers()
		sum.Used, sum.Estimated, frames = sum.Used+own.Used, sum.Estimated || own.Estimated, append(frames, s.frames...)
		for _, entry := range own.Unused {
			sum.Add(entry.Count, entry.Reason, entry.Columns...)
		}
	}
	account := &Account{Numbers: sum.Total(), Used: sum.Used, Estimated: sum.Estimated}
	for _, entry := range sum.Unused {
		account.Unused = append(account.Unused, Unused(entry))
	}
	slices.SortStableFunc(account.Unused, func(a, b Unused) int { return b.Count - a.Count })
	account.Checks = sheets[0].checksWith(frames)
	return account
}

// checksWith compares parts with totals in the tables that the sheet is read with. It keeps the last answer.
func (s *sheet) checksWith(frames []*frame.Frame) []Check {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if slices.Equal(s.checked, frames) {
		return s.checks
	}
	s.checked, s.checks = frames, nil
	for _, measure := range []lexicon.Role{lexicon.Deaths, lexicon.Population} {
		if c := cube.New(measure, frames); c != nil && s.checks == nil {
			for _, check := range c.Checks() {
				s.checks = append(s.checks, Check(check))
			}
		}
	}
	return s.checks
}

// assumptions returns what the reader took on trust, or left out, in a cube's tables.
func assumptions(c *cube.Cube) []result.Note {
	var notes []result.Note
	for _, f := range c.Frames {
		for _, note := range f.Notes {
			if !slices.ContainsFunc(notes, func(other result.Note) bool { return other.Text == note.Text }) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// noteAbsentRows warns where many periods are missing only because some of their parts have no row.
func (l *laying) noteAbsentRows() {
	lacking := 0
	for _, i := range l.used {
		if l.sums.Lacks(i) {
			lacking++
		}
	}
	if f := l.Frames[0]; 10*lacking > len(l.used) && len(l.Frames) == 1 && f.Settings.AbsentRows == "" {
		note := result.Warn("In %s, some of the parts that are summed have no row, so the sum is missing. A table that is tallied from records leaves out its zeros.", words.Plural(lacking, string(l.Frequency)))
		l.Notes = append(l.Notes, note.WithFix(f.Correction("Count absent rows as zero", "absent_rows", frame.AbsentZero)))
	}
}

// notePartial warns of the periods that the files themselves mark as incomplete.
func (l *laying) notePartial() {
	const mostNamed = 4
	marked := make([]bool, l.Len)
	for _, f := range l.Frames {
		for _, p := range f.Partial {
			if at := indexOf(l.Timeline, p); p.Grain == l.Periods[l.used[0]].Grain && l.All().Has(at) && l.Known(at) {
				marked[at] = true
			}
		}
	}
	var named []string
	runs := l.All().Runs(func(i int) bool { return marked[i] })
	for _, run := range runs {
		named = append(named, l.SpanWords(run))
	}
	if len(runs) == 0 {
		return
	}
	note := result.Warn("The file marks %s as partial. The count is incomplete, and any excess comes out too low.", words.List(named, mostNamed))
	if last := runs[len(runs)-1]; last.End == l.Counted().End && last.Start > 0 {
		offer := note.WithFix(fault.Fix{Label: "Leave out " + l.SpanWords(last), Options: map[string]any{"to": l.Moment(last.Start - 1)}})
		if l.Remarks = append(l.Remarks, panel.Remark{Note: offer, Since: l.Position(last.Start)}); len(runs) == 1 {
			return
		}
	}
	l.Notes = append(l.Notes, note)
}

// noteWeeklyLumps warns of weeks' totals on daily rows: for some weeks on end, only one day in seven has deaths.
func (l *laying) noteWeeklyLumps() {
	const fewestWeeks, fewestDeaths = 4, 14
	if l.Frequency != calendar.Daily {
		return
	}
	isLump := func(i int) bool {
		return i >= 6 && l.Deaths[i] >= fewestDeaths && !slices.ContainsFunc(l.Deaths[i-6:i], func(count float64) bool { return count != 0 })
	}
	for start := range l.Deaths {
		weeks := 0
		for start+7*weeks < l.Len && isLump(start+7*weeks) {
			weeks++
		}
		if weeks >= fewestWeeks {
			l.Notes = append(l.Notes, result.Warn("From %s only one day a week has deaths, so the file seems to give each week's total on that day. Read its sums over whole weeks, and not its days.", l.Words(start)))
			return
		}
	}
}

// checkYears warns where a year's days, weeks or months do not add up to the file's own total for it.
func (l *laying) checkYears() {
	// A year has 52 or 53 weeks, and some deaths have a year but no finer date.
	const slack, fewest = 0.05, 100
	if l.Frequency == calendar.Yearly || l.Undated {
		return
	}
	for i, p := range l.Periods {
		total := l.sums.At(i)
		if p.Grain != frame.Year || p.Years > 0 || !(total >= fewest) {
			continue
		}
		year := calendar.Span{Start: l.IndexFrom(calendar.Date(p.Day.Year(), 1, 1)), End: l.IndexFrom(p.Day + 1)}
		if year.Start < 0 || year.End > l.Len {
			continue
		}
		sum := 0.0
		for _, count := range l.Deaths[year.Start:year.End] {
			sum += count
		}
		if math.Abs(sum-total) > slack*total {
			l.Notes = append(l.Notes, result.Warn("The %ss of %d add up to %s, but the file's own total for that year is %s. The %ss are used.",
				l.Frequency, p.Day.Year(), words.Plural(math.Round(sum), "death"), words.Count(total), l.Frequency))
			return
		}
	}
}
