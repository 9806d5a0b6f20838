// Package farrington is the outbreak detection of Noufaily and others (Statistics in Medicine, 2013):
// each period has a regression of its own on the years before, in which past outbreaks count for less.
package farrington

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/count"
	"graunt/engine/internal/words"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "farrington",
	Title:   "Farrington flexible",
	Summary: "Judges each week against the five years before it, with past outbreaks weighted down, as surveillance systems do.",
	Answers: method.IsItUnusual,
	Description: []string{
		"Each week has a quasi-Poisson regression of its own, on a trend and ten seasons, one of which is the seven weeks around the same date. It leaves out the last 26 weeks, and is fitted again with less weight on counts far above it.",
		"The threshold is the 97.5% point of a negative binomial count with the fitted mean and dispersion. The baseline moves on with time, so after half a year it has learnt from the period of interest.",
		method.OurImplementation,
	},
	Source:  "Noufaily and others, Statistics in Medicine 32:1206 (2013), as farringtonFlexible computes it in the R package surveillance.",
	Options: options,
	Lacks:   method.LacksFrequency(needs, calendar.Monthly),
	New:     func() method.Model { return model{} },
	Example: example,
}

const needs = "Farrington's method needs daily, weekly or monthly deaths."

// minYears is the shortest history that has a trend, and so the shortest that stands in for the years asked for.
const minYears = 3

type model struct{ method.BySlot }

func (model) Fit(ctx context.Context, train method.Training) (*method.Fit, error) {
	d, err := newDetector(train)
	if err != nil {
		return nil, err
	}
	if needed := min(minYears, d.years); len(d.references(train.Period.Start)) <= needed {
		return nil, train.TooShort("Farrington's method", needed+1, train.Past())
	}
	learnt := calendar.Span{Start: d.history(train.Period.Start).Start, End: max(train.Period.Start, train.Period.End-1-d.recent)}
	if train.DeathsIn(learnt) == 0 {
		return nil, train.AllZero(learnt)
	}
	fits := make([]*periodFit, train.Len)
	var baseline *forecast.Regression
	for i := train.Period.Start; i < train.Period.End; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		train.Progress("Fitting each "+string(train.Frequency), float64(i-train.Period.Start)/float64(train.Period.Len()))
		fit, residuals := d.fit(i)
		if fits[i] = fit; fit == nil {
			continue
		}
		if baseline == nil {
			baseline = forecast.NewRegression(train.Timeline, residuals, d.seasons+1)
		}
		baseline.Mean[i], baseline.Variance[i] = fit.mean, fit.dispersion*fit.mean
		baseline.MeanVariance[i] = floats.Dot(fit.influence.Values, fit.influence.Values)
	}
	if baseline == nil {
		baseline = forecast.NewRegression(train.Timeline, nil, 0)
	}
	notes, err := train.RollingNotes(learnt, baseline.Mean, "Their regressions had too few counts at that time of year, or did not converge. Add data, leave less out, or select a larger group.")
	if err != nil {
		return nil, err
	}
	baseline.Influence = func(i int) banded.Column { return fits[i].influence }
	f := baseline.Forecast(learnt)
	f.Alerts = d.alerts(fits)
	return &method.Fit{Forecast: f, JudgesHistory: true, Notes: append(notes, d.notes(learnt)...), Explain: func(_ context.Context, b *report.Builder) error {
		dispersion, slope := result.Missing(train.Len), result.Missing(train.Len)
		for i, fit := range fits {
			if fit != nil {
				dispersion[i], slope[i] = fit.dispersion, fit.slope
			}
		}
		b.AddSeriesColumn("dispersion", "Dispersion", result.General, dispersion)
		b.AddSeriesColumn("trend", "Trend a year (log)", result.ThreeDecimals, slope)
		return nil
	}}, nil
}

// alerts takes the fitted mean as exact, which is the source's "nbPlugin". Too few recent deaths have no threshold.
func (d *detector) alerts(fits []*periodFit) *forecast.Alerts {
	rate, fewest, periods := alpha.Get(d.Options), minDeaths.Get(d.Options), minDeathsIn.Get(d.Options)
	return &forecast.Alerts{Rate: rate, Judge: func(deaths []float64, i int) (z, threshold float64) {
		mean, variance := fits[i].mean, fits[i].dispersion*fits[i].mean
		z = forecast.OfCount(mean, variance).ZScore(mean, deaths[i])
		if recent, _ := panel.SumKnown(deaths, calendar.Span{Start: i + 1 - periods, End: i + 1}); recent < float64(fewest) {
			return z, math.NaN()
		}
		return z, count.Distribution{Mean: mean, Variance: variance}.Quantile(1 - rate)
	}}
}

func (d *detector) notes(learnt calendar.Span) (notes []result.Note) {
	if has := len(d.references(d.Period.Start)) - 1; has < d.years {
		notes = append(notes, result.Warn("The first %ss have only %s of history to be judged against, not %d. Add earlier data to follow the source.",
			d.Frequency, words.Plural(has, "year"), d.years))
	}
	if d.DeathsIn(learnt)*float64(minDeathsIn.Get(d.Options)) < 2*float64(minDeaths.Get(d.Options)*d.KnownIn(learnt)) {
		notes = append(notes, result.Inform("The counts are small. With under %s in the last %s, a count has no threshold and raises no alert.",
			words.Plural(minDeaths.Get(d.Options), "death"), words.Plural(minDeathsIn.Get(d.Options), string(d.Frequency))))
	}
	return notes
}

func example() method.Example {
	random := simulate.New(13)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 365, First: calendar.Date(2012, 1, 8)}
	deaths := random.Ordinary(line, 9000, 0.01)
	random.AddWave(deaths, 110, 190, 1.5, 2)
	added := random.AddWave(deaths, 80, 356, 1.5, 2)
	return method.Example{
		Title: "An outbreak in a city",
		Truth: fmt.Sprintf("These data are simulated. An outbreak in the autumn of 2018 added %s deaths. An earlier one, in 2015, must not raise the baseline.", words.Count(added)),
		Files: []method.File{{Name: "simulated-weekly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
