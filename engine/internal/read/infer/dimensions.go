package infer

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// labelling is what one column, or the headings, say of each row: its labels, and perhaps what it counts.
type labelling struct {
	*keys.Keys
	traits []traits
	// column is nil for the headings.
	column *column
}

// labeller finds the columns that tell rows apart or say what they count.
type labeller struct {
	*table
	clock   *keys.Keys
	records bool
}

// find returns their labels. A column that does neither is ignored, or gives other names for the labels of one that does.
func (l labeller) find() []*labelling {
	var kept, doubtful []*labelling
	others := filter(l.with(lexicon.Other), func(c *column) bool { return !slices.Contains(l.breakdown, c) })
	for _, role := range []lexicon.Role{lexicon.Region, lexicon.Cause, lexicon.Sex, lexicon.Age} {
		own, apart := l.ofRole(role)
		kept, others = append(kept, own...), append(others, apart...)
	}
	if l.breakdown != nil {
		kept = append(kept, l.breakdowns(l.breakdown[0], l.breakdown[1]))
	}
	slices.SortFunc(others, func(a, b *column) int { return a.place - b.place })
	for _, c := range others {
		l.distinct(c)
		twin := slices.IndexFunc(kept, func(k *labelling) bool { return c.Count() > 1 && k.Count() == c.Count() && k.Determines(c.Keys) })
		if twin >= 0 && !c.given() && kept[twin].column.Role != lexicon.Other {
			l.alias(kept[twin], c)
		} else if described := l.describe(c); described != nil {
			kept = append(kept, described)
		} else if c.given() {
			kept = append(kept, l.plain(c))
		} else {
			doubtful = append(doubtful, &labelling{Keys: c.Keys, column: c})
		}
	}
	kept = append(kept, l.sift(kept, doubtful)...)
	for _, k := range kept {
		if codes := l.declaredCodes(k.column); codes != nil {
			l.alias(k, codes)
		}
		l.keepApart(k)
	}
	// Such lists are made to be read by eye.
	const mostNested = 50_000
	if len(kept) > 0 && !l.records && l.headings == nil && l.rows() <= mostNested {
		inner := slices.Index(kept, slices.MaxFunc(kept, func(a, b *labelling) int { return a.column.place - b.column.place }))
		if nested := l.unnest(kept[inner], keys.Cross(l.clock, crossLabels(slices.Delete(slices.Clone(kept), inner, inner+1)))); nested != nil {
			kept[inner] = nested
		}
	}
	if l.headings != nil {
		kept = slices.Insert(kept, 0, l.headings.titled(keys.Cross(l.clock, crossLabels(kept)), l.rows()))
	}
	for _, c := range filter(l.columns, isPowerOfTen) {
		kept = append(kept, l.powers(c))
	}
	return kept
}

// sift returns the doubtful columns that are needed, and claims the rest.
func (l labeller) sift(kept, doubtful []*labelling) []*labelling {
	needed := l.needed(kept, doubtful)
	for _, k := range needed {
		*k = *l.plain(k.column)
		weigh(k.column.claim(lexicon.Other, byUse, "it tells apart rows of the same period"))
	}
	for _, k := range doubtful {
		c := k.column
		switch twin := slices.IndexFunc(needed, func(other *labelling) bool { return other.Count() == c.Count() && other.Determines(c.Keys) }); {
		case slices.Contains(needed, k):
		case twin >= 0:
			l.alias(needed[twin], c)
		case c.numeric() && c.strength == byComparison && c.Count() > 1 && !slices.ContainsFunc(kept, func(other *labelling) bool { return other.Determines(c.Keys) }):
			// The reason why it holds no values stands.
			weigh(c.claim(lexicon.Ignored, byUse, "%s", c.Reason))
		case c.Count() == 1:
			weigh(c.claim(lexicon.Ignored, byUse, "it is the same in every row"))
		default:
			weigh(c.claim(lexicon.Ignored, byUse, "it is not needed to tell the rows apart"))
		}
	}
	return needed
}

