package causes

import (
	"slices"
	"strings"
	"unicode"
)

// icdRange is a run of ICD-10 codes, each written with four characters: I20 to I25 is I200 to I259.
type icdRange struct{ first, last string }

// Words that take codes out of the range before them, and that make a range stand for what is left of it.
var (
	exceptions = strings.Fields("except excluding excl excl. ohne sauf excepto zonder escluso")
	remainders = strings.Fields("rest remainder reste resto")
)

// icdRanges reads the ICD-10 codes in a name such as "Diseases of heart (I00-I09,I11,I20-I51)".
// A name that makes an exception gives none, since its codes would then overstate it.
func icdRanges(name string) []icdRange {
	var ranges []icdRange
	name = strings.NewReplacer(" - ", "-", "–", "-", "*", "").Replace(name)
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '.' }) {
		if lower := strings.ToLower(word); slices.Contains(remainders, lower) || len(ranges) > 0 && slices.Contains(exceptions, lower) {
			return nil
		}
		from, to, isRun := strings.Cut(word, "-")
		if !isRun {
			to = from
		}
		if first, last := icdCode(from, "0"), icdCode(to, "9"); first != "" && last >= first {
			ranges = append(ranges, icdRange{first, last})
		}
	}
	return ranges
}

// icdCode returns a code with four characters, the last being fill where it has three, or "" for what is no code.
func icdCode(text, fill string) string {
	text = strings.Replace(text, ".", "", 1)
	if len(text) < 3 || len(text) > 4 || text[0] < 'A' || text[0] > 'Z' || strings.Trim(text[1:], "0123456789") != "" {
		return ""
	}
	return (text + fill)[:4]
}

// holds reports whether every range of inner lies within one of outer.
func holds(outer, inner []icdRange) bool {
	return len(inner) > 0 && !slices.ContainsFunc(inner, func(in icdRange) bool {
		return !slices.ContainsFunc(outer, func(out icdRange) bool { return out.first <= in.first && in.last <= out.last })
	})
}

// meet reports whether two lists of ranges have a code in common.
func meet(a, b []icdRange) bool {
	return slices.ContainsFunc(a, func(x icdRange) bool {
		return slices.ContainsFunc(b, func(y icdRange) bool { return x.first <= y.last && y.first <= x.last })
	})
}

// spansEveryChapter reports whether ranges run from the first disease to injuries, or to their external causes.
func spansEveryChapter(ranges []icdRange) bool {
	diseases, injuries, external := icdRange{"A000", "R999"}, icdRange{"S000", "T989"}, icdRange{"V010", "Y899"}
	return holds(ranges, []icdRange{diseases, injuries}) || holds(ranges, []icdRange{diseases, external})
}
