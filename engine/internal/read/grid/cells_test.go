package grid

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPackedPagesKeepTheirCodes(t *testing.T) {
	const limit = 100_000
	random := rand.New(rand.NewPCG(1, 2))
	var c cells
	var want []Code
	for page := range plainPages + 40 {
		distinct := []uint32{1, 256, 257, 1500, limit}[page%5]
		for range pageSize {
			want = append(want, limit-1-random.Uint32N(distinct))
		}
	}
	for row := range slices.Chunk(want, 1301) {
		c.append(row, limit)
	}
	for i, code := range want {
		if c.at(i) != code {
			t.Fatalf("cell %d is %d, want %d", i, c.at(i), code)
		}
	}
	if !slices.ContainsFunc(c.pages, func(p page) bool { return p.narrow != nil }) ||
		!slices.ContainsFunc(c.pages, func(p page) bool { return p.wide != nil }) {
		t.Error("some kind of packing was never used")
	}
}
