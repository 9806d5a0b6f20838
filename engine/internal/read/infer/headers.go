package infer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// readHeaders reads what the header says of each column of numbers.
func (tb *table) readHeaders() {
	columns := filter(tb.values(), func(c *column) bool { return !c.blank() || c.Header != "" || c.given() })
	if first := slices.IndexFunc(columns, func(c *column) bool { return !c.blank() || c.given() }); first > 0 && columns[first].place > columns[first-1].place+1 {
		columns = columns[first:] // Those before are empty columns of the stub.
	}
	for level := range tb.block.Header {
		tb.readLevel(level, columns)
	}
	for level := range len(tb.block.Header) - 1 {
		tb.dropSpanners(levelName(level), columns)
	}
	tb.readCodes(columns)
	for _, c := range columns {
		c.across = c.says()
	}
}

func levelName(level int) string { return fmt.Sprintf("header %d", level+1) }

// dropSpanners takes out a header row that only groups the columns, as "Total" and "Of which, by age" do. Each text but
// the total must stand over sexes or ages, and either name them or span columns that add up to the total.
func (tb *table) dropSpanners(level string, columns []*column) {
	atLevel := func(g tag) bool { return g.header == level && g.role == lexicon.Other }
	var total *column
	spans, names := map[string][]*column{}, map[string]string{}
	for _, c := range filter(columns, mayBeDeaths) {
		switch at := slices.IndexFunc(c.across.tags, atLevel); {
		case at >= 0 && !c.across.tags[at].Total:
			g := c.across.tags[at]
			spans[g.Key], names[g.Key] = append(spans[g.Key], c), g.Text
		case total == nil && c.across.labelKey(false) == "":
			total = c
		}
	}
	seen := map[lexicon.Role]bool{}
	for key, span := range spans {
		role := lexicon.Age
		if !span[0].across.tagged(role) {
			role = lexicon.Sex
		}
		named, _ := lexicon.LabelRole(lexicon.Split(names[key]))
		if seen[role] || !span[0].across.tagged(role) || named != role && (total == nil || !tb.sumsTo(total, span)) {
			return
		}
		seen[role] = true
	}
	for _, c := range columns {
		if len(spans) > 0 && mayBeDeaths(c) {
			c.across.tags = slices.DeleteFunc(c.across.tags, atLevel)
		}
	}
}

// says is what the header says, with the measure that the column's role gives.
func (c *column) says() traits {
	t := c.across
	if c.Role.IsMeasure() {
		t.measure = c.Role
	}
	return t
}

// readLevel reads one row of the header. In any but the last, a cell spans the blank ones to its right.
func (tb *table) readLevel(level int, columns []*column) {
	var (
		texts  []string
		owners []*column
	)
	at, index := make([]int, len(columns)), map[string]int{}
	for i, c := range columns {
		text, owner := c.heads[level], c
		for left := c.place - 1; text == "" && level < len(c.heads)-1 && left >= 0; left-- {
			owner = tb.columns[left]
			if text = owner.heads[level]; owner.Index < columns[0].Index && tb.headsStub(text, owner.Index) {
				text = ""
				break
			}
		}
		if _, seen := index[text]; !seen {
			index[text], texts, owners = len(texts), append(texts, text), append(owners, owner)
		}
		at[i] = index[text]
	}
	described := tb.describeLevel(level, texts)
	for i := range described {
		described[i].trace(owners[i].origin(texts[i]), texts[i])
	}
	for i, c := range columns {
		c.across.add(described[at[i]])
	}
}

// headsStub reports whether a text above a column of labels is about that column, and not about the values beside it.
func (tb *table) headsStub(text string, index int) bool {
	role, _ := lexicon.LabelRole(lexicon.Split(text))
	return text != "" && (role != "" || tb.cells.Cell(tb.block.Header[len(tb.block.Header)-1], index) == "")
}

