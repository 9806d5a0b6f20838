package harmonic

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/option"
)

// episode is an effect curve in its place on the timeline.
type episode struct {
	*curve
	name string
	span calendar.Span
	// event is the period of the event, or noEvent.
	event int
}

// aftermath returns the periods from the event on.
func (e episode) aftermath() calendar.Span { return calendar.Span{Start: e.event, End: e.span.End} }

// rows turns periods of the series into rows of the curve.
func (e episode) rows(span calendar.Span) calendar.Span {
	return calendar.Span{Start: span.Start - e.span.Start, End: span.End - e.span.Start}
}

// runs returns the detected runs: the periods of the series in which the whole band is at or above zero.
func (e episode) runs() []calendar.Span {
	return e.span.Runs(func(i int) bool { return e.effect[i-e.span.Start]-forecast.Z95*e.se[i-e.span.Start] >= 0 })
}

// placeEvent finds the periods of the main curve, and that of its event.
func (m *model) placeEvent() (err error) {
	m.main = episode{span: m.Period, event: noEvent}
	moment := event.Get(m.Options)
	if moment.IsZero() {
		return nil
	}
	switch m.main.event, err = rowOf(m.Timeline, moment); {
	case err != nil:
		return event.Refuse("%v.", err)
	case !m.shown.Has(m.main.event):
		return event.Refuse("%s is outside the period that the data cover, %s. Choose a date within it.", moment, m.SpanWords(m.shown))
	case !m.Period.Has(m.main.event):
		return event.Refuse("%s is outside the period of interest, %s. Move the event, or widen the period.", moment, m.SpanWords(m.Period)).
			WithFix(m.centreOn(m.main.event))
	}
	m.main.name = "Event of " + m.Words(m.main.event)
	return nil
}

func (m *model) centreOn(row int) fault.Fix {
	around := m.Range(yearEachSide(m.Timeline, row).Within(m.shown))
	return fault.Fix{Label: "Look a year each side of the event", Options: map[string]any{"from": around.From, "to": around.To}}
}

// overlaidEpisodes fits a curve for each of the option "events". The main event joins them unless it is among them.
func (m *model) overlaidEpisodes(ctx context.Context) (episodes []episode, err error) {
	for _, window := range events.Get(m.Options) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e, err := m.place(window)
		if err == nil {
			err = m.fitEpisode(&e, window.Flag, fmt.Sprintf("The curve for “%s”", e.name))
		}
		if err != nil {
			return nil, err
		}
		episodes = append(episodes, e)
	}
	if main := m.main; len(episodes) > 0 && main.event != noEvent && !slices.ContainsFunc(episodes, func(e episode) bool { return e.event == main.event }) {
		episodes = append(episodes, main)
	}
	return episodes, nil
}

// place finds the periods of one of the option "events".
func (m *model) place(window option.Window) (episode, error) {
	line, e := m.Timeline, episode{name: window.Name}
	if window.Range.From.IsZero() {
		return e, events.Refuse("%q has no start. Give the day on which it began.", e.name)
	}
	asked, err := line.Span(window.Range)
	if err == nil {
		e.event, err = rowOf(line, window.Range.From)
	}
	if err != nil {
		return e, events.Refuse("in %q, %v.", e.name, err)
	}
	if window.Range.To.IsZero() {
		asked.End = e.event + periodsIn(line, daysInYear) + 1
	}
	e.span = calendar.Span{Start: e.event - periodsIn(line, daysBefore.Get(m.Options)), End: asked.End}.Within(m.shown)
	if !e.span.Has(e.event) || e.aftermath().Count(m.counts.known) == 0 {
		return e, events.Refuse("%q (%s) does not start among the counts, which cover %s. Move it or remove it.", e.name, window.Range, line.SpanWords(m.shown))
	}
	if e.span.End < asked.End {
		m.notes.Inform("“%s” is followed only to %s, where the data end.", e.name, line.Words(e.span.End-1))
	}
	return e, nil
}

// fitEpisode fits the curve, and notes what went amiss. subject opens a sentence about it.
func (m *model) fitEpisode(e *episode, jump bool, subject string) (err error) {
	days := dayOf(m.Timeline, e.span.End-1) - dayOf(m.Timeline, e.span.Start)
	s := shape{rows: e.span.Len(), innerKnots: int(math.RoundToEven(knotsPerYear.Get(m.Options) * days / daysInYear)), event: noEvent}
	if e.event != noEvent {
		s.event, s.jump = e.event-e.span.Start, jump
	}
	if e.curve, err = fitCurve(m.counts.in(e.span), s, m.noise); err != nil {
		return err
	}
	if e.unsmoothed {
		m.warnUnsmoothed(*e, s, subject)
	}
	if !e.converged {
		m.warnUnconverged(*e, subject)
	}
	return nil
}
