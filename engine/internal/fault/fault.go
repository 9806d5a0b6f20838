// Package fault holds the error that a user can mend: bad input, as opposed to a bug.
// Its message names the file or option, the place and the remedy.
package fault

import "fmt"

// Error is a refusal. The fields beside Message let the page point at what to change.
type Error struct {
	Message string `json:"message"`
	// File and Line give the place in a file. Line counts from 1; 0 means the whole file.
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
	// Option names the option at fault.
	Option string `json:"option,omitempty"`
	// Dimension names a dimension that needs a choice, or whose choice is at fault.
	Dimension string `json:"dimension,omitempty"`
	// Incomplete means that nothing is wrong yet: a further file or a choice is needed.
	Incomplete bool `json:"incomplete,omitempty"`
	// Fixes are changes to the request that would each end the refusal.
	Fixes []Fix `json:"fixes,omitempty"`
}

// Fix is a change to a request that the page offers as one button.
// Its entries replace the request's entries of the same name.
type Fix struct {
	Label   string              `json:"label"`
	Method  string              `json:"method,omitempty"`
	Options map[string]any      `json:"options,omitempty"`
	Select  map[string][]string `json:"select,omitempty"`
	// Read holds corrections to how a file is read, by file name and then by correction.
	Read map[string]map[string]any `json:"read,omitempty"`
}

func (e *Error) Error() string { return e.Message }

// WithFix adds a fix and returns e.
func (e *Error) WithFix(fix Fix) *Error {
	e.Fixes = append(e.Fixes, fix)
	return e
}

// New is a refusal that belongs to no one file or option.
func New(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...)}
}

// Needs asks for something that the request does not have yet, such as a second file.
func Needs(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...), Incomplete: true}
}

// InFile is a refusal of a whole file: "deaths.csv: ...".
func InFile(file, format string, args ...any) *Error {
	return &Error{Message: file + ": " + fmt.Sprintf(format, args...), File: file}
}

// AtLine is a refusal of one line of a file: "deaths.csv, line 12: ...".
func AtLine(file string, line int, format string, args ...any) *Error {
	message := fmt.Sprintf("%s, line %d: %s", file, line, fmt.Sprintf(format, args...))
	return &Error{Message: message, File: file, Line: line}
}

// InOption is a refusal of an option's value: `option "draws": ...`.
func InOption(name, format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf("option %q: %s", name, fmt.Sprintf(format, args...)), Option: name}
}
