package frame

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/dataset/cell"
	"graunt/engine/internal/dataset/layout"
	"graunt/engine/internal/dataset/lexicon"
)

// findValues picks the columns of values among those that have no role yet, and reads what their headers say.
func (r *reader) findValues() {
	var candidates []*Column
	for _, c := range r.Columns {
		if c.Role == "" && (r.numbersRows(c) || r.isBound(c)) {
			c.Role = lexicon.Ignored
		}
		if c.Role.IsMeasure() || c.Role == "" && (!c.blank() || c.Header != "") {
			candidates = append(candidates, c)
		}
	}
	for level := range r.block.Header {
		r.readLevel(level, candidates)
	}
	r.readCodes(candidates)
	r.values = r.known(candidates)
	for _, c := range candidates {
		switch {
		case slices.Contains(r.values, c):
		case c.across.measure == "" && !c.blank() && c.across.time == (cell.Time{}):
			c.Role, c.named = lexicon.Other, true
		default:
			c.Role = lexicon.Ignored
		}
	}
	r.dropRepeats()
}

// isBound reports whether a header is another's with a word such as "low" after it.
func (r *reader) isBound(c *Column) bool {
	last := len(c.phrase) - 1
	return last > 0 && lexicon.Bound.Holds(c.phrase[last]) && !lexicon.IsNumber(c.phrase[last-1]) &&
		slices.ContainsFunc(r.Columns, func(other *Column) bool { return slices.Equal(other.phrase, c.phrase[:last]) })
}

// readLevel reads one row of the header. In any but the last, a cell spans the blank ones to its right.
func (r *reader) readLevel(level int, columns []*Column) {
	var texts []string
	at, index := make([]int, len(columns)), map[string]int{}
	for i, c := range columns {
		text := c.heads[level]
		for left := c.index - 1; text == "" && level < len(c.heads)-1 && left >= r.block.Left; left-- {
			if text = r.cells.Cell(r.block.Header[level], left); left < columns[0].index && r.headsStub(text, left) {
				text = ""
				break
			}
		}
		if _, seen := index[text]; !seen {
			index[text], texts = len(texts), append(texts, text)
		}
		at[i] = index[text]
	}
	described := r.describeLevel(level, texts)
	for i, c := range columns {
		c.across.add(described[at[i]])
	}
}

// headsStub reports whether a text above a column of labels is about that column, and not about the values beside it.
func (r *reader) headsStub(text string, index int) bool {
	role, _ := lexicon.LabelRole(lexicon.Split(text))
	return text != "" && (role != "" || r.cells.Cell(r.block.Header[len(r.block.Header)-1], index) == "")
}

