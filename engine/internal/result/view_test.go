package result

import (
	"slices"
	"testing"
)

func TestEverythingStandsInAListedView(t *testing.T) {
	found := New()
	for _, name := range []string{"totals", "series", "backtest"} {
		found.AddTable(name, &Table{})
	}
	found.AddCharts("", Chart{ID: "observed"}, Chart{ID: "errors"}, Chart{ID: "ages", In: InGroups})
	found.AddCharts("The fit", Chart{ID: "trend"})
	found.AddCharts("Past years", Chart{ID: "years"})
	found.Place(InChecks, "backtest", "errors", "Past years", "absent")
	found.Arrange()

	got := []ViewName{found.Tables["totals"].In, found.Tables["series"].In, found.Tables["backtest"].In}
	for _, chart := range found.Charts {
		got = append(got, chart.In)
	}
	if want := []ViewName{InOverview, InTables, InChecks, InOverview, InChecks, InGroups, InModel, InChecks}; !slices.Equal(got, want) {
		t.Errorf("the places are %v, want %v", got, want)
	}
	var listed []ViewName
	for _, view := range found.Views {
		listed = append(listed, view.Name)
	}
	if want := []ViewName{InOverview, InGroups, InModel, InChecks, InTables, InData}; !slices.Equal(listed, want) {
		t.Errorf("the views are %v, want %v", listed, want)
	}
}
