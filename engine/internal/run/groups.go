package run

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

const (
	maxGroups = 5000
	// maxCharted allows for single years of age, and keeps the charts within a browser's reach. More groups get a summary.
	maxCharted = 120
	// manyFits take longer than it takes another worker to start and read the files.
	manyFits = 24
)

var by = option.Dimensions(option.Spec{
	Name: "by", Label: "Side by side by", Otherwise: "no groups",
	Help: "Gives a result for each group along one or more dimensions, such as age, sex or region.",
})

var noGroups = by.Fix("Run without groups", nil)

func byNames(job method.Job) []string { return option.DimensionNames(by.Get(job.Options)) }

// group is the run that selects one label of each dimension.
type group struct {
	labels    []dataset.Label
	selection dataset.Selection
	// summaries has one for each model. The first is the one that is ranked and charted.
	summaries []*summary
}

func (g group) lead() *summary { return g.summaries[0] }

func (g group) title() string {
	return strings.Join(list.Map(g.labels, func(l dataset.Label) string { return l.Title }), ", ")
}

// grouping is a request divided into groups.
type grouping struct {
	method     Method
	job        method.Job
	dimensions []dataset.Dimension
	groups     []group
	// whole is nil where the selection has no result of its own, and wholeRefusal then says what is amiss, if anything is.
	whole        settled
	wholeRefusal *fault.Error
}

func (m Method) planGroups(ctx context.Context, job method.Job) (*method.Work, error) {
	g := &grouping{method: m, job: job}
	var err error
	if g.dimensions, err = findDimensions(m, job); err != nil {
		return nil, err
	}
	if err = g.findGroups(); err != nil {
		return nil, err
	}
	if err = g.settlePeriod(); err != nil {
		return nil, err
	}
	depth := charted
	if len(g.groups) > maxCharted {
		depth = totalsOnly
	}
	tasks := inBatches(len(g.groups), func(i int) string { return "Fitting " + g.groups[i].title() },
		func(ctx context.Context, i int, progress func(float64)) ([]*summary, error) {
			one := within(job, m.Method, progress)
			one.Select = g.groups[i].selection
			return m.summarise(ctx, one, depth)
		})
	return &method.Work{
		Tasks: tasks, Long: len(g.groups)*max(1, len(m.compared)) >= manyFits,
		Finish: func(outputs []*method.Output) (*result.Result, error) { return g.finish(ctx, outputs) },
	}, nil
}

func findDimensions(m Method, job method.Job) ([]dataset.Dimension, error) {
	var found []dataset.Dimension
	all, names := job.Data.Dimensions(job.Select), byNames(job)
	index := func(name string) int {
		return slices.IndexFunc(all, func(d dataset.Dimension) bool {
			return strings.EqualFold(d.Name, name) || strings.EqualFold(d.Title, name)
		})
	}
	if len(names) == 1 && index(names[0]) < 0 {
		names = strings.Split(names[0], ",")
	}
	for _, name := range names {
		name = strings.TrimSpace(name)
		switch at := index(name); {
		case at < 0:
			return nil, unknownDimension(name, all)
		case all[at].Name == m.Splits:
			return nil, by.Refuse("this method already shows each %s. Choose another dimension, or none.", m.Splits).WithFix(noGroups)
		case !slices.ContainsFunc(found, func(d dataset.Dimension) bool { return d.Name == all[at].Name }):
			found = append(found, all[at])
		}
	}
	return found, nil
}

func unknownDimension(name string, dimensions []dataset.Dimension) error {
	remedy := "They have no groups, so leave the option out."
	if len(dimensions) > 0 {
		remedy = "Choose one of " + strings.Join(dimensionNames(dimensions), ", ") + "."
	}
	return by.Refuse("the files have no dimension %q. %s", name, remedy).WithFix(noGroups)
}

func dimensionNames(dimensions []dataset.Dimension) []string {
	return list.Map(dimensions, func(d dataset.Dimension) string { return d.Name })
}

func (g *grouping) byRegion() bool {
	return len(g.dimensions) == 1 && g.dimensions[0].Name == regionDimension
}

