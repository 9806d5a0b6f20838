package engine

import (
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/saved"
)

// The parts of a request.
type (
	// File is a file's name and content.
	File = method.File
	// Corrections overrule what the reader would decide for one file.
	Corrections = dataset.Corrections
	// Presentation is how the user chose to show results on the page.
	Presentation = saved.Presentation
	// Option describes one option of a method.
	Option = option.Spec
	// LessonStep is one step of a guided lesson on a method's example.
	LessonStep = method.LessonStep
)

// The parts of a result.
type (
	// Result is everything that one run found: an answer, notes, tables and charts.
	Result = result.Result
	// Answer is the finding in words.
	Answer = result.Answer
	// View is one of the few parts that a result is arranged in.
	View = result.View
	// Note is something that the reader should know.
	Note = result.Note
	// Table is a set of columns of equal length.
	Table = result.Table
	// Column holds text or numbers.
	Column = result.Column
	// Numbers is a list in which NaN stands for a missing value.
	Numbers = result.Numbers
	// Chart describes a picture as data.
	Chart = result.Chart
	// Panel is one of a chart's small multiples.
	Panel = result.Panel
	// Axis is one axis of a chart.
	Axis = result.Axis
	// Layer is one set of a chart's marks.
	Layer = result.Layer
)

// The parts of an inspection.
type (
	// FileReport says what was understood of one file.
	FileReport = dataset.Report
	// Dimension is something that a selection can choose along.
	Dimension = dataset.Dimension
)

type (
	// Refusal is the error for input that the user can mend.
	Refusal = fault.Error //nolint:errname // The manual and the shim call it a refusal.
	// Fix is a change to a request that a refusal or a note offers.
	Fix = fault.Fix
)
