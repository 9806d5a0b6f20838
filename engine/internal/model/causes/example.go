package causes

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// exampleCause is a weekly mean, its yearly growth, the strength of its season, and how much it feels a hard winter.
type exampleCause struct {
	name                        string
	mean, growth, season, shock float64
	// change is the share by which the epidemic moves it, given the epidemic's height from 0 to 1 and the weeks since it began.
	change func(height, weeks float64) float64
}

func unchanged(_, _ float64) float64 { return 0 }

var exampleCauses = []exampleCause{
	{"Heart disease", 1150, -0.004, 0.11, 1, func(height, _ float64) float64 { return 0.16 * height }},
	{"Cancer", 1080, 0.003, 0.02, 0.3, unchanged},
	{"Dementia", 420, 0.025, 0.14, 1.3, func(height, _ float64) float64 { return 0.3 * height }},
	{"Stroke", 300, -0.012, 0.09, 0.8, unchanged},
	{"Influenza and pneumonia", 240, -0.01, 0.36, 3.5, func(_, weeks float64) float64 { return -0.35 * min(1, weeks/8) }},
	{"Diabetes", 140, 0.015, 0.1, 0.9, unchanged},
	{"Accidents", 190, 0.01, -0.05, 0, unchanged},
	{"", 900, 0.008, 0.08, 0.9, unchanged}, // What the file lists only within its total.
}

// example simulates five ordinary years, and then two in which a new infection appears and influenza recedes.
func example() method.Example {
	const weeks, onset = 365, 269
	random := simulate.New(6)
	shocks := random.Wobble(weeks, 0.3, 0.012)
	text := []byte("date,cause,deaths\n")
	var infections float64
	changes := make([]float64, len(exampleCauses))
	for week := range weeks {
		date, t, height := calendar.Date(2015, 1, 4)+calendar.Day(7*week), float64(week-onset), 0.0
		if t >= 0 {
			height = simulate.Wave(t, 7, 2, 3.5) + 0.75*simulate.Wave(t, 46, 6, 4) + 0.3*simulate.Wave(t, 88, 8, 7)
		}
		total := random.Poisson(1100 * height)
		text, infections = fmt.Appendf(text, "%s,New infection,%.0f\n", date, total), infections+total
		years := float64(7*week+3) / calendar.DaysPerYear
		for i, c := range exampleCauses {
			usual := c.mean * simulate.Season(years, c.season) * math.Exp(c.growth*years+c.shock*shocks[week])
			change := usual * c.change(height, max(0, t))
			deaths := random.Poisson(usual + change)
			total, changes[i] = total+deaths, changes[i]+change
			if c.name != "" {
				text = fmt.Appendf(text, "%s,%s,%.0f\n", date, c.name, deaths)
			}
		}
		text = fmt.Appendf(text, "%s,All causes,%.0f\n", date, total)
	}
	return method.Example{
		Title: "A new cause, and one that falls",
		Truth: fmt.Sprintf("These data are simulated. From 2020 a new infection causes %s deaths, heart disease gains %s and dementia %s, while influenza and pneumonia lose %s. No other cause changes.",
			words.Count(infections), words.Count(changes[0]), words.Count(changes[2]), words.Count(-changes[4])),
		Files:   []method.File{{Name: "simulated-deaths-by-cause.csv", Bytes: text}},
		Options: map[string]any{"residuals": autocorrelated, "baseline_error": true},
	}
}