// ofRole reads the columns of one role. The finest gives the dimension. Others name its labels, group them, or stand apart.
func (l labeller) ofRole(role lexicon.Role) (kept []*labelling, apart []*column) {
	columns := l.with(role)
	if len(columns) == 0 {
		return nil, nil
	}
	merit := func(c *column) int {
		if l.distinct(c); role == lexicon.Age && l.share(c, isAge) < most || role == lexicon.Sex && c.numeric() {
			return 0
		}
		letters := 0
		for _, text := range c.texts[:min(len(c.texts), 20)] {
			letters += countIf([]byte(text), func(b byte) bool { return b >= 'A' })
		}
		return c.Count()<<12 + min(letters, 1<<12-1)
	}
	slices.SortStableFunc(columns, func(a, b *column) int { return merit(b) - merit(a) })
	main := l.tag(columns[0], role, l.labelsIn(columns[0], role))
	kept = []*labelling{main}
	for _, c := range columns[1:] {
		switch nested := main.Determines(c.Keys); {
		case nested && (10*c.Count() >= 9*main.Count() || role == lexicon.Age || role == lexicon.Sex):
			l.alias(main, c)
		case nested && c.Count() > 1 && !slices.ContainsFunc(kept, func(k *labelling) bool { return k.Count() == c.Count() }):
			coarse := l.plain(c)
			for _, t := range coarse.traits {
				t.tags[0].coarse = true
			}
			kept = append(kept, coarse)
			weigh(c.claim(lexicon.Other, byUse, "it groups the labels of %s", frame.Quote(main.column.Key)))
		case nested:
			if at := slices.Index(main.column.texts, c.texts[0]); at >= 0 && c.Count() == 1 && c.phrase.Has(lexicon.Countries) {
				main.traits[at].tags[0].Total = true // The one country, among its regions.
			}
			weigh(c.claim(lexicon.Ignored, byUse, "it follows from the labels of another column"))
		default:
			apart = append(apart, c)
			weigh(c.claim(lexicon.Other, byUse, "%s gives the %s, and these labels cut across it", frame.Quote(main.column.Key), role))
		}
	}
	return kept, apart
}

func (l labeller) labelsIn(c *column, role lexicon.Role) []frame.Label {
	labels := labelsOf(role, l.distinct(c))
	switch {
	case role == lexicon.Sex && slices.Contains(c.phrase, "sexo") && slices.ContainsFunc(c.texts, func(text string) bool { return lexicon.Key(text) == "v" }):
		return asVaronAndMujer(labels)
	case role == lexicon.Age && l.records:
		return l.withUnits(c, l.withWidths(c, withoutCodes(c, labels)))
	case role == lexicon.Age:
		return l.withWidths(c, withoutCodes(c, labels))
	}
	return labels
}

func (l labeller) plain(c *column) *labelling {
	return l.tag(c, lexicon.Other, labelsOf(lexicon.Other, c.texts))
}

// tag gives a column its labels. A blank is a total in a row that says so, and under a wider region.
func (l labeller) tag(c *column, role lexicon.Role, labels []frame.Label) *labelling {
	k := &labelling{c.Keys, make([]traits, len(labels)), c}
	isRegion := func(c *column) bool { named, _ := namedRole(c); return named == lexicon.Region }
	underWider := isRegion(c) && countIf(l.columns, isRegion) > 1
	for i, label := range labels {
		if c.texts[i] == "" && !l.records && (l.saysTotal(int(c.First[i])) || underWider || c.blankIsTotal) {
			label = frame.TotalLabel()
		}
		t := &k.traits[i]
		t.tags = []tag{{role: role, header: c.Key, Label: label}}
		t.trace(c.origin(c.texts[i]), c.texts[i])
		if phrase := lexicon.Split(label.Text); role == lexicon.Age && !label.IsAge && lexicon.Measure(phrase) == lexicon.Ignored || role == lexicon.Cause && isShare(phrase) {
			t.measure = lexicon.Ignored
		}
	}
	return k
}

// isShare reports whether a label says beyond doubt that its numbers are no counts.
func isShare(p lexicon.Phrase) bool { return p.Has(lexicon.Percent) || p.Has(lexicon.Per) }

