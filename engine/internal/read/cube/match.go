package cube

import (
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// All selects every part of a dimension.
const All = "*"

// Value is the text that selects the label.
func (l *Label) Value(role lexicon.Role) string {
	switch {
	case l.Sex != "":
		return l.Sex
	case l.IsAge:
		return l.Band.String()
	case l.Total && (role == lexicon.Sex || role == lexicon.Age):
		return cell.Both
	}
	return l.Text
}

// Title is the label for people.
func (l *Label) Title(role lexicon.Role) string {
	switch {
	case l.Sex != "":
		return words.Capital(l.Sex) + "s"
	case l.IsAge:
		return words.Capital(l.Band.Words())
	case l.Total && role == lexicon.Sex:
		return "Both sexes"
	case l.Total && role == lexicon.Age:
		return "All ages"
	case role != lexicon.Region:
		return l.Text
	}
	texts := append([]string{l.Text}, l.Aliases...)
	if at := slices.IndexFunc(texts, func(text string) bool { return text != strings.ToUpper(text) }); at >= 0 {
		name, rest, _ := strings.Cut(texts[at], ", ")
		if lexicon.Split(rest).Has(lexicon.Whereabouts) {
			return name
		}
		return texts[at]
	}
	if country := lexicon.Country(l.Text); country != "" {
		return country
	}
	return l.Text
}

// plainNames returns the keys of a text without its code or its qualification: "Ontario" for "Ontario, place of occurrence".
func plainNames(text string) []string {
	var keys []string
	for _, name := range frame.Names(cell.WithoutFootnote(text)) {
		if at := strings.IndexAny(name, ",("); at > 0 {
			keys = append(keys, lexicon.Key(name[:at]))
		}
		if at := strings.IndexByte(name, '('); at > 0 {
			keys = append(keys, lexicon.Key(name[:at]))
		}
		if keys = append(keys, lexicon.Key(name)); lexicon.Country(name) != "" {
			keys = append(keys, lexicon.Key(lexicon.Country(name)))
		}
	}
	return keys
}

// Find returns the labels that answer to a text, by the closest kind of match that finds any.
func (d *Dimension) Find(text string) []int {
	if at := slices.IndexFunc(d.Labels, func(l *Label) bool { return l.Text == text }); at >= 0 {
		return []int{at}
	}
	key, plain, sex := lexicon.Key(text), plainNames(text), ""
	if d.Role == lexicon.Sex {
		sex = cell.ParseSex(text)
	}
	phrase := lexicon.Split(text)
	total := sex == cell.Both || lexicon.IsTotal(phrase) || phrase.Is(lexicon.DeathWords, lexicon.CountWords, lexicon.Filler)
	for _, l := range d.Labels {
		if l.names == nil {
			for _, name := range append([]string{l.Text}, l.Aliases...) {
				l.names, l.short = append(l.names, lexicon.Key(name)), append(l.short, plainNames(name)...)
			}
		}
	}
	for _, matches := range []func(l *Label) bool{
		func(l *Label) bool { return strings.EqualFold(l.Text, text) },
		func(l *Label) bool { return slices.Contains(l.names, key) },
		func(l *Label) bool { return l.Total && total || l.Sex != "" && l.Sex == sex },
		func(l *Label) bool { return !l.IsAge && slices.Contains(l.short, key) },
		func(l *Label) bool {
			return d.Role == lexicon.Region && slices.ContainsFunc(plain, func(k string) bool { return slices.Contains(l.names, k) })
		},
	} {
		var found []int
		for id, l := range d.Labels {
			if matches(l) {
				found = append(found, id)
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// IsWhole reports whether a text asks for a dimension's total or all of its parts.
func IsWhole(role lexicon.Role, text string) bool {
	if age, ok := cell.ParseAge(text); ok && role == lexicon.Age {
		return age.Open && age.From == 0
	}
	return text == All || lexicon.IsTotal(lexicon.Split(text)) || role == lexicon.Sex && cell.ParseSex(text) == cell.Both
}

// choice is what a selection asks of one dimension. The zero value asks for its total, or else the sum of its parts.
type choice struct {
	// all asks for the sum of the parts, and total says that the total was asked for by name.
	all, total bool
	labels     []int
	bands      []cell.Band
}

func (c choice) narrows() bool { return len(c.labels)+len(c.bands) > 0 }

func (q *Query) choose(d *Dimension, texts []string) (choice, error) {
	var c choice
	for _, text := range texts {
		found := d.Find(text)
		if d.Role == lexicon.Age && (len(found) != 1 || d.Labels[found[0]].IsAge) {
			age, isAge := cell.ParseAge(text)
			if len(found) == 1 && (!isAge || age.String() != text) {
				age.Band, isAge = d.Labels[found[0]].Band, true
			}
			if isAge && !IsWhole(d.Role, text) {
				c.bands = append(c.bands, age.Band)
				continue
			}
		}
		switch {
		case text == All:
			c.all = true
		case len(found) > 1:
			return c, q.refuse(d, "%s could be %s. Give the label in full.", frame.Quote(text), d.list(found))
		case len(found) == 1 && !d.Labels[found[0]].Total:
			c.labels = append(c.labels, found[0])
		case len(found) == 1 || IsWhole(d.Role, text):
			c.total = true
		default:
			return c, q.refuse(d, "there is no %s for %s. Choose from %s.", frame.Quote(text), d.Name, d.list(nil))
		}
	}
	if (c.total || c.all) && c.narrows() {
		q.note(false, "The selection for %s names the whole and some of its parts. Only the whole is counted, so that no death counts twice.", d.Name)
		c.labels, c.bands = nil, nil
	}
	slices.Sort(c.labels)
	c.labels, c.bands = slices.Compact(c.labels), disjoint(c.bands)
	return c, nil
}

// disjoint sorts bands and joins those that overlap.
func disjoint(bands []cell.Band) []cell.Band {
	slices.SortFunc(bands, func(a, b cell.Band) int { return a.From - b.From })
	var joined []cell.Band
	for _, b := range bands {
		if last := len(joined) - 1; last >= 0 && b.From < joined[last].End() {
			joined[last] = cell.Between(joined[last].From, max(b.End(), joined[last].End()))
		} else {
			joined = append(joined, b)
		}
	}
	return joined
}

// list names some labels for a message, or all of them for nil.
func (d *Dimension) list(ids []int) string {
	const mostListed = 60
	var texts []string
	listed := make([]bool, len(d.Labels))
	for _, id := range ids {
		listed[id] = true
	}
	for _, id := range d.Order() {
		if l := d.Labels[id]; ids == nil || listed[id] {
			if text := l.Value(d.Role); l.IsAge {
				texts = append(texts, text)
			} else {
				texts = append(texts, frame.Quote(text))
			}
		}
	}
	return words.List(texts, mostListed)
}

func (q *Query) refuse(d *Dimension, format string, args ...any) *fault.Error {
	files := q.Files()
	refusal := fault.InFile(words.List(files, 3), format, args...)
	refusal.File, refusal.Dimension = files[0], d.Name
	return refusal
}

// Order returns the labels as a picker lists them: the total first, and ages from the youngest.
func (d *Dimension) Order() []int {
	rank := func(id int) int {
		switch l := d.Labels[id]; {
		case l.Total:
			return -1
		case l.IsAge:
			return l.Band.From*(cell.Oldest+2) + l.Band.End()
		case l.Sex == cell.Female:
			return 0
		}
		return 1 << 20
	}
	order := make([]int, len(d.Labels))
	for id := range order {
		order[id] = id
	}
	slices.SortStableFunc(order, func(a, b int) int { return rank(a) - rank(b) })
	return order
}
