package cell

import (
	"strings"
	"unicode"
)

// ICDRange is a run of ICD-10 codes.
type ICDRange struct{ From, To string }

// ICD returns the codes that a cause's label lists, as in "Diabetes (E10-E14)".
func ICD(text string) []ICDRange {
	const length = 3
	var ranges []ICDRange
	isCode := func(s string) bool {
		return len(s) >= length && len(s) <= length+2 && s[0] >= 'A' && s[0] <= 'Z' && isDigit(s[1]) && isDigit(s[2]) && strings.Trim(s[length:], "0123456789.") == ""
	}
	parts := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '.' }
	for word := range strings.FieldsFuncSeq(strings.NewReplacer("*", "", "–", "-", " - ", "-").Replace(text), parts) {
		from, to, isRun := strings.Cut(word, "-")
		if !isRun {
			to = from
		}
		if isCode(from) && isCode(to) {
			// A code's fourth character keeps it apart from its neighbours, and ~ sorts after any.
			ranges = append(ranges, ICDRange{strings.ReplaceAll(from, ".", ""), strings.ReplaceAll(to, ".", "") + "~"})
		}
	}
	return ranges
}

// HasICD reports whether a label lists codes of causes.
func HasICD(text string) bool { return len(ICD(text)) > 0 }
