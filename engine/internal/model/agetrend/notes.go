package agetrend

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// some lists the first few items.
func some(items []string) string { return words.List(items, 8) }

// yearWords names the years of which something holds: "1990 to 2007 and 2010".
func (p *plan) yearWords(holds func(year int) bool) string {
	return some(list.Map(p.line.All().Runs(holds), p.line.SpanWords))
}

// strataWords names the strata of which something holds: "females at ages 4 to 11 and males at age 9". It is empty for none.
func (p *plan) strataWords(holds func(*stratum) bool) string {
	var parts []string
	for _, sex := range p.sexes {
		strata := p.of(sex)
		runs := calendar.Span{End: len(strata)}.Runs(func(age int) bool { return holds(strata[age]) })
		names := list.Map(runs, func(run calendar.Span) string { return ageWords(p.ages[run.Start:run.End]...) })
		if len(names) > 1 {
			names = []string{"ages " + strings.NewReplacer("ages ", "", "age ", "").Replace(some(names))}
		}
		if len(names) > 0 {
			parts = append(parts, sexAt(sex, names[0]))
		}
	}
	return strings.Join(parts, ", and ")
}

// overlapNotes warns where years that are judged also shape the baseline.
func (p *plan) overlapNotes() (notes result.Notes) {
	both := func(year int) bool { return p.isFitted(year) && p.isJudged(year) }
	first := slices.IndexFunc(p.fitted, both)
	if first < 0 {
		return nil
	}
	notes.Warn("The fitted years (%s) overlap the years being judged: with %s inside the fit, those deaths shape their own baseline. "+
		"The trend leans towards them, which usually hides part of an excess, and the interval does not allow for that. End the fit before the years that you judge.",
		p.line.SpanWords(p.fitSpan()), p.yearWords(both))
	if p.model.fits(p.fitted[:first]) {
		notes.Offer(p.fitFix(calendar.Span{Start: p.fitted[0], End: p.fitted[first-1] + 1}))
	}
	return notes
}

// trustNotes warns of the signs that the projection or its intervals should not be believed.
func (p *plan) trustNotes() (notes result.Notes) {
	const fewFreedoms = 5
	if freedom := len(p.fitted) - len(p.model.terms()); freedom < fewFreedoms {
		notes.Warn("Each trend has %d terms and only %d years to learn them from, so the projection is fragile and its intervals are wide. Fit more years if you can.",
			len(p.model.terms()), len(p.fitted))
	}
	if who := p.strataWords(func(s *stratum) bool { return s.trend.runsAway }); who != "" {
		notes.Warn("For %s, the projection climbs to over ten times any fitted rate, which distorts the totals. "+
			"Use fewer terms, wider bands of age, or a period nearer the fitted years.", who)
	}
	if fit := p.fitSpan(); p.period.End-fit.End > fit.Len() {
		notes.Warn("Trends fitted to %d years are projected for %d. Mortality seldom keeps its pace so long, and the intervals do not allow for a change in it.",
			fit.Len(), p.period.End-fit.End)
	}
	if p.persistence() > forecast.Z95/math.Sqrt(float64(len(p.fitted))) {
		remedy := "Fit fewer years, add an era or let the trend bend."
		if p.model.quadratic {
			remedy = "Fit fewer years or add an era."
		}
		notes.Warn("Deaths stay above or below the fitted trends for years on end, so the projection may start off course and its intervals are too narrow. %s", remedy)
		if recent := p.fitted[max(0, len(p.fitted)-usualFit):]; len(recent) < len(p.fitted) && p.model.fits(recent) {
			notes.Offer(p.fitFix(calendar.Span{Start: recent[0], End: p.fitSpan().End}))
		}
	}
	return notes
}

// persistence returns the correlation between the residuals of neighbouring fitted years, with each stratum weighted as it is in the totals.
func (p *plan) persistence() float64 {
	misses, deaths := make([]float64, len(p.fitted)), 0.0
	for _, s := range p.strata {
		if expected := s.expected[p.period.Start]; expected > 0 {
			floats.AddScaled(misses, p.project(s, p.period.Start).sd, s.trend.pattern)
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

// countsNotes names the counts that are missing in years that have others, and those that are too few for least squares.
func (p *plan) countsNotes(everyone *dataset.Series) (notes result.Notes) {
	missing := func(among func(year int) bool) (who, when string) {
		years := p.shown.Where(func(year int) bool { return among(year) && everyone.Known(year) })
		who = p.strataWords(func(s *stratum) bool { return len(list.Filter(years, s.known)) < len(years) })
		return who, p.yearWords(func(year int) bool {
			return slices.Contains(years, year) && slices.ContainsFunc(p.strata, func(s *stratum) bool { return !s.known(year) })
		})
	}
	if who, when := missing(p.isJudged); who != "" {
		notes.Warn("In %s, counts are missing for %s. Each is left out of both observed and expected deaths.", when, who)
	}
	if who, when := missing(p.isFitted); who != "" {
		notes.Warn("In %s, counts are missing for %s. Those trends use the years that remain. "+
			"If the counts were withheld for being small, that sets the trends too high: use wider bands of age.", when, who)
	}
	if who := p.strataWords(func(s *stratum) bool { return s.trend.regression != leastSquares }); who != "" {
		notes.Inform("A year with zero deaths has no logarithm, so Poisson regression was used for %s.", who)
	}
	if who := p.strataWords(func(s *stratum) bool { return s.trend.regression == flat }); who != "" {
		notes.Inform("For %s, the deaths are too few to show a trend, so the rate is held at that of all the fitted years together.", who)
	}
	return notes
}
