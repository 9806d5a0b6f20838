package count

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"testing"
)

func TestEqualsR(t *testing.T) {
	var cases []struct{ Mean, Dispersion, Y, Lower, Upper, Z float64 }
	text, err := os.ReadFile("testdata/reference.json")
	if err = errors.Join(err, json.Unmarshal(text, &cases)); err != nil || len(cases) == 0 {
		t.Fatal("no reference: ", err)
	}
	for _, c := range cases {
		d := Distribution{c.Mean, c.Mean * c.Dispersion}
		lower, upper, z := d.Quantile(0.025), d.Quantile(0.975), d.ZScore(c.Y)
		if lower != c.Lower || upper != c.Upper || !(math.Abs(z-c.Z) <= 1e-3*(1+math.Abs(c.Z))) {
			t.Errorf("%+v: got %v to %v, and z %v", c, lower, upper, z)
		}
	}
}
