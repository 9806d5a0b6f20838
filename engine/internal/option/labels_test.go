package option

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestLabelsAndGroupsTakeJSONAndText(t *testing.T) {
	declared := []Declared{Labels(Spec{Name: "labels"}), Groups(Spec{Name: "groups"})}
	const merged = `[{"name":"lungs","labels":["flu, pneumonia","asthma"]}]`
	for _, c := range []struct{ name, given, want string }{
		{"labels", `"flu, pneumonia; heart;"`, `["flu, pneumonia","heart"]`},
		{"labels", `["a;b", 12]`, `["a;b","12"]`},
		{"labels", `""`, `[]`},
		{"labels", `[["a"]]`, `is not a label`},
		{"groups", merged, merged},
		{"groups", `"lungs: flu, pneumonia + asthma"`, merged},
		{"groups", `{"lungs": ["flu, pneumonia", "asthma"]}`, merged},
		{"groups", `"lungs"`, `is not a group`},
		{"groups", `[{"name": "lungs", "labels": ["a"], "more": 1}]`, `is not a group`},
		{"groups", `[{"name": " ", "labels": ["a"]}]`, `is not a group`},
		{"groups", `"a:x;A:y"`, `used twice`},
	} {
		var raw any
		if err := json.Unmarshal([]byte(c.given), &raw); err != nil {
			t.Fatal(err)
		}
		values, err := Parse(declared, map[string]any{c.name: raw})
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s gives %v, want %s", c.given, err, c.want)
			}
		} else if got, _ := json.Marshal(values.Used()[c.name]); string(got) != c.want {
			t.Errorf("%s gives %s, want %s", c.given, got, c.want)
		}
	}
}
