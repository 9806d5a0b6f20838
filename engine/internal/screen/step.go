package screen

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

const (
	// leastStep is on the log scale. A hard winter after a mild one moves a year's deaths by up to about 8%.
	leastStep = 0.1
	stepSDs   = 5
	// stepYears is how much of the history is searched.
	stepYears = 15
	maxSteps  = 3
)

// stepSearch looks for lasting changes in the log of a series' blocks, less their season.
type stepSearch struct {
	*profile
	// logs is the whole series, and history the same without the pandemic and all from the period of interest on.
	logs, history []float64
	// width is the number of blocks on each side of a change that are compared.
	width int
}

// steps takes the greatest change, removes it, and keeps it if it stands out from the changes that remain.
func steps(p *profile, times Times) []Finding {
	s := &stepSearch{profile: p}
	s.width, s.logs, s.history = max(2, s.perYear), result.Missing(len(s.rates)), result.Missing(len(s.rates))
	first := times.Period.Start - int(stepYears*p.Frequency.PerYear())
	for block, rate := range s.rates {
		span := s.span(block)
		if rate > 0 {
			s.logs[block] = math.Log(rate)
		}
		if span.Start >= first && span.Start+span.End <= 2*times.Period.Start && !s.inPandemic(block) {
			s.history[block] = s.logs[block]
		}
	}
	var found []Finding
	for range maxSteps {
		changes, errors := s.changes()
		at := greatest(changes, errors)
		if at < 0 {
			break
		}
		size := changes[at]
		lasts := s.lasts(at, size)
		for block := at; block < len(s.logs); block++ {
			s.logs[block], s.history[block] = s.logs[block]-size, s.history[block]-size
		}
		remaining, _ := s.changes()
		if usual := spread(known(remaining, 0, len(remaining))); lasts && math.Abs(size) > stepSDs*max(usual, errors[at]) {
			found = append(found, s.finding(at, size, times.Period.Start))
		}
	}
	found = slices.DeleteFunc(found, func(f Finding) bool { return !(f.Usual > 0) })
	slices.SortFunc(found, func(a, b Finding) int { return b.Start - a.Start })
	return found
}

// greatest returns the block whose change is the most standard errors, among those that are large enough, or -1.
func greatest(changes, errors []float64) int {
	at, most := -1, 0.0
	for block, change := range changes {
		if score := math.Abs(change) / errors[block]; math.Abs(change) >= leastStep && score > most {
			at, most = block, score
		}
	}
	return at
}

// drift is the median change from one block to the next, taken over a year.
func (s *stepSearch) drift() float64 {
	var yearly []float64
	for block := s.perYear; block < len(s.history); block++ {
		if change := s.history[block] - s.history[block-s.perYear]; !math.IsNaN(change) {
			yearly = append(yearly, change)
		}
	}
	if len(yearly) < 2*s.perYear+1 {
		return 0
	}
	return median(yearly) / float64(s.perYear)
}

// changes returns for each block the mean from it on less the mean before it, beyond the drift, with its standard error.
func (s *stepSearch) changes() (changes, errors []float64) {
	drift, noise := s.drift(), s.noise()
	mean := func(start, end int) (mean, n float64) {
		for block := max(0, start); block < min(end, len(s.history)); block++ {
			if !math.IsNaN(s.history[block]) {
				mean, n = mean+s.history[block]-drift*float64(block), n+1
			}
		}
		return mean / n, n
	}
	changes, errors = result.Missing(len(s.history)), result.Missing(len(s.history))
	for block, value := range s.history {
		if math.IsNaN(value) {
			continue
		}
		before, nBefore := mean(block-s.width, block)
		after, nAfter := mean(block, block+s.width)
		if 2*int(nBefore) > s.width && 4*int(nAfter) >= s.width {
			changes[block], errors[block] = after-before, noise*math.Sqrt(1/nBefore+1/nAfter)
		}
	}
	return changes, errors
}

// noise is the standard deviation of one block's log, and at least that of chance.
func (s *stepSearch) noise() float64 {
	var differences []float64
	for block := 1; block < len(s.history); block++ {
		if difference := s.history[block] - s.history[block-1]; !math.IsNaN(difference) {
			differences = append(differences, difference)
		}
	}
	const fewest = 5
	chance := 1 / math.Sqrt(median(known(s.deaths, 0, len(s.deaths))))
	if len(differences) < fewest {
		return chance
	}
	return max(chance, spread(differences)/math.Sqrt2)
}

// lasts reports whether each half year of the one before a change, and of the two after it, is on its own side of halfway.
// The counts of the period of interest take part: an epidemic that passes is no step.
func (s *stepSearch) lasts(at int, size float64) bool {
	half, drift := max(1, s.perYear/2), s.drift()
	level := func(start, blocks int) float64 {
		return median(known(s.logs, start, start+blocks)) - drift*(float64(start-at)+float64(blocks)/2)
	}
	halfway := level(at-s.width, s.width) + size/2
	for start := at - 2*half; start < at+2*s.perYear; start += half {
		if side := (level(start, half) - halfway) * size; start < at && side > 0 || start >= at && side < 0 {
			return false
		}
	}
	return true
}

// finding dates a change to its period, by where the sum of departures from halfway turns.
func (s *stepSearch) finding(at int, size float64, periodStart int) Finding {
	const reach = 3
	halfway := math.Exp(median(known(s.history, at-s.width, at))) // On the scale of the steps removed so far.
	halfway *= s.scale(at) * math.Exp(size/2+s.drift()*float64(s.width)/2)
	start, sum, least := s.start(max(0, at-reach)), 0.0, 0.0
	for i, end := start, min(s.start(at+reach), periodStart-1); i < end; i++ {
		if departure := (s.counts[i] - halfway*s.weight[i]) * size; !math.IsNaN(departure) {
			if sum += departure; sum < least {
				start, least = i+1, sum
			}
		}
	}
	f := Finding{Kind: Step, Span: calendar.Span{Start: start, End: periodStart}}
	for _, count := range known(s.counts, f.Start, f.End) {
		f.Observed += count
	}
	f.Usual = f.Observed / math.Exp(size)
	return f
}

// scale undoes the removal of earlier steps from the last block before block at that has a count.
func (s *stepSearch) scale(at int) float64 {
	for block := at - 1; block >= 0; block-- {
		if !math.IsNaN(s.logs[block]) {
			return s.rates[block] / math.Exp(s.logs[block])
		}
	}
	return 1
}
