package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
)

// shaped is a type that writes its own JSON, as one of several structs.
type shaped interface{ JSONShapes() []any }

type generator struct {
	root    string
	sources map[string]*source
	// owners and declarations are keyed by the name in TypeScript.
	owners       map[string]reflect.Type
	declarations map[string]string
	err          error
}

// generate returns the types in alphabetical order, so that a change in Go is a small change here.
func generate(root string) (string, error) {
	g := generator{root: root, sources: map[string]*source{}, owners: map[string]reflect.Type{}, declarations: map[string]string{}}
	for _, t := range roots {
		g.expression(t)
	}
	parts := []string{header}
	for _, name := range slices.Sorted(maps.Keys(g.declarations)) {
		parts = append(parts, g.declarations[name])
	}
	return strings.Join(parts, "\n"), g.err
}

func (g *generator) source(t reflect.Type) *source {
	path := t.PkgPath()
	if g.sources[path] == nil {
		read, err := readSource(filepath.Join(g.root, strings.TrimPrefix(path, "graunt/")))
		g.sources[path], g.err = cmp.Or(read, &source{}), errors.Join(g.err, err)
	}
	return g.sources[path]
}

// expression returns a type as a field has it, and declares what that names.
func (g *generator) expression(t reflect.Type) string {
	if name, is := decoded[t]; is {
		return name
	}
	switch t.Kind() {
	case reflect.Pointer:
		return g.expression(t.Elem())
	case reflect.Slice, reflect.Array:
		return g.expression(t.Elem()) + "[]"
	case reflect.Map:
		return "Record<string, " + g.expression(t.Elem()) + ">"
	case reflect.Interface:
		return "OptionValue"
	case reflect.Struct:
		return g.declare(t)
	case reflect.Bool:
		return "boolean"
	case reflect.String:
		if t.PkgPath() != "" && len(g.source(t).constants[t.Name()]) > 0 {
			return g.declare(t)
		}
		return "string"
	default:
		return "number"
	}
}

func (g *generator) declare(t reflect.Type) string {
	name := cmp.Or(renamed[t.String()], strings.ToUpper(t.Name()[:1])+t.Name()[1:])
	if owner, taken := g.owners[name]; taken {
		if owner != t {
			g.err = errors.Join(g.err, fmt.Errorf("%v and %v would both be %s: add one to renamed", owner, t, name))
		}
		return name
	}
	g.owners[name] = t
	var body string
	if union, is := reflect.Zero(t).Interface().(shaped); is {
		var shapes []string
		for _, shape := range union.JSONShapes() {
			shapes = append(shapes, g.expression(reflect.TypeOf(shape)))
		}
		body = "type " + name + " = " + strings.Join(shapes, " | ") + ";"
	} else if t.Kind() == reflect.Struct {
		body = "interface " + name + " {\n" + g.fields(t, name) + "}"
	} else {
		body = "type " + name + " ="
		for _, value := range g.source(t).constants[t.Name()] {
			body += "\n" + jsDoc("  ", value.comment) + "  | " + value.literal
		}
		body += ";"
	}
	comment := g.source(t).comments[t.Name()]
	if rest, named := strings.CutPrefix(comment, t.Name()+" "); named {
		comment = name + " " + rest
	}
	g.declarations[name] = jsDoc("", comment) + "export " + body + "\n"
	return name
}

// fields returns a struct's fields, one a line, with those of an embedded struct among them.
func (g *generator) fields(t reflect.Type, owner string) string {
	var text strings.Builder
	for field := range t.Fields() {
		name, flags := jsonName(field)
		if field.Anonymous && field.Tag == "" {
			text.WriteString(g.fields(field.Type, owner))
			continue
		}
		if !field.IsExported() || name == "-" {
			continue
		}
		kind := cmp.Or(field.Tag.Get("ts"), narrowed[owner+"."+name])
		if kind == "" {
			kind = g.expression(field.Type)
		}
		if strings.Contains(flags, "omit") {
			name += "?"
		}
		comment := withJSONNames(g.source(t).comments[t.Name()+"."+field.Name], t)
		fmt.Fprintf(&text, "%s  %s: %s;\n", jsDoc("  ", comment), name, kind)
	}
	return text.String()
}

func jsonName(field reflect.StructField) (name, flags string) {
	name, flags, _ = strings.Cut(field.Tag.Get("json"), ",")
	return cmp.Or(name, field.Name), flags
}

var goWord = regexp.MustCompile(`\b(nil|[A-Z]\w*)\b`)

// withJSONNames rewrites a comment's names of a struct's fields as JavaScript has them.
func withJSONNames(comment string, t reflect.Type) string {
	return goWord.ReplaceAllStringFunc(comment, func(word string) string {
		if field, is := t.FieldByName(word); is {
			name, _ := jsonName(field)
			return "`" + name + "`"
		}
		if word == "nil" {
			return "absent"
		}
		return word
	})
}

func jsDoc(indent, comment string) string {
	lines := strings.Split(strings.ReplaceAll(strings.TrimSpace(comment), "*/", "* /"), "\n")
	switch {
	case comment == "":
		return ""
	case len(lines) == 1:
		return indent + "/** " + lines[0] + " */\n"
	default:
		margin := "\n" + indent + " * "
		return indent + "/**" + margin + strings.Join(lines, margin) + "\n" + indent + " */\n"
	}
}
