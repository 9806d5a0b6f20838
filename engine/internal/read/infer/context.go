package infer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// context is what a table's titles, its sheet's name and its file's name say of all its numbers.
type context struct {
	traits
	// phrases has the nearest text first and the file's name last.
	phrases []lexicon.Phrase
	// scalesDeaths says that the text which gives the scale does not speak of a population.
	scalesDeaths bool
}

func (c context) has(set *lexicon.Set) bool {
	return slices.ContainsFunc(c.phrases, func(p lexicon.Phrase) bool { return p.Has(set) })
}

// ownTitles returns the cells of each title line. A table that stands beside others takes those above itself, if there are any.
func ownTitles(cells *layout.Cells, block *layout.Block) [][]string {
	var titles [][]string
	for _, row := range block.Titles {
		var own []string
		for column := block.Left; column < block.Right; column++ {
			if text := cells.Cell(row, column); text != "" {
				own = append(own, text)
			}
		}
		if own == nil {
			own = cells.Texts(row)
		}
		titles = append(titles, own)
	}
	return titles
}

// readContext reads the table's own titles, and then those of the sheet's first table.
func (tb *table) readContext(first *layout.Block) context {
	const longestTitle = 40
	var c context
	titles := ownTitles(tb.cells, tb.block)
	own := len(titles)
	if !slices.Equal(first.Titles, tb.block.Titles) && len(first.Titles) > 0 {
		titles = append(titles, tb.cells.Texts(first.Titles[0]))
	}
	for i, texts := range titles {
		phrase := lexicon.Split(cell.WithoutEra(strings.Join(texts, " ")))
		if len(phrase) == 0 || len(phrase) > longestTitle || lexicon.Aside.Holds(phrase[0]) || c.readPair(texts) {
			continue
		}
		if i < own {
			if isTheme(phrase, titles[i+1:own]) {
				continue
			}
			c.readSex(phrase)
		}
		c.phrases = append(c.phrases, phrase)
	}
	// The corner above a column of other labels may give the table's year or sex.
	if n := len(tb.block.Header); n > 0 {
		under := tb.cells.Class(int(tb.block.Rows[0]), tb.block.Left)
		corner := lexicon.Split(tb.cells.Cell(tb.block.Header[n-1], tb.block.Left))
		if len(corner) == 1 && (isYear(corner[0]) || cell.SexIn(corner) != "") && (under == layout.Text || under == layout.Time) {
			c.phrases = slices.Insert(c.phrases, 0, corner)
			c.readSex(corner)
		}
	}
	for _, comment := range tb.cells.Comments[:min(2, len(tb.cells.Comments))] {
		c.phrases = append(c.phrases, lexicon.Split(comment))
	}
	if tb.Sheet != "" {
		c.phrases = slices.Insert(c.phrases, 0, lexicon.Split(tb.Sheet))
		c.readSex(c.phrases[0])
	}
	name := tb.File[strings.LastIndexAny(tb.File, `/\`)+1:]
	c.phrases = append(c.phrases, lexicon.Split(tb.cells.Name+" "+name))
	c.readSex(lexicon.Split(name))
	for i, phrase := range c.phrases {
		// A file's name is too loose to rule its numbers out, and may speak for several sheets.
		mixed := phrase.Has(lexicon.DeathWords) && phrase.Has(lexicon.PopulationWords)
		if measure := titleMeasure(phrase); i < len(c.phrases)-1 || measure != lexicon.Ignored && !mixed {
			c.measure = cmp.Or(c.measure, measure)
		}
		if scale := scaleOf(phrase); c.scale == 0 && scale > 0 && !phrase.Has(lexicon.Per) {
			c.scale, c.scalesDeaths = scale, !phrase.Has(lexicon.PopulationWords) && i < len(c.phrases)-1
		}
	}
	return c
}

// isTheme reports whether a line such as "Population" only names the branch of statistics, above a title of deaths.
func isTheme(line lexicon.Phrase, below [][]string) bool {
	const longest = 6
	measure := titleMeasure(line)
	return len(line) <= longest && (measure == lexicon.Population || line.Has(lexicon.Events) && measure == lexicon.Ignored) && scaleOf(line) == 0 &&
		slices.ContainsFunc(below, func(texts []string) bool {
			title := lexicon.Split(strings.Join(texts, " "))
			return titleMeasure(title) == lexicon.Deaths && !title.Has(lexicon.PopulationWords) && !lexicon.Aside.Holds(title[0])
		})
}

func (c context) topic() string {
	var causes []string
	for _, phrase := range c.phrases[:len(c.phrases)-1] {
		causes = append(causes, filter(phrase.Without(lexicon.AllCauses, lexicon.ByCause), lexicon.CauseWords.Holds)...)
	}
	slices.Sort(causes)
	return strings.Join(slices.Compact(causes), " ")
}

// readPair reads a line such as "Sex: Males", and reports whether it was one.
func (c *context) readPair(texts []string) bool {
	if len(texts) == 1 {
		texts = strings.SplitN(texts[0], ":", 2)
	}
	if len(texts) != 2 {
		return false
	}
	name, _, _ := strings.Cut(texts[0], "[")
	header, text := lexicon.Split(name), strings.TrimSpace(texts[1])
	role, pure := lexicon.LabelRole(header)
	switch {
	case text == "" || len(header) > 4:
		return false
	case header.Has(lexicon.MeasureHeader):
		unit := lexicon.Split(text)
		if c.measure = cmp.Or(c.measure, lexicon.Measure(unit)); scaleOf(unit) > 0 && c.measure != lexicon.Ignored {
			c.scale, c.scalesDeaths = scaleOf(unit), true
		}
	case role.IsDimension() && (pure || strings.Contains(texts[0], "[")):
		label := labelsOf(role, []string{text})[0]
		if role == lexicon.Age && !label.IsAge && !label.Total {
			return false
		}
		c.tags = append(c.tags, tag{role: role, header: strings.TrimSpace(name), Label: label})
	default:
		return false
	}
	return true
}

func (c *context) readSex(phrase lexicon.Phrase) {
	if sex := cell.SexIn(phrase); sex != "" && sex != cell.Both && !c.tagged(lexicon.Sex) {
		c.tags = append(c.tags, tag{role: lexicon.Sex, Label: sexLabel(sex, sex)})
	}
}

// titleMeasure returns what a title says that its table counts. Only a title that speaks of rates alone rules counts out.
func titleMeasure(p lexicon.Phrase) lexicon.Role {
	counted := lexicon.Counted(p)
	switch {
	case counted == "" && p.Has(lexicon.Events):
		return lexicon.Ignored
	case len(p) > 0 && lexicon.Measure(p[:1]) == lexicon.Rate:
		return lexicon.Rate
	case !p.Has(lexicon.RateWords) || p.Has(lexicon.Numbers) || counted != lexicon.Deaths:
		return counted
	case p.Has(lexicon.PerMany):
		return lexicon.Ignored
	}
	return lexicon.Rate
}

// years returns the one year, or run of years, that the nearest text names. Dates of publication do not count.
func (c context) years() (cell.Time, bool) {
	const earliestInName = 1900
	for i, phrase := range c.phrases {
		var years []int
		for _, word := range phrase {
			if n, _ := strconv.Atoi(word); len(word) == 4 && cell.IsYear(n) && (n >= earliestInName || i < len(c.phrases)-1) {
				years = append(years, n)
			}
		}
		switch years = slices.Compact(years); {
		case phrase.Has(lexicon.Published):
		case len(years) == 1:
			return cell.Time{Year: years[0]}, true
		case len(years) == 2 && years[1] > years[0]:
			return cell.Time{Year: years[0], LastYear: years[1]}, true
		}
	}
	return cell.Time{}, false
}
