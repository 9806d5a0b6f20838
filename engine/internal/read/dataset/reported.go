package dataset

import (
	"maps"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// ReportedRole marks a column of deaths that is drawn beside the excess, and that no method sees.
const ReportedRole = "reported"

// Reported is the deaths that were put down to one cause, such as COVID-19.
type Reported struct {
	*Series
	// Label names the column, the file or the cause, in quotation marks.
	Label string
	// IsPart says that it is one of the causes in the table of deaths.
	IsPart bool
	// Unmatched says that its places are not those of the deaths, so that it was taken on trust for the selected one.
	Unmatched bool
}

// Interpret finds the tables in a book and the role of each column. Columns of reported deaths are read apart from the rest.
func Interpret(name string, book *container.Book, corrections Corrections) *File {
	with := func(roles map[string]string) *File {
		changed := corrections
		changed.Roles = roles
		return interpret(name, book, changed)
	}
	plain := maps.Clone(corrections.Roles)
	maps.DeleteFunc(plain, func(_, role string) bool { return role == ReportedRole })
	main := with(plain)
	if len(plain) == len(corrections.Roles) {
		return main
	}
	var keys []string
	apart, without := maps.Clone(plain), maps.Clone(plain)
	for _, key := range main.deathsColumns() {
		apart[key] = string(lexicon.Ignored)
	}
	for _, key := range slices.Sorted(maps.Keys(corrections.Roles)) {
		if corrections.Roles[key] == ReportedRole {
			keys, apart[key], without[key] = append(keys, key), string(lexicon.Deaths), string(lexicon.Ignored)
		}
	}
	reported := with(apart)
	if slices.ContainsFunc(main.deathsColumns(), func(key string) bool { return !slices.Contains(keys, key) }) && reported.err == nil {
		main = with(without)
	} else {
		main = reported
	}
	main.reported, main.reportedKeys = reported, keys
	return main
}

func (f *File) frames() (all []*frame.Frame) {
	for _, s := range f.sheets {
		all = append(all, s.frames...)
	}
	return all
}

func (f *File) deathsColumns() (keys []string) {
	for _, table := range f.frames() {
		for _, c := range table.Columns {
			if c.Role == lexicon.Deaths && !slices.Contains(keys, c.Key) {
				keys = append(keys, c.Key)
			}
		}
	}
	return keys
}

// showReported gives the columns of reported deaths their role in a report.
func (f *File) showReported(report *Report) {
	for i, c := range report.Columns {
		if slices.Contains(f.reportedKeys, c.Key) {
			report.Columns[i].Role, report.Columns[i].Reason = ReportedRole, "it is drawn beside the excess"
		}
	}
	if f.reported == f {
		report.Holds = strings.Replace(report.Holds, "deaths", "reported deaths", 1)
	} else if f.reported != nil && report.Holds != "" {
		report.Holds += ", with reported deaths"
	}
}

func namesCovid(text string) bool { return strings.Contains(strings.ToLower(text), "covid") }

// extent returns the first and the last day of a dated file of deaths.
func (f *File) extent() (first, last calendar.Day, dated bool) {
	var days []calendar.Day
	for _, table := range f.frames() {
		if table.Holds(lexicon.Deaths) && table.Grain() != frame.Undated {
			days = append(days, table.Days()...)
		}
	}
	if f.err != nil || f.reported != nil || len(days) == 0 {
		return 0, 0, false
	}
	return slices.Min(days), slices.Max(days), true
}

// LikelyReported returns the columns to take for reported deaths unasked: all the deaths of a file that names COVID-19 in its own name
// or in each of those headers, that starts no earlier than the disease, and whose time an older table of deaths covers too.
func (f *File) LikelyReported(others []*File) []string {
	keys := f.deathsColumns()
	if len(others) < 2 || !namesCovid(f.name) && slices.ContainsFunc(keys, func(key string) bool { return !namesCovid(key) }) {
		return nil
	}
	first, _, dated := f.extent()
	outbreak := calendar.Date(2019, 12, 1)
	// Files that continue each other may share their last and first weeks.
	const minOverlap = 60
	spansIt := func(other *File) bool {
		start, end, dated := other.extent()
		return dated && start < outbreak && end >= first+minOverlap
	}
	hasCauses := func(table *frame.Frame) bool {
		d := table.Dimension(string(lexicon.Cause))
		return d != nil && len(d.Labels) > 1
	}
	if !dated || first < outbreak || slices.ContainsFunc(f.frames(), hasCauses) || !slices.ContainsFunc(others, spansIt) {
		return nil
	}
	return keys
}

// newCollection sets the reported deaths aside, in a collection of their own.
func newCollection(files []*File) *Collection {
	c := &Collection{joined: slices.Clone(files), views: map[string]*view{}}
	var reported []*File
	for _, file := range files {
		if file.reported != nil {
			reported = append(reported, file.reported)
			c.reportedNames = append(c.reportedNames, file.reportedNames()...)
		}
		if file.reported != file {
			c.files = append(c.files, file)
		}
	}
	if reported != nil {
		c.matchCounts = map[[2]*cube.Dimension]int{}
		c.reported = &Collection{files: reported, views: map[string]*view{}}
	}
	return c
}

func (f *File) reportedNames() []string {
	if f.reported == f {
		return []string{f.name}
	}
	return f.reportedKeys
}

// LoneCause returns the cause of a table that has just its total and deaths from COVID-19.
func (c *Collection) LoneCause(selection Selection) (cause Label, found bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil || v.cube(lexicon.Deaths, false) == nil {
		return cause, false
	}
	d := v.cube(lexicon.Deaths, false).Dimension(string(lexicon.Cause))
	if d == nil || len(d.Labels) != 2 || d.Labels[0].Total == d.Labels[1].Total {
		return cause, false
	}
	cause = labelOf(d, d.Labels[slices.IndexFunc(d.Labels, func(l *cube.Label) bool { return !l.Total })])
	return cause, namesCovid(cause.Title)
}

// Reported returns the reported deaths of the selected people, or nil where the files have none.
func (c *Collection) Reported(selection Selection) (*Reported, error) {
	if c.reported != nil {
		return c.reportedApart(selection)
	}
	cause, found := c.LoneCause(selection)
	if !found {
		return nil, nil
	}
	own := c.Without(selection, string(lexicon.Cause))
	for name, labels := range selection {
		if _, kept := own[name]; !kept && len(labels) > 0 && !isWhole(lexicon.Cause, labels) {
			return nil, nil
		}
	}
	own[string(lexicon.Cause)] = []string{cause.Value}
	series, err := c.counts(own)
	if err != nil {
		return nil, err
	}
	return &Reported{Series: series, Label: frame.Quote(cause.Title), IsPart: true}, nil
}

// counts is Series with no population and no notes.
func (c *Collection) counts(selection Selection) (*Series, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	series, _, err := v.deaths(selection)
	if err == nil {
		series.Notes = nil
	}
	return series, err
}

func (c *Collection) reportedApart(selection Selection) (*Reported, error) {
	found := &Reported{Label: quotedList(c.reportedNames)}
	own, err := c.matched(selection, found)
	if err != nil {
		return nil, err
	}
	if found.Series, err = c.reported.counts(own); err != nil {
		return nil, err
	}
	if found.Unmatched {
		found.Notes = []result.Note{result.Warn("%s does not list the same places as the deaths. All its deaths are taken to be among those selected: check that they are.", found.Label)}
	}
	return found, nil
}

// matched puts a selection in the terms of the reported deaths, and sums along whatever only they have.
func (c *Collection) matched(selection Selection, found *Reported) (Selection, error) {
	own := Selection{}
	if sheets := selection.sheets(); len(sheets) > 0 && slices.ContainsFunc(c.reported.files, func(f *File) bool { return len(f.groups) > 1 }) {
		own[sheetDimension] = sheets
	}
	ours, err := c.deathsCube(selection)
	if err != nil {
		return nil, err
	}
	theirs, err := c.reported.deathsCube(own)
	if err != nil {
		return nil, err
	}
	chosen, err := c.chosen(selection)
	if err != nil {
		return nil, err
	}
	for _, d := range theirs.Dimensions {
		if theirs.NeedsChoice(d) && d.Role == lexicon.Region {
			own[d.Name], found.Unmatched = []string{cube.All}, true
		}
	}
	for _, d := range ours.Dimensions {
		labels, other := chosen[d.Name], theirs.Dimension(d.Name)
		switch {
		case d.Role == lexicon.Region && (len(labels) == 0 || labels[0] == cube.All):
			found.Unmatched = own[d.Name] != nil && (c.matches(d, other) < c.matches(d, d) || c.matches(other, other) > c.matches(d, d))
		case len(labels) == 0 || d.Role == lexicon.Cause:
		case d.Role == lexicon.Region && c.matches(d, other) == 0:
			found.Unmatched = found.Unmatched || len(d.Labels) > 1 && !isWhole(d.Role, labels)
		case other == nil && len(d.Labels) > 1 && !isWhole(d.Role, labels) && labels[0] != cube.All:
			return nil, fault.New("%s is not given by %s, so it cannot be set beside %s.", found.Label, d.Name, words.List(labels, 3))
		case other != nil:
			own[d.Name] = translated(labels, d, other)
			found.Unmatched = found.Unmatched && d.Role != lexicon.Region
		}
	}
	return own, nil
}

func (c *Collection) deathsCube(selection Selection) (*cube.Cube, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	if deaths := v.cube(lexicon.Deaths, false); deaths != nil {
		return deaths, nil
	}
	return nil, fault.New("Their column holds no counts by day, week, month or year.")
}

// chosen is the selection under the dimensions' own names. A dimension of one label has chosen it.
func (c *Collection) chosen(selection Selection) (Selection, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	named, err := v.named(selection)
	for _, d := range v.cube(lexicon.Deaths, false).Dimensions {
		if err == nil && len(d.Labels) == 1 && !d.Labels[0].Total {
			named[d.Name] = []string{d.Labels[0].Value(d.Role)}
		}
	}
	return named, err
}

// matches counts the places of one dimension that another has too, by code or by name.
func (c *Collection) matches(d, other *cube.Dimension) (count int) {
	if other == nil {
		return 0
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	pair := [2]*cube.Dimension{d, other}
	if count, counted := c.matchCounts[pair]; counted {
		return count
	}
	known := map[string]bool{}
	for _, l := range other.Labels {
		known[lexicon.Key(l.Value(d.Role))], known[lexicon.Key(l.Title(d.Role))] = true, true
	}
	for _, l := range d.Labels {
		if !l.Total && !l.Unknown && (known[lexicon.Key(l.Value(d.Role))] || known[lexicon.Key(l.Title(d.Role))]) {
			count++
		}
	}
	c.matchCounts[pair] = count
	return count
}

// translated gives a label by its name where the other table does not know its code.
func translated(labels []string, d, other *cube.Dimension) []string {
	labels = slices.Clone(labels)
	for i, label := range labels {
		if own := d.Find(label); len(own) == 1 && other.Find(label) == nil && label != cube.All {
			labels[i] = d.Labels[own[0]].Title(d.Role)
		}
	}
	return labels
}
