package sample

import (
	"math"
	"slices"
)

const selectionBins = 512

// Selector takes a few quantiles of unsorted samples in linear time, and keeps its buffers from one to the next.
// It counts the values in equal bins, and sorts only the bins that hold a wanted rank. The zero value is ready.
type Selector struct {
	bins []uint16
	kept []float64
}

// Quantiles sets into[i] to what Quantile would give for ps[i] were x sorted.
// x must be finite and not empty, and each p in [0, 1]. x is left as it is.
func (s *Selector) Quantiles(into, x, ps []float64) {
	least, greatest := x[0], x[0]
	for _, v := range x {
		if v < least {
			least = v
		} else if v > greatest {
			greatest = v
		}
	}
	scale := (selectionBins - 1) / (greatest - least)
	if scale == 0 || math.IsInf(scale, 0) {
		// Bins cannot part values that are all alike, or whose range overflows.
		s.kept = append(s.kept[:0], x...)
		slices.Sort(s.kept)
		for i, p := range ps {
			into[i] = Quantile(s.kept, p)
		}
		return
	}
	s.bins = slices.Grow(s.bins[:0], len(x))[:len(x)]
	s.kept = slices.Grow(s.kept[:0], len(x))[:len(x)]
	bins, kept := s.bins, s.kept
	// After the running sum, bin b holds the ranks from starts[b] up to starts[b+1].
	var starts [selectionBins + 1]int
	for i, v := range x {
		bin := int((v-least)*scale) % selectionBins
		bins[i] = uint16(bin)
		starts[bin+1]++
	}
	for bin := range selectionBins {
		starts[bin+1] += starts[bin]
	}
	wanted := wantedBins(&starts, len(x), ps)
	next := starts
	for i, bin := range bins {
		if wanted[bin%selectionBins] {
			kept[next[bin]] = x[i]
			next[bin]++
		}
	}
	for bin := range selectionBins {
		if wanted[bin] {
			slices.Sort(kept[starts[bin]:starts[bin+1]])
		}
	}
	// kept is now right at the only ranks that Quantile reads.
	for i, p := range ps {
		into[i] = Quantile(kept, p)
	}
}

// wantedBins marks the bins that hold the two order statistics around each quantile.
func wantedBins(starts *[selectionBins + 1]int, n int, ps []float64) (wanted [selectionBins]bool) {
	for _, p := range ps {
		above := int(1 + float64(float64(n-1)*p))
		for _, rank := range [2]int{above - 1, min(above, n-1)} {
			after, _ := slices.BinarySearch(starts[:], rank+1)
			wanted[after-1] = true
		}
	}
	return wanted
}
