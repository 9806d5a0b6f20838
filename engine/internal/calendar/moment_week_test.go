package calendar

import "testing"

func TestWeeksAndYearsAreLocatedOnEveryKindOfTimeline(t *testing.T) {
	iso := Timeline{Frequency: Weekly, Len: 200, First: Date(2020, 1, 5), Weeks: ISO}
	us := Timeline{Frequency: Weekly, Len: 200, First: Date(2014, 1, 4), Weeks: US}
	daily := Timeline{Frequency: Daily, Len: 366, First: Date(2020, 1, 1)}
	course := Timeline{Frequency: Weekly, Len: 305, Undated: true, FirstWeek: 1, OpeningYear: 2017}
	long := Timeline{Frequency: Weekly, Len: 3000, Undated: true, FirstWeek: 1, OpeningYear: 1970}
	yearless := Timeline{Frequency: Weekly, Len: 305, Undated: true, FirstWeek: 1}
	var refused Span
	for _, c := range []struct {
		line Timeline
		text string
		want Span
	}{
		{iso, "2020-W10", Span{9, 10}},
		{iso, "2021W01", Span{53, 54}},
		{iso, "2014-W53", refused},
		{us, "2014-W53", Span{52, 53}},
		{daily, "2020-W10", Span{61, 68}}, // 2 to 8 March
		{course, "2020", Span{156, 208}},
		{course, "2020-W10", Span{165, 166}},
		{course, "157", Span{156, 157}},
		{course, "2020-W53", refused},
		{long, "2020", Span{2019, 2020}},
		{yearless, "2020-W10", refused},
	} {
		moment, err := ParseMoment(c.text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := c.line.Locate(moment); got != c.want || (err != nil) != (c.want == refused) {
			t.Errorf("%s on %+v: got %v, %v; want %v", c.text, c.line, got, err, c.want)
		}
	}
}
