package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// measures reports standardised rates, life expectancy and years of life lost.
type measures struct {
	*Builder
	*measure.Demography
}

// AddMeasures fills the view of rates and years. With no figures, it says what they need.
func (b *Builder) AddMeasures(byAge *measure.Demography) {
	if byAge == nil {
		b.Lead(result.InMeasures, "Standardised rates, life expectancy and years of life lost need both deaths and population by age. "+
			"Add files that have them, in bands of at most ten years up to 80+ or later.")
		return
	}
	m := measures{b, byAge}
	gaps := m.gapNotes()
	lead := words.Sentences(m.lifeSentence(), m.rateSentence(), m.lostSentence())
	for _, gap := range gaps {
		// The reason stands in the view too where it has no life expectancy at all.
		if !m.hasLives() {
			lead = words.Sentences(lead, gap.Text)
		}
	}
	b.Lead(result.InMeasures, cmp.Or(lead, "Standardised rates, life expectancy and years of life lost need the deaths split by age, and here they are one series. "+
		"Check that the deaths have ages, with none missing, and that the method does not pool them."))
	b.AddNotes(slices.Concat(gaps, m.limitNotes())...)
	tables, charts := len(b.TableOrder), len(b.Charts)
	m.addTables()
	b.AddCharts("", slices.Concat(m.lifeCharts(), m.partsCharts(), m.rateCharts(), m.lostCharts())...)
	b.Place(result.InMeasures, b.TableOrder[tables:]...)
	for i := range b.Charts[charts:] {
		b.Charts[charts+i].In = result.InMeasures
	}
}

func hasLife(v measure.Vitals) bool { return v.Lives != nil }
func hasLost(v measure.Vitals) bool { return v.Lost != nil }

func (m measures) hasLives() bool { return slices.ContainsFunc(m.Windows, hasLife) }

func hasRate(v measure.Vitals) bool { return !math.IsNaN(v.Rate.Observed.Value) }

// lifeWindows lists those with a life table. The whole period is among them only where it is the only one.
func (m measures) lifeWindows() []measure.Vitals {
	windows := list.Filter(m.Windows, hasLife)
	if len(windows) > 1 && windows[0].Name == measure.AllWindow {
		return windows[1:]
	}
	return windows
}

// everyone is the life of both sexes together, or of the only one.
func everyone(v measure.Vitals) measure.Life { return v.Lives[len(v.Lives)-1] }

// leadWindow is the one whose life expectancy is furthest from expectation, or with none the last.
func (m measures) leadWindow() measure.Vitals {
	windows := m.lifeWindows()
	lead := windows[len(windows)-1]
	for _, v := range windows {
		if math.Abs(v.AtBirth().Change.Value) > math.Abs(lead.AtBirth().Change.Value) {
			lead = v
		}
	}
	return lead
}

// when says "in 2020" of a calendar year, and otherwise gives the dates.
func (m measures) when(window measure.Window) string {
	line := m.Whole.Timeline
	if year := line.Year(window.Start); year != 0 && window.Span == (calendar.Span{Start: line.YearStart(year), End: line.YearStart(year + 1)}) {
		return fmt.Sprintf("in %d", year)
	}
	return During(line, window.Span)
}

func (m measures) lifeSentence() string {
	if !m.hasLives() {
		return ""
	}
	v := m.leadWindow()
	life, whose := everyone(v), ""
	if life.Sex != result.TotalLabel {
		whose = " of " + life.Sex + "s"
	}
	e := life.At[0]
	if math.IsNaN(e.Change.Value) {
		sexes := list.Map(v.Lives[:len(v.Lives)-1], func(l measure.Life) string { return words.Fixed(l.At[0].Observed.Value, 1) + " for " + l.Sex + "s" })
		text := fmt.Sprintf("Life expectancy%s %s was %s years", whose, m.when(v.Window), words.Fixed(e.Observed.Value, 1))
		if len(sexes) > 0 {
			text += ": " + words.All(sexes)
		}
		return text + "." + m.sinceLastYear(v)
	}
	decimals := 1
	if math.Abs(e.Change.Value) < 0.25 {
		decimals = 2
	}
	size, side, interval := departure(e.Change, decimals, "")
	text := fmt.Sprintf("Life expectancy%s %s was %s years %s expectation%s: %s against %s.",
		whose, m.when(v.Window), size, side, interval, words.Fixed(e.Observed.Value, decimals), words.Fixed(e.Expected, decimals))
	if windows := len(m.lifeWindows()); windows > 1 {
		text += fmt.Sprintf(" That is the widest gap of the %d in the table.", windows)
	}
	return text
}

// sinceLastYear sets a year's life expectancy against that of the one before.
func (m measures) sinceLastYear(v measure.Vitals) string {
	at := slices.IndexFunc(m.Years, func(year measure.Vitals) bool { return year.End == v.Start && len(year.Lives) == len(v.Lives) })
	if at < 0 || v.Len() > m.Years[at].Len()+1 {
		return ""
	}
	return fmt.Sprintf(" In %s it was %s.", m.Years[at].Name, words.Fixed(m.Years[at].AtBirth().Observed.Value, 1))
}

