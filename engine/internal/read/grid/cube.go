package grid

import (
	"slices"
	"strconv"

	"graunt/engine/internal/read/lexicon"
)

// MaxAxes limits the dimensions of a cube.
const MaxAxes = 32

// Axis is a dimension of a cube: a table that lists its labels once, and then a value for each combination of them.
type Axis struct {
	Name, ID string
	Role     Declared
	// Codes is empty, or has one for each label.
	Labels, Codes []string
}

// Cube writes such a table as a sheet with one row a value.
type Cube struct {
	*Builder
	// columns has, for each column of labels, its axis and the code of each label.
	columns []cubeColumn
	size    int
	row     []Code
}

type cubeColumn struct {
	stride int
	codes  []Code
}

// NewCube starts the sheet with its header, in which value heads the values.
func NewCube(origin Origin, axes []Axis, value string) (*Cube, error) {
	const mostCombinations = 1 << 50
	if len(axes) == 0 || len(axes) > MaxAxes {
		return nil, origin.Refuse(0, "it has %d dimensions, and from 1 to %d can be read. Download the table as CSV.", len(axes), MaxAxes)
	}
	c := &Cube{Builder: NewBuilder(origin), size: 1}
	for _, axis := range axes {
		if len(axis.Labels) == 0 {
			return nil, origin.Refuse(0, "the dimension “%s” has no labels. Download the table again.", axis.Name)
		}
		if c.size > mostCombinations/len(axis.Labels) {
			return nil, origin.TooManyRows()
		}
		c.size *= len(axis.Labels)
	}
	stride := c.size
	for _, axis := range axes {
		stride /= len(axis.Labels)
		labels, coded := axis.distinctLabels(), axis.hasCodes()
		c.addColumn(axis.Name, axis.Role, stride, labels)
		switch {
		case coded && axis.ID != "" && axis.ID != axis.Name:
			c.addColumn(axis.ID, DeclaredCode, stride, axis.Codes)
		case coded:
			c.addColumn(axis.Name+" code", DeclaredCode, stride, axis.Codes)
		}
	}
	c.sheet.Declared = append(c.sheet.Declared, DeclaredValue)
	c.row = append(c.row, c.InternText(value))
	return c, c.AddRow(1, c.row)
}

func (c *Cube) addColumn(header string, role Declared, stride int, labels []string) {
	column := cubeColumn{stride, make([]Code, len(labels))}
	for i, label := range labels {
		column.codes[i] = c.InternText(label)
	}
	c.columns, c.sheet.Declared = append(c.columns, column), append(c.sheet.Declared, role)
	c.row = append(c.row, c.InternText(header))
}

// hasCodes reports whether the codes say more than the labels and their order.
func (a Axis) hasCodes() bool {
	if len(a.Codes) != len(a.Labels) || len(a.Codes) == 1 || a.Role == DeclaredTime || slices.Equal(a.Codes, a.Labels) {
		return false
	}
	first, _ := strconv.Atoi(a.Codes[0])
	for i, code := range a.Codes {
		if first > 1 || code != strconv.Itoa(first+i) {
			return true
		}
	}
	return false
}

// distinctLabels adds its code to a label that has come before, as when a town is named like its county.
func (a Axis) distinctLabels() []string {
	labels, seen := slices.Clone(a.Labels), map[string]bool{}
	for i, label := range a.Labels {
		if seen[label] && len(a.Codes) == len(labels) {
			labels[i] += " (" + a.Codes[i] + ")"
		}
		seen[label] = true
	}
	return labels
}

// Size is the number of combinations of labels.
func (c *Cube) Size() int { return c.size }

// Fits refuses a number of values that is past the limits.
func (c *Cube) Fits(values int) error {
	if values >= MaxRows || values*len(c.row) > MaxBytes/2 {
		return c.origin.TooManyRows()
	}
	return nil
}

// WorthFilling reports whether a file that gives only so many values should have rows for the others too.
func (c *Cube) WorthFilling(given int) bool {
	return c.size <= max(1<<18, 16*given) && c.Fits(c.size) == nil
}

// Add adds the value with an index, in which the last axis varies fastest.
func (c *Cube) Add(index int, value Code) error {
	for i, column := range c.columns {
		c.row[i] = column.codes[index/column.stride%len(column.codes)]
	}
	c.row[len(c.columns)] = value
	return c.AddRow(c.added+1, c.row)
}

// WithUnit adds its unit to the name of a measure, where that changes what the numbers are.
func WithUnit(name, unit string) string {
	changes := func(text string) bool {
		phrase := lexicon.Split(text)
		return phrase.Has(lexicon.NotCount) || phrase.Has(lexicon.Thousands) || phrase.Has(lexicon.Millions)
	}
	// A unit such as "number and per cent" is that of a whole table, and says nothing of one value.
	if !changes(unit) || changes(name) || lexicon.Split(unit).Has(lexicon.Numbers) && !lexicon.Split(unit).Has(lexicon.Per) {
		return name
	}
	return name + " (" + unit + ")"
}

// Describe keeps the table's title and what else the file says of it as a whole.
func (c *Cube) Describe(texts ...string) {
	for _, text := range texts {
		if trimmed := Trim(Valid([]byte(text))); len(trimmed) > 0 {
			c.sheet.Comments = append(c.sheet.Comments, string(trimmed))
		}
	}
}
