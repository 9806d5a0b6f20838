package infer

import (
	"cmp"
	"slices"
	"strconv"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// Each function here takes one kind of thing out of the texts of a header row or a column of labels.

// takeTime removes and returns the text's year, if it has just one, with any week or month that follows it to the end.
func (p *piece) takeTime() cell.Time {
	at := slices.IndexFunc(p.rest, isYear)
	if countIf(p.rest, isYear) != 1 {
		return cell.Time{}
	}
	p.cut = true
	if t, ok := cell.ParseTime(p.rest[at:].String()); ok && t.Form == cell.Settled && (t.Month > 0 || t.HasWeek) {
		p.rest = p.rest[:at]
		return t
	}
	year, _ := strconv.Atoi(p.rest[at])
	p.rest = slices.Delete(p.rest, at, at+1)
	return cell.Time{Year: year}
}

// takePeriods reads the months or weeks that stand inside many of the texts, as in "Deaths in March".
func takePeriods(pieces []piece, all []traits) {
	const fewest = 6
	times, rests, distinct := make([]cell.Time, len(pieces)), make([]lexicon.Phrase, len(pieces)), map[cell.Time]bool{}
	isMonth := func(word string) bool { return lexicon.MonthNumber(word) > 0 }
	for i, p := range pieces {
		month, week := slices.IndexFunc(p.rest, isMonth), slices.IndexFunc(p.rest, lexicon.Weekly.Holds)
		switch {
		case countIf(p.rest, isMonth) > 1:
			times[i].Form = cell.Unused
		case month >= 0 && (month == 0 || !lexicon.IsNumber(p.rest[month-1])):
			times[i].Month, rests[i] = lexicon.MonthNumber(p.rest[month]), slices.Concat(p.rest[:month], p.rest[month+1:])
		case week >= 0 && week+1 < len(p.rest) && len(p.rest[week+1]) <= 2 && lexicon.IsNumber(p.rest[week+1]):
			times[i].Week, _ = strconv.Atoi(p.rest[week+1])
			times[i].HasWeek, rests[i] = true, slices.Concat(p.rest[:week], p.rest[week+2:])
		default:
			continue
		}
		distinct[times[i]] = true
	}
	for i, t := range times {
		if len(distinct) >= fewest && t != (cell.Time{}) {
			all[i].time, pieces[i].rest, pieces[i].cut = merged(all[i].time, t), rests[i], true
		}
	}
}

// takeCauses parts texts such as "Home, all deaths" and "Home, COVID-19 deaths" into a name and a cause.
func takeCauses(pieces []piece, all []traits) {
	names := map[string]bool{}
	isAll := func(p piece) bool {
		return (p.rest.Has(lexicon.Total) || p.rest.Has(lexicon.AllCauses)) && !p.rest.Without(lexicon.AllCauses).Has(lexicon.CauseWords)
	}
	nameOf := func(p piece) lexicon.Phrase {
		return p.rest.Without(lexicon.AllCauses, lexicon.AllAges, lexicon.Total, lexicon.CountWords)
	}
	for i, p := range pieces {
		if all[i].measure == lexicon.Deaths && isAll(p) && len(nameOf(p)) > 0 {
			names[nameOf(p).String()] = true
		}
	}
	causes, cuts := map[int]frame.Label{}, map[int]lexicon.Phrase{}
	for i, p := range pieces {
		if isAll(p) && names[nameOf(p).String()] {
			causes[i], cuts[i] = frame.TotalLabel(), nameOf(p)
		}
		for n := 1; n < len(p.rest) && !isAll(p) && all[i].measure != lexicon.Ignored; n++ {
			if name, cause := p.rest[:n], p.rest[n:]; names[name.String()] && cause.Has(lexicon.CauseWords) {
				causes[i], cuts[i] = plainLabel(cause.String()), name
			} else if cause, name = name, cause; names[name.String()] && cause.Has(lexicon.CauseWords) {
				causes[i], cuts[i] = plainLabel(cause.String()), name
			}
		}
	}
	if len(names) < 2 || len(causes) <= len(names) {
		return
	}
	for i, cause := range causes {
		all[i].tags = append(all[i].tags, tag{role: lexicon.Cause, Label: cause})
		pieces[i].rest, pieces[i].cut = cuts[i], true
	}
}

// takeProjections reads estimates and their projection as one population. Projected deaths are no counts.
func (d describer) takeProjections(pieces []piece, all []traits) {
	projects := func(p piece) bool { return p.rest.Has(lexicon.Projection) }
	if !slices.ContainsFunc(pieces, projects) || !slices.ContainsFunc(pieces, func(p piece) bool { return p.rest.Has(lexicon.Estimate) && !projects(p) }) &&
		!slices.ContainsFunc(pieces, func(p piece) bool { return len(p.rest) == 0 && p.text != "" }) {
		return
	}
	for i, p := range pieces {
		if projects(p) {
			counted := lexicon.Counted(lexicon.Split(p.text))
			if all[i].projected, all[i].measure = true, lexicon.Ignored; counted == lexicon.Population || counted == "" && d.people {
				all[i].measure = lexicon.Population
			}
		}
		rest := p.rest.Without(lexicon.Projection, lexicon.Estimate)
		pieces[i].rest, pieces[i].cut = rest, p.cut || len(rest) < len(p.rest)
	}
}

// isName reports whether a text has words that say nothing of what is counted, or of whom.
func (p piece) isName() bool {
	phrase := lexicon.Split(p.text)
	return len(p.rest.Without(lexicon.CountWords, lexicon.Filler)) > 0 && lexicon.Measure(phrase) == "" && cell.SexIn(p.rest) == "" &&
		!lexicon.IsTotal(p.rest) && !lexicon.IsUnknown(p.rest) && !slices.ContainsFunc(p.rest, lexicon.IsNumber) && !p.rest.Has(lexicon.CauseWords)
}

// isStranger reports whether a text has words that are not understood, in a list that has ages.
func (p piece) isStranger() bool {
	return p.age == nil && len(p.rest) > 0 && !p.rest.Has(lexicon.Total) && !p.rest.Has(lexicon.CauseWords) && !lexicon.IsUnknown(p.rest)
}

// isAmongAges reports whether a text that is not understood stands by the ages, in a list that has few others.
func isAmongAges(pieces []piece, all []traits, i int) bool {
	const mostStrangers = 3
	strange := func(j int) bool { return pieces[j].isStranger() && all[j].measure == all[i].measure }
	if !strange(i) || all[i].measure == lexicon.Ignored {
		return false
	}
	beside, strangers := false, map[string]bool{}
	for _, step := range []int{-1, 1} {
		j := i + step
		for j >= 0 && j < len(pieces) && strange(j) && (j-i)*step <= mostStrangers {
			j += step
		}
		beside = beside || j >= 0 && j < len(pieces) && pieces[j].age != nil && all[j].measure == all[i].measure
	}
	for j := 0; beside && j < len(pieces); j++ {
		if strange(j) {
			strangers[pieces[j].rest.String()] = true
		}
	}
	return beside && len(strangers) <= mostStrangers
}

func pieceTexts(pieces []piece, all []traits) []string {
	texts := make([]string, len(pieces))
	for i, p := range pieces {
		if all[i].measure != lexicon.Ignored {
			texts[i] = p.rest.String()
		}
	}
	return texts
}

// takeSexes reads the sexes where both are named, or one stands alone: the Isle of Man is no sex.
func takeSexes(pieces []piece) bool {
	found, letters := map[string]bool{}, map[string]bool{}
	for _, p := range pieces {
		found[cell.SexIn(p.rest)] = true
		if len(p.rest) > 0 {
			letters[p.rest[0]], letters[p.rest[len(p.rest)-1]] = true, true
		}
	}
	both, coded, taken := found[cell.Female] && found[cell.Male], letters["m"] && letters["w"] || letters["f"] && letters["m"] != letters["h"], false
	iberian := letters["h"] && letters["m"] && !letters["f"] && !letters["l"] // Hombres and mujeres, and not high, medium and low.
	coded = coded || iberian
	// One sex among names that are not understood may be a place, or have the other among them.
	among := !found[cell.Both] && slices.ContainsFunc(pieces, piece.isName)
	for i := range pieces {
		p := &pieces[i]
		sex, rest := cell.SexIn(p.rest), p.rest.Without(lexicon.Female, lexicon.Male, lexicon.SexWords)
		if at := slices.IndexFunc(p.rest, lexicon.SexLetters.Holds); coded && sex == "" && at >= 0 && (at == 0 || at == len(p.rest)-1) {
			sex, rest = cell.ParseSex(p.rest[at]), slices.Delete(slices.Clone(p.rest), at, at+1)
			if iberian && p.rest[at] == "m" {
				sex = cell.Female
			}
		}
		mayBePlace := among || len(pieces) > 2 && p.rest.Has(lexicon.SexOrPlace)
		if sex != "" && (both || coded || sex != cell.Both && !mayBePlace && len(rest.Without(lexicon.CountWords, lexicon.Filler)) == 0) {
			p.sex, p.rest, p.cut, taken = sex, rest, true, true
		}
	}
	return taken
}

// takeAges reads the ages where there are several. D and R before one mark deaths and rates, as in D65_74.
func takeAges(pieces []piece, all []traits) bool {
	ages, measures, found, banded := make([]*cell.Age, len(pieces)), make([]lexicon.Role, len(pieces)), 0, false
	for i, p := range pieces {
		rest := p.rest.Without(lexicon.CountWords, lexicon.BothSexes, lexicon.Totals, lexicon.AllCauses)
		if len(rest) > 1 && rest[0] == "x" {
			rest = rest[1:] // R puts an X before a header that starts with a digit.
		}
		if len(rest) > 1 && lexicon.IsNumber(rest[1]) {
			if measures[i] = map[string]lexicon.Role{"d": lexicon.Deaths, "r": lexicon.Ignored}[rest[0]]; measures[i] != "" {
				rest = rest[1:]
			}
		}
		age, ok := cell.ParseAge(p.text)
		if !ok || p.cut {
			age, ok = cell.AgeOf(rest)
		}
		if ok && (all[i].measure != lexicon.Ignored || !age.Bare) {
			ages[i], found = &age, found+1
			role, _ := lexicon.LabelRole(rest)
			banded = banded || !age.Bare || role == lexicon.Age || age.From == 0
		}
	}
	if guessed := guessAges(pieceTexts(pieces, all), ages); isLifetime(guessed) {
		ages, banded, found = guessed, true, len(guessed)
	}
	// One band alone is an age only if it is open, and the other texts are understood.
	lone := found == 1 && slices.ContainsFunc(ages, func(a *cell.Age) bool { return a != nil && a.Open })
	for i, p := range pieces {
		lone = lone && (ages[i] != nil || all[i].measure != "" || !p.isStranger() || len(p.rest.Without(lexicon.CountWords, lexicon.Filler)) == 0)
	}
	if !banded || found < 2 && !lone {
		return false
	}
	settleAges(ages)
	for i, age := range ages {
		if age != nil {
			pieces[i].age, pieces[i].rest, all[i].measure = age, nil, cmp.Or(measures[i], all[i].measure)
		}
	}
	return true
}
