package infer

import (
	"cmp"
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// traits is what one text says of the numbers that it heads, be it a header, a heading or a row's label.
type traits struct {
	measure lexicon.Role
	// scale is the multiplier that the text states, or 0.
	scale float64
	// projected says that the numbers only continue some estimates.
	projected bool
	time      cell.Time
	tags      []tag
	// by is the role that a heading such as "Deaths by region" gives to the labels under it.
	by lexicon.Role
}

// tag is a label and its dimension.
type tag struct {
	role   lexicon.Role
	header string
	coarse bool
	// also are the headers of columns that give other names for it.
	also []string
	frame.Label
}

func (t *traits) tagged(role lexicon.Role) bool {
	return slices.ContainsFunc(t.tags, func(g tag) bool { return g.role == role })
}

// labelKey is the same for traits that have the same labels, with or without regard to totals.
func (t *traits) labelKey(totals bool) string {
	var key strings.Builder
	for _, g := range t.tags {
		if totals || !g.Total {
			key.WriteString("|" + string(g.role) + g.Key)
		}
	}
	return key.String()
}

// add takes in what another text says. Anything that rules the numbers out as counts stands.
func (t *traits) add(other traits) {
	if t.measure != lexicon.Ignored && other.measure != "" {
		t.measure = other.measure
	}
	t.scale, t.projected, t.by = cmp.Or(other.scale, t.scale), t.projected || other.projected, cmp.Or(other.by, t.by)
	t.time = merged(t.time, other.time)
	t.tags = append(slices.Clip(t.tags), other.tags...)
}

// trace records where the labels were read. A text that the user renamed "ignored" leaves its numbers out.
func (t *traits) trace(origin frame.Origin, text string) {
	for i := range t.tags {
		t.tags[i].Origin = origin
	}
	if origin.Given && text == string(lexicon.Ignored) {
		t.measure = lexicon.Ignored
	}
}

// scaleOf returns the multiplier that a text states, or 0.
func scaleOf(p lexicon.Phrase) float64 {
	switch {
	case p.Has(lexicon.Millions):
		return 1e6
	case p.Has(lexicon.TenThousands):
		return 1e4
	case p.Has(lexicon.Thousands):
		return 1e3
	case p.Has(lexicon.Hundreds):
		return 100
	case p.Is(lexicon.Tens):
		return 10
	}
	return 0
}
