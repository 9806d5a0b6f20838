package harmonic

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
)

func TestEqualsWholeMatricesInR(t *testing.T) {
	var reference struct {
		Series map[calendar.Frequency]struct {
			First              calendar.Day
			Deaths, Population []float64
		}
		Cases []struct {
			Frequency                              calendar.Frequency
			Options                                settings
			Rows                                   []int
			Expected, Effect, SE, Fitted, FittedSE []float64
			Dispersion, Sigma, SD, BaselineSD      float64
			Order                                  int
		}
	}
	text, err := os.ReadFile("testdata/reference.json")
	if err = errors.Join(err, json.Unmarshal(text, &reference)); err != nil || len(reference.Cases) == 0 {
		t.Fatal("no reference: ", err)
	}
	for _, c := range reference.Cases {
		t.Run(fmt.Sprint(c.Frequency, c.Options), func(t *testing.T) {
			data := reference.Series[c.Frequency]
			for i, count := range data.Deaths {
				if count < 0 {
					data.Deaths[i] = math.NaN()
				}
			}
			line := calendar.Timeline{Frequency: c.Frequency, First: data.First, Len: len(data.Deaths)}
			a := analysed(t, &panel.Series{Timeline: line, Deaths: data.Deaths, Population: data.Population}, c.Options)
			// Errors rest on the weights before the last step, and the reference is iterated further.
			const exact, weighted = 1e-7, 1e-4
			near(t, "dispersion", a.baseline.Overdispersion(), c.Dispersion, exact*c.Dispersion)
			near(t, "sd", a.total("sd"), c.SD, weighted*c.SD)
			near(t, "the baseline's sd", a.baselineSD(a.Period), c.BaselineSD, weighted*c.BaselineSD)
			if a.noise.correlated {
				near(t, "sigma", a.noise.sigma, c.Sigma, exact)
				near(t, "order", float64(a.noise.process.Order()), float64(c.Order), 0)
			}
			fitted, fittedSE := a.main.running(a.main.all())
			for i, row := range c.Rows {
				near(t, "expected", a.main.expected[row], c.Expected[i], exact*c.Expected[i])
				near(t, "effect", a.main.effect[row], c.Effect[i], 1e-6)
				near(t, "se", a.main.se[row], c.SE[i], weighted*c.SE[i])
				near(t, "fitted", fitted[row], c.Fitted[i], 0.01)
				near(t, "its se", fittedSE[row], c.FittedSE[i], weighted*c.FittedSE[i])
			}
		})
	}
}
