package frame

import (
	"slices"

	"graunt/engine/internal/read/lexicon"
)

// findKeys returns the columns that tell rows apart or say what they count, with the traits of their labels.
// A column that does neither is ignored, or gives other names for the labels of one that does.
func (r *reader) findKeys() []*Column {
	var kept []*Column
	if r.headings != nil {
		kept = append(kept, r.headings)
	}
	for _, role := range []lexicon.Role{lexicon.Region, lexicon.Cause, lexicon.Sex, lexicon.Age} {
		kept = append(kept, r.keysOf(role)...)
	}
	var doubtful []*Column
	for _, c := range r.with(lexicon.Other) {
		r.distinct(c)
		if at := slices.IndexFunc(kept, func(k *Column) bool {
			return k != r.headings && c.count() > 1 && k.count() == c.count() && k.determines(c.keys)
		}); at >= 0 && !c.given && kept[at].Role != lexicon.Other {
			r.alias(kept[at], c)
		} else if r.describe(c) || c.given {
			kept = append(kept, c)
		} else {
			doubtful = append(doubtful, c)
		}
	}
	needed := r.needed(kept, doubtful)
	for _, c := range doubtful {
		if slices.Contains(needed, c) {
			continue
		}
		c.Role = lexicon.Ignored
		if at := slices.IndexFunc(needed, func(k *Column) bool { return k.count() == c.count() && k.determines(c.keys) }); at >= 0 {
			r.alias(needed[at], c)
		}
	}
	for _, c := range needed {
		if c.traits == nil {
			r.tag(c, lexicon.Other, labelsOf(lexicon.Other, c.texts))
		}
	}
	return append(kept, needed...)
}