// alias records a column's texts as other names of the labels of the main one. Either may show that a row holds no counts.
func (l labeller) alias(main *labelling, c *column) {
	weigh(c.claim(lexicon.Ignored, byUse, "it gives other names for the labels of %s", frame.Quote(main.column.Key)))
	l.distinct(c)
	for i := range main.traits {
		t, text := &main.traits[i], c.texts[c.At(int(main.First[i]))]
		if len(t.tags) != 1 || text == "" {
			continue
		}
		g := &t.tags[0]
		if phrase := lexicon.Split(text); isShare(phrase) || g.role == lexicon.Cause && phrase.Has(lexicon.RateWords) {
			t.measure = lexicon.Ignored
		}
		g.Aliases, g.also = append(g.Aliases, text), append(g.also, c.Key)
		other := labelsOf(g.role, []string{text})[0]
		switch {
		case g.Total || g.IsAge || g.Sex != "":
		case other.Total || (other.IsAge || other.Sex != "") && !c.numeric():
			other.Aliases, other.Origin = slices.Concat(g.Aliases, []string{g.Text}), g.Origin
			g.Label = other
		case main.column.numeric() && !c.numeric():
			g.Aliases, g.Text = append(g.Aliases, g.Text), text
		}
	}
}

// keepApart gives their own keys to names that differ by an accent or a space, where both occur in one period.
func (l labeller) keepApart(k *labelling) {
	byKey := map[string][]int{}
	for i, t := range k.traits {
		if len(t.tags) == 1 && t.tags[0].Plain() {
			byKey[t.tags[0].Key] = append(byKey[t.tags[0].Key], i)
		}
	}
	spelling := func(i int) string { return strings.ToLower(k.traits[i].tags[0].Text) }
	alike := map[int32]string{}
	for key, ids := range byKey {
		if slices.ContainsFunc(ids, func(i int) bool { return spelling(i) != spelling(ids[0]) }) {
			for _, i := range ids {
				alike[int32(i)] = key
			}
		}
	}
	type moment struct {
		key  string
		time int32
	}
	seen, differ := map[moment]string{}, map[string]bool{}
	for row := 0; len(alike) > 0 && row < l.rows(); row++ {
		if key, has := alike[k.At(row)]; has {
			at, own := moment{key, l.clock.At(row)}, spelling(int(k.At(row)))
			differ[key], seen[at] = differ[key] || seen[at] != "" && seen[at] != own, own
		}
	}
	for i, key := range alike {
		if differ[key] {
			k.traits[i].tags[0].Key = key + "=" + spelling(int(i))
		}
	}
}

func (l labeller) powers(c *column) *labelling {
	const highest = 9
	k := &labelling{column: c}
	for _, text := range l.distinct(c) {
		var t traits
		if power, err := strconv.Atoi(text); err == nil && power > 0 && power <= highest {
			t.scale = math.Pow10(power)
		}
		k.traits = append(k.traits, t)
	}
	k.Keys = c.Keys
	return k
}

// mostDescribed is the number of labels up to which each is read for what it may say.
const mostDescribed = 2000

func (tb *table) rowDescriber(c *column) describer {
	dated := slices.ContainsFunc(tb.finerTimes(), func(c *column) bool { return tb.share(c, hasYear) >= most })
	timed := func(test func(c *column) bool) bool { return slices.ContainsFunc(tb.values(), test) }
	return describer{
		header: c.Key, ages: !tb.has(lexicon.Age), people: tb.context.measure == lexicon.Population,
		years:  !dated && tb.headings.times() == nil && countIf(c.texts, namesYear) > 1 && (tb.lacksYears() || tb.placesInYear(c)),
		months: !dated && len(tb.finerTimes()) == 0 && !timed(func(c *column) bool { return inYear(c.across.time) > 0 }),
	}
}

