package result

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"
)

func sampleTable() *Table {
	return &Table{Columns: []Column{
		TextColumn("window", "Window", []string{"=SUM(A1)", " @x", `a "b", c`, "-4"}),
		NumberColumn("excess", "Excess", Count, []float64{-1.5, math.NaN(), math.Inf(1), 2.8e-7}),
	}}
}

func TestCSVKeepsTextInertAndMissingEmpty(t *testing.T) {
	var text strings.Builder
	if err := sampleTable().WriteCSV(&text); err != nil {
		t.Fatal(err)
	}
	if want := "window,excess\n'=SUM(A1),-1.5\n' @x,\n\"a \"\"b\"\", c\",\n-4,2.8e-07\n"; text.String() != want {
		t.Errorf("got %q, want %q", text.String(), want)
	}
}

func TestJSONHasNullForMissing(t *testing.T) {
	text, err := json.Marshal(sampleTable().Column("excess"))
	want := `{"name":"excess","label":"Excess","type":"number","format":"count","values":[-1.5,null,null,2.8e-07]}`
	if err != nil || string(text) != want {
		t.Errorf("got %s, %v; want %s", text, err, want)
	}
}

func TestATableIsWrittenARowAtATime(t *testing.T) {
	var table Table
	for i, name := range []string{"a", "b"} {
		table.PutText("name", "Name", name)
		table.PutCount("deaths", "Deaths", float64(i))
	}
	want := []Column{TextColumn("name", "Name", []string{"a", "b"}), NumberColumn("deaths", "Deaths", Count, []float64{0, 1})}
	if !reflect.DeepEqual(table.Columns, want) {
		t.Errorf("the columns are %v", table.Columns)
	}
}
