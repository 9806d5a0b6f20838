package frame

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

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
		case (code == "dx" || code == "ex" || code == "nx") && year == "" && r.hasHeader("dx") && !r.hasHeader("lx"):
			// Outside a life table, demographers write Dx for deaths and Ex or Nx for exposure.
			c.across = traits{measure: map[bool]lexicon.Role{true: lexicon.Deaths, false: lexicon.Exposure}[code == "dx"]}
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

func (r *reader) hasHeader(key string) bool {
	return slices.ContainsFunc(r.Columns, func(c *Column) bool { return lexicon.Key(c.Header) == key })
}