// axis returns the role and the words that the corner of a header row gives to the rest of that row.
func (tb *table) axis(level int) (lexicon.Role, string) {
	for _, c := range tb.columns {
		if c.Role == "" || c.Role.IsMeasure() {
			break
		}
		if c.Role == lexicon.Ignored && c.given() {
			continue
		}
		text := tb.cells.Cell(tb.block.Header[level], c.Index)
		_, after, crossed := strings.Cut(text, `\`)
		if crossed {
			text = after
		}
		if role, pure := lexicon.LabelRole(lexicon.Split(text)); pure && (crossed || !c.named() || role != c.Role && (!role.IsTime() || !c.Role.IsTime())) {
			return role, text
		}
	}
	return "", ""
}

func (tb *table) describeLevel(level int, texts []string) []traits {
	role, header := tb.axis(level)
	times, rest := tb.timesAcross(role, texts), slices.Clone(texts)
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
			if level < len(tb.block.Header)-1 {
				header = levelName(level)
			}
		}
		if role == "" && level == len(tb.block.Header)-1 && len(texts) > 1 && len(tb.with(lexicon.Cause)) == 0 && tb.context.has(lexicon.ByCause) {
			role = lexicon.Cause
		}
		all = describer{header: header, role: role, years: true, months: len(tb.finerTimes()) == 0, ages: !tb.has(lexicon.Age), people: tb.context.measure == lexicon.Population}.describe(rest)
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
func (tb *table) readCodes(columns []*column) {
	byAge, found := len(tb.with(lexicon.Age)) > 0, map[string]bool{}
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
			c.across, found[code+year] = sexed(code[:1], traits{measure: lexicon.Population, time: cell.Time{Year: n}}), true
		case (code == "mf" || code == "mm") && year == "" && (byAge || tb.mean(c) < 1):
			c.across, found[code] = sexed(code[1:], traits{measure: lexicon.Rate}), true
		case (code == "dx" || code == "ex" || code == "nx") && year == "" && tb.hasHeader("dx") && !tb.hasHeader("lx"):
			// Outside a life table, demographers write Dx for deaths and Ex or Nx for exposure.
			c.across = traits{measure: map[bool]lexicon.Role{true: lexicon.Deaths, false: lexicon.Exposure}[code == "dx"]}
		case tb.countsTwin(c) != nil:
			c.across = tb.countsTwin(c).across
			c.across.measure = lexicon.Rate
		case byAge && len(year) == 2 && lexicon.SexLetters.Holds(code) && !c.across.time.HasWeek:
			c.across = sexed(code, traits{time: cell.Time{Year: n}})
		case (code == "d" || code == "season") && year == "" && tb.mean(c) < 2 && len(tb.with(lexicon.Week)) > 0:
			c.across = traits{measure: lexicon.Season}
		}
	}
	for _, c := range columns {
		name := strings.Join(c.phrase, "")
		twin := map[string]string{"mf": "mm", "mm": "mf"}[name]
		if found[name] && twin == "" {
			twin = map[byte]string{'f': "m", 'm': "f"}[name[0]] + name[1:]
		}
		if found[name] && !found[twin] && !c.given() {
			tb.fail(tb.Refuse(tb.headerLine(), "there is a column %s but no column %s. Add it: the table needs both sexes.", frame.Quote(c.Header), frame.Quote(twin)))
		}
	}
}

// countsTwin returns the column D65_74 for R65_74, and DTotal for RTotal, or nil.
func (tb *table) countsTwin(c *column) *column {
	rest, isRate := strings.CutPrefix(c.Header, "R")
	if !isRate || rest == "" || rest != "Total" && !lexicon.IsNumber(rest) {
		return nil
	}
	if at := slices.IndexFunc(tb.columns, func(other *column) bool { return other.Header == "D"+rest }); at >= 0 {
		return tb.columns[at]
	}
	return nil
}

// isCodedPopulation reports whether a header is such as fpop17, which stands for 1 January.
func isCodedPopulation(c *column) bool {
	code := strings.Join(c.phrase, "")
	return c.across.measure == lexicon.Population && slices.Contains([]string{"fpop", "mpop"}, strings.TrimRight(code, "0123456789"))
}

func (tb *table) hasHeader(key string) bool {
	return slices.ContainsFunc(tb.columns, func(c *column) bool { return lexicon.Key(c.Header) == key })
}
