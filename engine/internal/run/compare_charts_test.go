package run

import (
	"math"
	"strings"
	"testing"

	"graunt/engine/internal/measure"
)

func TestAWildIntervalIsNamedAndNotDrawn(t *testing.T) {
	estimates := []measure.Estimate{{Value: 100, Lower: 50, Upper: 150}, {Value: 120, Lower: -90_000, Upper: 400}, {Value: 140, Lower: 0, Upper: 280}}
	said := dropWild([]string{"a", "wild", "c"}, estimates)
	if !strings.Contains(said, "wild, which gives 120") || !math.IsNaN(estimates[1].Lower) || estimates[1].Value != 120 || estimates[2].Upper != 280 {
		t.Errorf("got %v and %q", estimates, said)
	}
}