// departure words a difference as its size, its side, and its interval counted the same way.
func departure(e measure.Estimate, decimals int, unit string) (size, side, interval string) {
	say := func(x float64) string { return words.Fixed(x, decimals) + unit }
	side, near, far := "above", e.Lower, e.Upper
	if e.Value < 0 {
		side, near, far = "below", -e.Upper, -e.Lower
	}
	switch {
	case near >= 0:
		interval = fmt.Sprintf(" (95%% interval %s to %s)", say(near), say(far))
	case near < 0:
		interval = fmt.Sprintf(" (95%% interval %s below to %s above)", say(-e.Lower), say(e.Upper))
	}
	return say(math.Abs(e.Value)), side, interval
}

func (m measures) rateSentence() string {
	if len(m.Windows) == 0 {
		return ""
	}
	v := m.Windows[m.Headline]
	if !m.Expects && m.hasLives() {
		v = m.leadWindow()
	}
	if !hasRate(v) {
		return ""
	}
	text := fmt.Sprintf("%s the age-standardised death rate was %s per 100,000 a year", words.Capital(m.when(v.Window)), words.Fixed(v.Rate.Observed.Value, 1))
	if !math.IsNaN(v.Rate.PScore()) {
		size, side, interval := departure(v.Rate.Excess.PercentOf(v.Rate.Expected), 1, "%")
		text += fmt.Sprintf(", %s %s expectation%s", size, side, interval)
	}
	return text + "."
}

func (m measures) lostSentence() string {
	if len(m.Windows) == 0 || m.Windows[m.Headline].Lost == nil {
		return ""
	}
	switch years := m.Windows[m.Headline].Lost.Years; {
	case years.Lower > 0:
		return fmt.Sprintf("About %s years of life were lost (%s to %s).", words.Count(years.Value), words.Count(years.Lower), words.Count(years.Upper))
	case years.Upper < 0:
		return fmt.Sprintf("About %s years of life were gained (%s to %s).", words.Count(-years.Value), words.Count(-years.Upper), words.Count(-years.Lower))
	default:
		return ""
	}
}

// gapNotes gives one note for each reason why something is withheld.
func (m measures) gapNotes() []result.Note {
	var notes []result.Note
	for _, gap := range m.Gaps {
		var what, windows []string
		for _, other := range m.Gaps {
			if other.Why != gap.Why {
				continue
			}
			if !slices.Contains(what, other.Measure) {
				what = append(what, other.Measure)
			}
			name := other.Window
			if name == measure.AllWindow {
				name = "the whole period"
			}
			if name != "" && !slices.Contains(windows, name) {
				windows = append(windows, name)
			}
		}
		if m.Expects && windows == nil && gap.Measure == measure.LifeExpectancy {
			what = append(what, measure.YearsOfLifeLost)
		}
		verb, where := "are", ""
		if len(what) == 1 && gap.Measure == measure.LifeExpectancy {
			verb = "is"
		}
		if windows != nil {
			where = " for " + words.List(windows, 4)
		}
		if note := result.Inform("%s %s not given%s: %s.", words.Capital(words.All(what)), verb, where, gap.Why); !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// limitNotes say what the figures that are given leave out.
func (m measures) limitNotes() (notes result.Notes) {
	if slices.ContainsFunc(m.Windows, hasRate) {
		first, last := m.RateBands[0], m.RateBands[len(m.RateBands)-1]
		if first.From > 0 || !last.Open {
			notes.Inform("The standardised rates are for ages %s only, with the standard's weights rescaled to those ages. Do not set them beside rates for all ages.", first.Through(last))
		}
		const widest, adult, lowestTop = 5, 20, 85
		wide := func(band panel.AgeBand) bool {
			return band.To >= adult && band.To-band.From >= widest || band.Open && band.From < lowestTop
		}
		if at := slices.IndexFunc(m.RateBands, wide); at >= 0 {
			notes.Inform("Wide bands of age, such as %s, leave some ageing in the standardised rates. Bands of five years would take it out.", m.RateBands[at])
		}
		line, end := m.Whole.Timeline, m.Whole.Period.End-1
		if census := m.Panel.LastCensus; census != 0 && !line.Undated && line.Year(end) > census.Year()+1 {
			notes.Inform("The last population is that of %d, so later rates and life tables rest on one that is carried on from it.", census.Year())
		} else if people := m.Panel.Population; len(m.Years) > 2 && people != nil && slices.Min(people) == slices.Max(people) {
			notes.Inform("The population is the same in every year, so the rates and life tables of different years do not allow for its growth or ageing. Add each year's population.")
		}
		if m.UnknownShare >= 0.0005 {
			notes.Inform("%s of the deaths have no age. Standardised rates and life tables leave them out, and so understate mortality by about that much.", words.Percent(100*m.UnknownShare))
		}
	}
	if slices.ContainsFunc(m.Windows, hasLost) {
		notes.Inform("Years of life lost take each death as that of an average person of that age. Those who died may have been frailer, and so have lost fewer years.")
	}
	return notes
}