// axis returns the role and the words that the corner of a header row gives to the rest of that row.
func (r *reader) axis(level int) (lexicon.Role, string) {
	for _, c := range r.Columns {
		if c.Role == "" || c.Role.IsMeasure() {
			break
		}
		text := r.cells.Cell(r.block.Header[level], c.index)
		_, after, crossed := strings.Cut(text, `\`)
		if crossed {
			text = after
		}
		if role, pure := lexicon.LabelRole(lexicon.Split(text)); pure && (crossed || !c.named || role != c.Role && (!role.IsTime() || !c.Role.IsTime())) {
			return role, text
		}
	}
	return "", ""
}

func (r *reader) describeLevel(level int, texts []string) []traits {
	role, header := r.axis(level)
	times, rest := r.timesAcross(role, texts), slices.Clone(texts)
	for i, t := range times {
		if t != (cell.Time{}) {
			rest[i] = ""
		}
	}
	var all []traits
	if role == lexicon.Age || role == lexicon.Sex {
		for _, label := range labelsOf(role, rest) {
			all = append(all, traits{measure: lexicon.Measure(lexicon.Split(label.Text)), tags: []tag{{role: role, header: header, Label: label}}})
		}
	} else {
		if !role.IsDimension() {
			role, header = "", "column"
			if level < len(r.block.Header)-1 {
				header = fmt.Sprintf("header %d", level+1)
			}
		}
		if role == "" && level == len(r.block.Header)-1 && len(texts) > 1 && len(r.with(lexicon.Cause)) == 0 && r.context.has(lexicon.ByCause) {
			role = lexicon.Cause
		}
		all = describer{header: header, role: role, years: true, ages: len(r.with(lexicon.Age)) == 0}.describe(rest)
	}
	for i, t := range times {
		if t != (cell.Time{}) || texts[i] == "" {
			all[i] = traits{time: t}
		}
	}
	return all
}

// readCodes reads the terse headers of tables by age or week: fpop17 and M_17 for a sex in 2017, mf for the
// female death rate, and d for a seasonal factor.
func (r *reader) readCodes(columns []*Column) {
	byAge, found := len(r.with(lexicon.Age)) > 0, map[string]bool{}
	for _, c := range columns {
		code, year := strings.Join(c.phrase, ""), ""
		if p := c.phrase; len(p) > 0 && lexicon.IsNumber(p[len(p)-1]) {
			code, year = strings.Join(p[:len(p)-1], ""), p[len(p)-1]
		}
		n, _ := strconv.Atoi(year)
		if len(year) == 2 {
			n = cell.Century(n)
		}
		sexed := func(letter string, t traits) traits {
			t.tags = []tag{{role: lexicon.Sex, Label: sexLabel(cell.ParseSex(letter), cell.ParseSex(letter))}}
			return t
		}
		switch {
		case (code == "fpop" || code == "mpop") && (cell.IsYear(n) || year == ""):
			c.across, r.Census, found[code+year] = sexed(code[:1], traits{measure: lexicon.Population, time: cell.Time{Year: n}}), NewYear, true
		case (code == "mf" || code == "mm") && year == "" && (byAge || r.mean(c) < 1):
			c.across, found[code] = sexed(code[1:], traits{measure: lexicon.Rate}), true
		case byAge && len(year) == 2 && lexicon.SexLetters.Holds(code):
			c.across = sexed(code, traits{time: cell.Time{Year: n}})
		case (code == "d" || code == "season") && year == "" && r.mean(c) < 2 && len(r.with(lexicon.Week)) > 0:
			c.across = traits{measure: lexicon.Season}
		}
	}
	for _, c := range columns {
		name := strings.Join(c.phrase, "")
		twin := map[string]string{"mf": "mm", "mm": "mf"}[name]
		if found[name] && twin == "" {
			twin = map[byte]string{'f': "m", 'm': "f"}[name[0]] + name[1:]
		}
		if found[name] && !found[twin] && !c.given {
			r.fail(r.Refuse(r.HeaderLine, "there is a column %s but no column %s. Add it: the table needs both sexes.", Quote(c.Header), Quote(twin)))
		}
	}
}

// known returns the columns that are values. Those under a header that says nothing are values only if no
// other header says more, or if they stand among causes.
func (r *reader) known(columns []*Column) []*Column {
	var sure, unsure []*Column
	for _, c := range columns {
		if c.given {
			c.across.measure = c.Role
		}
		t := &c.across
		switch {
		case t.measure == lexicon.Ignored || c.blank() && !c.given && t.measure == "" && t.time == (cell.Time{}) && !t.tagged(lexicon.Sex) && !t.tagged(lexicon.Age):
		case t.measure != "" || t.time != (cell.Time{}) || t.tagged(lexicon.Sex) || t.tagged(lexicon.Age) || t.tagged(lexicon.Cause):
			sure = append(sure, c)
		case c.phrase.Has(lexicon.Code):
		case len(t.tags) == 0 && c.Header != "" || c.phrase.Has(lexicon.Total) && len(t.tags) == 1 && t.tags[0].Total:
			sure = append(sure, c)
		default:
			unsure = append(unsure, c)
		}
	}
	if r.listsPeople() && !slices.ContainsFunc(sure, r.countsPeople) {
		return nil
	}
	if r.hasExactAges() && !slices.ContainsFunc(sure, saysCount) && r.rowsRepeat() {
		return r.tallies(unsure)
	}
	speaks := slices.ContainsFunc(sure, func(c *Column) bool {
		m := c.across.measure
		return m == lexicon.Deaths || m == "" && !c.phrase.Is(lexicon.Total)
	})
	if !speaks && (len(sure) > 0 || !r.rowsRepeat()) && (len(sure) == 0 || len(unsure) > 1 || sure[0].across.measure != "" && len(r.with(lexicon.Age)) == 0) {
		sure = append(sure, unsure...)
	}
	slices.SortFunc(sure, func(a, b *Column) int { return a.index - b.index })
	timed, fresh, opening := map[lexicon.Role]bool{}, false, false
	for _, c := range sure {
		opening = opening || c.across.measure == lexicon.Population && c.phrase.Has(lexicon.Start)
		timed[c.across.measure] = timed[c.across.measure] || c.across.time != (cell.Time{})
		fresh = fresh || c.across.measure == lexicon.Deaths && c.phrase.Has(lexicon.New)
	}
	return slices.DeleteFunc(sure, func(c *Column) bool {
		// Among periods, a column with none is their total. Beside new deaths, the total is a running one.
		// A period's closing population is the next one's opening.
		closing := opening && c.across.measure == lexicon.Population && c.phrase.Has(lexicon.End)
		return !c.given && (closing || timed[c.across.measure] && c.across.time == (cell.Time{}) || fresh && c.across.measure == lexicon.Deaths && c.phrase.Has(lexicon.Total))
	})
}

// sample returns some of a column's numbers.
func (r *reader) sample(c *Column) []float64 {
	const enough = 200
	var sample []float64
	for i := 0; i < r.Rows(); i += r.Rows()/enough + 1 {
		if row := int(r.block.Rows[i]); r.cells.Class(row, c.index) == layout.Number {
			n, _ := cell.ParseNumber(r.cells.Cell(row, c.index))
			if math.IsNaN(n.Point) || n.Ambiguous() && n.Comma == math.Floor(n.Comma) && r.cells.Separator == ';' {
				n.Point = n.Comma
			}
			sample = append(sample, n.Point)
		}
	}
	return sample
}

func (r *reader) mean(c *Column) float64 {
	sum, sample := 0.0, r.sample(c)
	for _, n := range sample {
		sum += n / float64(len(sample))
	}
	return sum
}
