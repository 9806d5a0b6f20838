package calendar

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

func anyDay() *rapid.Generator[Day] {
	return rapid.Map(rapid.IntRange(int(Date(1600, 1, 1)), int(Date(2200, 1, 1))), func(n int) Day { return Day(n) })
}

func TestISOWeeksAgreeWithTheStandardLibrary(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		day := anyDay().Draw(t, "day")
		wantYear, wantWeek := day.time().ISOWeek()
		year, week := ISO.Of(day)
		end, exists := ISO.End(year, week)
		if year != wantYear || week != wantWeek || !exists || end < day || end > day+6 {
			t.Fatalf("%s is in week %d of %d, ending %s; want week %d of %d", day, week, year, end, wantWeek, wantYear)
		}
	})
}

func TestWeekEnds(t *testing.T) {
	for _, c := range []struct {
		system     WeekSystem
		year, week int
		want       string
	}{
		{US, 2014, 53, "2015-01-03"},
		{US, 2015, 53, ""},
		{US, 2020, 1, "2020-01-04"},
		{US, 2020, 53, "2021-01-02"},
		{ISO, 2014, 53, ""},
		{ISO, 2020, 53, "2021-01-03"},
		{ISO, 2020, 0, ""},
	} {
		end, exists := c.system.End(c.year, c.week)
		if exists != (c.want != "") || (exists && end.String() != c.want) {
			t.Errorf("%+v: got %s, %v", c, end, exists)
		}
	}
}

func TestARangeHoldsExactlyThePeriodsDatedInIt(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		line := Timeline{Frequency: rapid.SampledFrom([]Frequency{Daily, Weekly, Monthly, Yearly}).Draw(t, "frequency"), First: anyDay().Draw(t, "first")}
		from := line.First + Day(rapid.IntRange(-800, 800).Draw(t, "from"))
		to := from + Day(rapid.IntRange(0, 800).Draw(t, "length"))
		span, err := line.Span(Range{On(from), On(to)})
		if err != nil {
			t.Fatal(err)
		}
		for i := span.Start - 2; i < span.End+2; i++ {
			if date := line.Date(i); span.Has(i) != (date >= from && date <= to) {
				t.Fatalf("%s to %s gives %v, and period %d is dated %s", from, to, span, i, date)
			}
		}
	})
}

func TestAYearStartsWhereItsPeriodsDo(t *testing.T) {
	for _, line := range []Timeline{
		{Frequency: Weekly, First: Date(2015, 1, 4), Weeks: ISO},
		{Frequency: Weekly, First: Date(2015, 1, 3), Weeks: US},
		{Frequency: Weekly, First: Date(2015, 1, 2)},
		{Frequency: Monthly, First: Date(2015, 2, 28)},
		{Frequency: Weekly, Undated: true, FirstWeek: 100, OpeningYear: 2017},
	} {
		for year := 2010; year < 2030; year++ {
			if i := line.YearStart(year); line.Year(i) != year || line.Year(i-1) != year-1 {
				t.Errorf("%+v: %d starts at period %d, which is in %d", line, year, i, line.Year(i))
			}
		}
	}
}

func TestRuns(t *testing.T) {
	got := Span{1, 8}.Runs(func(i int) bool { return i != 3 && i != 4 && i != 6 })
	if want := []Span{{1, 3}, {5, 6}, {7, 8}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestParseMomentRefuses(t *testing.T) {
	for _, text := range []string{"", "soon", "2021-02-29", "01-02-2020", "2020-13", "1.5", "-3", "2020-01-01-01", "99999999999999999999"} {
		if moment, err := ParseMoment(text); err == nil {
			t.Errorf("%q was read as %s", text, moment)
		}
	}
}

func FuzzParseMoment(f *testing.F) {
	for _, seed := range []string{"2020-02-29", "2020-03", "157", " 2020 "} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		moment, err := ParseMoment(text)
		if err != nil {
			return
		}
		if again, err := ParseMoment(moment.String()); err != nil || again != moment {
			t.Errorf("%q gives %+v, and its text gives %+v, %v", text, moment, again, err)
		}
	})
}
