package sample

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// An entry holds a coarse sort key above the index of its value. Three radix passes order the
// entries by key, and comparisons settle the few that share one.
const (
	digitBits = 11
	digitMask = 1<<digitBits - 1
	passes    = 3
	keyBits   = passes * digitBits
	indexBits = 64 - keyBits
	indexMask = 1<<indexBits - 1

	// Below radixFrom values, clearing the counts costs more than comparing.
	radixFrom = 256
)

// Sorter sorts samples of fewer than 2³¹ values, and keeps its buffers from one to the next.
// The zero value is ready. The place of a NaN in the order is unspecified.
type Sorter struct {
	entries, spare []uint64
	order          []int32
	values         []float64
}

// Sort puts x in ascending order. To sort many samples, use one Sorter.
func Sort(x []float64) {
	new(Sorter).Sort(x)
}

// Sort puts x in ascending order.
func (s *Sorter) Sort(x []float64) {
	if len(x) < radixFrom {
		slices.Sort(x)
		return
	}
	s.values = append(s.values[:0], x...)
	for i, from := range s.Order(x) {
		x[i] = s.values[from]
	}
}

// Order returns the indices of x from its least value to its greatest, and leaves x as it is.
// The result is valid until the Sorter's next call.
func (s *Sorter) Order(x []float64) []int32 {
	n := len(x)
	if cap(s.order) < n {
		s.entries, s.spare, s.order = make([]uint64, n), make([]uint64, n), make([]int32, n)
	}
	entries, spare, order := s.entries[:n], s.spare[:n], s.order[:n]
	pack(entries, x)
	for pass := range passes {
		distribute(spare, entries, uint(indexBits+pass*digitBits))
		entries, spare = spare, entries
	}
	start := 0
	for i, entry := range entries {
		order[i] = int32(entry & indexMask)
		if i+1 < n && (entry^entries[i+1])>>indexBits == 0 {
			continue
		}
		if i > start {
			settle(order[start:i+1], x)
		}
		start = i + 1
	}
	return order
}

// pack makes the entries. Keys are spread over the sample's own range, so that values which agree
// in their leading digits are still told apart.
func pack(entries []uint64, x []float64) {
	least, greatest := uint64(math.MaxUint64), uint64(0)
	for i, v := range x {
		// Flipping the sign bit, and every bit of a negative number, orders floats as integers.
		b := math.Float64bits(v)
		b ^= uint64(int64(b)>>63) | 1<<63
		entries[i] = b
		least, greatest = min(least, b), max(greatest, b)
	}
	shift := uint(max(bits.Len64(greatest-least)-keyBits, 0))
	for i, b := range entries {
		entries[i] = (b-least)>>(shift&63)<<indexBits | uint64(i)
	}
}

// distribute is one stable counting sort, on the digit that starts at bit shift.
func distribute(to, from []uint64, shift uint) {
	shift &= 63
	var next [digitMask + 1]uint32
	for _, entry := range from {
		next[entry>>shift&digitMask]++
	}
	var total uint32
	for digit := range next {
		next[digit], total = total, total+next[digit]
	}
	for _, entry := range from {
		digit := entry >> shift & digitMask
		to[next[digit]] = entry
		next[digit]++
	}
}

// settle orders a run of indices that share a key. Most such runs are ties, and so in order.
func settle(run []int32, x []float64) {
	for i := 1; i < len(run); i++ {
		if x[run[i]] < x[run[i-1]] {
			slices.SortFunc(run, func(a, b int32) int { return cmp.Compare(x[a], x[b]) })
			return
		}
	}
}
