package saved

import "graunt/engine/internal/result"

// Presentation is how the user chose to show results on the page. It is saved with an analysis, and changes no figure.
type Presentation struct {
	// Wording has the user's own titles and source lines, by what they stand in for.
	Wording map[string]string `json:"wording,omitempty"`
	// Ranking and Window are the league table's column and window.
	Ranking string `json:"ranking,omitempty"`
	Window  string `json:"window,omitempty"`
	// Highlighted has the titles of the groups that stand out in it.
	Highlighted []string `json:"highlighted,omitempty"`
	Pins        []Pin    `json:"pins,omitempty"`
}

// Pin is an earlier result, kept to set beside later ones. It holds its own figures, since its files may since have gone.
type Pin struct {
	// Name is a letter.
	Name string `json:"name"`
	// Version is the release of Graunt that found it.
	Version string `json:"version"`
	// Subject, MethodTitle and Source say what it is about, as on the page.
	Subject     string          `json:"subject"`
	MethodTitle string          `json:"method_title"`
	Source      string          `json:"source"`
	Settings    []Setting       `json:"settings,omitempty"`
	Windows     []result.Window `json:"windows,omitempty"`
}

// Setting is one of a run's settings, in words.
type Setting struct {
	Label string `json:"label"`
	Value string `json:"value"`
	// Chosen tells the user's value from a default or an automatic one.
	Chosen bool `json:"chosen,omitempty"`
}
