package infer

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/layout"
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

// HeadingKey names the headings as a dimension, and in the user's corrections.
const HeadingKey = "heading"

// headings is the lines that head runs of rows, as one more column of labels.
type headings struct {
	labelling
	// texts has, for each run, the lines that stand right above it.
	texts []string
	// clock numbers the rows by the times that their headings give.
	clock *keys.Keys
}

func (tb *table) readHeadings() *headings {
	lines := tb.block.Headings
	if len(lines) == 0 {
		return nil
	}
	var (
		state  = make([]traits, headingKinds+mostLevels)
		levels = levelsOf(lines)
		states = []traits{{}}
		texts  = []string{""}
		starts = []int{0}
		names  = &column{Column: &frame.Column{Key: HeadingKey}, renames: tb.Settings.Labels[HeadingKey]}
	)
	for i, line := range lines {
		alone, text := i == 0 || lines[i-1].Before != line.Before, names.renamed(line.Text)
		if alone {
			state[remarkHeading] = traits{}
		}
		kind, t := readHeading(text)
		if level := levels[line.Column]; level != nil {
			kind = level.place(kind, &t, text)
		}
		t.trace(names.origin(text), text)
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
		states, texts, starts = append(states, all), append(texts, text), append(starts, line.Before)
	}
	stateAt := func(row int) int { at, _ := slices.BinarySearch(starts, row+1); return at - 1 }
	h := &headings{labelling: labelling{Keys: keys.Number(tb.rows(), len(states), stateAt)}}
	for _, first := range h.First {
		at := stateAt(int(first))
		h.traits, h.texts = append(h.traits, states[at]), append(h.texts, texts[at])
	}
	h.clock = h.numberBy(tb.rows(), func(t traits) string { return fmt.Sprint(t.time) })
	return h
}

// times returns what the headings say of time, or nil.
func (h *headings) times() *timePart {
	if h == nil || h.clock.Count() == 1 && h.traits[0].time == (cell.Time{}) {
		return nil
	}
	part := &timePart{Keys: h.clock}
	for _, first := range h.clock.First {
		run := h.At(int(first))
		part.times, part.texts = append(part.times, h.traits[run].time), append(part.texts, h.texts[run])
	}
	return part
}

// numberBy numbers the rows by something that their headings say.
func (h *headings) numberBy(rows int, say func(traits) string) *keys.Keys {
	index, ids := map[string]int{}, make([]int, len(h.traits))
	for i, t := range h.traits {
		if _, seen := index[say(t)]; !seen {
			index[say(t)] = len(index)
		}
		ids[i] = index[say(t)]
	}
	return keys.Number(rows, len(index), func(row int) int { return ids[h.At(row)] })
}

// titled returns the headings' labels. Where runs of rows would repeat each other, as stacked tables do, their
// whole texts tell them apart. rest numbers the periods and other labels of the rows.
func (h *headings) titled(rest *keys.Keys, rows int) *labelling {
	meant := h.numberBy(rows, func(t traits) string { return string(t.measure) + t.labelKey(false) })
	repeats := 10*keys.Cross(rest, meant).Count() < 9*keys.Cross(rest, h.Keys).Count()
	labelled := &labelling{Keys: h.Keys, traits: slices.Clone(h.traits)}
	named := func(t traits) bool { return t.tagged(lexicon.Other) }
	if !repeats && countIf(h.traits, named) < len(h.traits) {
		return labelled
	}
	for i, label := range titleLabels(h.texts) {
		t := &labelled.traits[i]
		switch at := slices.IndexFunc(t.tags, func(g tag) bool { return g.role == lexicon.Other }); {
		case at < 0 && h.texts[i] != "":
			t.tags = append(slices.Clip(t.tags), tag{role: lexicon.Other, header: HeadingKey, Label: label})
		case at >= 0 && label.Total && t.tags[at].Origin.Text == h.texts[i]:
			t.tags = slices.Clone(t.tags)
			t.tags[at].Total = true
		}
	}
	return labelled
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
	t.measure, t.scale = lexicon.Measure(phrase), scaleOf(phrase)
	name := text
	// A title's one year is that of the rows which have none. Tables that differ in no more than that continue each other.
	if countIf(phrase, isYear) == 1 && !phrase.Has(lexicon.Published) {
		t.time.Year, _ = strconv.Atoi(phrase[slices.IndexFunc(phrase, isYear)])
		name, phrase = withoutTableNumber(strings.Replace(text, strconv.Itoa(t.time.Year), "", 1)), slices.DeleteFunc(phrase, isYear)
	}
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
	case t.by == "" && t.measure == lexicon.Deaths && len(phrase) > 2 && lexicon.By.Holds(phrase[1]):
		// "Deaths by health board" opens a section of its own.
		t.by, t.tags = lexicon.Other, []tag{{role: lexicon.Other, header: HeadingKey, Label: plainLabel(name)}}
		return remarkHeading, t
	case t.by != "" || t.measure == lexicon.Ignored || len(rest.Without(lexicon.Filler)) == 0:
		return remarkHeading, t
	case phrase.Is(lexicon.Totals) || lexicon.IsTotal(phrase) && len(phrase) == 1:
		// A bare total may close a run of sexes or of names. Either way it has no sex.
		return sexHeading, t
	}
	t.tags = []tag{{role: lexicon.Other, header: HeadingKey, Label: plainLabel(name)}}
	return nameHeading, t
}

// withoutTableNumber drops the opening of "Table 3: Deaths", and the marks that a year leaves behind.
func withoutTableNumber(title string) string {
	if fields := strings.Fields(title); len(fields) > 2 && lexicon.Split(fields[0]).Is(lexicon.Sheet) && lexicon.IsNumber(fields[1]) {
		title = strings.Join(fields[2:], " ")
	}
	return strings.Trim(title, " ,:-–()")
}

// mostLevels is the number of columns in which headings are told apart.
const mostLevels = 8

// level is the headings that stand in one column, in a table that has them in several.
type level struct {
	// depth counts the levels of names to its left.
	depth int
	// kind is that of its first heading which is no total.
	kind int
}

func levelsOf(lines []layout.Heading) map[int]*level {
	levels := map[int]*level{}
	for _, line := range lines {
		if kind, _ := readHeading(line.Text); line.Column < mostLevels && levels[line.Column] == nil && kind != remarkHeading && !lexicon.IsTotal(lexicon.Split(line.Text)) {
			levels[line.Column] = &level{kind: kind}
		}
	}
	depth := 0
	for _, column := range slices.Sorted(maps.Keys(levels)) {
		if levels[column].depth = depth; levels[column].kind == nameHeading {
			depth++
		}
	}
	if len(levels) < 2 {
		return nil
	}
	return levels
}

// place returns the part of the state that a heading sets. A total is of its level's kind, and each level of names is a dimension.
func (l *level) place(kind int, t *traits, text string) int {
	if kind != remarkHeading && lexicon.IsTotal(lexicon.Split(text)) {
		if kind, t.tags = l.kind, nil; kind == nameHeading {
			t.tags = []tag{{role: lexicon.Other, header: HeadingKey, Label: plainLabel(text)}}
		}
	}
	if kind != nameHeading || l.depth == 0 {
		return kind
	}
	t.tags[0].header = fmt.Sprintf("%s %d", HeadingKey, l.depth+1)
	return headingKinds + l.depth
}
