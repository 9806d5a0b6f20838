package nowcast

import (
	"cmp"
	"math"
	"slices"
)

// Share is the part of a final count that is known after some delay. It passes 1 where counts are revised down.
type Share struct {
	Known float64
	// SD is how much that varies from period to period, beyond the chance of small counts.
	SD float64
	// Highest is the greatest share seen.
	Highest float64
	// Seen says that some edition had a count of that delay.
	Seen bool
}

var complete = Share{Known: 1, Highest: 1}

const (
	// halfLife is the number of editions after which one counts half as much: offices speed up and slow down.
	halfLife = 5.0
	// usualSpread is the standard deviation of a share's logit that is assumed at first, with the weight of usualWeight editions.
	usualSpread, usualWeight = 0.5, 2.0
	// ample is the count past which a period says little more about its share, so that an epidemic's weeks do not outvote the rest.
	ample = 50.0
	// From lateDelay on, deaths that came for some periods and not for others are discounted, by this weight of their variance.
	lateDelay, unevenWeight = 6, 3.0
	// settled is how near to 1 the share of a complete count is.
	settled = 0.005
	// leastShare keeps a count that says next to nothing from being divided by zero.
	leastShare = 0.001
)

func shareAt(shares []Share, delay int) Share {
	if delay >= len(shares) {
		return complete
	}
	return shares[delay]
}

// sample is an earlier count at some delay, as a share of what its final count is now thought to be.
type sample struct {
	share, final, weight float64
	// doubt is the relative variance of that final count.
	doubt float64
}

// comparison returns a later count of period i than that of edition k, and its delay. With none, the count is NaN.
type comparison func(k, i int) (count float64, delay int)

// shares is halfway between two estimates, and counts their gap as doubt. One holds each earlier count against today's, so a
// backlog that came in a lump is expected again. The other holds it against the next edition's (a chain ladder), so it is not.
func shares(editions []Edition, counts []float64, delays []int, longest int) []Share {
	found := sharesBy(editions, longest, func(_, i int) (float64, int) { return counts[i], delays[i] })
	chained := sharesBy(editions, longest, func(k, i int) (float64, int) {
		for _, e := range editions[k+1:] {
			if e.Counts[i] > 0 {
				return e.Counts[i], e.At - i
			}
		}
		return math.NaN(), 0
	})
	for delay, other := range chained {
		s := &found[delay]
		s.Known, s.SD = (s.Known+other.Known)/2, math.Hypot(s.SD, (s.Known-other.Known)/2)
	}
	for len(found) > 0 && found[len(found)-1].isSettled(len(found)-1) {
		found = found[:len(found)-1]
	}
	return found
}

// sharesBy works from the longest delay down, so that the later count can always be completed. No two editions need be neighbours.
func sharesBy(editions []Edition, longest int, later comparison) []Share {
	found := slices.Repeat([]Share{complete}, longest+1)
	var samples []sample
	var unseen []int
	for delay := longest; delay >= 0; delay-- {
		samples = samples[:0]
		for k, e := range editions {
			i := e.At - delay
			if i < 0 || i >= len(e.Counts) || math.IsNaN(e.Counts[i]) {
				continue
			}
			if count, after := later(k, i); count > 0 && after > delay {
				then := shareAt(found, after)
				final, recency := count/then.Known, math.Exp2(float64(k-len(editions))/halfLife)
				samples = append(samples, sample{e.Counts[i] / final, final, recency * count / (count + ample), square(then.SD / then.Known)})
			}
		}
		if len(samples) == 0 {
			found[delay], unseen = shareAt(found, delay+1), append(unseen, delay)
			found[delay].Seen = false
			continue
		}
		found[delay], unseen = pool(samples), nil
		if s := &found[delay]; delay >= lateDelay {
			s.Known += (shareAt(found, delay+1).Known - s.Known) * unevenness(samples, s.Known)
		}
	}
	// A count that is fresher than any before it is taken to lack twice as much, on the log scale, and to say little.
	for _, delay := range unseen {
		if older := shareAt(found, delay+1); older.Known < 1-settled {
			known := max(leastShare, square(older.Known))
			found[delay] = Share{Known: known, SD: max(older.SD, known/2), Highest: older.Highest}
		}
	}
	return found
}

// unevenness is near 0 where every period lacked about as much, as with inquests, and near 1 where a few were revised and
// the rest were not. Such revisions say little of other periods.
func unevenness(samples []sample, known float64) float64 {
	var total, mean, squares float64
	for _, s := range samples {
		chance := known * math.Abs(1-known) / s.final
		total, mean, squares = total+s.weight, mean+s.weight*s.share, squares+s.weight*(square(s.share)-chance)
	}
	uneven := unevenWeight * (squares/total - square(mean/total))
	if !(uneven > 0) {
		return 0
	}
	return uneven / (uneven + square(1-known))
}

// isSettled keeps the first delays open where they are usually complete but now and then are not.
func (s Share) isSettled(delay int) bool {
	const firstDelays = 8
	return math.Abs(1-s.Known) < settled && (delay >= firstDelays || s.SD < 2*settled)
}

// pool takes a weighted mean in which far samples are drawn in towards the median, and a spread in which they count in full.
func pool(samples []sample) Share {
	const farSpreads, farDeaths, madToSD = 1.5, 2, 1.4826
	total, squares, highest := 0.0, 0.0, 0.0
	for _, s := range samples {
		total, squares, highest = total+s.weight, squares+square(s.weight), max(highest, s.share)
	}
	mean := func(of func(sample) float64) (sum float64) {
		for _, s := range samples {
			sum += s.weight * of(s)
		}
		return sum / total
	}
	median := func(of func(sample) float64) float64 {
		slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(of(a), of(b)) })
		k := 0
		for below := samples[0].weight; below < total/2; below += samples[k].weight {
			k++
		}
		return of(samples[k])
	}
	centre := median(func(s sample) float64 { return s.share })
	spread := madToSD * median(func(s sample) float64 { return math.Abs(s.share - centre) })
	known := max(leastShare, mean(func(s sample) float64 {
		reach := max(farSpreads*spread, farDeaths/s.final)
		return min(max(s.share, centre-reach), centre+reach)
	}))

	binomial, effective := known*math.Abs(1-known), square(total)/squares
	chance := mean(func(s sample) float64 { return binomial / s.final })
	seen := effective*mean(func(s sample) float64 { return square(s.share - known) }) - (effective-1)*chance
	variance := (max(0, seen) + usualWeight*square(usualSpread*binomial)) / (effective - 1 + usualWeight)
	// The share itself is estimated, from final counts that are estimated too.
	variance += (variance + chance + square(known)*mean(func(s sample) float64 { return s.doubt })) / (effective + 1)
	return Share{Known: known, SD: math.Sqrt(variance), Highest: highest, Seen: true}
}
