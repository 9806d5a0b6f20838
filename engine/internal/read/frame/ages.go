package frame

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// withWidths reads bands that are given by their first age, with their width in a column beside it.
func (r *reader) withWidths(age *Column, labels []Label) []Label {
	at := slices.IndexFunc(r.Columns, func(c *Column) bool { return c.phrase.Is(lexicon.AgeWidth) })
	if at < 0 {
		return labels
	}
	width := r.Columns[at]
	r.distinct(width)
	pairs := cross(age.keys, width.keys)
	banded, texts := make([]Label, pairs.count()), make([]string, pairs.count())
	for i, first := range pairs.first {
		label, text := labels[age.at(int(first))], width.texts[width.at(int(first))]
		if n, err := strconv.Atoi(text); label.IsAge && (err == nil && n > 0 && n < cell.Oldest || text == "+") {
			band := cell.Between(label.Band.From, label.Band.From+cmp.Or(n, cell.Oldest+1))
			label = ageLabel(band, band.String())
		}
		banded[i], texts[i] = label, label.Text
	}
	age.keys, age.texts = pairs, texts
	return banded
}

// withoutCodes leaves as plain labels the numbers that name a few age groups and are not their first ages: 1 to 18, say.
func withoutCodes(age *Column, labels []Label) []Label {
	const mostGroups = 25
	if !age.numeric() || age.given || !age.phrase.Has(lexicon.Grouped) || len(labels) > mostGroups || len(labels) < 2 ||
		slices.ContainsFunc(labels, func(l Label) bool { return l.Band.To > l.Band.From }) {
		return labels
	}
	return labelsOf(lexicon.Other, age.texts)
}

// withUnits gives the age 0 to records whose age is in months, days or less, as another column says.
func (r *reader) withUnits(age *Column, labels []Label) []Label {
	if !r.Records {
		return labels
	}
	isUnit := func(text string) bool {
		p := lexicon.Split(text)
		return p.Is(lexicon.AgeInYears) || p.Is(lexicon.AgeInLess)
	}
	for _, unit := range r.Columns {
		named, _ := namedRole(unit)
		switch {
		case unit == age || named != lexicon.Age || len(r.distinct(unit)) < 2:
		case unit.numeric() && unit.phrase.Has(lexicon.Unit):
			r.Assumed = append(r.Assumed, fmt.Sprintf("%s gives the unit of each age as a code, in %s. All ages were read as years, so infants may count as older.", r.File, Quote(unit.Key)))
		case r.share(unit, isUnit) >= most:
			pairs := cross(age.keys, unit.keys)
			inYears, texts := make([]Label, pairs.count()), make([]string, pairs.count())
			for i, first := range pairs.first {
				inYears[i] = labels[age.at(int(first))]
				if text := unit.texts[unit.at(int(first))]; inYears[i].IsAge && lexicon.Split(text).Is(lexicon.AgeInLess) {
					years := inYears[i].Band.From / 12 * countIf(lexicon.Split(text), lexicon.AgeInMonths.Holds)
					inYears[i] = ageLabel(cell.Between(years, years+1), strconv.Itoa(years))
				}
				texts[i] = inYears[i].Text
			}
			age.keys, age.texts = pairs, texts
			return inYears
		}
	}
	return labels
}
