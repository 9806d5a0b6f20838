package result

import (
	"slices"

	"graunt/engine/internal/fault"
)

// ViewName names one of the few parts that a result is arranged in. The page shows one at a time, under the answer.
type ViewName string

// The views.
const (
	// InOverview is what a reader wants first. Charts under no heading, and the table of totals, stand here by default.
	InOverview ViewName = "overview"
	// InGroups breaks the answer down by place, sex, age or cause.
	InGroups ViewName = "groups"
	// InAlerts says whether the latest counts are unusual.
	InAlerts ViewName = "alerts"
	// InMeasures has the answer in other units, such as standardised rates and years of life.
	InMeasures ViewName = "measures"
	// InModel says how the baseline was made, and every result has it. Charts under a heading stand here by default.
	InModel ViewName = "model"
	// InChecks says how far to trust the answer: backtests, sensitivity and diagnostics.
	InChecks ViewName = "checks"
	// InTables has every table that is given no other place.
	InTables ViewName = "tables"
	// InData is about the files and their counts. Every result has it.
	InData ViewName = "data"
)

// View is a part of a result.
type View struct {
	Name  ViewName `json:"name"`
	Title string   `json:"title"`
	// Lead is the view's own finding, in a sentence or a few.
	Lead string `json:"lead,omitempty"`
}

// Offer stands in a view in the place of something that is worked out only when it is asked for. With no title it is only a button.
type Offer struct {
	In    ViewName  `json:"in"`
	Title string    `json:"title"`
	Text  string    `json:"text"`
	Fix   fault.Fix `json:"fix"`
}

var views = []View{
	{Name: InOverview, Title: "Overview"},
	{Name: InGroups, Title: "Groups"},
	{Name: InAlerts, Title: "Alerts"},
	{Name: InMeasures, Title: "Rates and years"},
	{Name: InModel, Title: "Model"},
	{Name: InChecks, Title: "Checks"},
	{Name: InTables, Title: "Tables"},
	{Name: InData, Title: "Data"},
}

// Place puts the tables of those names, and the charts with those IDs or under those headings, in a view.
func (r *Result) Place(view ViewName, names ...string) {
	for _, name := range names {
		if table := r.Tables[name]; table != nil {
			table.In = view
		}
	}
	for i, chart := range r.Charts {
		if slices.Contains(names, chart.ID) || slices.Contains(names, chart.Section) {
			r.Charts[i].In = view
		}
	}
}

// Lead opens a view with some sentences. The view is then listed even if nothing else stands in it.
func (r *Result) Lead(view ViewName, text string) {
	r.Views = append(r.Views, View{Name: view, Lead: text})
}

// Arrange gives each table and chart that has no view its default, and lists the views that are in use.
func (r *Result) Arrange() {
	used := map[ViewName]bool{InModel: true, InData: true}
	for name, table := range r.Tables {
		if table.In == "" {
			table.In = InTables
			if name == "totals" {
				table.In = InOverview
			}
		}
		if table.Lead == "" && table.Column("excess") != nil {
			table.Lead = "excess"
		}
		used[table.In] = true
	}
	for i := range r.Charts {
		chart := &r.Charts[i]
		if chart.In == "" {
			chart.In = InModel
			if chart.Section == "" {
				chart.In = InOverview
			}
		}
		used[chart.In] = true
	}
	for _, offer := range r.Offers {
		used[offer.In] = true
	}
	arranged := slices.Clone(views)
	for _, led := range r.Views {
		arranged[slices.IndexFunc(views, func(view View) bool { return view.Name == led.Name })].Lead = led.Lead
	}
	r.Views = slices.DeleteFunc(arranged, func(view View) bool { return !used[view.Name] && view.Lead == "" })
}