// findGroups crosses the dimensions. Ages and sexes change fastest, so that the groups that can share a fit are neighbours.
func (g *grouping) findGroups() error {
	g.groups = []group{{labels: make([]dataset.Label, len(g.dimensions)), selection: g.job.Select}}
	names := dimensionNames(g.dimensions)
	for _, inner := range []bool{false, true} {
		for k, name := range names {
			if inner != (name == "age" || name == "sex") {
				continue
			}
			if err := g.divide(k); err != nil {
				return err
			}
		}
	}
	if len(g.groups) < 2 {
		every := map[string][]string{}
		for _, name := range names {
			every[name] = []string{"*"}
		}
		return by.Refuse("the selection has only one %s, so there is nothing to set beside it. Select several, or none for all.", words.All(names)).
			WithFix(fault.Fix{Label: "Take every group", Select: every})
	}
	return nil
}

// divide replaces each group by its parts along dimension k.
func (g *grouping) divide(k int) error {
	var parts []group
	name, job := g.dimensions[k].Name, g.job
	for _, outer := range g.groups {
		job.Select = outer.selection
		labels, err := job.Data.Parts(name, job.Select)
		if err != nil && len(g.groups) == 1 {
			return err
		}
		if len(parts)+len(labels) > maxGroups {
			count := words.Count(len(labels))
			if len(g.groups) > 1 {
				count = "about " + words.Count(len(labels)*len(g.groups))
			}
			return by.Refuse("there are %s groups by %s, and the limit is %s. Select those that you want.", count, words.List(dimensionNames(g.dimensions), 3), words.Count(maxGroups))
		}
		open := job.Data.Without(job.Select, name)
		for _, label := range labels {
			part := group{labels: slices.Clone(outer.labels), selection: maps.Clone(open)}
			part.labels[k], part.selection[name] = label, []string{label.Value}
			parts = append(parts, part)
		}
	}
	g.groups = parts
	return nil
}

// settlePeriod gives every group one period of interest: the whole selection's, or where there is none, as for regions
// with no total, that of the group whose counts end at the median.
func (g *grouping) settlePeriod() error {
	job := g.job
	job.Progress = g.wholeProgress
	whole, err := g.method.settle(job)
	if err == nil {
		g.whole = whole
		return nil
	}
	switch refusal, refused := errors.AsType[*fault.Error](err); {
	case refused && slices.Contains(dimensionNames(g.dimensions), refusal.Dimension):
		// Nothing is amiss: the whole only awaits a choice along one of the groups' dimensions.
	case !refused || refusal.Incomplete:
		return err
	default:
		g.wholeRefusal = refusal
	}
	const sampled = 60
	var usual []*option.Values
	for i := 0; i < len(g.groups); i += (len(g.groups) + sampled - 1) / sampled {
		job := within(g.job, g.method.Method, func(float64) {})
		job.Select = g.groups[i].selection
		if _, err := g.method.settle(job); err == nil {
			usual = append(usual, job.Options)
		}
	}
	if len(usual) > 0 {
		slices.SortStableFunc(usual, func(a, b *option.Values) int { return method.To.Used(a).Compare(method.To.Used(b)) })
		g.job.Options.Adopt(usual[len(usual)/2])
	}
	return nil
}

func (g *grouping) finish(ctx context.Context, outputs []*method.Output) (*result.Result, error) {
	summaries, err := unbatch[[]*summary](outputs)
	if err != nil {
		return nil, err
	}
	for i := range g.groups {
		g.groups[i].summaries = summaries[i]
	}
	if g.whole == nil {
		return g.report(nil, nil)
	}
	whole, err := runWhole(ctx, g.whole, g.regionForecasts(), g.wholeProgress)
	if refusal, refused := errors.AsType[*fault.Error](err); refused {
		g.wholeRefusal = refusal
		return g.report(nil, nil)
	} else if err != nil {
		return nil, err
	}
	return g.report(whole, g.whole.figures())
}

func (g *grouping) wholeProgress(_ string, done float64) {
	afterTasks(g.job.Progress)("Fitting the whole selection", done)
}

// regionForecasts spares the whole selection from fitting its regions again. It is nil for other groups than regions.
func (g *grouping) regionForecasts() []regionForecast {
	if !g.byRegion() {
		return nil
	}
	return list.Map(g.groups, func(each group) regionForecast {
		s := each.lead()
		if s.refused() {
			return regionForecast{Title: each.title(), Refusal: s.Refusal.Value.Message}
		}
		return regionForecast{Title: each.title(), Line: s.Whole.Timeline, Expected: s.Whole.Expected}
	})
}
