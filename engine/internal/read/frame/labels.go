package frame

import (
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// The keys of labels that mean the same under any name. No text has such a key.
const (
	totalKey   = "=total"
	unknownKey = "=unknown"
)

// TotalLabel is the label of a total that its table does not name.
func TotalLabel() Label { return Label{Key: totalKey, Text: "Total", Total: true} }

func sexLabel(sex, text string) Label {
	if sex == cell.Both {
		return Label{Key: totalKey, Text: text, Total: true}
	}
	return Label{Key: sex, Text: text, Sex: sex}
}

func ageLabel(band cell.Band, text string) Label {
	if band.Open && band.From == 0 {
		return Label{Key: totalKey, Text: text, Total: true}
	}
	return Label{Key: band.String(), Text: text, Band: band, IsAge: true}
}

// Names returns the parts of a label that joins a code to a name, as "SE: Sweden", "Sweden [SE]" and "01 Andalucía" do.
// The name comes first. Any other label is its own only part.
func Names(text string) []string {
	isCode := func(s string) bool {
		const longest = 12
		return s != "" && len(s) <= longest && !strings.Contains(s, " ") && s == strings.ToUpper(s)
	}
	if at := strings.LastIndex(text, " ["); at > 0 && strings.HasSuffix(text, "]") {
		return []string{text[:at], text[at+2 : len(text)-1]}
	}
	if at := strings.LastIndex(text, " <"); at > 0 && strings.HasSuffix(text, ">") {
		return []string{text[:at], text[at+2 : len(text)-1]}
	}
	if code, name, cut := strings.Cut(text, ":"); cut && isCode(code) && strings.TrimSpace(name) != "" {
		return []string{strings.TrimSpace(name), code}
	}
	if code, name, cut := strings.Cut(text, " "); cut && isCode(code) && strings.ContainsAny(code, "0123456789") && strings.Trim(name, " -") != "" {
		return []string{strings.Trim(name, " -"), code}
	}
	return []string{text}
}

func plainLabel(text string) Label {
	label := Label{Key: lexicon.Key(text), Text: text}
	name, _, _ := strings.Cut(Names(text)[0], "(")
	switch phrase := lexicon.Split(name); {
	case len(text) > 2 && text[2] == '_' && lexicon.Country(text[:2]) != "":
		// DE_TOT is all of Germany, not of the table.
	case lexicon.IsTotal(phrase) || strings.EqualFold(text, "_T") || strings.EqualFold(text, "T"):
		label.Key, label.Total = totalKey, true
	case lexicon.IsUnknown(phrase) || text == "":
		label.Key, label.Unknown = unknownKey, true
	}
	if text == "" {
		label.Text = "(blank)"
	}
	return label
}

// labelsOf reads the texts of a dimension whose role is known. They are read together, as each may depend on the rest.
func labelsOf(role lexicon.Role, texts []string) []Label {
	labels := make([]Label, len(texts))
	for i, text := range texts {
		labels[i] = plainLabel(text)
		if (role == lexicon.Sex || role == lexicon.Age) && cell.IsMissing(text) {
			labels[i].Key, labels[i].Unknown = unknownKey, true
		}
	}
	switch role {
	case lexicon.Sex:
		readSexes(labels)
	case lexicon.Cause, lexicon.Region, lexicon.Other:
		may := func(l Label) bool { return l.Total || lexicon.MayBeTotal(lexicon.Split(l.Text)) }
		if len(labels) > 1 && countIf(labels, may) == 1 {
			labels[slices.IndexFunc(labels, may)].Total = true
		}
	case lexicon.Age:
		ages := make([]*cell.Age, len(texts))
		for i, text := range texts {
			if age, ok := ageIn(text); ok {
				ages[i] = &age
			} else if t, ok := cell.ParseTime(text); ok && t.Form == cell.Settled && t.Year == 0 && t.Month > 0 && t.Day > 0 {
				// A spreadsheet turns 5-9 and 10-14 into 05-Sep and Oct-14.
				ages[i] = &cell.Age{Band: cell.Between(min(t.Day, t.Month), max(t.Day, t.Month)+1)}
			} else if lexicon.Split(text).Has(lexicon.AllAges) {
				labels[i].Key, labels[i].Total = totalKey, true
			}
		}
		settleAges(ages)
		top := 0
		for i, age := range ages {
			if age != nil {
				labels[i], top = ageLabel(age.Band, texts[i]), max(top, age.End())
			}
		}
		for i, text := range texts {
			if top <= cell.Oldest && ages[i] == nil && lexicon.Split(text).Has(lexicon.AgeOpen) {
				labels[i] = ageLabel(cell.Between(top, cell.Oldest+1), text)
			}
		}
	}
	return labels
}

func ageIn(text string) (cell.Age, bool) {
	// A band may follow its number in a list, or stand in brackets after its name.
	if name := Names(text)[0]; name != text && strings.ContainsAny(name[:1], "0123456789<>") {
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
	if age, ok := cell.ParseAge(Names(text)[0]); ok {
		return age, true
	}
	// The label may repeat its header first.
	header, rest, _ := strings.Cut(text, ", ")
	if role, _ := lexicon.LabelRole(lexicon.Split(header)); role != lexicon.Age || rest == "" {
		return cell.Age{}, false
	}
	return cell.ParseAge(rest)
}

func readSexes(labels []Label) {
	has := func(key string) bool { return slices.ContainsFunc(labels, func(l Label) bool { return l.Key == key }) }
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
			sex = cell.ParseSex(Names(label.Text)[0])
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
func asVaronAndMujer(labels []Label) []Label {
	for i, label := range labels {
		if sex := map[string]string{"v": cell.Male, "m": cell.Female}[lexicon.Key(label.Text)]; sex != "" {
			labels[i] = sexLabel(sex, label.Text)
		}
	}
	return labels
}

// settleAges decides what single labels leave open: whether 0, 5, 10 are the starts of bands,
// whether "0 to 65" stops short of 65, and whether "over 64" starts at 65.
func settleAges(all []*cell.Age) {
	ages := slices.DeleteFunc(slices.Clone(all), func(a *cell.Age) bool { return a == nil })
	var starts []int
	fives, bare, touching, following := true, 0, 0, 0
	from, to := map[int]bool{}, map[int]bool{}
	for _, a := range ages {
		starts, from[a.From] = append(starts, a.From), true
		fives = fives && (a.Bare || a.Open) && (a.From%5 == 0 || a.From == 1)
		to[a.To] = to[a.To] || !a.Open
		if a.Bare {
			bare++
		}
	}
	for _, a := range ages {
		switch {
		case a.Open || a.To == a.From:
		case from[a.To+1]:
			following++
		case from[a.To]:
			touching++
		}
	}
	slices.Sort(starts)
	starts = append(slices.Compact(starts), cell.Oldest+1)
	for _, a := range ages {
		switch {
		case fives && bare > 2:
			a.Band = cell.Between(a.From, starts[slices.Index(starts, a.From)+1])
		case a.Bare && a.From >= 60 && a.From == starts[len(starts)-2] && len(starts) > 2 && starts[len(starts)-3] < a.From-1 && bare < len(ages):
			// One number after wide bands has lost its plus.
			a.Band = cell.Between(a.From, cell.Oldest+1)
		case touching >= max(1, following) && !a.Open && a.To > a.From && !from[a.To+1]:
			a.To--
		case touching < max(1, following) && a.Over && to[a.From]:
			a.Band = cell.Between(a.From+1, cell.Oldest+1)
		}
	}
}
