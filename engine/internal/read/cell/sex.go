package cell

import "graunt/engine/internal/read/lexicon"

// The sexes, as a selection names them.
const (
	Female = "female"
	Male   = "male"
	Both   = "total"
)

var sexCodes = map[string]string{
	"f": Female, "w": Female, "v": Female, "k": Female, "4000": Female, "gesw": Female,
	"m": Male, "h": Male, "3000": Male, "gesm": Male,
	"b": Both, "t": Both, "p": Both, "mf": Both, "1100": Both, "t001038": Both,
}

// ParseSex reads a label of a column that is known to hold sexes. It returns "" for any other label.
func ParseSex(text string) string {
	if sex := sexCodes[lexicon.Key(text)]; sex != "" {
		return sex
	}
	phrase := lexicon.Split(text)
	if lexicon.IsTotal(phrase) {
		return Both
	}
	return SexIn(phrase)
}

// SexIn returns the sex that a phrase names in words, or "".
func SexIn(phrase lexicon.Phrase) string {
	switch female, male := phrase.Has(lexicon.Female), phrase.Has(lexicon.Male); {
	case female && male:
		return Both
	case female:
		return Female
	case male:
		return Male
	case phrase.Has(lexicon.BothSexes):
		return Both
	}
	return ""
}
