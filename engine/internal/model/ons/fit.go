package ons

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/glm"
)

// model holds the fit of every period of interest.
type model struct {
	method.Training
	places calendar.Places
	groups [][]int
	// usable is each stratum's deaths where it has a population, and NaN elsewhere.
	usable, logPopulation [][]float64
	// weekdays is nil for weeks.
	weekdays []float64
	// mean is by stratum and period, and variance is that of its estimate as the regression gives it.
	mean, variance [][]float64
	fits           []*periodFit
	// flattened marks the groups that were ever fitted with no trend.
	flattened []bool
	// next is the first period of interest that is not fitted yet.
	next int
}

// periodFit is what the intervals need of one period's regression.
type periodFit struct {
	window calendar.Span
	// fitted is by stratum, over the window. It is zero where nothing was learnt.
	fitted     [][]float32
	dispersion float64
	// weights are those of the window's counts in the forecast, and leverage is their mean weight in their own fitted values.
	weights  []float64
	leverage float64
}

func newModel(train method.Training) *model {
	m := &model{Training: train, places: train.Places(), groups: coarseGroups(train.Strata), fits: make([]*periodFit, train.Len), next: train.Period.Start}
	m.flattened = make([]bool, len(m.groups))
	if train.Frequency == calendar.Monthly {
		m.weekdays = weekdays(train.Timeline)
	}
	for _, s := range train.Strata {
		usable, logPopulation := result.Missing(train.Len), make([]float64, train.Len)
		for i, people := range s.Population {
			if people > 0 {
				usable[i], logPopulation[i] = s.Deaths[i], math.Log(people)
			}
		}
		m.usable, m.logPopulation = append(m.usable, usable), append(m.logPopulation, logPopulation)
		m.mean, m.variance = append(m.mean, result.Missing(train.Len)), append(m.variance, make([]float64, train.Len))
	}
	return m
}

// window returns the years that end one year before a period. Week 53 has the window of week 52.
func (m *model) window(target int) calendar.Span {
	ordinal := func(i int) int { return m.places[i].Year*m.Slots() + m.places[i].Slot }
	last := ordinal(target) - m.Slots()
	span := calendar.Span{End: target}
	for span.End > 0 && (ordinal(span.End-1) > last || ordinal(span.End-1) == last && m.places[span.End-1].Spare) {
		span.End--
	}
	for span.Start = span.End; span.Start > 0 && ordinal(span.Start-1) > last-years.Get(m.Options)*m.Slots(); {
		span.Start--
	}
	return span
}

// canFit reports whether a group has counts for a trend, for each of its strata, and for the target's time of year.
func (m *model) canFit(strata, sameSlot []int, window calendar.Span, target int) bool {
	longest, inSlot := 0, false
	for _, s := range strata {
		_, known := panel.SumKnown(m.usable[s], window)
		if known == 0 && m.Strata[s].Population[target] > 0 {
			return false
		}
		longest = max(longest, known)
		inSlot = inSlot || slices.ContainsFunc(sameSlot, func(i int) bool { return i != target && !math.IsNaN(m.usable[s][i]) })
	}
	return inSlot && longest >= 3*m.Slots()/2
}

// fitPeriod forecasts one period. A group that cannot be fitted is left with no forecast.
func (m *model) fitPeriod(target int) {
	window, bySlot := m.window(target), make([][]int, m.Slots())
	for i := window.Start; i < window.End; i++ {
		bySlot[m.places[i].Slot] = append(bySlot[m.places[i].Slot], i)
	}
	own := m.places[target].Slot
	bySlot[own] = append(bySlot[own], target)
	var able []int
	for g, strata := range m.groups {
		if m.canFit(strata, bySlot[own], window, target) {
			able = append(able, g)
		}
	}
	flat := make([]bool, len(m.groups))
	for range 2 {
		var d design
		for _, g := range able {
			d.addGroup(m, m.groups[g], bySlot, target, !flat[g])
		}
		if m.weekdays != nil {
			d.addColumn(0, func(c cell) float64 { return m.weekdays[c.period] - m.weekdays[target] })
		}
		fit, err := glm.Regression{Columns: d.columns, Family: glm.QuasiPoisson, Offset: d.offset}.Fit(d.y)
		if err != nil || !fit.Converged {
			return
		}
		m.keep(target, window, d.cells, fit)
		for _, g := range able {
			flat[g] = slices.ContainsFunc(m.groups[g], func(s int) bool { return m.runsAway(s, window, target) })
			m.flattened[g] = m.flattened[g] || flat[g]
		}
		if !slices.Contains(flat, true) {
			break
		}
	}
	m.addRemainders(target)
}

// runsAway reports a forecast far above every count, as when a group's only deaths were in the last year.
func (m *model) runsAway(s int, window calendar.Span, target int) bool {
	const times = 3
	return m.mean[s][target] > 1 && !slices.ContainsFunc(m.usable[s][window.Start:window.End], func(count float64) bool { return times*count >= m.mean[s][target] })
}

func (m *model) keep(target int, window calendar.Span, cells []cell, fit *glm.Fit) {
	kept := &periodFit{window: window, fitted: make([][]float32, len(m.Strata)), dispersion: fit.Dispersion}
	for s, stratum := range m.Strata {
		kept.fitted[s] = make([]float32, window.Len())
		if !stratum.IsRemainder() && stratum.Population[target] == 0 {
			m.mean[s][target] = 0
		}
	}
	logVariances, learnt := fit.Variances(), make([]bool, window.Len())
	for row, c := range cells {
		if mu, i := fit.Mean[row], int(c.period); i == target {
			m.mean[c.stratum][i], m.variance[c.stratum][i] = mu, fit.Dispersion*mu*mu*logVariances[row]
		} else {
			kept.fitted[c.stratum][i-window.Start], learnt[i-window.Start] = float32(mu), true
		}
	}
	kept.weights, kept.leverage = forecastWeights(m.places[window.Start:target+1], learnt)
	m.fits[target] = kept
}

// addRemainders expects deaths of unknown age or sex to keep the ratio to all others that they had in the window.
func (m *model) addRemainders(target int) {
	var deaths, expected float64
	for _, s := range slices.Concat(m.groups...) {
		sum, _ := panel.SumKnown(m.usable[s], m.fits[target].window)
		deaths, expected = deaths+sum, expected+m.mean[s][target]
	}
	for s, stratum := range m.Strata {
		if stratum.IsRemainder() {
			sum, _ := panel.SumKnown(stratum.Deaths, m.fits[target].window)
			m.mean[s][target] = expected * sum / max(1, deaths)
		}
	}
}