// keysOf reads the columns of one role. The finest gives the dimension. Others name its labels, group them, or stand apart.
func (r *reader) keysOf(role lexicon.Role) []*Column {
	columns := r.with(role)
	if len(columns) == 0 {
		return nil
	}
	merit := func(c *Column) int {
		if r.distinct(c); role == lexicon.Age && r.share(c, isAge) < most || role == lexicon.Sex && c.numeric() {
			return 0
		}
		letters := 0
		for _, text := range c.texts[:min(len(c.texts), 20)] {
			letters += countIf([]byte(text), func(b byte) bool { return b >= 'A' })
		}
		return c.count()<<12 + min(letters, 1<<12-1)
	}
	slices.SortStableFunc(columns, func(a, b *Column) int { return merit(b) - merit(a) })
	main := columns[0]
	r.distinct(main)
	labels := labelsOf(role, main.texts)
	if role == lexicon.Sex && slices.Contains(main.phrase, "sexo") && slices.ContainsFunc(main.texts, func(text string) bool { return lexicon.Key(text) == "v" }) {
		labels = asVaronAndMujer(labels)
	}
	if role == lexicon.Age {
		labels = r.withUnits(main, r.withWidths(main, withoutCodes(main, labels)))
	}
	r.tag(main, role, labels)
	kept := []*Column{main}
	for _, c := range columns[1:] {
		switch nested := main.determines(c.keys); {
		case nested && (10*c.count() >= 9*main.count() || role == lexicon.Age || role == lexicon.Sex):
			r.alias(main, c)
		case nested && c.count() > 1 && !slices.ContainsFunc(kept, func(k *Column) bool { return k.count() == c.count() }):
			r.tag(c, lexicon.Other, labelsOf(lexicon.Other, c.texts))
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
func (r *reader) tag(c *Column, role lexicon.Role, labels []Label) {
	c.traits = make([]traits, len(labels))
	regions := countIf(r.Columns, func(c *Column) bool { named, _ := namedRole(c); return named == lexicon.Region })
	named, _ := namedRole(c)
	for i, label := range labels {
		if c.texts[i] == "" && !r.Records && (r.saysTotal(int(c.first[i])) || named == lexicon.Region && regions > 1) {
			label = TotalLabel()
		}
		c.traits[i].tags = []tag{{role: role, header: c.Key, Label: label}}
		if role == lexicon.Age && !label.IsAge && lexicon.Measure(lexicon.Split(label.Text)) == lexicon.Ignored {
			c.traits[i].measure = lexicon.Ignored
		}
	}
}

// alias records a column's texts as other names of the labels of the main one.
func (r *reader) alias(main, c *Column) {
	c.Role = lexicon.Ignored
	if main.traits == nil {
		r.tag(main, lexicon.Other, labelsOf(lexicon.Other, main.texts))
	}
	for i, t := range main.traits {
		text := c.texts[c.at(int(main.first[i]))]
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
func (r *reader) describe(c *Column) bool {
	const mostLabels = 2000
	if c.numeric() || c.count() > mostLabels || r.Records && c.count() > 12 {
		return false
	}
	all := describer{header: c.Key, ages: len(r.with(lexicon.Age)) == 0}.describe(c.texts)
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
		if c.phrase.Has(lexicon.Status) || r.Records || c.given {
			all[i].measure = ""
		}
		measured = measured || all[i].measure != "" || t.thousands
		counted = counted || all[i].measure == lexicon.Deaths && (len(t.tags) == 0 || !t.tags[0].Total)
		for j, g := range t.tags {
			if g.role != lexicon.Other && len(r.with(g.role)) > 0 {
				t.tags[j].role = lexicon.Other
			} else if all[i].measure != lexicon.Ignored && !slices.Contains(roles, g.role) {
				roles = append(roles, g.role)
			}
		}
	}
	plain := !slices.ContainsFunc(roles, func(role lexicon.Role) bool { return role != lexicon.Other })
	if plain && !measured && (r.headings == nil || c.named) {
		return false
	}
	for i, t := range all {
		// Among labels that name what is counted, one that names nothing of ours is births, say.
		if plain && counted && t.measure == "" && len(t.tags) > 0 && !t.tags[0].Total && r.headings == nil {
			all[i].measure = lexicon.Ignored
		}
	}
	if c.traits = all; len(roles) == 1 {
		c.Role = roles[0]
	}
	return true
}

// needed returns those of the doubtful columns without which rows would repeat a period.
func (r *reader) needed(kept, doubtful []*Column) []*Column {
	const fewLabels, mostColumns = 50, 12
	if r.Records {
		doubtful = slices.DeleteFunc(slices.Clone(doubtful), func(c *Column) bool { return c.count() < 2 || c.count() > fewLabels || c.numeric() })
		return doubtful[:min(len(doubtful), 4)]
	}
	needed := slices.DeleteFunc(slices.Clone(doubtful), func(c *Column) bool {
		return c.count() < 2 || r.clock.count() > 1 && c.count() > 2 && 2*c.count() > r.Rows() && (c.numeric() || c.count() == r.Rows())
	})
	if len(needed) == 0 {
		return nil
	}
	base := cross(r.clock, crossColumns(kept))
	if base.count() == r.Rows() {
		return nil
	}
	// Codes go before names, and long lists before short ones.
	weight := func(c *Column) int {
		if c.numeric() || c.phrase.Has(lexicon.Code) {
			return 2*c.count() + 1
		}
		return 2 * c.count()
	}
	slices.SortStableFunc(needed, func(a, b *Column) int { return weight(a) - weight(b) })
	needed = needed[:min(len(needed), mostColumns)]
	told := cross(base, crossColumns(needed)).count()
	for i, c := range slices.Backward(needed) {
		rest := slices.Delete(slices.Clone(needed), i, i+1)
		// A column of numbers that tells only a few rows apart does so by chance.
		if without := cross(base, crossColumns(rest)).count(); without == told || c.numeric() && 4*(told-without) < r.Rows() {
			needed, told = rest, without
		}
	}
	slices.SortFunc(needed, func(a, b *Column) int { return a.index - b.index })
	return needed
}

func crossColumns(columns []*Column) *keys {
	all := make([]*keys, len(columns))
	for i, c := range columns {
		all[i] = c.keys
	}
	return cross(all...)
}
