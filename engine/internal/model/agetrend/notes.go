package agetrend

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func list(items []string) string {
	const listed = 8
	return words.List(items, listed)
}

func (p *plan) runWords(runs []calendar.Span) string {
	_, names := report.RunWords(p.line, runs)
	return names
}

// yearWords names the years of which something holds: "1990 to 2007 and 2010".
func (p *plan) yearWords(holds func(year int) bool) string {
	return p.runWords(p.line.All().Runs(holds))
}

// strataWords names the strata of which something holds: "females at ages 4 to 11 and males at age 9". It is empty for none.
func (p *plan) strataWords(holds func(*stratum) bool) string {
	var parts []string
	for _, sex := range p.sexes {
		var runs []string
		for _, run := range (calendar.Span{End: len(p.ages)}).Runs(func(age int) bool { return holds(sex.strata[age]) }) {
			runs = append(runs, ageWords(p.ages[run.Start:run.End]...))
		}
		if len(runs) > 1 {
			for i, run := range runs {
				_, runs[i], _ = strings.Cut(run, " ")
			}
			runs[0] = "ages " + runs[0]
		}
		if runs != nil && sex.name == totalSex {
			parts = append(parts, list(runs))
		} else if runs != nil {
			parts = append(parts, sexWords(sex.name)+" at "+list(runs))
		}
	}
	return strings.Join(parts, ", and ")
}

// overlapNotes warns where years that are judged also shape the baseline.
func (p *plan) overlapNotes() []result.Note {
	both := func(year int) bool { return p.isFitted(year) && p.isJudged(year) }
	first := slices.IndexFunc(p.fitted, both)
	if first < 0 {
		return nil
	}
	note := result.Warn("The fitted years (%s) overlap the years being judged: with %s inside the fit, those deaths shape their own baseline. "+
		"The trend leans towards them, which usually hides part of an excess, and the interval does not allow for that. End the fit before the years that you judge.",
		p.line.SpanWords(p.fitSpan()), p.yearWords(both))
	if p.model.fits(p.fitted[:first]) {
		note = note.WithFix(p.fitFix(calendar.Span{Start: p.fitted[0], End: p.fitted[first-1] + 1}))
	}
	return []result.Note{note}
}

// trustNotes warns of the signs that the projection or its intervals should not be believed.
func (p *plan) trustNotes() []result.Note {
	const fewFreedoms = 5
	var notes []result.Note
	if freedom := len(p.fitted) - len(p.model.terms()); freedom < fewFreedoms {
		notes = append(notes, result.Warn("Each trend has %d terms and only %d years to learn them from, so the projection is fragile and its intervals are wide. Fit more years if you can.",
			len(p.model.terms()), len(p.fitted)))
	}
	if who := p.strataWords(func(s *stratum) bool { return s.trend.runsAway }); who != "" {
		notes = append(notes, result.Warn("For %s, the projection climbs to over ten times any fitted rate, which distorts the totals. "+
			"Use fewer terms, wider bands of age, or a period nearer the fitted years.", who))
	}
	if fit := p.fitSpan(); p.period.End-fit.End > fit.Len() {
		notes = append(notes, result.Warn("Trends fitted to %d years are projected for %d. Mortality seldom keeps its pace so long, and the intervals do not allow for a change in it.",
			fit.Len(), p.period.End-fit.End))
	}
	if p.persistence() > forecast.Z95/math.Sqrt(float64(len(p.fitted))) {
		remedy := "Fit fewer years, add an era or let the trend bend."
		if p.model.quadratic {
			remedy = "Fit fewer years or add an era."
		}
		note := result.Warn("Deaths stay above or below the fitted trends for years on end, so the projection may start off course and its intervals are too narrow. %s", remedy)
		if recent := p.fitted[max(0, len(p.fitted)-usualFit):]; len(recent) < len(p.fitted) && p.model.fits(recent) {
			note = note.WithFix(p.fitFix(calendar.Span{Start: recent[0], End: p.fitSpan().End}))
		}
		notes = append(notes, note)
	}
	return notes
}

// persistence returns the correlation between the residuals of neighbouring fitted years, with each stratum weighted as it is in the totals.
func (p *plan) persistence() float64 {
	misses, deaths := make([]float64, len(p.fitted)), 0.0
	for _, s := range p.strata() {
		if expected := s.expected[p.period.Start]; expected > 0 {
			floats.AddScaled(misses, s.trend.project(p.model.row(p.period.Start, true), expected).sd, s.trend.pattern)
			deaths += expected
		}
	}
	// Rates that lie on their lines leave only rounding, which may well run.
	if floats.Norm(misses, 2) < 1e-9*deaths {
		return 0
	}
	products := 0.0
	for i := 1; i < len(misses); i++ {
		if p.fitted[i] == p.fitted[i-1]+1 {
			products += misses[i] * misses[i-1]
		}
	}
	return products / floats.Dot(misses, misses)
}

// missingNotes names the counts that are missing in years that have others.
func (a *analysis) missingNotes(everyone *dataset.Series) []result.Note {
	missing := func(among func(year int) bool) (who, when string) {
		years := make([]bool, a.line.Len)
		who = a.strataWords(func(s *stratum) (found bool) {
			for year := range years {
				if !s.known(year) && everyone.Known(year) && among(year) {
					years[year], found = true, true
				}
			}
			return found
		})
		return who, a.yearWords(func(year int) bool { return years[year] })
	}
	var notes []result.Note
	if who, when := missing(a.isJudged); who != "" {
		notes = append(notes, result.Warn("In %s, counts are missing for %s. Each is left out of both observed and expected deaths.", when, who))
	}
	if who, when := missing(a.isFitted); who != "" {
		notes = append(notes, result.Warn("In %s, counts are missing for %s. Those trends use the years that remain. "+
			"If the counts were withheld for being small, that sets the trends too high: use wider bands of age.", when, who))
	}
	return notes
}

func (p *plan) tooManyMissing(s *stratum) *fault.Error {
	refusal := fault.New("Too few years are left to fit %s: the deaths are missing in %s. Fill them in, fit other years, or leave that age out.",
		s.words(), p.yearWords(func(year int) bool { return p.isFitted(year) && !s.known(year) }))
	place := slices.Index(p.ages, s.age)
	for _, rest := range [][]dataset.AgeBand{p.ages[:place], p.ages[place+1:]} {
		if len(rest) > 0 {
			refusal = refusal.WithFix(agesFix(rest))
		}
	}
	return refusal
}

func (p *plan) poissonNotes() []result.Note {
	var notes []result.Note
	if who := p.strataWords(func(s *stratum) bool { return s.trend.regression != leastSquares }); who != "" {
		notes = append(notes, result.Inform("A year with zero deaths has no logarithm, so Poisson regression was used for %s.", who))
	}
	if who := p.strataWords(func(s *stratum) bool { return s.trend.regression == flat }); who != "" {
		notes = append(notes, result.Inform("For %s, the deaths are too few to show a trend, so the rate is held at that of all the fitted years together.", who))
	}
	return notes
}
