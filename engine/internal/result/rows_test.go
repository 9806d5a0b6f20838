package result

import (
	"encoding/json"
	"math"
	"testing"
)

func cells(t *testing.T, table *Table) string {
	t.Helper()
	values := map[string]any{}
	for _, column := range table.Columns {
		if values[column.Name] = column.Numbers; column.IsText() {
			values[column.Name] = column.Texts
		}
	}
	text, err := json.Marshal(values)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestStackLeavesWhatATableLacksEmpty(t *testing.T) {
	first := &Table{Columns: []Column{NumberColumn("n", "", Count, []float64{1, 2})}}
	second := &Table{Columns: []Column{TextColumn("note", "", []string{"x"}), NumberColumn("m", "", Count, []float64{3})}}
	got := cells(t, Stack(Column{Name: "key"}, []string{"a", "b"}, []*Table{first, second}))
	if want := `{"key":["a","a","b"],"m":[null,null,3],"n":[1,2,null],"note":["","","x"]}`; got != want {
		t.Errorf("got %s", got)
	}
}

func TestOverallKeepsTheTotals(t *testing.T) {
	table := &Table{Columns: []Column{
		TextColumn("cause", "", []string{"flu", "total", "total"}),
		TextColumn("sex", "", []string{"male", "male", "male"}),
		NumberColumn("n", "", Count, []float64{1, 2, 3}),
	}}
	overall := table.Overall()
	if got, want := cells(t, overall), `{"cause":["total","total"],"n":[2,3],"sex":["male","male"]}`; got != want {
		t.Errorf("got %s", got)
	}
	if overall.Number("n", 1) != 3 || !math.IsNaN(overall.Number("n", 2)) || !math.IsNaN(overall.Number("m", 0)) {
		t.Error("Number gave a wrong cell")
	}
}
