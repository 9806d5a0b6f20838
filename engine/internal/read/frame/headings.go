package frame

import (
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// The things that a heading can set for the rows under it. Each holds until the next heading of its kind.
const (
	timeHeading = iota
	sexHeading
	ageHeading
	nameHeading
	// remarkHeading says what is counted, or by what, and holds only until the next heading of any kind.
	remarkHeading
	headingKinds
)

// readHeadings turns the lines that head runs of rows into one more column of labels.
func (r *reader) readHeadings() {
	headings := r.block.Headings
	if len(headings) == 0 {
		return
	}
	var (
		state  [headingKinds]traits
		states = []traits{{}}
		starts = []int{0}
	)
	for i, heading := range headings {
		alone := i == 0 || headings[i-1].Before != heading.Before
		if alone {
			state[remarkHeading] = traits{}
		}
		kind, t := readHeading(heading.Text)
		if alone && t.by != "" && t.by != lexicon.Age {
			state[sexHeading], state[ageHeading] = traits{}, traits{}
		}
		if kind == remarkHeading && !alone && t.by == "" {
			state[kind].add(t)
		} else {
			state[kind] = t
		}
		var all traits
		for _, part := range state {
			all.add(part)
		}
		states, starts = append(states, all), append(starts, heading.Before)
	}
	stateAt := func(row int) int { at, _ := slices.BinarySearch(starts, row+1); return at - 1 }
	r.headings = &Column{keys: number(r.Rows(), len(states), stateAt), Role: lexicon.Other}
	for _, first := range r.headings.first {
		t := states[stateAt(int(first))]
		r.headings.traits, r.headings.times = append(r.headings.traits, t), append(r.headings.times, t.time)
	}
}

func readHeading(text string) (kind int, t traits) {
	phrase := lexicon.Split(text)
	if len(phrase) == 0 || lexicon.Aside.Holds(phrase[0]) {
		return remarkHeading, t
	}
	if time, ok := cell.ParseTime(text); ok && (time.Year > 0 || time.Month > 0 || cell.IsYear(time.Week)) {
		t.time = asRole(time, lexicon.Date)
		return timeHeading, t
	}
	t.measure = lexicon.Measure(phrase)
	if at := slices.IndexFunc(phrase, lexicon.By.Holds); at >= 0 {
		t.by, _ = lexicon.LabelRole(phrase[at:])
	}
	rest := phrase.Without(lexicon.Counts, lexicon.CountWords)
	age, isAge := cell.AgeOf(rest)
	switch sex := cell.SexIn(phrase); {
	case sex != "":
		t.tags = []tag{{role: lexicon.Sex, Label: sexLabel(sex, sex)}}
		return sexHeading, t
	case isAge && !age.Bare:
		t.tags = []tag{{role: lexicon.Age, Label: ageLabel(age.Band, text)}}
		return ageHeading, t
	case phrase.Has(lexicon.AllAges):
		return ageHeading, t
	case t.by != "" || t.measure == lexicon.Ignored || len(rest.Without(lexicon.Filler)) == 0:
		return remarkHeading, t
	case lexicon.IsTotal(phrase) && len(phrase) == 1:
		// A bare total may close a run of sexes or of names. Either way it has no sex.
		return sexHeading, t
	}
	t.tags = []tag{{role: lexicon.Other, header: "heading", Label: plainLabel(text)}}
	return nameHeading, t
}
