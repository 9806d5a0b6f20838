package infer

import (
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/lexicon"
)

// unnest reads a column that lists the same parts under each of several groups, as in North, urban, rural, South,
// urban, rural. rest numbers the rows' periods and other labels. It returns nil for any other column.
func (l labeller) unnest(k *labelling, rest *keys.Keys) *labelling {
	c := k.column
	cells := keys.Cross(rest, k.Keys)
	if c.numeric() || c.Keys != k.Keys || c.Count() > mostDescribed || 5*cells.Count() > 4*l.rows() {
		return nil
	}
	isPart := make([]bool, c.Count())
	for row := range l.rows() {
		if int(cells.First[cells.At(row)]) != row {
			isPart[c.At(row)] = true
		}
	}
	var groups, parts []string
	place := make([]int, c.Count())
	for id, text := range c.texts {
		if isPart[id] {
			place[id], parts = len(parts), append(parts, text)
		} else {
			place[id], groups = len(groups), append(groups, text)
		}
	}
	if isPart[0] || len(groups) < 2 || len(parts) < 2 {
		return nil
	}
	groupOf := make([]int32, l.rows())
	for row := range groupOf {
		if groupOf[row] = c.At(row); isPart[c.At(row)] {
			groupOf[row] = groupOf[row-1]
		}
	}
	pairs := keys.Cross(keys.Number(l.rows(), c.Count(), func(row int) int { return int(groupOf[row]) }), c.Keys)
	if keys.Cross(rest, pairs).Count() < l.rows() {
		return nil
	}
	ofGroups := l.describeAs(c, groups, c.Key, c.Role)
	ofParts := l.describeAs(c, parts, c.Key+", part", "")
	nested := &labelling{Keys: pairs, column: c}
	for _, first := range pairs.First {
		t, id := ofGroups[place[groupOf[first]]], c.At(int(first))
		if isPart[id] {
			t.add(ofParts[place[id]])
		}
		nested.traits = append(nested.traits, t)
	}
	return nested
}

// describeAs reads some of a column's texts on their own. A role of region holds for those that name nothing else.
func (l labeller) describeAs(c *column, texts []string, header string, role lexicon.Role) []traits {
	d := describer{header: header, ages: !l.has(lexicon.Age) || c.Role == lexicon.Age}
	if role == lexicon.Region {
		d.role = role
	}
	all := d.describe(texts)
	for i, text := range texts {
		all[i].trace(c.origin(text), text)
	}
	return all
}
