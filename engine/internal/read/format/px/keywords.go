package px

import (
	"slices"
	"strings"

	"graunt/engine/internal/read/grid"
)

// maxKept limits the texts of the keywords that are kept, in bytes with their overhead.
const maxKept = 64 << 20

// keyword is the left side of a statement such as VALUES("sex")="men","women";
type keyword struct{ name, subject string }

// keywords holds the statements that bear on the table, in the file's main language.
type keywords map[keyword][]string

var wanted = []string{
	"TITLE", "CONTENTS", "UNITS", "REFPERIOD", "STUB", "HEADING", "VALUES", "CODES", "TIMEVAL", "CONTVARIABLE",
	"MAP", "VARIABLE-TYPE", "VARIABLECODE", "KEYS",
}

func (k keywords) first(name, subject string) string {
	if values := k[keyword{name, subject}]; len(values) > 0 {
		return values[0]
	}
	return ""
}

// readKeywords reads the statements up to DATA=.
func readKeywords(t *tokens) (keywords, error) {
	all, kept := keywords{}, 0
	for {
		if t.next() == ';' {
			continue
		}
		key, translated, ok := readLeft(t)
		switch {
		case !ok:
			return nil, errMalformed
		case key.name == "DATA":
			return all, nil
		}
		keep := !translated && slices.Contains(wanted, key.name)
		var values []string
		// Texts with no comma between them are one that was too long for its line.
		for continues := false; t.next() != ';'; continues = t.kind == quoted {
			switch {
			case t.kind == end || kept > maxKept:
				return nil, errMalformed
			case !keep || t.kind != quoted && t.kind != word:
				continue
			case continues:
				values[len(values)-1] += string(t.text)
			default:
				values = append(values, string(t.text))
			}
			kept += 32 + len(values[len(values)-1])
		}
		if keep {
			all[key], kept = values, kept+128+len(key.subject)
		}
	}
}

// readLeft reads NAME[language]("subject")= from its first token.
func readLeft(t *tokens) (key keyword, translated, ok bool) {
	if t.kind != word {
		return key, false, false
	}
	key.name = strings.ToUpper(string(t.text))
	for t.next() != '=' {
		switch {
		case t.kind == end || t.kind == ';':
			return key, false, false
		case t.kind == '[':
			translated = true
		case t.kind == quoted && key.subject == "":
			key.subject = string(t.text)
		}
	}
	return key, translated, true
}

// axes lists the variables of the stub and then those of the heading, which is the order of the data.
func (k keywords) axes() []grid.Axis {
	var axes []grid.Axis
	names := slices.Concat(k[keyword{"STUB", ""}], k[keyword{"HEADING", ""}])
	for _, name := range names[:min(len(names), grid.MaxAxes+1)] {
		axis := grid.Axis{
			Name: name, ID: k.first("VARIABLECODE", name),
			Labels: slices.Clone(k[keyword{"VALUES", name}]), Codes: k[keyword{"CODES", name}],
		}
		switch kind := strings.ToUpper(k.first("VARIABLE-TYPE", name)); {
		case k.first("TIMEVAL", name) != "" || kind == "T" || kind == "TIME":
			axis.Role = grid.DeclaredTime
		case k.first("MAP", name) != "" || kind == "G" || kind == "GEOGRAPHICAL":
			axis.Role = grid.DeclaredPlace
		case k.first("CONTVARIABLE", "") == name:
			axis.Role = grid.DeclaredMeasure
			for i, label := range axis.Labels {
				axis.Labels[i] = grid.WithUnit(label, k.first("UNITS", label))
			}
		}
		axes = append(axes, axis)
	}
	return axes
}
