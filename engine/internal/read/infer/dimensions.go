package infer

import (
	"slices"

	"graunt/engine/internal/read/lexicon"
)

// findKeys returns the columns that tell rows apart or say what they count, with the traits of their labels.
// A column that does neither is ignored, or gives other names for the labels of one that does.
func (tb *table) findKeys() []*column {
	var kept []*column
	if t.headings != nil {
		kept = append(kept, t.headings)
	}
	for _, role := range []lexicon.Role{lexicon.Region, lexicon.Cause, lexicon.Sex, lexicon.Age} {
		kept = append(kept, t.keysOf(role)...)
	}
	var doubtful []*column
	for _, c := range tb.with(lexicon.Other) {
		tb.distinct(c)
		if at := slices.IndexFunc(kept, func(k *column) bool {
			return k != t.headings && c.Count() > 1 && k.Count() == c.Count() && k.Determines(c.Keys)
		}); at >= 0 && !c.given() && kept[at].Role != lexicon.Other {
			t.alias(kept[at], c)
		} else if t.describe(c) || c.given() {
			kept = append(kept, c)
		} else {
			doubtful = append(doubtful, c)
		}
	}
	needed := t.needed(kept, doubtful)
	for _, c := range doubtful {
		if slices.Contains(needed, c) {
			continue
		}
		c.Role = lexicon.Ignored
		if at := slices.IndexFunc(needed, func(k *column) bool { return k.Count() == c.Count() && k.Determines(c.Keys) }); at >= 0 {
			t.alias(needed[at], c)
		}
	}
	for _, c := range needed {
		if c.traits == nil {
			t.tag(c, lexicon.Other, labelsOf(lexicon.Other, c.texts))
		}
	}
	return append(kept, needed...)
}

// keysOf reads the columns of one role. The finest gives the dimension. Others name its labels, group them, or stand apart.
func (tb *table) keysOf(role lexicon.Role) []*column {
	columns := tb.with(role)
	if len(columns) == 0 {
		return nil
	}
	merit := func(c *column) int {
		if tb.distinct(c); role == lexicon.Age && tb.share(c, isAge) < most || role == lexicon.Sex && c.numeric() {
			return 0
		}
		letters := 0
		for _, text := range c.texts[:min(len(c.texts), 20)] {
			letters += countIf([]byte(text), func(b byte) bool { return b >= 'A' })
		}
		return c.Count()<<12 + min(letters, 1<<12-1)
	}
	slices.SortStableFunc(columns, func(a, b *column) int { return merit(b) - merit(a) })
	main := columns[0]
	tb.distinct(main)
	labels := labelsOf(role, main.texts)
	if role == lexicon.Sex && slices.Contains(main.phrase, "sexo") && slices.ContainsFunc(main.texts, func(text string) bool { return lexicon.Key(text) == "v" }) {
		labels = asVaronAndMujer(labels)
	}
	if role == lexicon.Age {
		labels = t.withUnits(main, t.withWidths(main, withoutCodes(main, labels)))
	}
	t.tag(main, role, labels)
	kept := []*column{main}
	for _, c := range columns[1:] {
		switch nested := main.Determines(c.Keys); {
		case nested && (10*c.Count() >= 9*main.Count() || role == lexicon.Age || role == lexicon.Sex):
			t.alias(main, c)
		case nested && c.Count() > 1 && !slices.ContainsFunc(kept, func(k *column) bool { return k.Count() == c.Count() }):
			t.tag(c, lexicon.Other, labelsOf(lexicon.Other, c.texts))
			for _, t := range c.traits {
				t.tags[0].coarse = true
			}
			kept, c.Role = append(kept, c), lexicon.Other
		case nested:
			c.Role = lexicon.Ignored
		default:
			c.Role = lexicon.Other
		}
	}
	return kept
}

// tag gives a column its labels. A blank is a total in a row that says so, and under a wider region.
func (tb *table) tag(c *column, role lexicon.Role, labels []frame.Label) {
	c.traits = make([]traits, len(labels))
	regions := countIf(tb.columns, func(c *column) bool { named, _ := namedRole(c); return named == lexicon.Region })
	named, _ := namedRole(c)
	for i, label := range labels {
		if c.texts[i] == "" && !t.Records && (t.saysTotal(int(c.First[i])) || named == lexicon.Region && regions > 1) {
			label = TotalLabel()
		}
		c.traits[i].tags = []tag{{role: role, header: c.Key, Label: label}}
		if role == lexicon.Age && !label.IsAge && lexicon.Measure(lexicon.Split(label.Text)) == lexicon.Ignored {
			c.traits[i].measure = lexicon.Ignored
		}
	}
}

