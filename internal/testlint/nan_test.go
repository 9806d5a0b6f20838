// Package testlint holds checks of the tests themselves that no linter makes.
package testlint

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Every ordering is false of NaN, so "if error > tolerance { t.Error() }" passes on it.
func TestNoCheckPassesOnNaN(t *testing.T) {
	files, checked := token.NewFileSet(), 0
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		checked++
		for _, check := range blindChecks(file) {
			t.Errorf("%s: this check passes on NaN. Negate what must hold: !(x <= limit).", files.Position(check.Pos()))
		}
		return nil
	})
	if err != nil || checked < 2 {
		t.Fatalf("%d files were checked: %v", checked, err)
	}
}

func TestBlindChecksAreFound(t *testing.T) {
	for condition, want := range map[string]int{
		"math.Abs(got-want) > tolerance":         1,
		"err != nil || (held < 0.9 || held > 1)": 1,
		"large && floats.Norm(x, 2) >= 1e-9":     1,
		"!(math.Abs(got-want) <= tolerance)":     0,
		"share > 0.5 && !warned":                 0,
		"len(rows) > 3":                          0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() { if "+condition+" { t.Error() } }", 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(blindChecks(file)); got != want {
			t.Errorf("%s has %d blind checks, want %d", condition, got, want)
		}
	}
}

// blindChecks returns the orderings of floats whose truth fails a test.
func blindChecks(file *ast.File) (found []ast.Expr) {
	for node := range ast.Preorder(file) {
		if statement, is := node.(*ast.IfStmt); is && slices.ContainsFunc(statement.Body.List, failsTest) {
			found = append(found, floatOrderings(statement.Cond)...)
		}
	}
	return found
}

func failsTest(statement ast.Stmt) bool {
	call, is := statement.(*ast.ExprStmt)
	if !is {
		return false
	}
	_, name := callee(call.X)
	return strings.HasPrefix(name, "Error") || strings.HasPrefix(name, "Fatal")
}

// floatOrderings takes the left of && for a guard, which says when the check applies.
func floatOrderings(condition ast.Expr) []ast.Expr {
	binary, is := ast.Unparen(condition).(*ast.BinaryExpr)
	if !is {
		return nil
	}
	switch binary.Op {
	case token.LOR:
		return append(floatOrderings(binary.X), floatOrderings(binary.Y)...)
	case token.LAND:
		return floatOrderings(binary.Y)
	case token.LSS, token.LEQ, token.GTR, token.GEQ:
		if looksFloat(binary.X) || looksFloat(binary.Y) {
			return []ast.Expr{binary}
		}
	}
	return nil
}

// looksFloat goes by syntax alone: a literal with a point, or a call of math or floats.
func looksFloat(operand ast.Expr) bool {
	switch operand := ast.Unparen(operand).(type) {
	case *ast.BasicLit:
		return operand.Kind == token.FLOAT
	case *ast.UnaryExpr:
		return looksFloat(operand.X)
	case *ast.BinaryExpr:
		return looksFloat(operand.X) || looksFloat(operand.Y)
	default:
		owner, _ := callee(operand)
		return owner == "math" || owner == "floats"
	}
}

// callee returns the two names of a call such as math.Abs(x), and nothing for any other expression.
func callee(expression ast.Expr) (owner, name string) {
	if call, is := expression.(*ast.CallExpr); is {
		if selector, is := call.Fun.(*ast.SelectorExpr); is {
			if identifier, is := selector.X.(*ast.Ident); is {
				owner = identifier.Name
			}
			return owner, selector.Sel.Name
		}
	}
	return "", ""
}
