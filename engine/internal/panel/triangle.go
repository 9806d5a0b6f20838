package panel

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/nowcast"
)

// Triangle is a selection's counts as they stood at several times.
type Triangle struct {
	// Editions run from the earliest. There are at least two, or none and a note that says why.
	Editions []nowcast.Edition
	// AsOf is the day of the latest.
	AsOf calendar.Day
	// Registrations says that they were made up from dates of registration.
	Registrations bool
	Notes         []result.Note
}

// Late is a series' correction for late registrations. Where a period is complete, all its counts are the reported one.
type Late struct {
	Reported, Nowcast, Lower, Upper []float64
	// Own and Shared are standard deviations: of the error that is a period's alone, and of that which all have in common.
	Own, Shared []float64
}

// Open reports whether period i is still incomplete.
func (l *Late) Open(i int) bool { return l.Upper[i] > l.Lower[i] }

// AsReported returns the counts with no correction.
func (s *Series) AsReported() []float64 {
	if s.Late == nil {
		return s.Deaths
	}
	return s.Late.Reported
}

// Part returns the correction of some of the deaths. They get the part of it that they had of the last year's.
func (l *Late) Part(deaths []float64, year int) *Late {
	var part, whole float64
	for i, counted := len(deaths)-1, 0; i >= 0 && counted < year; i-- {
		if deaths[i] >= 0 && l.Reported[i] >= 0 {
			part, whole, counted = part+deaths[i], whole+l.Reported[i], counted+1
		}
	}
	share := part / max(1, whole)
	moved := func(to []float64) []float64 {
		counts := append([]float64(nil), deaths...)
		for i := range counts {
			if l.Open(i) {
				counts[i] = max(0, counts[i]+share*(to[i]-l.Reported[i]))
			}
		}
		return counts
	}
	made := &Late{deaths, moved(l.Nowcast), moved(l.Lower), moved(l.Upper), make([]float64, len(deaths)), make([]float64, len(deaths))}
	for i := range deaths {
		made.Own[i], made.Shared[i] = math.Sqrt(share)*l.Own[i], share*l.Shared[i]
	}
	return made
}

// Corrected returns the panel with the nowcast in place of its counts.
func (p *Panel) Corrected(late *Late) *Panel {
	made := p.mapped(func(deaths []float64) []float64 { return late.Part(deaths, p.Slots()).Nowcast }, func(people []float64) []float64 { return people })
	made.Deaths, made.Late = late.Nowcast, late
	return made
}
