package infer

import (
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

func sexLabel(sex, text string) frame.Label {
	if sex == cell.Both {
		return frame.Label{Key: frame.TotalKey, Text: text, Total: true}
	}
	return frame.Label{Key: sex, Text: text, Sex: sex}
}

func ageLabel(band cell.Band, text string) frame.Label {
	if band.Open && band.From == 0 {
		return frame.Label{Key: frame.TotalKey, Text: text, Total: true}
	}
	return frame.Label{Key: band.String(), Text: text, Band: band, IsAge: true}
}

func plainLabel(text string) frame.Label {
	label := frame.Label{Key: lexicon.Key(text), Text: text}
	name, _, _ := strings.Cut(frame.Names(text)[0], "(")
	switch phrase := lexicon.Split(name); {
	case len(text) > 2 && text[2] == '_' && lexicon.Country(text[:2]) != "":
		// DE_TOT is all of Germany, not of the table.
	case lexicon.IsTotal(phrase) || strings.EqualFold(text, "_T") || strings.EqualFold(text, "T"):
		label.Key, label.Total = frame.TotalKey, true
	case lexicon.IsUnknown(phrase) || text == "":
		label.Key, label.Unknown = frame.UnknownKey, true
	}
	if text == "" {
		label.Text = "(blank)"
	}
	return label
}

// labelsOf reads the texts of a dimension whose role is known. They are read together, as each may depend on the rest.
func labelsOf(role lexicon.Role, texts []string) []frame.Label {
	labels := make([]frame.Label, len(texts))
	for i, text := range texts {
		labels[i] = plainLabel(text)
		if (role == lexicon.Sex || role == lexicon.Age) && cell.IsMissing(text) {
			labels[i].Key, labels[i].Unknown = frame.UnknownKey, true
		}
	}
	switch role {
	case lexicon.Sex:
		readSexes(labels)
	case lexicon.Cause, lexicon.Region, lexicon.Other:
		may := func(l frame.Label) bool { return l.Total || lexicon.MayBeTotal(lexicon.Split(l.Text)) }
		if len(labels) > 1 && countIf(labels, may) == 1 {
			labels[slices.IndexFunc(labels, may)].Total = true
		}
	case lexicon.Age:
		ages := make([]*cell.Age, len(texts))
		texts = withoutOrdinals(texts)
		for i, text := range texts {
			if age, ok := ageIn(text); ok {
				ages[i] = &age
			} else if t, ok := cell.ParseTime(text); ok && t.Form == cell.Settled && t.Year == 0 && t.Month > 0 && t.Day > 0 {
				// A spreadsheet turns 5-9 and 10-14 into 05-Sep and Oct-14.
				ages[i] = &cell.Age{Band: cell.Between(min(t.Day, t.Month), max(t.Day, t.Month)+1)}
			} else if own := plainLabel(text); own.Total || lexicon.Split(text).Has(lexicon.AllAges) {
				labels[i].Key, labels[i].Total = frame.TotalKey, true
			} else if own.Unknown {
				labels[i].Key, labels[i].Unknown = frame.UnknownKey, true
			}
		}
		ages = guessAges(texts, ages)
		settleAges(ages)
		top := 0
		for i, age := range ages {
			if age != nil {
				labels[i], top = ageLabel(age.Band, labels[i].Text), max(top, age.End())
			}
		}
		for i, text := range texts {
			if top <= cell.Oldest && ages[i] == nil && lexicon.Split(text).Has(lexicon.AgeOpen) {
				labels[i] = ageLabel(cell.Between(top, cell.Oldest+1), labels[i].Text)
			}
		}
	}
	return labels
}

func ageIn(text string) (cell.Age, bool) {
	// A band may follow its number in a list, or stand in brackets after its name.
	if name := frame.Names(text)[0]; name != text && strings.ContainsAny(name[:1], "0123456789<>") {
		if age, ok := cell.ParseAge(name); ok && !age.Bare {
			return age, true
		}
	}
	if number, name, cut := strings.Cut(text, "_"); cut && number != "" && strings.Trim(number, "0123456789") == "" && strings.Contains(name, " ") {
		if age, ok := cell.ParseAge(name); ok && !age.Bare {
			return age, true
		}
	}
	if name, band, cut := strings.Cut(text, " ("); cut && !strings.ContainsAny(name, "0123456789") {
		if age, ok := cell.ParseAge(strings.TrimSuffix(band, ")")); ok && !age.Bare {
			return age, true
		}
	}
	if age, ok := cell.ParseAge(text); ok || text == "" {
		return age, ok
	}
	if age, ok := cell.ParseAge(frame.Names(text)[0]); ok {
		return age, true
	}
	// The label may repeat its header first.
	header, rest, _ := strings.Cut(text, ", ")
	if role, _ := lexicon.LabelRole(lexicon.Split(header)); role != lexicon.Age || rest == "" {
		return cell.Age{}, false
	}
	return cell.ParseAge(rest)
}

func readSexes(labels []frame.Label) {
	has := func(key string) bool {
		return slices.ContainsFunc(labels, func(l frame.Label) bool { return l.Key == key })
	}
	codes := map[string]string{}
	if has("h") && !has("f") {
		// Hombres and mujeres.
		codes["m"] = cell.Female
	}
	if has("1") && has("2") {
		// ISO 5218.
		codes["1"], codes["2"] = cell.Male, cell.Female
	}
	named := false
	for i, label := range labels {
		sex := codes[label.Key]
		if sex == "" && !label.Unknown {
			sex = cell.ParseSex(frame.Names(label.Text)[0])
		}
		if sex != "" {
			labels[i], named = sexLabel(sex, label.Text), named || sex != cell.Both
		}
	}
	for i, label := range labels {
		if named && label.Sex == "" && !label.Total {
			labels[i].Unknown = true
		}
	}
}

// asVaronAndMujer swaps V and M, which were read as the Dutch vrouw and man.
func asVaronAndMujer(labels []frame.Label) []frame.Label {
	for i, label := range labels {
		if sex := map[string]string{"v": cell.Male, "m": cell.Female}[lexicon.Key(label.Text)]; sex != "" {
			labels[i] = sexLabel(sex, label.Text)
		}
	}
	return labels
}
