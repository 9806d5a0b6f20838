package dataset

import (
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// sheetDimension is the name under which a selection chooses sheets.
const sheetDimension = "sheet"

// group is sheets that make one table between them, such as one for each sex, measure or year.
type group struct {
	// family is what their names have in common.
	family string
	sheets []*sheet
	// companions are sheets of other names that add a population or rates.
	companions []*sheet
}

func (g *group) name() string {
	if len(g.sheets) > 1 && g.family != "" {
		return g.family
	}
	return g.sheets[0].name
}

// family returns a sheet's name without its words for a sex, a measure, a time or a number.
func family(name string) string {
	fields := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" _-./", r) })
	return strings.Join(slices.DeleteFunc(fields, func(field string) bool {
		rest := lexicon.Split(field).Without(lexicon.Female, lexicon.Male, lexicon.Counts, lexicon.Sheet, lexicon.Totals, lexicon.BothSexes, lexicon.LifeTable)
		return !slices.ContainsFunc(rest, func(word string) bool { return !lexicon.IsNumber(word) && word != "x" })
	}), " ")
}

// groupSheets leaves out the sheets with no table, hidden ones where others are shown, and those that do not say what they count where others do.
func groupSheets(sheets []*sheet) []*group {
	doubtful := func(s *sheet) bool {
		// A cover sheet's few dates can pass for records.
		const fewestRecords = 20
		f := s.frames[0]
		return f.Guessed && f.Yearly() || f.Records && f.Rows() < fewestRecords
	}
	sure := slices.ContainsFunc(sheets, func(s *sheet) bool { return s.usable() && !doubtful(s) })
	shown := slices.ContainsFunc(sheets, func(s *sheet) bool { return s.usable() && !s.hidden })
	var groups []*group
	for _, s := range sheets {
		if !s.usable() || sure && doubtful(s) || shown && s.hidden {
			continue
		}
		if at := slices.IndexFunc(groups, func(g *group) bool { return g.takes(s) }); at >= 0 {
			if groups[at].sheets = append(groups[at].sheets, s); !strings.EqualFold(groups[at].family, family(s.name)) {
				groups[at].family = ""
			}
		} else {
			groups = append(groups, &group{family: family(s.name), sheets: []*sheet{s}})
		}
	}
	return aroundDeaths(groups)
}

// aroundDeaths leaves on offer only the groups that hold deaths, if any does. Another measure that just one of the rest has serves them all.
func aroundDeaths(groups []*group) []*group {
	var offered, rest []*group
	for _, g := range groups {
		if g.holds(lexicon.Deaths) {
			offered = append(offered, g)
		} else {
			rest = append(rest, g)
		}
	}
	if offered == nil {
		return groups
	}
	for _, g := range offered {
		for _, other := range rest {
			shares := func(third *group) bool {
				return third != other && slices.ContainsFunc(other.sheets[0].frames[0].Measures(), third.holds)
			}
			if !shares(g) && !slices.ContainsFunc(rest, shares) && !slices.ContainsFunc(other.sheets, func(s *sheet) bool { return s.err != nil }) {
				g.companions = append(g.companions, other.sheets...)
			}
		}
	}
	return offered
}

func (g *group) holds(measure lexicon.Role) bool {
	return slices.ContainsFunc(g.sheets, func(s *sheet) bool {
		return slices.ContainsFunc(s.frames, func(f *frame.Frame) bool { return f.Holds(measure) })
	})
}

// all returns the group's sheets with their companions.
func (g *group) all() []*sheet { return slices.Concat(g.sheets, g.companions) }

// takes reports whether a sheet is kin to the group, by its name or as another region's, and repeats none of its counts.
func (g *group) takes(s *sheet) bool {
	own := s.frames[0]
	for _, member := range g.sheets {
		other := member.frames[0]
		kin := strings.EqualFold(family(member.name), family(s.name)) || own.Dimension(string(lexicon.Region)) != nil && frame.SameShape(own, other)
		if !kin || frame.ShareMeasure(own, other) && (!frame.SameShape(own, other) || frame.Clash(own, other) || own.Topic != other.Topic) {
			return false
		}
	}
	return true
}

// choose returns the sheets that a selection names, or the only group. It reports whether any name was the file's.
// A sheet that is named alone brings with it the other measures of its group.
func (f *File) choose(names []string) (chosen []*sheet, matched []string) {
	for _, name := range names {
		key := lexicon.Key(name)
		whole := slices.IndexFunc(f.groups, func(g *group) bool { return lexicon.Key(g.name()) == key && (g.family != "" || len(f.groups) > 1) })
		single := slices.IndexFunc(f.sheets, func(s *sheet) bool { return lexicon.Key(s.name) == key && (s.frames != nil || s.err != nil) })
		switch {
		case whole >= 0:
			chosen = append(chosen, f.groups[whole].sheets...)
		case single >= 0:
			chosen = append(chosen, f.sheets[single])
		default:
			continue
		}
		matched = append(matched, name)
	}
	if len(chosen) == 0 && len(f.groups) == 1 {
		return f.groups[0].all(), nil
	}
	named := slices.Clone(chosen)
	for _, g := range f.groups {
		for _, s := range g.all() {
			if slices.ContainsFunc(named, func(n *sheet) bool { return slices.Contains(g.sheets, n) }) &&
				!slices.ContainsFunc(named, func(n *sheet) bool { return n.usable() && frame.ShareMeasure(n.frames[0], s.frames[0]) }) {
				chosen = append(chosen, s)
			}
		}
	}
	return chosen, matched
}

func (f *File) groupNames() []string {
	names := make([]string, len(f.groups))
	for i, g := range f.groups {
		names[i] = g.name()
	}
	return names
}

func (f *File) needsSheet() *fault.Error {
	refusal := fault.InFile(f.name, "choose a sheet, from %s.", quotedList(f.groupNames()))
	refusal.Dimension, refusal.Incomplete = sheetDimension, true
	return refusal
}
