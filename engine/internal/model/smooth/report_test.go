package smooth_test

import (
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

// The medians and 95% intervals are Table 2 of the report, from R-INLA on a slightly earlier release of the counts.
func TestReproducesTheReport(t *testing.T) {
	found := enginetest.Run(t, engine.Request{
		Method: "smooth", Files: enginetest.Published(t, "canada/ontario.csv"), Select: map[string][]string{"age": {"85+"}},
		Options: options{"from": "2020-03-01", "windows": "first wave:2020-03-02..2020-04-30"},
	})
	for name, want := range map[string][3]float64{
		"intercept": {6.5193618, 6.5261105, 6.5325422},
		"sin12":     {0.0438006, 0.0511834, 0.0585734},
		"sin6":      {0.0040204, 0.0104110, 0.0167837},
		"cos12":     {0.1103814, 0.1177758, 0.1252188},
		"cos6":      {-0.0062919, 0.0000995, 0.0064695},
		"sd_noise":  {0.0303632, 0.0349964, 0.0400721},
		"sd_trend":  {0.1034152, 0.1564106, 0.2308293},
	} {
		share := 0.03
		if name == "intercept" {
			share = 0.15 // it averages the trend over the forecast too, which is longer here
		}
		for k, column := range []string{"q025", "q500", "q975"} {
			found.Near(want[k], share*(want[2]-want[0]), "parameters", column, "name", name)
		}
	}
	found.Near(137, 3, "totals", "per_period_median", "window", "first wave")
	found.Near(1090, 10, "totals", "excess", "window", "first wave")
}
