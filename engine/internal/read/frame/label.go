package frame

import (
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// Dimension is a set of labels that tell strands apart.
type Dimension struct {
	// Name is the role, or the header where the role is lexicon.Other.
	Name string
	Role lexicon.Role
	// Headers are those of the columns that give it.
	Headers []string
	Labels  []Label
	// Coarse says that it only groups the labels of another dimension, as provinces group towns.
	Coarse bool

	index map[string]int32
}

// Add returns the place of a label among Labels, and whether it is new there.
func (d *Dimension) Add(label Label) (int32, bool) {
	if id, seen := d.index[label.Key]; seen {
		return id, false
	}
	if d.index == nil {
		d.index = map[string]int32{}
	}
	id := int32(len(d.Labels))
	d.index[label.Key], d.Labels = id, append(d.Labels, label)
	return id, true
}

// Label is one value of a dimension.
type Label struct {
	// Key is the same for labels that mean the same.
	Key  string
	Text string
	// Aliases are its codes and other names.
	Aliases        []string
	Total, Unknown bool
	// Sex is cell.Female or cell.Male, where it is one.
	Sex string
	// Band is set where IsAge.
	Band   cell.Band
	IsAge  bool
	Origin Origin
}

// Origin is where a label was read, as Settings.Labels names it.
type Origin struct {
	Column, Text string
	// Given says that the user named the label, so that nothing is to be guessed of it.
	Given bool
}

// The keys of labels that mean the same under any name. No text has such a key.
const (
	TotalKey   = "=total"
	UnknownKey = "=unknown"
)

// TotalLabel is the label of a total that its table does not name.
func TotalLabel() Label { return Label{Key: TotalKey, Text: "Total", Total: true} }

// Plain reports whether a label is known only by its name: it is no total, sex or age, and does not say "unknown".
func (l Label) Plain() bool { return !l.Total && !l.IsAge && l.Sex == "" && l.Key != UnknownKey }

// Names returns the parts of a label that joins a code to a name, as "SE: Sweden", "Sweden [SE]" and "01 Andalucía" do.
// The name comes first. Any other label is its own only part.
func Names(text string) []string {
	isCode := func(s string) bool {
		const longest = 12
		return s != "" && len(s) <= longest && !strings.Contains(s, " ") && s == strings.ToUpper(s)
	}
	if at := strings.LastIndex(text, " ["); at > 0 && strings.HasSuffix(text, "]") {
		return []string{text[:at], text[at+2 : len(text)-1]}
	}
	if at := strings.LastIndex(text, " <"); at > 0 && strings.HasSuffix(text, ">") {
		return []string{text[:at], text[at+2 : len(text)-1]}
	}
	if code, name, cut := strings.Cut(text, ":"); cut && isCode(code) && strings.TrimSpace(name) != "" {
		return []string{strings.TrimSpace(name), code}
	}
	if code, name, cut := strings.Cut(text, " "); cut && isCode(code) && strings.ContainsAny(code, "0123456789") && strings.Trim(name, " -") != "" {
		return []string{strings.Trim(name, " -"), code}
	}
	return []string{text}
}