// alias records a column's texts as other names of the labels of the main one.
func (tb *table) alias(main, c *column) {
	c.Role = lexicon.Ignored
	if main.traits == nil {
		t.tag(main, lexicon.Other, labelsOf(lexicon.Other, main.texts))
	}
	for i, t := range main.traits {
		text := c.texts[c.At(int(main.First[i]))]
		if len(t.tags) != 1 || text == "" {
			continue
		}
		g := &t.tags[0]
		g.Aliases, g.also = append(g.Aliases, text), append(g.also, c.Key)
		other := labelsOf(g.role, []string{text})[0]
		switch {
		case g.Total || g.IsAge || g.Sex != "":
		case other.Total || (other.IsAge || other.Sex != "") && !c.numeric():
			other.Aliases = slices.Concat(g.Aliases, []string{g.Text})
			g.Label = other
		case main.numeric() && !c.numeric():
			g.Aliases, g.Text = append(g.Aliases, g.Text), text
		}
	}
}

// describe reads a column of labels that has no known role, and reports whether they say more than their own names.
func (tb *table) describe(c *column) bool {
	const mostLabels = 2000
	if c.numeric() || c.Count() > mostLabels || t.Records && c.Count() > 12 {
		return false
	}
	all := describer{header: c.Key, ages: len(tb.with(lexicon.Age)) == 0}.describe(c.texts)
	var roles []lexicon.Role
	measured, counted := false, false
	// "Low" and "High" are bounds beside a value, and otherwise groups.
	bounds := c.phrase.Has(lexicon.MeasureHeader) || slices.ContainsFunc(c.texts, func(text string) bool {
		p := lexicon.Split(text)
		return lexicon.Counted(p) != "" || p.Has(lexicon.CountWords) || p.Has(lexicon.NotCount)
	})
	for i, t := range all {
		if !bounds && t.measure == lexicon.Ignored {
			all[i].measure = ""
		}
		if c.phrase.Has(lexicon.Status) || t.Records || c.given() {
			all[i].measure = ""
		}
		measured = measured || all[i].measure != "" || t.thousands
		counted = counted || all[i].measure == lexicon.Deaths && (len(t.tags) == 0 || !t.tags[0].Total)
		for j, g := range t.tags {
			if g.role != lexicon.Other && len(tb.with(g.role)) > 0 {
				t.tags[j].role = lexicon.Other
			} else if all[i].measure != lexicon.Ignored && !slices.Contains(roles, g.role) {
				roles = append(roles, g.role)
			}
		}
	}
	plain := !slices.ContainsFunc(roles, func(role lexicon.Role) bool { return role != lexicon.Other })
	if plain && !measured && (t.headings == nil || c.named()) {
		return false
	}
	for i, t := range all {
		// Among labels that name what is counted, one that names nothing of ours is births, say.
		if plain && counted && t.measure == "" && len(t.tags) > 0 && !t.tags[0].Total && t.headings == nil {
			all[i].measure = lexicon.Ignored
		}
	}
	if c.traits = all; len(roles) == 1 {
		c.Role = roles[0]
	}
	return true
}

// needed returns those of the doubtful columns without which rows would repeat a period.
func (tb *table) needed(kept, doubtful []*column) []*column {
	const fewLabels, mostColumns = 50, 12
	if t.Records {
		doubtful = slices.DeleteFunc(slices.Clone(doubtful), func(c *column) bool { return c.Count() < 2 || c.Count() > fewLabels || c.numeric() })
		return doubtful[:min(len(doubtful), 4)]
	}
	needed := slices.DeleteFunc(slices.Clone(doubtful), func(c *column) bool {
		return c.Count() < 2 || t.clock.Count() > 1 && c.Count() > 2 && 2*c.Count() > tb.rows() && (c.numeric() || c.Count() == tb.rows())
	})
	if len(needed) == 0 {
		return nil
	}
	base := keys.Cross(t.clock, crossColumns(kept))
	if base.Count() == tb.rows() {
		return nil
	}
	// Codes go before names, and long lists before short ones.
	weight := func(c *column) int {
		if c.numeric() || c.phrase.Has(lexicon.Code) {
			return 2*c.Count() + 1
		}
		return 2 * c.Count()
	}
	slices.SortStableFunc(needed, func(a, b *column) int { return weight(a) - weight(b) })
	needed = needed[:min(len(needed), mostColumns)]
	told := keys.Cross(base, crossColumns(needed)).Count()
	for i, c := range slices.Backward(needed) {
		rest := slices.Delete(slices.Clone(needed), i, i+1)
		// A column of numbers that tells only a few rows apart does so by chance.
		if without := keys.Cross(base, crossColumns(rest)).Count(); without == told || c.numeric() && 4*(told-without) < tb.rows() {
			needed, told = rest, without
		}
	}
	slices.SortFunc(needed, func(a, b *column) int { return a.Index - b.Index })
	return needed
}

func crossColumns(columns []*column) *keys {
	all := make([]*keys, len(columns))
	for i, c := range columns {
		all[i] = c.Keys
	}
	return keys.Cross(all...)
}
