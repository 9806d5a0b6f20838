package dataset

import (
	"maps"
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

func (s Selection) sheets() []string {
	var names []string
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if strings.EqualFold(name, sheetDimension) {
			names = append(names, s[name]...)
		}
	}
	return names
}

// find returns the dimension that a selection calls by its role or a header, or nil. A role that no
// dimension has may stand for one without a role, if that has the labels.
func (v *view) find(name string, labels []string) *cube.Dimension {
	key, role := lexicon.Key(name), lexicon.Role(strings.ToLower(name))
	has := func(d *cube.Dimension) bool { return len(labels) > 0 && d.Find(labels[0]) != nil }
	for _, matches := range []func(d *cube.Dimension) bool{
		func(d *cube.Dimension) bool { return lexicon.Key(d.Name) == key && (role != lexicon.Region || has(d)) },
		// Of several columns of places only one is the region, but each answers to that name.
		func(d *cube.Dimension) bool {
			return role == lexicon.Region && d.Role == lexicon.Other && has(d) && !isWhole(role, labels)
		},
		func(d *cube.Dimension) bool { return lexicon.Key(d.Name) == key },
		func(d *cube.Dimension) bool {
			return slices.ContainsFunc(d.Headers, func(header string) bool {
				before, _, _ := strings.Cut(header, `\`)
				return lexicon.Key(header) == key || lexicon.Key(before) == key
			})
		},
		func(d *cube.Dimension) bool {
			return role.IsDimension() && d.Role == lexicon.Other && len(labels) > 0 && (has(d) || labels[0] == cube.All && role == lexicon.Region)
		},
	} {
		for _, c := range v.all() {
			if at := slices.IndexFunc(c.Dimensions, matches); at >= 0 {
				return c.Dimensions[at]
			}
		}
	}
	return nil
}

// named returns a selection under the names of the dimensions, and refuses one that names no dimension.
func (v *view) named(selection Selection) (Selection, error) {
	named := Selection{}
	for _, name := range slices.Sorted(maps.Keys(selection)) {
		labels, role := selection[name], lexicon.Role(strings.ToLower(name))
		if d := v.find(name, labels); d != nil && len(labels) > 0 {
			named[d.Name] = append(named[d.Name], labels...)
			continue
		}
		if len(labels) == 0 || role == sheetDimension || role.IsDimension() && isWhole(role, labels) || v.holdsThroughout(name, labels) {
			continue
		}
		remedy := "They have nothing to choose among, so select nothing."
		if dimensions := v.dimensions(nil); len(dimensions) > 0 {
			var names []string
			for _, d := range dimensions {
				names = append(names, d.Name)
			}
			remedy = "Select by " + quotedList(names) + "."
		}
		refusal := fault.New("The files have no dimension %s. %s", frame.Quote(name), remedy)
		refusal.Dimension = name
		return nil, refusal
	}
	return named, nil
}

// holdsThroughout reports whether a column that is no dimension has the one selected label in every row.
func (v *view) holdsThroughout(header string, labels []string) bool {
	return len(labels) == 1 && slices.ContainsFunc(v.frames, func(f *frame.Frame) bool { return f.Always(header, labels[0]) })
}

func isWhole(role lexicon.Role, labels []string) bool {
	return slices.ContainsFunc(labels, func(label string) bool { return cube.IsWhole(role, label) })
}

// unsplit refuses a selection of sexes, ages or causes from a cube that does not tell them apart.
func unsplit(c *cube.Cube, selection Selection, roles ...lexicon.Role) error {
	for _, role := range roles {
		if labels := selection[string(role)]; len(labels) > 0 && c.Dimension(string(role)) == nil && !isWhole(role, labels) {
			refusal := fault.InFile(words.List(c.Files(), 3), "its %s figures are not given by %s, so %s cannot be selected. Use a table by %s, or select none.", c.Measure, role, quotedList(labels), role)
			refusal.File, refusal.Dimension = c.Files()[0], string(role)
			return refusal
		}
	}
	return nil
}

// Dimensions lists what a selection can choose along.
func (c *Collection) Dimensions(selection Selection) []Dimension {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	sheets := Dimension{Name: sheetDimension, Title: "Sheet", Required: true, Single: true}
	for _, file := range c.files {
		chosen, _ := file.choose(selection.sheets())
		for _, g := range file.groups {
			if len(file.groups) > 1 {
				sheets.Labels = append(sheets.Labels, Label{Value: g.name(), Title: g.name(), Chosen: len(chosen) > 0 && slices.Contains(g.sheets, chosen[0])})
			}
		}
	}
	var dimensions []Dimension
	if len(sheets.Labels) > 0 {
		dimensions = append(dimensions, sheets)
	}
	if v, err := c.view(selection); err == nil {
		dimensions = append(dimensions, v.dimensions(selection)...)
	}
	return dimensions
}

// dimensions lists those of the deaths, and those of other measures that may need a choice of their own.
func (v *view) dimensions(selection Selection) []Dimension {
	var dimensions []Dimension
	seen := map[string]bool{}
	for i, c := range v.all() {
		for _, d := range c.Dimensions {
			open := d.Role == lexicon.Region || d.Role == lexicon.Other
			if !seen[d.Name] && len(d.Labels) > 1 && (i == 0 || open || v.ofPeopleOnly(d.Name)) {
				dimensions = append(dimensions, v.describe(c, d, selection))
			}
			seen[d.Name] = true
		}
	}
	return dimensions
}

func (v *view) describe(c *cube.Cube, d *cube.Dimension, selection Selection) Dimension {
	described := Dimension{Name: d.Name, Title: d.Name, Required: c.NeedsChoice(d)}
	if d.Role != lexicon.Other {
		described.Title = words.Capital(d.Name)
	}
	own := Selection{}
	for name, labels := range selection {
		if found := v.find(name, labels); found != nil && found.Name == d.Name {
			own[d.Name] = append(own[d.Name], labels...)
		}
	}
	query, err := c.Select(own)
	for _, id := range d.Order() {
		label := labelOf(d, d.Labels[id])
		label.Chosen = err == nil && query.Chosen(d, id)
		described.Labels = append(described.Labels, label)
	}
	return described
}

func labelOf(d *cube.Dimension, l *cube.Label) Label {
	return Label{Value: l.Value(d.Role), Title: l.Title(d.Role), Total: l.Total}
}

// Parts returns the labels of a dimension that do not overlap and that make up the selection:
// those that it names, or else all the parts. The sexes are "female" and "male".
func (c *Collection) Parts(name string, selection Selection) ([]Label, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if strings.EqualFold(name, sheetDimension) {
		var labels []Label
		for _, file := range c.files {
			for _, g := range file.groups {
				if names := selection.sheets(); len(file.groups) > 1 && (len(names) == 0 || slices.Contains(names, g.name())) {
					labels = append(labels, Label{Value: g.name(), Title: g.name()})
				}
			}
		}
		return labels, nil
	}
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	named, err := v.named(selection)
	d := v.find(name, nil)
	if err != nil || d == nil || v.ofPeopleOnly(d.Name) {
		return nil, err
	}
	cubes := v.all()
	query, err := cubes[slices.IndexFunc(cubes, func(c *cube.Cube) bool { return slices.Contains(c.Dimensions, d) })].Select(named)
	if err != nil {
		return nil, err
	}
	parts := query.Parts(d)
	if d.Role == lexicon.Age && query.Measure == lexicon.Deaths && (len(named[d.Name]) == 0 || slices.Contains(named[d.Name], cube.All)) {
		parts = (&splitter{view: v, selection: named}).sharedParts(query.Cube, parts)
	}
	var labels []Label
	for _, part := range parts {
		labels = append(labels, labelOf(d, part))
	}
	return labels, nil
}

// Without returns a copy of the selection that leaves a role open, by whichever name the selection calls it.
func (c *Collection) Without(selection Selection, role string) Selection {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	open := Selection{}
	for name, labels := range selection {
		if strings.EqualFold(name, role) {
			continue
		}
		if err == nil {
			if d := v.find(name, labels); d != nil && strings.EqualFold(d.Name, role) {
				continue
			}
		}
		open[name] = labels
	}
	return open
}

// With returns the selection with one label along a dimension.
func (c *Collection) With(selection Selection, role string, label Label) Selection {
	narrowed := c.Without(selection, role)
	narrowed[role] = []string{label.Value}
	return narrowed
}
