// Package pattern holds regular expressions that are compiled when they are first used. In a browser, compiling even
// one makes the engine noticeably slower to start.
package pattern

import (
	"regexp"
	"sync"
)

// Lazy returns a function that gives the compiled expression.
func Lazy(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
