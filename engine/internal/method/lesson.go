package method

// LessonStep is one step of a guided lesson on a method's example.
type LessonStep struct {
	Title string `json:"title"`
	// Chart or Table names what the step is about. With neither, that is the answer.
	Chart string `json:"chart,omitempty"`
	Table string `json:"table,omitempty"`
	Text  string `json:"text"`
	// Trial is nil where there is nothing to try.
	Trial *LessonTrial `json:"trial,omitempty"`
}

// LessonTrial is a change of options for the student to try.
type LessonTrial struct {
	Label   string         `json:"label"`
	Options map[string]any `json:"options"`
	// Notice says what to look for once it has run. It quotes that result where it has {answer}, {note} for the note
	// under the step's chart, or {ROW|COLUMN} for a cell of the step's table.
	Notice string `json:"notice"`
}