// describe reads a column of labels that has no known role. It returns nil unless they say more than their own names.
func (l labeller) describe(c *column) *labelling {
	if c.numeric() || c.Count() > mostDescribed || l.records && c.Count() > 12 {
		return nil
	}
	d := l.rowDescriber(c)
	timed := l.timesInLabels(c) != nil
	d.years, d.months = d.years && timed, d.months && timed
	all := d.describe(c.texts)
	var roles []lexicon.Role
	measured, counted := false, false
	// "Low" and "High" are bounds beside a value, and otherwise groups.
	bounds := c.phrase.Has(lexicon.MeasureHeader) || slices.ContainsFunc(c.texts, func(text string) bool {
		p := lexicon.Split(text)
		return lexicon.Counted(p) != "" || p.Has(lexicon.CountWords) || p.Has(lexicon.NotCount)
	})
	for i := range all {
		t := &all[i]
		if !bounds && t.measure == lexicon.Ignored || c.phrase.Has(lexicon.Status) || l.records || c.corrected() {
			t.measure = ""
		}
		t.trace(c.origin(c.texts[i]), c.texts[i])
		measured = measured || t.measure != "" || t.scale > 0
		counted = counted || t.measure == lexicon.Deaths && (len(t.tags) == 0 || !t.tags[0].Total)
		for j, g := range t.tags {
			if g.role != lexicon.Other && l.has(g.role) {
				t.tags[j].role = lexicon.Other
			} else if t.measure != lexicon.Ignored && !slices.Contains(roles, g.role) {
				roles = append(roles, g.role)
			}
		}
	}
	plain := !slices.ContainsFunc(roles, func(role lexicon.Role) bool { return role != lexicon.Other })
	if plain && !measured && !timed && !c.given() && (l.headings == nil || c.named()) {
		return nil
	}
	if plain && counted && l.headings == nil {
		l.leaveOutUncounted(c, all)
	}
	switch {
	case len(roles) == 1 && !plain:
		weigh(c.claim(roles[0], byUse, "its labels name the %s", roles[0]))
	case timed:
		weigh(c.claim(lexicon.Other, byUse, "its labels name periods"))
	case measured:
		weigh(c.claim(lexicon.Other, byUse, "its labels say what each row counts"))
	}
	return &labelling{c.Keys, all, c}
}

// leaveOutUncounted rules out the labels that name nothing of ours among those that name deaths: births, say.
func (l labeller) leaveOutUncounted(c *column, all []traits) {
	const mostNamed = 4
	var strange []string
	for i, t := range all {
		if t.measure == "" && len(t.tags) > 0 && !t.tags[0].Total {
			if all[i].measure = lexicon.Ignored; !lexicon.Split(c.texts[i]).Has(lexicon.Events) {
				strange = append(strange, frame.Quote(c.texts[i]))
			}
		}
	}
	if len(strange) > 0 {
		l.note(result.Inform("In the column %s of %s, only the rows that name deaths are read as such. Left out: %s.", frame.Quote(c.Key), l.Place(), words.List(strange, mostNamed)).
			WithFix(l.Assignment("Choose among all its labels", lexicon.Other, c.Key)))
	}
}

// needed returns those of the doubtful columns without which rows would repeat a period.
func (l labeller) needed(kept, doubtful []*labelling) []*labelling {
	const fewLabels, mostOfRecords, mostColumns = 50, 4, 12
	if l.records {
		useful := filter(doubtful, func(k *labelling) bool { return k.Count() > 1 && k.Count() <= fewLabels && !k.column.numeric() })
		return useful[:min(len(useful), mostOfRecords)]
	}
	needed := slices.DeleteFunc(slices.Clone(doubtful), func(k *labelling) bool {
		return k.Count() < 2 || l.clock.Count() > 1 && k.Count() > 2 && 2*k.Count() > l.rows() && (k.column.numeric() || k.Count() == l.rows())
	})
	if len(needed) == 0 {
		return nil
	}
	base := keys.Cross(l.clock, crossLabels(kept))
	if l.headings != nil {
		base = keys.Cross(base, l.headings.Keys)
	}
	if base.Count() == l.rows() {
		return nil
	}
	// Codes go before names, and long lists before short ones.
	weight := func(k *labelling) int {
		return 2*k.Count() + rank(k.column.numeric() || k.column.phrase.Has(lexicon.Code))
	}
	slices.SortStableFunc(needed, func(a, b *labelling) int { return weight(a) - weight(b) })
	needed = needed[:min(len(needed), mostColumns)]
	told := keys.Cross(base, crossLabels(needed)).Count()
	for i, k := range slices.Backward(needed) {
		rest := slices.Delete(slices.Clone(needed), i, i+1)
		// A column of numbers that tells only a few rows apart does so by chance.
		if without := keys.Cross(base, crossLabels(rest)).Count(); without == told || k.column.numeric() && 4*(told-without) < l.rows() {
			needed, told = rest, without
		}
	}
	slices.SortFunc(needed, func(a, b *labelling) int { return a.column.place - b.column.place })
	return needed
}

func crossLabels(labellings []*labelling) *keys.Keys {
	all := make([]*keys.Keys, len(labellings))
	for i, k := range labellings {
		all[i] = k.Keys
	}
	return keys.Cross(all...)
}
