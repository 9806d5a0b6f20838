package cube

import (
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// findOverlaps marks a dimension's subtotals by their names and codes, and an unnamed total by its counts.
func (c *Cube) findOverlaps(at int) {
	d := c.Dimensions[at]
	switch {
	case len(d.Labels) < 2:
		return
	case d.Role == lexicon.Cause:
		d.findSubtotals()
	case d.Role == lexicon.Region:
		d.findNestedRegions()
		c.findNamesakes(at)
	}
	if slices.ContainsFunc(d.Labels, (*Label).Plain) && !d.Coarse && c.adds() && !c.Frames[0].Records {
		rows := c.sampleOf(at)
		c.markGrouped(at)
		d.findTotal(rows)
		if d.findSums(rows) {
			d.findTotal(rows)
		}
		d.findSuspect(rows)
	}
}

// adds reports whether the measure can be summed.
func (c *Cube) adds() bool {
	return c.Measure == lexicon.Deaths || c.Measure == lexicon.Population || c.Measure == lexicon.Exposure
}

func (d *Dimension) findSubtotals() {
	for _, l := range d.Labels {
		phrase := lexicon.Split(l.Text)
		l.Overlaps = !l.Total && (phrase.Has(lexicon.Subtotal) || phrase.Has(lexicon.Mention))
		if ranges := cell.ICD(l.Text); len(ranges) > 0 && ranges[0].From == "A00" && ranges[len(ranges)-1].To >= "Y89" && !l.Overlaps {
			l.Total = true
		}
	}
}

// findNestedRegions sets aside groups of countries, and regions within others by their codes: DE1 lies within DE.
func (d *Dimension) findNestedRegions() {
	isCode := func(text string) bool {
		return len(text) >= 2 && len(text) <= 5 && text == strings.ToUpper(text) && lexicon.Country(text[:2]) != ""
	}
	codes, code := map[string]bool{}, make([]string, len(d.Labels))
	for i, l := range d.Labels {
		texts := slices.Concat(frame.Names(l.Text), l.Aliases)
		if at := slices.IndexFunc(texts, isCode); at >= 0 {
			code[i], codes[texts[at]] = texts[at], true
		}
	}
	for i, l := range d.Labels {
		phrase := lexicon.Split(l.Text)
		l.Overlaps = !l.Total && len(phrase) > 0 && (lexicon.Union.Holds(phrase[0]) || len(phrase) > 1 && phrase[:2].Is(lexicon.Union))
		l.Overlaps = l.Overlaps || len(l.Text) > 2 && l.Text[2] == '_' && codes[l.Text[:2]]
		for length := 2; length < len(code[i]); length++ {
			// Three letters are a country of their own: DEU is not within DE.
			l.Overlaps = l.Overlaps || codes[code[i][:length]] && (length > 2 || strings.ContainsAny(code[i], "0123456789") || codes[code[i][:2]+"1"])
		}
	}
	// One region that holds all the others is their total.
	if parts := d.parts(d.ids()); len(parts) == 1 && code[parts[0]] != "" && !slices.ContainsFunc(d.Labels, func(l *Label) bool { return l.Total }) &&
		!slices.ContainsFunc(code, func(other string) bool { return !strings.HasPrefix(other, code[parts[0]]) }) {
		d.Labels[parts[0]].Total = true
	}
}

// findNamesakes sets aside the regions of a wider one that has a row under its own name. A town may bear its
// province's name, so the row must be a country's, or the sum of the others.
func (c *Cube) findNamesakes(at int) {
	const slack = 0.03
	regions := c.Dimensions[at].Labels
	for wide, d := range c.Dimensions {
		if !d.Coarse {
			continue
		}
		countries := lexicon.Split(d.Name).Has(lexicon.Countries)
		for id, strands := range split(c.strands, wide) {
			named := func(s *strand) bool { return regions[s.labels[at]].Key == d.Labels[id].Key }
			if !slices.ContainsFunc(strands, named) {
				continue
			}
			sums := map[bool]float64{}
			for _, s := range strands {
				sums[named(s)] += s.Sum()
			}
			for _, s := range strands {
				if !named(s) && (countries || math.Abs(sums[true]-sums[false]) <= slack*sums[true]) {
					regions[s.labels[at]].Overlaps = true
				}
			}
		}
	}
}

// markGrouped marks the places that share a wider one with some of the others, but not with all. None can be their total.
func (c *Cube) markGrouped(at int) {
	for wide, d := range c.Dimensions {
		if !d.Coarse || c.Dimensions[at].Role != lexicon.Region || len(d.Labels) < 2 {
			continue
		}
		for id, strands := range split(c.strands, wide) {
			if members := ids(split(strands, at)); len(members) > 1 && d.Labels[id].Plain() {
				for _, member := range members {
					c.Dimensions[at].Labels[member].grouped = true
				}
			}
		}
	}
}
