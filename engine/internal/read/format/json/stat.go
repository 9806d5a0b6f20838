package json

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

// described are the members of a JSON-stat dataset that are read, beside its values.
var described = []string{"dimension", "id", "size", "role", "label"}

// notGiven stands for a null, and for a value that a sparse dataset leaves out.
const notGiven = ":"

// values are those of a dataset, which may come before its dimensions.
type values struct {
	texts *grid.Builder
	codes grid.Chunks[grid.Code]
	// indices is set where the file gives an object of values by their index.
	indices []int
	sparse  bool
}

// readValues reads a member called "value". If it proves to hold records, it keeps them as a table.
func (r *reader) readValues(path string) (*values, error) {
	v := &values{texts: grid.NewBuilder(r.origin), sparse: r.decoder.PeekKind() == '{'}
	add := func() error {
		switch kind := r.decoder.PeekKind(); {
		case kind == '{' && !v.sparse:
			return r.readList(path, nil)
		case kind == '{' || kind == '[':
			return r.walk(path)
		}
		return r.readValue(v)
	}
	if !v.sparse {
		return v, r.within(']', add)
	}
	return v, r.within('}', func() error {
		key, err := r.scalar()
		if err != nil {
			return err
		}
		index, err := strconv.Atoi(string(key))
		if err != nil {
			index = -1
		}
		v.indices = append(v.indices[:v.codes.Len()], index)
		return add()
	})
}

func (r *reader) readValue(v *values) error {
	if v.codes.Len() >= grid.MaxRows {
		return r.origin.TooManyRows()
	}
	text, err := r.scalar()
	kind := grid.Text
	// In a column, "01" is a code and "1.204" may be thousands.
	if len(text) > 0 && !r.quoted {
		r.number, kind = office.AppendSpelt(r.number[:0], text)
		text = r.number
	}
	v.codes.Append(v.texts.Intern(text, kind))
	return err
}

// dataset joins values to their dimensions. Version 1 has the list of these inside "dimension", and version 2 beside it.
func (r *reader) dataset(about node, v *values) (*grid.Sheet, error) {
	dimensions, layout := about.get("dimension"), about
	if about.get("id").kind != '[' {
		layout = dimensions
	}
	ids, sizes := layout.get("id").texts(), layout.get("size").texts()
	var axes []grid.Axis
	for i, id := range ids[:min(len(ids), grid.MaxAxes+1)] {
		axis, ok := readAxis(id, dimensions.get(id), layout.get("role"))
		if !ok || i < len(sizes) && strings.TrimSuffix(sizes[i], ".0") != strconv.Itoa(len(axis.Labels)) {
			return nil, r.origin.Refuse(0, "the labels of the dimension “%s” do not match its size or its index. Download the table again.", id)
		}
		axes = append(axes, axis)
	}
	cube, err := grid.NewCube(r.origin, axes, "value")
	if err != nil {
		return nil, err
	}
	cube.Describe(about.get("label").text)
	return cube.Sheet(), r.fill(cube, v)
}

func (r *reader) fill(cube *grid.Cube, v *values) error {
	given, texts := v.codes.Len(), v.texts.Sheet()
	v.indices = v.indices[:min(given, len(v.indices))]
	if !v.sparse && given != cube.Size() || slices.ContainsFunc(v.indices, func(i int) bool { return i < 0 || i >= cube.Size() }) {
		return r.origin.Refuse(0, "its %d values do not match the %d combinations of its labels. Download it again.", given, cube.Size())
	}
	codes := make([]grid.Code, texts.Codes())
	for code := range grid.Code(len(codes)) {
		codes[code] = cube.Intern([]byte(cmp.Or(texts.Text(code), notGiven)), texts.Kind(code))
	}
	rows, at := given, func(i int) (int, grid.Code) { return i, v.codes.At(i) }
	// Only one dataset may be mostly padding, or a small file of many could fill the memory.
	if v.sparse && cube.WorthFilling(given) && (len(r.sheets) == 0 || cube.Size() <= 16*given) {
		filled := make([]grid.Code, cube.Size())
		for i, index := range v.indices {
			filled[index] = v.codes.At(i)
		}
		rows, at = cube.Size(), func(i int) (int, grid.Code) { return i, filled[i] }
	} else if v.sparse {
		at = func(i int) (int, grid.Code) { return v.indices[i], v.codes.At(i) }
	}
	err := cube.Fits(rows)
	for i := 0; i < rows && err == nil; i++ {
		index, code := at(i)
		err = cube.Add(index, codes[code])
	}
	return err
}

func readAxis(id string, dimension, roles node) (axis grid.Axis, ok bool) {
	category := dimension.get("category")
	axis = grid.Axis{Name: cmp.Or(dimension.get("label").text, id), ID: id, Role: roleOf(id, roles)}
	switch index := category.get("index"); index.kind {
	case '[':
		axis.Codes = index.texts()
	case '{':
		axis.Codes = make([]string, len(index.keys))
		for i, code := range index.keys {
			place := office.WholeNumber([]byte(index.items[i].text))
			if place < 0 || place >= len(axis.Codes) || axis.Codes[place] != "" {
				return axis, false
			}
			axis.Codes[place] = code
		}
	default:
		axis.Codes = category.get("label").keys
	}
	labels, units := category.get("label").byKey(), category.get("unit").byKey()
	for _, code := range axis.Codes {
		axis.Labels = append(axis.Labels, grid.WithUnit(cmp.Or(labels[code].text, code), unitName(units[code])))
	}
	return axis, true
}

func unitName(unit node) string {
	if name := map[string]string{"3": "thousands", "6": "millions"}[unit.get("multiplier").text]; name != "" {
		return name
	}
	return cmp.Or(unit.get("label").text, unit.get("base").text, unit.get("symbol").text)
}

// roleOf reads a dimension's role. Eurostat gives none, but names its dimensions after them.
func roleOf(id string, roles node) grid.Declared {
	has := func(role string) bool { return id == role || slices.Contains(roles.get(role).texts(), id) }
	switch {
	case has("time"):
		return grid.DeclaredTime
	case has("geo"):
		return grid.DeclaredPlace
	case has("metric"):
		return grid.DeclaredMeasure
	}
	return grid.DeclaredDimension
}
