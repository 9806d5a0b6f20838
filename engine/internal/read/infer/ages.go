package infer

import (
	"cmp"
	"slices"
	"strconv"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// withWidths reads bands that are given by their first age, with their width in a column beside it.
func (tb *table) withWidths(age *column, labels []frame.Label) []frame.Label {
	at := slices.IndexFunc(tb.columns, func(c *column) bool { return c.phrase.Is(lexicon.AgeWidth) })
	if at < 0 {
		return labels
	}
	width := tb.columns[at]
	tb.distinct(width)
	pairs := keys.Cross(age.Keys, width.Keys)
	banded, texts := make([]frame.Label, pairs.Count()), make([]string, pairs.Count())
	for i, first := range pairs.First {
		label, text := labels[age.At(int(first))], width.texts[width.At(int(first))]
		if n, err := strconv.Atoi(text); label.IsAge && (err == nil && n > 0 && n < cell.Oldest || text == "+") {
			band := cell.Between(label.Band.From, label.Band.From+cmp.Or(n, cell.Oldest+1))
			label = ageLabel(band, band.String())
		}
		banded[i], texts[i] = label, label.Text
	}
	age.Keys, age.texts = pairs, texts
	return banded
}

// withoutCodes leaves as plain labels the numbers that name a few age groups and are not their first ages: 1 to 18, say.
func withoutCodes(age *column, labels []frame.Label) []frame.Label {
	const mostGroups = 25
	if !age.numeric() || age.corrected() || !age.phrase.Has(lexicon.Grouped) || len(labels) > mostGroups || len(labels) < 2 ||
		slices.ContainsFunc(labels, func(l frame.Label) bool { return l.Band.To > l.Band.From }) {
		return labels
	}
	return labelsOf(lexicon.Other, age.texts)
}

// withUnits gives the age 0 to records whose age is in months, days or less, as another column says.
func (tb *table) withUnits(age *column, labels []frame.Label) []frame.Label {
	isUnit := func(text string) bool {
		p := lexicon.Split(text)
		return p.Is(lexicon.AgeInYears) || p.Is(lexicon.AgeInLess)
	}
	for _, unit := range tb.columns {
		named, _ := namedRole(unit)
		switch {
		case unit == age || named != lexicon.Age || len(tb.distinct(unit)) < 2:
		case unit.numeric() && unit.phrase.Has(lexicon.Unit):
			tb.note(result.Inform("%s gives the unit of each age as a code, in %s. All ages were read as years, so infants may count as older.", tb.File, frame.Quote(unit.Key)))
		case tb.share(unit, isUnit) >= most:
			pairs := keys.Cross(age.Keys, unit.Keys)
			inYears, texts := make([]frame.Label, pairs.Count()), make([]string, pairs.Count())
			for i, first := range pairs.First {
				inYears[i] = labels[age.At(int(first))]
				if text := unit.texts[unit.At(int(first))]; inYears[i].IsAge && lexicon.Split(text).Is(lexicon.AgeInLess) {
					years := inYears[i].Band.From / 12 * countIf(lexicon.Split(text), lexicon.AgeInMonths.Holds)
					inYears[i] = ageLabel(cell.Between(years, years+1), strconv.Itoa(years))
				}
				texts[i] = inYears[i].Text
			}
			age.Keys, age.texts = pairs, texts
			return inYears
		}
	}
	return labels
}
