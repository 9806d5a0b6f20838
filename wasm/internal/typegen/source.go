package main

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
)

// source is what reflection cannot tell of a package: its comments and its constants.
type source struct {
	// comments are keyed by "Type" and by "Type.Field".
	comments map[string]string
	// constants has the text constants of each named type, in order.
	constants map[string][]constant
}

type constant struct{ literal, comment string }

func readSource(folder string) (*source, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil {
		return nil, err
	}
	s := &source{comments: map[string]string{}, constants: map[string][]constant{}}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		for _, declaration := range file.Decls {
			if group, is := declaration.(*ast.GenDecl); is {
				s.add(group)
			}
		}
	}
	return s, nil
}

func (s *source) add(group *ast.GenDecl) {
	for _, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			s.addType(spec, cmp.Or(spec.Doc, group.Doc))
		case *ast.ValueSpec:
			if group.Tok == token.CONST {
				s.addConstants(spec)
			}
		}
	}
}

func (s *source) addType(spec *ast.TypeSpec, doc *ast.CommentGroup) {
	s.comments[spec.Name.Name] = doc.Text()
	if structure, is := spec.Type.(*ast.StructType); is {
		for _, field := range structure.Fields.List {
			for _, name := range field.Names {
				s.comments[spec.Name.Name+"."+name.Name] = cmp.Or(field.Doc, field.Comment).Text()
			}
		}
	}
}

func (s *source) addConstants(spec *ast.ValueSpec) {
	named, is := spec.Type.(*ast.Ident)
	if !is {
		return
	}
	for _, value := range spec.Values {
		// An empty value is left out of the JSON.
		if literal, is := value.(*ast.BasicLit); is && literal.Kind == token.STRING && literal.Value != `""` {
			s.constants[named.Name] = append(s.constants[named.Name], constant{literal.Value, cmp.Or(spec.Doc, spec.Comment).Text()})
		}
	}
}
