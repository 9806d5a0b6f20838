// Package method says what a method is, and holds the options that all methods share.
// Each method is a package under model, with one line in the engine's registry.
package method

import (
	"graunt/engine/internal/fault"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
)

// Method is one way to estimate excess deaths.
type Method struct {
	Name  string
	Title string
	// Summary is one sentence for someone who is choosing a method.
	Summary string
	// Answers is the question that the method is for, where that is not HowMany.
	Answers Question
	// Description is the method in words, a paragraph to an element, and Source is whom it comes from.
	Description []string
	Source      string
	Options     []option.Declared
	// Lacks says what the method still needs that the files do not have, or "" where they can serve it.
	Lacks func(data *dataset.Collection, selection dataset.Selection) string
	// Suits reports whether the files are meant for this method, even where some are still to come.
	// It is nil for a method that runs only when it is asked for.
	Suits func(data *dataset.Collection, selection dataset.Selection) bool
	// New returns the model for one job.
	New func() Model
	// Example makes simulated files for the method. It is nil where the method has none.
	Example func() Example
	// Lesson guides a student through the example. Most methods have none.
	Lesson []LessonStep
	// Splits is the dimension that the method itself shows part by part, and so cannot be run by. Most have none.
	Splits string
	// Since is the release that brought the method. It is empty for the first.
	Since string
	// Export names the software that its fit can be written out for. It is empty for none.
	Export string
}

// Check refuses a job whose files cannot serve the method.
func (m Method) Check(job Job) error {
	if lacks := m.Lacks(job.Data, job.Select); lacks != "" {
		return fault.Needs("%s", lacks)
	}
	return nil
}

// LacksDeaths is Lacks for a method that any series of deaths can serve.
func LacksDeaths(data *dataset.Collection, _ dataset.Selection) string {
	if !data.Has(dataset.Deaths) {
		return "It needs a table of deaths by day, week, month or year, such as a statistics office's CSV or xlsx download."
	}
	return ""
}

// Job is one run's input.
type Job struct {
	Data    *dataset.Collection
	Select  dataset.Selection
	Options *option.Values
	// Progress takes what is being done and the share of the whole run that is done, from 0 to 1.
	Progress func(stage string, done float64)
	// Preview asks that Fit.Further be left out.
	Preview bool
	// Backtest says that the counts from the start of the period on are only to be scored. Scope may not go by their size.
	Backtest bool
	// Memo may be nil.
	Memo *Memo
}

// Series returns the selected deaths.
func (j Job) Series() (*dataset.Series, error) { return j.Data.Series(j.Select) }

// Example is a simulated data set with a known truth, and the request that analyses it.
type Example struct {
	Title string
	// Truth says that the data are simulated, and states the excess that was put in.
	Truth   string
	Files   []File
	Select  dataset.Selection
	Options map[string]any
}

// File is a file's name and content.
type File struct {
	Name  string `json:"name"`
	Bytes []byte `json:"bytes"`
}
